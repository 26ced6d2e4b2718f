//! Writes the first line of the error for a conflict.
//!
//! That line is often all that an editor shows, so it says where the parser stands and what it
//! cannot tell: ``after `if a`, "else" could belong to the inner `s` or the outer one``.
use super::{Phraser, list};
use crate::cause::Cause;
use ll1_plan::analyse::{Conflict, ConflictKind, Pick, Stage};

/// The longest input that the first line quotes.
const PREFIX_WIDTH: usize = 40;

impl Phraser<'_> {
    /// The input before the choice, as the start of a sentence. It is empty if that input is empty
    /// or long.
    pub(super) fn after(&self, cause: &Cause) -> String {
        let Some(evidence) = &cause.evidence else { return String::new() };
        let prefix = self.part_of(&evidence.example.parses[0], 0..evidence.example.mark);
        if prefix.is_empty() || prefix.chars().count() > PREFIX_WIDTH {
            return String::new();
        }
        format!("after `{prefix}`, ")
    }

    /// The other picks that the first one clashes with in the same way.
    pub(super) fn rivals(&self, conflict: &Conflict, cause: &Cause) -> Vec<Pick> {
        let mut rivals = vec![conflict.picks[1]];
        for other in cause.conflicts() {
            let siblings =
                other.picks[1].rule(self.grammar) == conflict.picks[1].rule(self.grammar);
            let alike = siblings && other.kind == conflict.kind && other.tokens == conflict.tokens;
            if alike && other.picks[0] == conflict.picks[0] && !rivals.contains(&other.picks[1]) {
                rivals.push(other.picks[1]);
            }
        }
        rivals
    }

    /// The two things that the next token could mean.
    pub(super) fn dilemma(&self, conflict: &Conflict, cause: &Cause) -> String {
        let [first, second] = conflict.picks;
        let rivals = self.rivals(conflict, cause);
        let tokens = self.tokens(&conflict.tokens);
        let mut nouns = vec![self.noun(first)];
        for &rival in &rivals {
            nouns.push(self.noun(rival));
        }
        let rule = self.rule(conflict.rule);
        let midway = cause.evidence.as_ref().is_some_and(|evidence| evidence.midway);
        let verb = if midway || conflict.stage == Stage::Factored { "continue" } else { "begin" };
        match (conflict.kind, second, cause.nesting) {
            // Rewriting has merged several ways into each pick, and no example tells which are meant.
            _ if cause.evidence.is_none() && conflict.stage == Stage::Factored => {
                format!("{tokens} could come next in two ways in {rule}")
            }
            (ConflictKind::BothEmpty, Pick::Leave(symbol), _) if verb == "continue" => {
                format!("{rule} could end here both with and without {}", self.symbol(symbol))
            }
            (ConflictKind::BothEmpty, Pick::Leave(symbol), _) => format!(
                "{} can be empty, so nothing tells whether {} took it or left it out",
                self.noun(first),
                self.symbol(symbol)
            ),
            (ConflictKind::BothEmpty, ..) => {
                let state = if verb == "begin" { "be empty" } else { "end here" };
                let each = if rivals.len() == 1 { "both" } else { "all" };
                format!(
                    "{} can {each} {state}, so nothing tells which one {rule} matched",
                    list(nouns, "and")
                )
            }
            (ConflictKind::FirstFirst, ..) if self.noun(first) == self.noun(second) => {
                format!("{tokens} could {verb} either of the two {} in {rule}", self.noun(first))
            }
            (ConflictKind::FirstFirst, ..) => {
                let either = if rivals.len() == 1 { "either " } else { "" };
                format!("{tokens} could {verb} {either}{} in {rule}", list(nouns, "or"))
            }
            (_, _, Some((nested, operand))) if self.loose_operand(conflict, cause).is_some() => {
                format!(
                    "{tokens} could belong to the inner {} of {} or to the outer one",
                    self.rule(nested),
                    self.production_with(operand)
                )
            }
            (_, _, Some((nested, _))) => {
                format!("{tokens} could belong to the inner {} or the outer one", self.rule(nested))
            }
            (_, Pick::Leave(symbol), _) => {
                format!("{tokens} could belong to {} or to what follows it", self.symbol(symbol))
            }
            (_, Pick::Return(ended), _) => {
                format!("{tokens} could continue {} or come after it", self.rule(ended))
            }
            _ if verb == "continue" => {
                format!(
                    "{tokens} could continue {} or come after {}",
                    self.noun(first),
                    self.noun(second)
                )
            }
            _ => format!(
                "{tokens} could begin {} or come after an empty {}",
                self.noun(first),
                self.owner(second)
            ),
        }
    }
}
