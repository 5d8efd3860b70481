//! Proving one class after another.
//!
//! The method is in docs/methods.md, "By classes".

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use num_integer::Integer;

use super::class::{Bounds, Class};
use super::formula::{self, Memory};
use super::members;
use crate::algebra::{Growth, Polynomial};
use crate::family::Subfamily;
use crate::theorem::Problem;
use crate::theorem::invariant::Value;
use crate::theorem::sets::SymbolicSet;
use crate::{Control, Error, Result, limits};

/// An upper estimate of the bytes of one exception or one class, with its text but without the digits of its numbers.
pub const BYTES_EACH: u64 = 300;
/// A member with four or more generators costs about as much as this many members with three.
const WALKS_PER_STAIRCASE: u64 = 500;

/// What is proved of one class, for n ≥ `from`.
#[derive(Clone, Copy, Debug)]
pub struct Proved {
    /// The index of the class's formula, or None if the class has no members.
    pub formula: Option<usize>,
    pub from: i64,
    /// The residue at which the class was proved. The period may have been shorter at that time.
    pub residue: usize,
}

/// A proof for every residue of some period, which need not be the least.
pub struct Cover {
    /// What is proved of each residue of the period.
    pub table: Vec<Proved>,
    pub formulas: Vec<Value>,
    /// For each formula, the first three generators on each of its classes, and whether that class has odd members.
    pub generators: Vec<Vec<(Vec<Polynomial>, bool)>>,
    pub generator_count: usize,
}

/// Runs `work` with each growth that the family asks for, until one growth expresses the entire family.
pub fn in_its_growth<T>(
    subfamily: &Subfamily,
    least: i64,
    most_modulus: u64,
    control: &Control,
    work: impl Fn(Bounds) -> Result<T>,
) -> Result<T> {
    let mut growth = Growth::Polynomial;
    let letter = subfamily.letters()[0];
    loop {
        let limit =
            if growth == Growth::Polynomial { limits::PERIOD } else { limits::PERIOD_OF_POWERS };
        let most_modulus = limit.min(most_modulus);
        let most_from = (least + limits::DIRECT).max(1);
        let wanted = RefCell::new(growth.clone());
        let outcome = work(Bounds {
            letter,
            growth: &growth,
            wanted: &wanted,
            most_modulus,
            most_from,
            control,
            record: None,
        });
        if outcome.is_ok() || *wanted.borrow() == growth {
            return outcome;
        }
        growth = wanted.into_inner();
    }
}

pub fn check_walks(count: u64, what: &str, generators: usize, p: u32) -> Result<()> {
    let most =
        limits::WALKS / (u64::from(p) + 1) / if generators > 3 { WALKS_PER_STAIRCASE } else { 1 };
    if count > most {
        return Err(Error::Limit(format!(
            "it needs {count} {what}, past the limit of {most} for this p"
        )));
    }
    Ok(())
}

/// Proves one class after another. The period grows whenever a proof holds for only a part of its class.
/// `keep` is offered the Apéry set of each class, with its residue.
pub fn cover(
    problem: &Problem,
    bounds: Bounds,
    mut keep: impl FnMut(usize, Arc<dyn SymbolicSet>) -> Result<()>,
) -> Result<Cover> {
    let mut table = vec![None];
    let mut formulas = Vec::new();
    let mut readings: Vec<Vec<_>> = Vec::new();
    let mut indices = HashMap::new();
    let mut memory = Memory::default();
    let mut held = 0;
    // The generators, and whether they give a member, have a period of their own. That period is mostly far shorter
    // than the theorem's.
    let mut own_period = 1;
    let mut known = HashMap::new();
    let mut residue = 0;
    let mut generator_count = 0;
    while residue < table.len() {
        bounds.control.report(residue, 2 * table.len())?;
        check_walks(table.len() as u64, "classes", generator_count, problem.p)?;
        if table[residue].is_none() {
            let mut class = Class { point: residue.into(), modulus: own_period, from: 1, bounds };
            if !known.contains_key(&(residue as u64 % own_period)) {
                let generators = members::generators(&problem.subfamily, &mut class)?;
                generator_count = generators.as_ref().map_or(generator_count, Vec::len);
                if class.modulus > own_period {
                    (own_period, known) = (class.modulus, HashMap::new());
                }
                known.insert(residue as u64 % own_period, (generators, class.from));
            }
            let (generators, from) = &known[&(residue as u64 % own_period)];
            (class.modulus, class.from) = (own_period.lcm(&(table.len() as u64)), *from);
            if class.modulus > bounds.most_modulus {
                return Err(bounds.long_period());
            }
            let prove = |generators: &Vec<Polynomial>| {
                let (set, value) = formula::prove(problem, generators, &mut class, &mut memory)?;
                keep(residue, set).map(|()| value)
            };
            let formula = generators.as_ref().map(prove).transpose()?.map(|value| {
                *indices.entry(value.clone()).or_insert_with(|| {
                    held += match &value {
                        Value::Number(own) => {
                            (2 * own.degree() as u64 + 2) * (2 * BYTES_EACH + 2 * own.bits())
                        }
                        set => 2 * set.footprint() as u64,
                    };
                    formulas.push(value);
                    formulas.len() - 1
                })
            });
            if let Some((index, generators)) = formula.zip(generators.as_ref()) {
                readings.resize(formulas.len(), Vec::new());
                // A class of an odd period has both parities.
                let parities = [class.is_odd(), class.is_odd() ^ class.modulus.is_odd()];
                for reading in
                    parities.map(|is_odd| (generators.iter().take(3).cloned().collect(), is_odd))
                {
                    if !readings[index].contains(&reading) {
                        readings[index].push(reading);
                    }
                }
            }
            bounds.control.allow("the theorem", held.into())?;
            if class.modulus > table.len() as u64 {
                table = table.repeat(class.modulus as usize / table.len());
            }
            table[residue] = Some(Proved { formula, from: class.from, residue });
        }
        residue += 1;
    }
    Ok(Cover {
        table: table.into_iter().flatten().collect(),
        formulas,
        generators: readings,
        generator_count,
    })
}
