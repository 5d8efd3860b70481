//! The parts of a file for Lean, as definitions that state them and as theorems that prove them.

use std::rc::Rc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::data::{BY_KERNEL, Writer};
use super::formula::{Spelling, names, number};
use crate::input::printable;
use crate::theorem::formal::{Content, Formula, Instance, Members, Part, Proof, Statement, Symbol};

/// A conjunction or a disjunction that is longer than this has a line for each of its parts.
const WIDTH: usize = 110;

/// The parts and their families, each with its name in Lean.
pub struct Outline<'a> {
    members: Vec<(String, &'a Rc<Members>)>,
    parts: Vec<(String, &'a Part)>,
}

/// Makes a name of some words, which may be a user's.
fn name_of(words: &[String]) -> String {
    let plain = |word: &String| {
        word.chars()
            .map(|own| if own.is_ascii_alphanumeric() { own } else { '_' })
            .take(40)
            .join("")
    };
    let name = words.iter().map(plain).join("_");
    name[..1].to_uppercase() + &name[1..]
}

/// The name of a definition as the name of the theorem that proves it.
fn lowered(name: &str) -> String {
    name[..1].to_lowercase() + &name[1..]
}

fn numbers(values: &[BigInt]) -> Vec<String> {
    values.iter().map(|own| number(own).argument()).collect()
}

/// A line comment cannot be ended by anything in a user's text.
fn comment(text: &str) -> String {
    format!("-- {}\n", printable(text))
}

fn spelling(members: &Members) -> Spelling {
    let generator =
        |(own, fallback): (&Option<char>, &str)| own.map_or(fallback.into(), String::from);
    Spelling {
        parameters: members.parameters.iter().copied().map(String::from).collect(),
        generators: members.generators.iter().zip(["g₁", "g₂", "g₃"]).map(generator).collect(),
        ..Spelling::default()
    }
}

/// The letters of a member, as the arguments of its predicate.
fn letters(members: &Members) -> String {
    let own = spelling(members);
    [own.parameters, own.generators].concat().join(" ")
}

/// The spelling of a statement, and all the letters that the statement is about.
fn spelling_with_p(statement: &Statement) -> (Spelling, String) {
    let mut own = spelling(&statement.members);
    own.parameters.extend(statement.is_p_free.then(|| "p".into()));
    let all = [&own.parameters[..], &own.generators].concat().join(" ");
    (own, all)
}

/// Writes a formula, over several lines if it is a long conjunction or disjunction.
fn block(spelling: &Spelling, formula: &Formula) -> String {
    let line = spelling.formula(formula).0;
    let operator = match (formula, spelling.is_data) {
        _ if line.chars().count() <= WIDTH => return line,
        (Formula::All(_), false) => " ∧\n  ",
        (Formula::All(_), true) => " ⋀\n  ",
        (Formula::Any(_), false) => " ∨\n  ",
        (Formula::Any(_), true) => " ⋁\n  ",
        _ => return line,
    };
    formula.parts().iter().map(|own| spelling.formula(own).part()).join(operator)
}

/// Writes the `let`s of some formulas on lines of their own, and returns the spelling that uses them.
fn with_lets<'a>(
    spelling: &Spelling,
    formulas: impl IntoIterator<Item = &'a Formula>,
) -> (String, Spelling) {
    let (lets, own) = spelling.with_names(&names(formulas));
    (lets.iter().map(|own| format!("{own}\n  ")).join(""), own)
}

/// Writes that some hypotheses imply a goal, after the names that any of them uses.
fn implication(spelling: &Spelling, hypothesis: &Formula, goal: &Formula) -> String {
    let (lets, own) = with_lets(spelling, [hypothesis, goal]);
    let arrow = if spelling.is_data { "⟹" } else { "→" };
    let premise = match hypothesis {
        Formula::All(parts) if parts.is_empty() => String::new(),
        Formula::All(_) => format!("{} {arrow}\n  ", block(&own, hypothesis)),
        Formula::Any(_) => format!("({}) {arrow}\n  ", block(&own, hypothesis)),
        _ => format!("{} {arrow}\n  ", own.formula(hypothesis).part()),
    };
    format!("{lets}{premise}{}", block(&own, goal))
}

