//! Finds the literals that must end a word, and never can.
//!
//! In a contextual grammar with a skip, `"T"` does not match just before a letter or digit. In
//! `#[no_skip] stamp ::= DATE "T" HOUR` a digit always follows, so no input gets through. The fix is a
//! declared token, which need not end a word.

use super::chart::Chart;
use super::{Finder, Subject, Suspect};
use crate::search::{Part, Use};
use ll1_model::diagnostic::Code;

impl Finder<'_, '_> {
    /// Gives at most one defeat, as its fix declares all such literals.
    pub(super) fn unended_words(&mut self) -> Option<()> {
        let (subject, grammar) = (self.subject, self.subject.grammar);
        if !grammar.header.contextual || !grammar.forbids_skips() {
            return None;
        }
        let (bnf, mut dots) = (&subject.search().bnf, Vec::new());
        for (production, written) in bnf.productions.iter().enumerate() {
            if subject.is_examined(production) && grammar[subject.rule_of(production)?].no_skip {
                for index in 0..written.parts.len() {
                    if subject.never_ends_word(&written.parts[index..])? {
                        dots.push(Use { production, index });
                    }
                }
            }
        }
        let (dot, mut chart) = (*dots.first()?, Chart::new(subject));
        chart.seed(dot, 0, false);
        let (sentence, strays) =
            (chart.sentence(0)?, dots.iter().map(|&at| bnf.symbol(at)).collect());
        self.confirm(&Suspect { code: Code::CutOff, dot, sentence, strays });
        Some(())
    }
}

impl Subject<'_> {
    /// Whether `parts` begin with such a literal. `None` if the steps run out.
    fn never_ends_word(&self, parts: &[Part]) -> Option<bool> {
        let (grammar, search) = (self.grammar, self.search());
        let [Part::Token(word), rest @ ..] = parts else { return Some(false) };
        let must_end =
            grammar[*word].literal().is_some() && self.lexicon.matcher().has_context(*word);
        if !must_end || search.nullable(rest) {
            return Some(false);
        }
        for next in search.first(rest).iter() {
            self.spend(100)?;
            if !self.overruns().goes_on_word(next, grammar[next].mode) {
                return Some(false);
            }
        }
        Some(true)
    }
}
