//! Writes the errors about an `#[ahead]` or a `#[not_ahead]` that cannot be tested.

use super::Phraser;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::{RuleId, print};
use ll1_plan::analyse::GuardFault;

impl Phraser<'_> {
    pub fn guard_fault(&self, rule: RuleId, fault: GuardFault) -> Diagnostic {
        let grammar = self.grammar;
        let guard = format!("`#[{}]`", print::brief(&grammar[rule].name));
        let error = |message| Diagnostic::new(Code::BadGuard, grammar[rule].place, message);
        match fault {
            GuardFault::Empty => error(format!("{guard} tests nothing: its symbols can be empty"))
                .with(Heading::Note, "every input begins with the empty text")
                .help("make the symbols take at least one token, as `x+` does in place of `x*`"),
            GuardFault::Recursive => {
                error(format!("{guard} would be tested again before a token is taken"))
                    .with(Heading::Note, "its symbols lead back to it; this is left recursion")
                    .help("let it name only what comes first, or a rule that lacks this guard")
            }
            GuardFault::Condition(alt) => {
                let when = grammar[alt].when.as_ref().map_or(grammar[alt].place, |it| it.place);
                error(format!("{guard} leads to a `#[when]`, but a guard runs no Rust"))
                    .related(when, "the guard would have to test this")
                    .help("write that condition as a guard too, or name fewer symbols here")
            }
        }
    }
}