/// Defines a formula and its proof as data. Returns the term that proves the formula once it is given the values.
fn checked(out: &mut String, name: &str, formula: &str, proof: &Proof, count: usize) -> String {
    let mut writer = Writer::new(name);
    let (proof, check) = writer.define(proof);
    *out += &format!("def {name}.formula : Formula :=\n  {formula}\n\n{}", writer.definitions);
    *out +=
        &format!("theorem {name}.checked : {proof}.shows {count} {name}.formula [] := {check}\n\n");
    format!("Proof.sound {name}.checked")
}

/// The term that proves a formula about one member. The formula assumes the values of that member.
fn at_instance(
    out: &mut String,
    name: &str,
    at: &Instance,
    goal: &Formula,
    proof: &Proof,
) -> String {
    let sound = checked(
        out,
        name,
        &implication(&Spelling::data(), &at.equations(), goal),
        proof,
        at.generators.len(),
    );
    let equal = vec!["rfl"; at.parameters.len() + at.generators.len()].join(", ");
    let [generators, parameters] =
        [&at.generators, &at.parameters].map(|own| own.iter().join(", "));
    format!("{sound} [{generators}] [{parameters}] rfl {BY_KERNEL} ⟨{equal}⟩")
}

/// Applies a statement to one member, at which Lean computes the hypotheses.
fn applied(theorem: &str, statement: &Statement, at: &Instance) -> String {
    let proofs = vec![BY_KERNEL; 2 - usize::from(statement.hypothesis.is_empty())].join(" ");
    format!(
        "{theorem} {} {proofs}",
        [numbers(&at.parameters), numbers(&at.generators)].concat().join(" ")
    )
}

impl<'a> Outline<'a> {
    pub fn new(parts: &'a [Part]) -> Self {
        let all = parts.iter().filter_map(|part| Some(&part.content.statement()?.members));
        let all = all.unique_by(|own| Rc::as_ptr(own)).collect_vec();
        let is_by_exponent =
            all.iter().map(|own| own.triple.as_ref().map(|own| own.power)).all_unique();
        let name = |at: usize, own: &Members| match &own.triple {
            _ if all.len() == 1 => "Member".into(),
            Some(triple) if is_by_exponent => format!("Triple{}", triple.power + 1),
            _ => format!("Member{}", at + 1),
        };
        let members = all.iter().enumerate().map(|(at, own)| (name(at, own), *own)).collect();
        let mut named: Vec<(String, &Part)> = Vec::new();
        for part in parts {
            let mut name = name_of(&part.name);
            while named.iter().any(|(own, _)| *own == name) {
                name.push('\'');
            }
            named.push((name, part));
        }
        Self { members, parts: named }
    }

    pub fn has_triple(&self) -> bool {
        self.members.iter().any(|(_, own)| own.triple.is_some())
    }

    /// Whether the statement has a symbol that passes the test.
    pub fn has(&self, test: &impl Fn(Symbol) -> bool) -> bool {
        let statements = self.parts.iter().filter_map(|(_, part)| part.content.statement());
        let mut formulas = statements
            .flat_map(|own| own.goals.iter().chain([&own.hypothesis, &own.members.formula]));
        formulas.any(|own| own.has(test))
    }

    fn name_of_members(&self, statement: &Statement) -> &str {
        let found = self.members.iter().find(|(_, own)| Rc::ptr_eq(own, &statement.members));
        &found.expect("all the families are listed").0
    }

    /// The definitions that end with `Statement`.
    pub fn statement(&self) -> String {
        let mut out = String::new();
        for (name, members) in &self.members {
            let (lets, own) = with_lets(&spelling(members), [&members.formula]);
            out += &comment(&format!("The members of {}.", members.title));
            out += &format!(
                "abbrev {name} ({} : Int) : Prop :=\n  {lets}{}\n\n",
                letters(members),
                block(&own, &members.formula)
            );
        }
        for (name, part) in &self.parts {
            let body = match &part.content {
                Content::Computed { generators, goal, .. } => {
                    let generators = generators.iter().map(BigInt::to_string).collect();
                    format!("\n  {}", block(&Spelling { generators, ..Spelling::default() }, goal))
                }
                Content::Proved { statement, .. } | Content::Refuted { statement, .. } => {
                    let (own, all) = spelling_with_p(statement);
                    let goal = if let [only] = &statement.goals[..] {
                        only
                    } else {
                        &Formula::All(statement.goals.clone())
                    };
                    let member = format!(
                        "{} {}",
                        self.name_of_members(statement),
                        letters(&statement.members)
                    );
                    format!(
                        " ∀ {all} : Int, {member} →\n  {}",
                        implication(&own, &statement.hypothesis, goal)
                    )
                }
            };
            out += &format!("{}def {name} : Prop :={body}\n\n", comment(&part.comment));
        }
        let said = self.parts.iter().map(|(name, part)| format!("{}{name}", negation(part)));
        out + &format!(
            "def Statement : Prop :=\n  {}\n",
            said.chunks(6).into_iter().map(|mut own| own.join(" ∧ ")).join(" ∧\n  ")
        )
    }

