//! Guesses whether code moves a variable.
//!
//! Some actions run in a closure, which takes with it any variable that the action moves. So the
//! emitter must tell `list.push(x)`, which borrows `list`, from `Some(list)`, which moves it.
//! Without types this can only be a guess from the tokens around each use.

use super::needs::macro_at;
use super::{edited, leaves_name_free};
use ll1_model::metavariables::{is_group, is_mark, is_word};
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};

/// How some code uses one variable.
#[derive(Default)]
pub struct Uses {
    /// The variable, as it is written before a `=`.
    pub assigned: Option<Ident>,
    /// Whether it stands where a value is consumed.
    is_value: bool,
    /// Whether a method is called on it or on one of its fields.
    is_receiver: bool,
}

impl Uses {
    pub fn of(name: &str, code: &TokenStream) -> Uses {
        let mut uses = Uses::default();
        edited(code, &mut |level| {
            for (index, tree) in level.iter().enumerate() {
                if let TokenTree::Ident(word) = tree
                    && word.to_string().trim_start_matches("r#") == name
                    && leaves_name_free(&level[..index])
                    && macro_at(level, index).is_none()
                {
                    uses.note(word, &level[..index], &level[index + 1..]);
                }
            }
            false
        });
        uses
    }

    /// A method is taken to borrow, unless its name says otherwise or the variable is filled again.
    pub fn may_move(&self) -> bool {
        self.is_value || self.is_receiver && self.assigned.is_some()
    }

    fn note(&mut self, variable: &Ident, before: &[TokenTree], mut after: &[TokenTree]) {
        if is_mark(before.last(), "&") || is_word(before.last(), &["mut", "let"]) {
            return;
        }
        while let [dot, member, rest @ ..] = after
            && is_mark(Some(dot), ".")
        {
            if is_group(rest.first(), Delimiter::Parenthesis) || is_mark(rest.first(), ":") {
                let method = member.to_string();
                let consumes = ["into", "unwrap", "expect", "ok_or", "map", "and_then", "or"];
                self.is_value |= consumes.iter().any(|start| method.starts_with(start));
                self.is_receiver = true;
                return;
            }
            after = rest;
        }
        let is_joined = |mark: &TokenTree| matches!(mark, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint);
        match after {
            // `==`, `+=` and the like borrow.
            [first, second, ..] if is_joined(first) && is_mark(Some(second), "=") => {}
            [first, ..] if is_mark(Some(first), "=") => self.assigned = Some(variable.clone()),
            _ if is_mark(after.first(), "<>") && !is_mark(after.get(1), "<>") => {}
            _ if is_group(after.first(), Delimiter::Bracket) => {}
            _ => self.is_value = true,
        }
    }
}
