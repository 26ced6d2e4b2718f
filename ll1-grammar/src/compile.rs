//! Every step after reading, in order.

use crate::analyse::Sets;
use crate::collections::Grow;
use crate::diagnostic::{Diagnostic, sort_by_start};
use crate::lexicon::{self, Lexicon};
use crate::model::Grammar;
use crate::plan::{self, Plan};

pub struct Compiled {
    pub grammar: Grammar,
    pub sets: Sets,
    /// `None` with `extern` tokens, or past the scanner's limits.
    pub lexicon: Option<Lexicon>,
    /// `None` if any diagnostic is an error.
    pub plan: Option<Plan>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Goes on after the `diagnostics` of reading, so that one build shows all of a grammar's faults.
pub fn compile(grammar: Grammar, mut diagnostics: Vec<Diagnostic>) -> Compiled {
    let (lexicon, of_tokens) = lexicon::build(&grammar);
    diagnostics.push_all(of_tokens);
    let sets = Sets::new(&grammar);
    let proof = plan::prove(&grammar, &sets);
    diagnostics.push_all(crate::explain::explain(&grammar, &sets, lexicon.as_ref(), &proof));
    let plan = proof.plan.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
    sort_by_start(&mut diagnostics);
    Compiled { grammar, sets, lexicon, plan, diagnostics }
}
