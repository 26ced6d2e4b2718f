//! Runs every step after reading, in order: the lexicon, the sets, the proof and the messages.
//!
//! The macro and the command both come through here, so they cannot disagree about a grammar.

use ll1_lexicon::Lexicon;
use ll1_model::Grammar;
use ll1_model::diagnostic::{Diagnostic, sort_by_start};
use ll1_plan::Plan;
use ll1_plan::analyse::{Conflict, Sets};
use ll1_plan::program::Program;

pub struct Compiled {
    pub grammar: Grammar,
    pub sets: Sets,
    /// `None` with `extern` tokens, or past the scanner's limits.
    pub lexicon: Option<Lexicon>,
    /// `None` if any diagnostic is an error.
    pub plan: Option<Plan>,
    /// The choices at which `#[ordered]` lets the first pick win.
    pub settled_by_order: Vec<Conflict>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

impl Compiled {
    /// What the back ends take. After an error it has no functions.
    pub fn program(&self) -> Program {
        let rivals = self.lexicon.as_ref().map(|lexicon| lexicon.rivals().clone());
        ll1_plan::finish(&self.grammar, &self.sets, self.plan.as_ref(), &rivals.unwrap_or_default())
    }
}

/// Goes on after the `diagnostics` of reading, so that one build shows all of a grammar's faults.
pub fn compile(grammar: Grammar, mut diagnostics: Vec<Diagnostic>) -> Compiled {
    let (lexicon, of_tokens) = ll1_lexicon::build(&grammar);
    diagnostics.extend(of_tokens);
    let sets = Sets::new(&grammar);
    let proof = ll1_plan::prove(&grammar, &sets);
    diagnostics.extend(crate::explain(&grammar, &sets, lexicon.as_ref(), &proof));
    let plan = proof.plan.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
    if let (Some(lexicon), Some(_)) = (&lexicon, &plan) {
        for defeat in crate::defeats(&grammar, &sets, lexicon, crate::Scope::Warnings) {
            diagnostics.push(defeat.diagnostic);
        }
    }
    sort_by_start(&mut diagnostics);
    Compiled { grammar, sets, lexicon, plan, settled_by_order: proof.settled_by_order, diagnostics }
}
