//! Claims as a claims file.

use std::sync::Arc;

use itertools::Itertools;
use toml::Value;

use crate::expression::{Notation, texts};
use crate::family::{Family, Typed};
use crate::theorem::{Claim, Statement};

/// Writes a line for each field, but none for an empty list.
fn lines<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> String {
    let is_given = |(_, value): &(_, Value)| value.as_array().is_none_or(|items| !items.is_empty());
    fields.into_iter().filter(is_given).map(|(key, value)| format!("{key} = {value}\n")).collect()
}

/// Writes the entry of a typed family, with some further conditions.
pub fn family_entry(
    name: &str,
    typed: &Typed,
    further: Vec<String>,
    ranges: Vec<String>,
) -> String {
    let names = typed.definitions.iter().map(|named| format!("{} = {}", named.letter, named.text));
    let fields = [
        ("name", name.into()),
        ("generators", typed.source().into()),
        ("let", names.collect_vec().into()),
        ("where", [texts(&typed.conditions, Notation::Compact), further].concat().into()),
        ("ranges", ranges.into()),
    ];
    format!("[[family]]\n{}", lines(fields))
}

/// Writes the entry of a claim. A claim that is not about the paper's triples names its `family`.
fn claim_entry(claim: &Claim, family: Option<String>) -> String {
    let said = |statement: &Statement| {
        let notation = statement.typable(&claim.family, claim.quantity);
        let key = if claim.quantity.is_some() { "formula" } else { "holds" };
        [
            (key, statement.text(claim.quantity, notation).into()),
            ("where", texts(&statement.conditions, notation).into()),
        ]
    };
    let statements = [&claim.statement].into_iter().chain(&claim.repair);
    let names = statements.flat_map(|own| {
        own.own_definitions(&claim.family, own.typable(&claim.family, claim.quantity))
    });
    let fields = [
        ("id", Some(claim.id.clone().into())),
        ("family", family.map(Value::from)),
        ("r", claim.r.map(Value::from)),
        ("p", Some(claim.single_p().map_or_else(|| claim.ranks_text().into(), Value::from))),
        ("quantity", claim.quantity.map(|own| own.to_string().into())),
        ("let", Some(names.unique().collect_vec().into())),
        ("note", claim.note.clone().map(Value::from)),
    ];
    let given = fields.into_iter().filter_map(|(key, value)| Some((key, value?)));
    // A repair that leaves `where` out would keep the claim's conditions.
    let repair = claim.repair.as_ref().map(|repair| {
        said(repair).map(|(key, value): (_, Value)| format!("repair.{key} = {value}\n")).concat()
    });
    format!(
        "[[claim]]\n{}{}",
        lines(given.chain(said(&claim.statement))),
        repair.unwrap_or_default()
    )
}

/// Writes claims with their families, in the earliest version of the format that has all their keys.
pub fn write(claims: &[Claim]) -> String {
    let mut families: Vec<&Arc<Family>> = Vec::new();
    let mut entries = Vec::new();
    for claim in claims {
        // The ranges are part of a verdict's domain, so claims share an entry only if those agree too.
        let ranges = |family: &Family| {
            family.about.ranges.iter().map(|own| format!("{}={}", own.name, own.text)).collect_vec()
        };
        let is_same =
            |own: &&Arc<Family>| **own == claim.family && ranges(own) == ranges(&claim.family);
        let name = claim.family.typed().map(|typed| {
            let known = families.iter().position(is_same);
            let name = format!("family{}", known.unwrap_or(families.len()) + 1);
            if known.is_none() {
                families.push(&claim.family);
                entries.push(family_entry(&name, typed, Vec::new(), ranges(&claim.family)));
            }
            name
        });
        entries.push(claim_entry(claim, name));
    }
    let version = |claim: &Claim| match claim.quantity {
        Some(invariant) if invariant.is_classical() => {
            let has_names = !claim.statement.named_values().is_empty() || claim.repair.is_some();
            1 + u8::from(claim.r.is_none() || claim.single_p().is_none() || has_names)
        }
        _ => 3,
    };
    let version = claims.iter().map(version).max().unwrap_or(1);
    entries.iter().fold(format!("version = {version}\n"), |out, entry| out + "\n" + entry)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::testing::family;
    use crate::theorem::Claims;

    fn reread(claims: &[Claim]) -> Vec<Claim> {
        Claims::parse(&write(claims), &Control::default()).unwrap().list
    }

    #[test]
    fn the_built_in_claims_are_read_back_as_they_were() {
        let claims = Claims::built_in().list;
        assert_eq!(reread(&claims), claims);
    }

    #[test]
    fn typed_claims_keep_their_text_and_their_ranges_in_the_earliest_version() {
        for (family, line, version) in [
            (Family::paper(), "sx - z where s > 2t", 1),
            (Family::paper(), "genus = qx + p with q = floor(s/t)", 2),
            (family("a*b*c*d, 2*a+1, b+1"), "a*b*c*d where a >= 5, d = 3", 2),
            (Family::named("mersenne").unwrap(), "type = n - 1", 3),
            (family("a, b"), "2genus = frobenius + 1", 3),
        ] {
            let member = family.some_member(&[]).unwrap().member.unwrap();
            let claim = Claim::of_line(line, &member, 0).unwrap();
            let claims = [Claim { id: "\"\n[[claim]]\\".into(), ..claim }];
            assert!(write(&claims).starts_with(&format!("version = {version}\n")), "{line}");
            let read = reread(&claims);
            assert_eq!(read, claims);
            assert_eq!(write(&read), write(&claims));
        }
    }
}
