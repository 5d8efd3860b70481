//! `show`, `audit` and `derive` for programs. An integer that can be large is a decimal string.

use serde_json::{Value, json};

use super::words;
use crate::Quantity;
use crate::formula::{Boundary, Notation};
use crate::report::{Answer, Extras, Question};
use crate::semigroup::{Corner, Level, Route};
use crate::theorem::{Claim, Finding, Interval, Theorem, Verdict};

fn strings<T: ToString>(items: &[T]) -> Value {
    items.iter().map(T::to_string).collect()
}

fn document(value: &Value) -> String {
    format!("{value:#}\n")
}

pub fn show(answer: &Answer, extras: &Extras, most_corners: usize) -> String {
    let Question { subject, p, .. } = &answer.question;
    let mut out = match &subject.triple {
        Some(triple) => {
            json!({ "r": triple.r(), "s": triple.s().to_string(), "t": triple.t().to_string() })
        }
        None => json!({}),
    };
    out["p"] = json!(p);
    out["generators"] = strings(subject.generators());
    out["modulus"] = answer.set.modulus().to_string().into();
    for quantity in Quantity::ALL {
        out[quantity.key()] = answer.set.invariants().get(quantity).to_string().into();
    }
    let check = extras.check.as_ref().map(|check| {
        let agrees = !extras.disagrees_with(answer);
        match check.route {
            Route::Table => json!({ "method": "table", "agrees": agrees }),
            Route::Modulus(index) => json!({ "method": "modulus", "modulus": subject.generators()[index].to_string(), "agrees": agrees }),
        }
    });
    out["second_route"] = check.into();
    if *p == 0 {
        out["pseudo_frobenius"] = strings(&extras.structure.pseudo_frobenius);
        out["type"] = extras.structure.pseudo_frobenius.len().into();
        out["symmetric"] = extras.structure.is_symmetric().into();
    }
    out["minimal_generators"] = strings(&extras.structure.minimal_generators);
    out["notes"] = words::redundancy(answer, extras).into_iter().collect();
    if let Some(layout) = answer.set.layout() {
        let corner = |corner: &Corner| {
            let cell = layout.inside(corner);
            json!({ "X": cell.x.to_string(), "Y": cell.y.to_string(), "element": layout.shape.value_of(&cell).to_string() })
        };
        out["axes"] = strings(&[&layout.shape.b, &layout.shape.c]);
        out["largest"] = corner(&layout.top_corner());
        out["corner_count"] = layout.corners(Level::Upper).len().into();
        out["corners"] =
            layout.corners(Level::Upper).iter().take(most_corners).map(corner).collect();
    }
    out["claims"] = answer.verdicts.iter().map(verdict).collect();
    if let Some(triple) = &subject.triple {
        let unclaimed = Quantity::ALL.into_iter().filter(|&quantity| {
            answer.verdicts.iter().all(|verdict| verdict.claim.quantity != quantity)
        });
        out["unclaimed"] = unclaimed
            .map(|quantity| (quantity.key(), answer.claims.why_none(triple, *p, quantity)))
            .collect();
    }
    document(&out)
}

fn verdict(verdict: &Verdict) -> Value {
    let claim = &verdict.claim;
    let mut out = json!({
        "id": claim.id,
        "quantity": claim.quantity.key(),
        "formula": claim.statement.formula.text(Notation::Plain),
        "claimed": verdict.claimed.as_ref().ok().map(ToString::to_string),
        "holds": verdict.holds(),
    });
    if !verdict.holds() {
        out["difference"] = verdict.difference().map(|difference| difference.to_string()).into();
        out["note"] =
            verdict.claimed.as_ref().err().map(ToString::to_string).or(claim.note.clone()).into();
    }
    out
}

pub fn audit(claims: &[Claim], findings: &[Finding], bound: u32) -> String {
    let entry = |(claim, finding): (&Claim, &Finding)| {
        let counterexample = finding.counterexample.as_ref().map(|found| {
            let (s, t) = (found.s.to_string(), found.t.to_string());
            json!({ "s": s, "t": t, "claimed": found.claimed.to_string(), "computed": found.computed.to_string() })
        });
        json!({
            "id": claim.id,
            "r": claim.r,
            "p": claim.p,
            "quantity": claim.quantity.key(),
            "status": finding.status(),
            "checked": finding.checked,
            "failed": finding.failed,
            "counterexample": counterexample,
            "note": claim.note,
        })
    };
    document(
        &json!({ "up_to": bound, "claims": claims.iter().zip(findings).map(entry).collect::<Value>() }),
    )
}

fn boundary(boundary: &Boundary) -> Value {
    if boundary.is_infinite() {
        return Value::Null;
    }
    json!({
        "approx": boundary.approximation,
        "polynomial": boundary.polynomial.text(Notation::Plain),
        "interval": strings(&boundary.isolating),
        "closed_form": boundary.closed_form(Notation::Plain),
    })
}

fn interval(interval: &Interval) -> Value {
    json!({ "lower": boundary(&interval.lower), "upper": boundary(&interval.upper) })
}

pub fn theorem(theorem: &Theorem) -> String {
    let regimes = theorem.regimes.iter().map(|regime| {
        let mut out = interval(&regime.interval);
        out["formula"] = regime.formula.text(Notation::Plain).into();
        out["least_pair"] =
            json!({ "s": regime.least.s.to_string(), "t": regime.least.t.to_string() });
        out["except"] = strings(&regime.holes);
        out
    });
    let exceptions = theorem.exceptions.iter().map(|exception| {
        json!({ "s": exception.pair.s.to_string(), "t": exception.pair.t.to_string(), "value": exception.value.to_string() })
    });
    document(&json!({
        "r": theorem.problem.r,
        "p": theorem.problem.p,
        "quantity": theorem.problem.quantity.key(),
        "up_to": theorem.bound,
        "regimes": regimes.collect::<Value>(),
        "exceptions": exceptions.collect::<Value>(),
        "open": theorem.open.iter().map(interval).collect::<Value>(),
    }))
}
