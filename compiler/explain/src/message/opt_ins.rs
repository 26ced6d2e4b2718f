//! Says what `#[rewrite]` and `#[lookahead]`, the *opt-ins*, could not do.
//!
//! An author who has already added one needs to know what stopped it, such as an action that would
//! have to run before the choice is made, and how to take that out of the way.

use super::Phraser;
use crate::Findings;
use crate::cause::Cause;
use ll1_model::diagnostic::Diagnostic;
use ll1_model::{AltId, TokenId};
use ll1_plan::analyse::{Conflict, LookaheadLimit, Obstacle, Stage};
use ll1_plan::{MAX_NESTING, MAX_PEEKS, MAX_REWRITE_STEPS, MAX_VISITS, MAX_VISITS_IN_ALL};

impl Phraser<'_> {
    /// What the opt-ins that are there already could not do.
    pub(super) fn stage(&self, conflict: &Conflict, cause: &Cause) -> Option<String> {
        Some(match &conflict.stage {
            Stage::AsWritten | Stage::Ordered(_) => return None,
            Stage::Inseparable(..) => return self.inseparable(conflict),
            Stage::Factored => {
                "`#[rewrite]` merged their shared beginning, and this comes after it".into()
            }
            Stage::GaveUp(obstacle) => {
                format!("`#[rewrite]` cannot merge the two: {}", self.obstacle(*obstacle))
            }
            Stage::Lookahead(tokens) => {
                let both = match tokens[..] {
                    [TokenId::END] => "both ways can end the input here".to_owned(),
                    _ => format!("both ways can go on with {}", self.run(tokens)),
                };
                if cause.evidence.as_ref().is_none_or(|evidence| evidence.shows_lookahead) {
                    both
                } else {
                    let rule = self.rule(conflict.rule);
                    format!(
                        "{both}, perhaps in different uses of {rule}: `#[lookahead]` does not tell those apart"
                    )
                }
            }
            Stage::LookaheadTooLarge(LookaheadLimit::Peeks) => {
                format!("`#[lookahead]` would need more than {MAX_PEEKS} states to decide here")
            }
            Stage::LookaheadTooLarge(LookaheadLimit::Visits) => format!(
                "`#[lookahead]` would visit more than {MAX_VISITS} points of the grammar here"
            ),
            Stage::LookaheadTooLarge(LookaheadLimit::VisitsInAll) => {
                format!("`#[lookahead]` would visit more than {MAX_VISITS_IN_ALL} points in all")
            }
        })
    }

    pub(super) fn obstacle(&self, obstacle: Obstacle) -> String {
        let action = |alt: AltId| match self.grammar[alt].items[..] {
            [] => "an action".to_owned(),
            _ => format!("the action of {}", self.alternative(alt)),
        };
        match obstacle {
            Obstacle::Unbounded => {
                format!(
                    "it found no end to what they share within its limits of {MAX_REWRITE_STEPS} steps \
                     and {MAX_NESTING} choices deep"
                )
            }
            Obstacle::Ambiguous => "it found no token that tells the ways apart".into(),
            Obstacle::Action(alt) => {
                format!("{} would have to run before the choice is made", action(alt))
            }
            Obstacle::Condition(alt) => {
                format!(
                    "the {} of {} would have to be tested later than it is written",
                    self.condition(alt),
                    self.alternative(alt)
                )
            }
            Obstacle::Levels => {
                "an operator has its own level and grouping, which the other way lacks".into()
            }
            Obstacle::Skipping(rule) => {
                let name = &self.grammar[rule].name;
                format!("`{name}` would be copied into a rule that differs from it in `#[no_skip]`")
            }
            Obstacle::SoftKeyword => {
                "one way takes a soft keyword as itself, the other as a name".into()
            }
            Obstacle::Shadowing(binder, user) => {
                format!(
                    "a binding of {} would hide a name that {} uses",
                    self.alternative(binder),
                    action(user)
                )
            }
        }
    }

    fn condition(&self, alt: AltId) -> &'static str {
        if self.grammar[alt].when.is_some() { "`#[when]`" } else { "guard" }
    }

    /// How to take an obstacle out of the way, then the fixes; or `advice` if neither is known.
    pub(super) fn with_way_round(
        &self,
        mut diagnostic: Diagnostic,
        obstacle: Option<Obstacle>,
        found: &Findings,
        advice: &str,
    ) -> Diagnostic {
        let grammar = self.grammar;
        let (way_round, culprit) = match obstacle {
            None | Some(Obstacle::Unbounded | Obstacle::Ambiguous) => {
                return self.with_help(diagnostic, found, advice);
            }
            Some(Obstacle::Action(alt)) => (
                "move the action to after the first token that tells the ways apart",
                grammar[alt].action.as_ref(),
            ),
            Some(Obstacle::Condition(alt)) if grammar[alt].when.is_none() => {
                ("put the guard on a group at the point where the ways part", None)
            }
            Some(Obstacle::Condition(alt)) => (
                "put the `#[when]` on a group at the point where the ways part",
                grammar[alt].when.as_ref(),
            ),
            Some(Obstacle::Shadowing(_, alt)) => {
                ("give the binding another name", grammar[alt].action.as_ref())
            }
            Some(Obstacle::Levels) => {
                ("let the two begin with different tokens, or write them as one alternative", None)
            }
            Some(Obstacle::Skipping(_)) => (
                "put `#[no_skip]` on both rules or on neither, or decide by `#[lookahead(k)]`",
                None,
            ),
            Some(Obstacle::SoftKeyword) => (
                "put a guard or `#[when(…)]` on one of the two, or take the word out of `soft`",
                None,
            ),
        };
        if let Some(rust) = culprit {
            diagnostic = diagnostic.related(rust.place, "this is in the way of `#[rewrite]`");
        }
        self.with_fixes(diagnostic.help(way_round), found)
    }
}
