//! `:claim`, and the keys that edit and remove a claim.

use crate::input::printable;
use crate::theorem::Claim;
use crate::tui::context::{CLAIMS, Context, HOME};
use crate::{Error, Result};

/// Splits `NAME: …` into the name and the rest.
fn named(line: &str) -> (Option<&str>, &str) {
    let is_name = |name: &str| {
        !name.is_empty() && name.chars().all(|own| own.is_alphanumeric() || "._-".contains(own))
    };
    match line.split_once(':') {
        Some((name, rest)) if is_name(name.trim()) => (Some(name.trim()), rest),
        _ => (None, line),
    }
}

/// Says what was done, and that it will not outlast this explorer if it could not be stored.
fn report(done: String, stored: Result<()>, context: &mut Context) {
    context.tell(match stored {
        Ok(()) => done,
        Err(error) => {
            format!("{done}. Claims are not being kept ({error}); :w claims FILE saves them")
        }
    });
}

/// Adds the claim that follows the word `claim` in a line. One that has the name of a typed claim takes its place.
pub fn add(line: &str, rest: &str, context: &mut Context) -> Result<()> {
    let member = context.member().map_err(|_| {
        Error::input("a claim is about a family, and view 2 offers some through these numbers")
    })?;
    let (name, text) = named(rest);
    let offset = line.chars().count() - text.chars().count();
    let claim =
        Claim::of_line(text, member, context.question.p).map_err(|error| error.shifted(offset))?;
    let old = name.and_then(|name| context.claim_list.stored(name)).cloned();
    if let Some(old) = old.as_ref().filter(|old| old.family != claim.family) {
        let name = printable(&old.id);
        return Err(Error::input(format!("{name} is the name of a claim about another family")));
    }
    let done = if old.is_some() { "changed" } else { "added" };
    let new = Claim { id: name.unwrap_or_default().into(), ..claim };
    let stored = context.claim_list.replace(old, Some(new));
    let id = context.claim_list.chosen_claim().map(|claim| printable(&claim.id));
    if ![HOME, CLAIMS].contains(&context.shown) {
        context.shown = CLAIMS;
    }
    let next = if context.shown == HOME { "; 4 maps it, and E edits it" } else { "" };
    context.resume();
    report(format!("{done} {}{next}", id.unwrap_or_default()), stored, context);
    Ok(())
}

/// The line that makes a claim again. It has the name of a typed claim, so that the result takes that claim's place.
fn line_of(claim: &Claim, context: &Context) -> Result<String> {
    let is_typed =
        context.claim_list.typed().contains(claim) && named(&format!("{}:", claim.id)).0.is_some();
    let name = if is_typed { format!("{}: ", claim.id) } else { String::new() };
    Ok(format!("claim {name}{}", claim.line(context.member()?, context.question.p)))
}

/// Opens the prompt on a claim. A claim that was loaded stays, and its edited copy is added.
pub fn edit(claim: &Claim, context: &mut Context) -> Result<()> {
    let line = line_of(claim, context)?;
    context.prompt.open_with(line);
    Ok(())
}

pub fn remove(claim: &Claim, context: &mut Context) -> Result<()> {
    let id = printable(&claim.id);
    if !context.claim_list.typed().contains(claim) {
        return Err(Error::input(format!("{id} was not typed here, so it cannot be removed")));
    }
    let line = line_of(claim, context)?;
    context.prompt.remember(line);
    let stored = context.claim_list.replace(Some(claim.clone()), None);
    report(format!("removed {id}; : and ↑ bring it back"), stored, context);
    Ok(())
}
