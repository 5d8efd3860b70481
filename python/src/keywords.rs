//! The library's messages name the flags of the command line. Here they come to name Python's keywords.

/// A longer phrase stands before any that it contains.
const PHRASES: [(&str, &str); 19] = [
    (
        "a sweep needs -r and -s, a family such as 'n, n+1, n+4' n=2..100, or --input FILE",
        "a sweep of the paper's triples needs r and s",
    ),
    (
        "-r R or -r 2.., with both or neither of -s and -t; or a family such as 'n, n+1, n+4'",
        "r, with both or neither of s and t",
    ),
    ("`apery show`", "`member`"),
    ("`apery set`", "`Semigroup.apery_set`"),
    ("add a word such as", "add a keyword such as"),
    ("--format gp", "certificate()"),
    ("--format lean", "lean()"),
    ("--format oeis", "oeis()"),
    ("--format json", "to_dict()"),
    ("--max-memory", "apery.set_limits"),
    ("--exceptions", "exceptions=True"),
    ("--format proof", "proof()"),
    ("--all-cases", "all_cases=True"),
    ("--cases", "cases=True"),
    ("--prove", "prove=True"),
    ("--up-to", "up_to"),
    ("--ratio", "ratio"),
    ("--jobs", "jobs"),
    (" -p ", " p="),
];

pub fn in_keywords(message: &str) -> String {
    PHRASES.iter().fold(message.into(), |text, (flag, keyword)| text.replace(flag, keyword))
}
