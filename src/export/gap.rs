//! GAP code that checks our numbers. It holds only numbers, never users' text.

use num_bigint::BigInt;

use super::words;
use crate::report::{Answer, Extras, Question};

/// Beyond these sizes GAP takes more than about a minute.
const LARGEST_MODULUS: u32 = 2_000_000;
const LARGEST_IDEAL: u32 = 20_000;
const LARGEST_TABLE: u32 = 10_000_000;

const PRELUDE: &str = r#"LoadPackage("numericalsgps");;
aperyCheck := function(name, ours, theirs)
  if ours = theirs then Print(name, ": true\n");
  else Print(name, ": false, apery has ", ours, " and GAP ", theirs, "\n"); fi;
end;;
"#;

/// Leaves the p-Apéry set in `ap`.
const TABLE: &str = "# The p + 1 least sums of each residue, with the list counted as given.
sums := [0];;
for g in gens{Difference([1..Length(gens)], [Position(gens, a)])} do
  old := sums; sums := []; seen := 0 * [1..a]; ap := []; i := 1; j := 1;
  while i <= Length(old) or j <= Length(sums) do
    if j > Length(sums) or (i <= Length(old) and old[i] <= sums[j] + g) then m := old[i]; i := i + 1;
    else m := sums[j] + g; j := j + 1; fi;
    k := m mod a + 1;
    if seen[k] <= p then seen[k] := seen[k] + 1; ap[k] := m; Add(sums, m); fi;
  od;
od;
";

pub fn show(answer: &Answer, extras: &Extras) -> String {
    let Question { subject, p, .. } = &answer.question;
    let (generators, invariants) = (subject.generators(), answer.set.invariants());
    let least = &generators[subject.semigroup.least_frame().modulus];
    let list: Vec<String> = generators.iter().map(BigInt::to_string).collect();
    let mut out =
        format!("# Paste into GAP. Each line that it prints should end in \"true\".\n{PRELUDE}");
    out += &format!(
        "gens := [{}];;\np := {p};;\na := Minimum(gens);;\nS := NumericalSemigroup(gens);;\n",
        list.join(", ")
    );
    let check = |name: &str, ours: &BigInt, theirs: &str| {
        format!("aperyCheck(\"{name}\", {ours}, {theirs});\n")
    };
    let frobenius = |theirs| check("Frobenius number", &invariants.frobenius, theirs);
    let sum = check(
        "Sylvester sum",
        &invariants.sylvester_sum,
        "Sum(ap, m -> m^2)/(2*a) - Sum(ap)/2 + (a^2 - 1)/12",
    );
    let too_large =
        |what: &str| format!("Print(\"{what}: not checked, as it is too large for GAP\\n\");\n");
    if *p == 0 {
        out += &frobenius("FrobeniusNumber(S)");
        return out
            + &match *least <= LARGEST_MODULUS.into() {
                true => {
                    check("genus", &invariants.genus, "Genus(S)")
                        + "ap := AperyList(S, a);;\n"
                        + &sum
                }
                false => too_large("genus") + &too_large("Sylvester sum"),
            };
    }
    out += &match words::redundancy(answer, extras) {
        Some(_) => {
            "# DenumerantIdeal(S, p) is left out: it drops repeated and redundant generators.\n"
                .into()
        }
        None if invariants.frobenius <= LARGEST_IDEAL.into() => {
            frobenius("FrobeniusNumber(DenumerantIdeal(S, p))")
        }
        None => format!(
            "# Slow at this size:\n# {}",
            frobenius("FrobeniusNumber(DenumerantIdeal(S, p))")
        ),
    };
    if least * (p + 1) > LARGEST_TABLE.into() {
        return out + &["Frobenius number", "genus", "Sylvester sum"].map(too_large).concat();
    }
    out + TABLE
        + &frobenius("Maximum(ap) - a")
        + &check("genus", &invariants.genus, "Sum(ap)/a - (a - 1)/2")
        + &sum
}
