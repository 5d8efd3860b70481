//! Finding the cases of a goal.

use super::basis::{self, RelationBasis};
use super::case::{self, Narrowing, outline};
use super::choose::{self, MOST_FLOORS, Way, Wish};
use super::draft::{Cases, Reason};
use super::goal::Goal;
use super::knowledge::Sample;
use super::setting::LetterSetting;
use super::{frame, lists, plain, residues};
use crate::algebra::Polynomial;
use crate::{Control, Error, Result};

/// A case is worth stating if it adds more than one in this many of the samples.
const LEAST_SHARE: usize = 16;

/// What the cases are wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// They should be few and plain.
    Statement,
    /// They should leave nothing out, so a single sample is worth a case.
    Comparison,
}

/// Returns the bases for each choice of the signs within `abs`. Only three generators have bases.
fn bases(setting: &LetterSetting) -> Result<Vec<RelationBasis>> {
    let (Ok(generators), None) = (setting.generators.clone().try_into(), &setting.list) else {
        return Ok(Vec::new());
    };
    let mut bases = basis::bases(&generators, setting.alphabet.known.control)?;
    for at in (0..3).filter(|&at| setting.written[at].within_abs().is_some()) {
        for mut negated in bases.clone() {
            // Negating a column negates the two other minors, and the swap then negates all three.
            negated.pair.iter_mut().for_each(|relation| relation[at] = -&relation[at]);
            negated.pair.swap(0, 1);
            bases.push(negated);
        }
    }
    Ok(bases)
}

fn members<'a>(setting: &'a LetterSetting) -> Vec<&'a Sample> {
    setting.alphabet.known.members().collect()
}

/// Makes the case of a way. A floor that is all but constant gives a case for each of its values instead. The main case
/// is first stated under a simple condition, if one implies its own.
fn plainly(
    setting: &LetterSetting,
    basis: &RelationBasis,
    way: &Way,
    is_main: bool,
) -> Result<Cases> {
    let Some(general) = outline(setting, basis, way, &Narrowing::default())? else {
        return Ok(Vec::new());
    };
    let mut outlines = Vec::new();
    if let Some(narrowings) = plain::without_constant_floor(&general) {
        for narrowing in narrowings {
            outlines.extend(outline(setting, basis, way, &narrowing)?);
        }
    } else {
        let p = setting.alphabet.starts.len();
        for fact in plain::sufficient(&general).into_iter().filter(|_| is_main) {
            let narrowing = Narrowing { facts: vec![fact.clone()], pinned: None };
            let is_plain = |own: &Polynomial| *own == fact || own.has(p);
            outlines.extend(
                outline(setting, basis, way, &narrowing)?
                    .filter(|own| own.draft.hypotheses.iter().all(is_plain)),
            );
            if !outlines.is_empty() {
                break;
            }
        }
        outlines.push(general);
    }
    outlines.into_iter().map(case::Outline::finish).collect()
}

/// Chooses ways from some bases, and makes their cases.
fn by_ways(setting: &LetterSetting, bases: &[RelationBasis], purpose: Purpose) -> Result<Cases> {
    let members = members(setting);
    let share = LEAST_SHARE * if setting.frame.is_some() { setting.rarity() } else { 1 };
    let wish = Wish {
        least_gain: if purpose == Purpose::Statement { members.len() / share + 1 } else { 0 },
        most_floors: MOST_FLOORS,
        is_vital: &|sample| sample.p == setting.goal.problem.p,
        is_typical: &|sample| setting.is_typical(sample),
    };
    let mut cases = Vec::new();
    for way in choose::ways(bases, &members, &wish, setting.alphabet.known.control)? {
        let basis = &bases[way.basis];
        if purpose == Purpose::Statement {
            cases.extend(plainly(setting, basis, &way, cases.is_empty())?);
        } else if let Some(own) = outline(setting, basis, &way, &Narrowing::default())? {
            cases.push(own.finish()?);
        }
    }
    Ok(cases)
}

