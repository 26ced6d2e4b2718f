//! Says why no amount of lookahead settles a conflict, and what to do then.

use super::Phraser;
use ll1_model::{Brackets, TokenId};
use ll1_plan::analyse::{Conflict, Likeness, Stage};

impl Phraser<'_> {
    /// The reason, if that is the conflict's stage.
    pub(super) fn inseparable(&self, conflict: &Conflict) -> Option<String> {
        let Stage::Inseparable(tokens, likeness) = &conflict.stage else { return None };
        let rule = self.rule(conflict.rule);
        let why = match likeness {
            Likeness::SameText => "both ways can match the very same text".to_owned(),
            Likeness::Callers => format!(
                "which way fits depends on what follows this use of {rule}, and lookahead does not know a rule's caller"
            ),
            Likeness::InsideBrackets => {
                "the ways differ only inside brackets, at any depth, and lookahead passes over those whole".to_owned()
            }
            Likeness::Nesting => {
                "a rule on the way nests without `()`, `[]` or `{}`, so lookahead cannot tell where it ends".to_owned()
            }
            Likeness::Refusable => {
                "the earlier way has a `#[when]`, a guard, a `#[prefer]`, a `#[nonassoc]` or a `#[no_skip]` ahead, \
                 which may refuse text that the later one accepts".to_owned()
            }
            Likeness::NoLevels => {
                "the ways differ in how a left recursion groups, and only levels can say that".to_owned()
            }
        };
        let seen = match &tokens[..] {
            [] => String::new(),
            [TokenId::END] => "\nboth can end the input here".to_owned(),
            _ => format!("\nboth can go on with {}", self.run_over_groups(tokens)),
        };
        let rewrites = self.grammar.header.rewrite || self.grammar[conflict.rule].rewrite;
        let nor = if rewrites { ", nor does `#[rewrite]`" } else { "" };
        Some(format!("no amount of lookahead settles this{nor}: {why}{seen}"))
    }

    pub(super) fn way_out(&self, conflict: &Conflict) -> Option<String> {
        let Stage::Inseparable(_, likeness) = conflict.stage else { return None };
        let rule = self.rule(conflict.rule);
        let guard = "or choose by a guard, `#[ahead(…)]`";
        Some(match likeness {
            Likeness::SameText => return None,
            Likeness::Callers => {
                format!(
                    "give each caller its own copy of {rule}, or write {rule} into them, {guard}"
                )
            }
            Likeness::InsideBrackets => format!(
                "let one rule accept what either has in the brackets and tell them apart in an action, {guard}"
            ),
            Likeness::Nesting => {
                format!("read the part that nests once, before the choice, {guard}")
            }
            Likeness::Refusable => {
                format!(
                    "put the other way first, or keep the two from matching the same text, {guard}"
                )
            }
            Likeness::NoLevels => {
                "write the recursion as operators of one rule, with `#[left(n)]` and the like"
                    .to_owned()
            }
        })
    }

    /// Tokens of lookahead, in which an opener and its closer stand for a whole group.
    fn run_over_groups(&self, tokens: &[TokenId]) -> String {
        let brackets = |token: TokenId| Brackets::of(&self.grammar[token]);
        let (text, end) = match tokens {
            [text @ .., TokenId::END] => (text, " and the end of input"),
            _ => (tokens, ""),
        };
        let runs = text
            .chunk_by(|&a, &b| !(brackets(a).surely_opens() && brackets(b).closes(brackets(a))));
        let runs: Vec<String> = runs.map(|run| self.input(run)).collect();
        format!("{}{end}", super::quote(&runs.join(" … ")))
    }
}
