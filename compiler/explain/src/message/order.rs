//! Writes the note for a place at which `#[ordered]` picks one of two trees.

use super::{Phraser, indented};
use crate::search::Example;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_plan::analyse::{Conflict, Pick};

impl Phraser<'_> {
    /// The first pick of `settled` wins, as does the first tree of `witness`.
    pub fn ordering(&self, settled: &Conflict, witness: Option<&Example>) -> Diagnostic {
        let [winner, loser] = settled.picks;
        let headline = format!(
            "where both fit, `#[ordered]` gives {} to {} and not to {}",
            self.tokens(&settled.tokens),
            self.noun(winner),
            self.noun(loser)
        );
        // A note is shown without its code.
        let mut note = Diagnostic::new(Code::FirstFirst, self.place(winner), headline);
        if matches!(loser, Pick::Alternative(_)) {
            note = note.related(self.place(loser), "this one gives way");
        }
        note = self.with_template(note, winner.rule(self.grammar));
        let Some(witness) = witness else {
            return note.with(Heading::Note, "a bounded search found no input with both trees");
        };
        let (sentence, trees) = (self.sentence(witness), indented(&self.trees(witness)));
        note.with(Heading::Example, format!("{sentence} has two trees{trees}"))
            .with(Heading::Note, format!("the first wins, which {}", self.way(winner)))
    }
}