/// Makes the main case of each residue class, and then cases for the small members that those leave out.
fn by_classes(setting: &LetterSetting) -> Result<Cases> {
    let control = setting.alphabet.known.control;
    let (mut main, mut others) = (Vec::new(), Vec::new());
    for (class, basis) in residues::bases(setting)? {
        let bases = std::slice::from_ref(&basis);
        let mut members = members(setting);
        members.retain(|sample| basis.has(sample));
        let large = members.get(members.len() / 2).map(|sample| sample.place.clone());
        let is_typical =
            |sample: &Sample| large.as_ref().is_some_and(|large| sample.place >= *large);
        let wish =
            Wish { least_gain: 0, most_floors: 0, is_vital: &|_| true, is_typical: &is_typical };
        let Some(way) = choose::ways(bases, &members, &wish, control)?.into_iter().next() else {
            continue;
        };
        let Some(general) = outline(setting, &basis, &way, &Narrowing::default())? else {
            continue;
        };
        let narrowing = residues::settled(&general, &class);
        // A case that reaches no further than p = 0 has no p in its formula.
        let is_at_zero = narrowing.as_ref().is_some_and(|own| own.facts.contains(&-&setting.p));
        let narrow = LetterSetting {
            p: if is_at_zero { 0.into() } else { setting.p.clone() },
            ..setting.clone()
        };
        let settled = narrowing.map(|own| outline(&narrow, &basis, &way, &own));
        let own = settled.transpose()?.flatten().unwrap_or(general);
        let covered = &own.draft.known.samples;
        members.retain(|sample| {
            !covered.iter().any(|own| (&own.place, own.p) == (&sample.place, sample.p))
        });
        let (case, reason) = own.finish()?;
        main.push((case, Reason { is_of_class: true, ..reason }));
        for way in choose::ways(bases, &members, &Wish { is_typical: &|_| false, ..wish }, control)?
        {
            others.extend(
                outline(setting, &basis, &way, &Narrowing::default())?
                    .map(case::Outline::finish)
                    .transpose()?,
            );
        }
    }
    Ok(main.into_iter().chain(others).collect())
}

/// Draws the samples of a setting, and finds its cases.
pub fn of_setting(setting: &mut LetterSetting, purpose: Purpose) -> Result<Cases> {
    let bases = bases(setting);
    if setting.alphabet.starts.len() > 1 || !setting.alphabet.atoms.is_empty() {
        bases.as_ref().map_err(Error::clone)?;
    }
    setting.draw_samples()?;
    let setting = &*setting;
    if members(setting).is_empty() {
        return Err(Error::no_theorem("no member was found that meets the conditions"));
    }
    if let Some(list) = &setting.list {
        return lists::cases(list, setting);
    } else if setting.generators.len() == 2 {
        return Ok(vec![case::of_pair(setting)?]);
    }
    let mut cases = if purpose == Purpose::Statement { by_classes(setting)? } else { Vec::new() };
    if let (true, Ok(bases)) = (cases.is_empty(), &bases) {
        match setting.framed(&bases[0]).filter(|_| purpose == Purpose::Statement) {
            None => cases = by_ways(setting, bases, purpose)?,
            Some(frames) => {
                for (framed, basis) in frames {
                    cases.extend(by_ways(&framed, &[basis], purpose)?);
                }
                let mirrors = cases
                    .iter()
                    .filter_map(|(case, reason)| frame::mirrored(setting, case, reason));
                cases.extend(mirrors.collect::<Vec<_>>());
            }
        }
    }
    if cases.is_empty() && purpose == Purpose::Comparison {
        cases = by_classes(setting)?;
    }
    if cases.is_empty() {
        bases?;
        let p = setting.goal.problem.p;
        let smaller = if p > 0 { "try a smaller p, or " } else { "" };
        return Err(Error::no_theorem(format!(
            "at p = {p} no member that was tried has an Apéry set that follows from its relations in a few steps: {smaller}give all parameters but one a value"
        )));
    }
    Ok(cases)
}

/// Returns the first setting that has cases, with the cases. If writing bⁿ as b·bⁿ⁻¹ spares a floor, it is written so.
pub fn cases<'a>(goal: &'a Goal<'a>, control: &'a Control) -> Result<(LetterSetting<'a>, Cases)> {
    let floors = |cases: &Cases| cases.iter().map(|(_, reason)| reason.floors.len()).sum::<usize>();
    let mut settings = LetterSetting::all(goal, control)?.into_iter();
    let mut first_refusal = None;
    while let Some(mut setting) = settings.next() {
        let cases = match of_setting(&mut setting, Purpose::Statement) {
            Err(refusal @ Error::NoTheorem(_)) => {
                first_refusal.get_or_insert(refusal);
                continue;
            }
            outcome => outcome?,
        };
        let is_repunit = setting.alphabet.spelling.is_repunit;
        let lower = settings.find(|own| own.alphabet.spelling.is_repunit == is_repunit);
        if let Some(mut lower) = lower.filter(|_| floors(&cases) > 0) {
            let others = of_setting(&mut lower, Purpose::Statement).unwrap_or_default();
            control.check()?;
            if (1..=cases.len()).contains(&others.len()) && floors(&others) < floors(&cases) {
                return Ok((lower, others));
            }
        }
        return Ok((setting, cases));
    }
    Err(first_refusal.expect("a family has at least one setting"))
}
