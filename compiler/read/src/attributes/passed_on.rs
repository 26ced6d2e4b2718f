//! Tells our attributes from Rust's, which are passed on to the generated item.
//!
//! `#[derive(Debug)]` on the grammar goes to its struct. `#[rewite]` is refused as a slip.

use super::{Attribute, OURS, Ours, Settings, Target};
use crate::Read;
use crate::cursor::Cursor;
use ll1_model::spelling::nearest;
use proc_macro2::Delimiter;

/// Rust's own attributes that make sense on an entry point.
const OF_FUNCTIONS: &str =
    "allow warn deny forbid cfg_attr deprecated must_use inline cold track_caller";

/// A release passed these names, and those near them, on to the struct, where another macro may
/// define them. Such programs must keep working.
const UNRESERVED: [&str; 9] = [
    "ordered",
    "ahead",
    "not_ahead",
    "same_line",
    "new_line",
    "adjacent",
    "bytes",
    "partial",
    "stream",
];

/// The attribute of ours that begins at `at`, even if it does not belong on `target`.
pub(super) fn ours(at: Cursor, target: Target) -> Option<&'static Ours> {
    let (word, rest) = (at.word()?, at.after());
    if UNRESERVED.contains(&word) {
        let is_for_grammar =
            matches!(word, "ordered" | "bytes") && (rest.is_empty() || rest.sees(","));
        if rest.sees("::") || (target == Target::Grammar && !is_for_grammar) {
            return None;
        }
    }
    OURS.iter().find(|ours| ours.0 == word)
}

impl Settings {
    /// Keeps an attribute that is not ours for the generated item, or refuses it.
    pub(super) fn pass_on(&mut self, attribute: Attribute, word: &str, target: Target) -> Read<()> {
        if word == "cfg" && target != Target::Grammar {
            let error = attribute.error("`#[cfg]` cannot switch off a part of a grammar".into());
            return Err(error.help("put it on the header, for the whole grammar"));
        }
        if word == "cfg_attr"
            && let Some(name) = ours_under_condition(attribute.inside, target)
        {
            let error = attribute.error(format!("`#[cfg_attr]` cannot switch `#[{name}]`"));
            return Err(error.help("write it alone, or write two grammars, each with a `#[cfg]`"));
        }
        if word == "expect" {
            let message = "`#[expect]` cannot be met by each of the items that this becomes";
            return Err(attribute.error(message.into()).help("write `#[allow(…)]`"));
        }
        let is_path = attribute.inside.after().sees("::") || attribute.inside.sees("::");
        let becomes_item = matches!(target, Target::Grammar | Target::Rule);
        let is_known = is_path || OF_FUNCTIONS.split(' ').any(|known| known == word);
        let is_rusts = word == "doc" || (becomes_item && is_known);
        let mut names = OURS.map(|ours| ours.0).to_vec();
        names.retain(|name| target != Target::Grammar || !UNRESERVED.contains(name));
        let meant = if is_rusts { None } else { nearest(word, &names) };
        // The struct may have any attribute that a derive or another macro defines.
        if is_rusts || (target == Target::Grammar && meant.is_none()) {
            self.rust.extend(attribute.whole.rust().tokens);
            return Ok(());
        }
        // A misspelt `#[rewrite]` still counts, or each conflict that it settles would be reported
        // too.
        self.rewrite |= meant == Some("rewrite");
        let mut fitting = Vec::new();
        for (name, _, targets) in OURS {
            if targets.contains(&target) {
                fitting.push(format!("`{name}`"));
            }
        }
        Err(attribute.error(format!("unknown attribute `#[{word}]`")).help(match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if fitting.is_empty() => "this item takes only doc comments".to_owned(),
            None => format!("the attributes that can stand here are {}", fitting.join(", ")),
        }))
    }
}

/// The first of our attributes in the `cfg_attr(…)` at `at`. The grammar is read before rustc
/// knows whether the condition holds.
fn ours_under_condition(at: Cursor, target: Target) -> Option<&'static str> {
    let mut list = at.after().inside(Delimiter::Parenthesis)?;
    while !list.is_empty() {
        list.take_until(&mut |at| at.sees(","));
        list.bump();
        if let Some(ours) = ours(list, target) {
            return Some(ours.0);
        }
    }
    None
}
