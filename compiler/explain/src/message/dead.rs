//! Writes the warning for a part that no input matches.
//!
//! The planner knows only which tokens the part never gets. The warning also names the `#[prefer]`
//! alternatives that may be taking them, or the way that `#[ordered]` or a guard puts first.

use super::{Phraser, list};
use crate::written::group_of;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::{AltId, TokenSet};
use ll1_plan::DeadPart;
use ll1_plan::analyse::{Conflict, Pick, Sets};

const LOSES_INPUT: &str = "the parser never goes back, so input that needs this part is refused";

impl Phraser<'_> {
    pub fn dead_part(&self, part: &DeadPart, sets: &Sets, ordered: &[Conflict]) -> Diagnostic {
        let grammar = self.grammar;
        let what = match part.pick {
            Pick::Enter(symbol) => self.symbol(symbol),
            pick => self.noun(pick),
        };
        if let Some(winner) = part.behind {
            return self.dead_by_guard(part, &what, Pick::Alternative(winner));
        }
        let winner = ordered.iter().find(|it| it.picks[1] == part.pick).map(|it| it.picks[0]);
        if winner.is_some() || grammar.alternatives.iter().all(|alt| alt.prefer.is_none()) {
            return self.dead_by_order(part.pick, &what, winner);
        }
        let tokens = part.tokens.intersection(&grammar.token_ids().collect());
        let takers: Vec<AltId> = (0..grammar.alternatives.len())
            .map(AltId::new)
            .filter(|&alt| self.may_take_first(alt, &tokens, sets))
            .collect();
        let name =
            |&alt: &AltId| format!("{} in {}", self.alternative(alt), self.rule(grammar[alt].rule));
        let cause = match &takers[..] {
            [] => "a `#[prefer]` always takes the input another way".to_owned(),
            _ => format!(
                "`#[prefer]` always gives {} to {}",
                self.tokens(&tokens),
                list(takers.iter().map(name).collect(), "or")
            ),
        };
        let headline = format!("no input can reach the end of {what}: {cause}");
        Diagnostic::new(Code::DeadPart, self.place(part.pick), headline)
            .with(Heading::Note, LOSES_INPUT)
            .help("remove the `#[prefer]` to have the conflict explained, or remove this part")
    }

    fn dead_by_guard(&self, part: &DeadPart, what: &str, winner: Pick) -> Diagnostic {
        let headline = format!(
            "{what} is never chosen: whenever its guards hold, so do those of {}, which then wins",
            self.noun(winner)
        );
        Diagnostic::new(Code::DeadPart, self.place(part.pick), headline)
            .related(self.place(winner), "this one always wins")
            .with(Heading::Note, LOSES_INPUT)
            .help("guard one alternative that holds both in a group: `#[same_line] (a b | a c)`")
    }

    fn dead_by_order(&self, pick: Pick, what: &str, winner: Option<Pick>) -> Diagnostic {
        let taker = winner.map_or("an earlier way".to_owned(), |winner| self.noun(winner));
        let headline =
            format!("{what} is never chosen: `#[ordered]` gives all its input to {taker}");
        let mut warning = Diagnostic::new(Code::DeadPart, self.place(pick), headline);
        if let Some(winner) = winner {
            warning = warning.related(self.place(winner), "this one always wins");
        }
        warning
            .with(Heading::Note, "no input is refused for that, but no tree has this part")
            .help("remove it, or put it first if it is the special case")
    }

    /// Whether `alt` is preferred on one of `tokens`, where that token could also come after it.
    fn may_take_first(&self, alt: AltId, tokens: &TokenSet, sets: &Sets) -> bool {
        let grammar = self.grammar;
        if grammar[alt].prefer.is_none() {
            return false;
        }
        let follow = match group_of(grammar, alt) {
            Some(group) => sets.follow_symbol(group),
            None => sets.follow(grammar[alt].rule),
        };
        let first = grammar.with_soft_keywords(&sets.alternative(grammar, alt).tokens);
        first.intersection(&grammar.with_soft_keywords(follow)).intersects(tokens)
    }
}
