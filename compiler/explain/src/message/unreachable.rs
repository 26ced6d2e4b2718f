//! Writes the error for a way that `#[prefer]` cuts off altogether.
//!
//! In `s ::= #[prefer] ID | ID "x"`, the second alternative can never be chosen.

use super::{Phraser, RELATED};
use crate::Findings;
use crate::cause::Cause;
use ll1_model::SymbolKind;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_plan::analyse::{Conflict, Fault, Pick};

impl Phraser<'_> {
    pub fn unreachable(&self, conflict: &Conflict, cause: &Cause, found: &Findings) -> Diagnostic {
        let [winner, loser] = conflict.picks;
        let tokens = self.tokens(&conflict.tokens);
        let lost = match loser {
            Pick::Leave(symbol) => match self.grammar[symbol].kind {
                SymbolKind::Optional(_) => format!("{} can never be left out", self.symbol(symbol)),
                _ => format!("{} can never end", self.symbol(symbol)),
            },
            Pick::Return(rule) => format!("{} can never end", self.rule(rule)),
            _ => format!("{} can never be chosen", self.noun(loser)),
        };
        let strands_caller = matches!(cause.faults[0], Fault::Unreachable { before: Some(_), .. });
        let place =
            if strands_caller { format!(" where {tokens} must follow") } else { String::new() };
        let headline =
            format!("{lost}{place}: `#[prefer]` gives {tokens} to {}", self.noun(winner));
        let preferred = match winner {
            Pick::Alternative(alt) => self.grammar[alt].prefer,
            _ => None,
        };
        let mut diagnostic =
            Diagnostic::new(Code::UnreachableAlternative, self.place(loser), headline)
                .related(preferred.unwrap_or(self.place(winner)), "this one always wins");
        for fault in cause.faults.iter().skip(1).take(RELATED) {
            if let Fault::Unreachable { loser, .. } = fault {
                diagnostic = diagnostic.related(self.place(*loser), "this one is cut off too");
            }
        }
        diagnostic = self.with_template(diagnostic, conflict.rule).with(
            Heading::Note,
            "`#[prefer]` decides by the next token alone; the parser never goes back to try the other way",
        );
        diagnostic = self.with_examples(diagnostic, found);
        let advice = "remove the `#[prefer]` and make the two begin differently, or remove what is never chosen";
        self.with_help(diagnostic, found, advice)
    }
}