    /// The data and the theorems that end with `result`.
    pub fn proofs(&self) -> String {
        let mut out = String::new();
        for (name, members) in &self.members {
            let (lets, data) = with_lets(&Spelling::data(), [&members.formula]);
            out += &format!(
                "def {name}.formula : Formula :=\n  {lets}{}\n\n",
                block(&data, &members.formula)
            );
            let proof = admissibility(&mut out, name, members);
            let (all, list) = (letters(members), spelling(members).list().0);
            out += &format!(
                "theorem {name}.admissible {{{all} : Int}} (member : {name} {all}) : Admissible {list} :=\n  {proof}\n\n"
            );
        }
        for (name, part) in &self.parts {
            let theorem = lowered(name);
            let proof = match &part.content {
                Content::Proved { statement, proofs, .. } => {
                    self.proof_of(&mut out, name, statement, proofs)
                }
                Content::Refuted { statement, proof, at } => {
                    let refutation = at_instance(
                        &mut out,
                        name,
                        at,
                        &statement.goals[0].clone().negated(),
                        proof,
                    );
                    format!(
                        "fun claim =>\n  {refutation}\n    ({})",
                        applied("claim", statement, at)
                    )
                }
                Content::Computed { generators, goal, proof } => at_instance(
                    &mut out,
                    name,
                    &Instance { parameters: Vec::new(), generators: generators.clone() },
                    goal,
                    proof,
                ),
            };
            out += &format!("theorem {theorem} : {}{name} := {proof}\n\n", negation(part));
            if let Content::Proved { statement, example: Some(at), .. } = &part.content {
                let example = applied(&theorem, statement, at);
                out += &format!("-- Its hypotheses can be met.\nexample := {example}\n\n");
            }
        }
        let theorems = self.parts.iter().map(|(name, _)| lowered(name)).collect_vec();
        out + &format!("theorem result : Statement :=\n  {}\n", tuple(&theorems, ", "))
    }

    fn proof_of(
        &self,
        out: &mut String,
        name: &str,
        statement: &Statement,
        proofs: &[Proof],
    ) -> String {
        let (members, (own, all)) = (self.name_of_members(statement), spelling_with_p(statement));
        let hypotheses =
            if statement.hypothesis.is_empty() { "member" } else { "member hypothesis" };
        let values = format!(
            "{} [{}] rfl ({members}.admissible member) {hypotheses}",
            own.list().0,
            own.parameters.join(", ")
        );
        let mut terms = Vec::new();
        for ((goal, proof), number) in statement.goals.iter().zip(proofs).zip(1..) {
            let name = if proofs.len() == 1 { name.into() } else { format!("{name}.part{number}") };
            let formula = format!(
                "{members}.formula ⟹\n  {}",
                implication(&Spelling::data(), &statement.hypothesis, goal)
            );
            terms.push(format!(
                "{} {values}",
                checked(out, &name, &formula, proof, own.generators.len())
            ));
        }
        format!("fun {all} {hypotheses} =>\n  {}", tuple(&terms, ",\n  "))
    }
}

fn negation(part: &Part) -> &'static str {
    if let Content::Refuted { .. } = part.content { "¬ " } else { "" }
}

fn tuple(terms: &[String], comma: &str) -> String {
    if let [only] = terms { only.clone() } else { format!("⟨{}⟩", terms.join(comma)) }
}

/// The term that proves a member admissible. That is the last thing that a typed family says of its members.
fn admissibility(out: &mut String, name: &str, members: &Members) -> String {
    let Some(triple) = &members.triple else {
        return format!("member{}", ".2".repeat(members.formula.parts().len() - 1));
    };
    // The congruences have no generator in them, so any admissible list will do.
    let sound = checked(
        out,
        &format!("{name}.residues"),
        &Spelling::data().formula(&triple.residues).0,
        &triple.proof,
        1,
    );
    let parameters = spelling(members).parameters.join(", ");
    format!(
        "admissible_triple {} member ({sound} [1] [{parameters}] rfl {BY_KERNEL})",
        triple.power
    )
}
