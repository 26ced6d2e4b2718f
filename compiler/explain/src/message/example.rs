//! Writes the `example:` of a message: two inputs that are alike up to a `•`, where the choice
//! comes.
//!
//! ```text
//! a • b    takes `"b"?`
//! a • b    skips `"b"?`
//! ```
//!
//! If an input with two trees was found, which is called a *witness*, a note shows those as well.

use super::{Phraser, clip, indented, padded, widest};
use crate::Findings;
use crate::search::{Example, Gap, Parse};
use ll1_model::diagnostic::{Diagnostic, Heading};
use ll1_model::{SymbolId, SymbolKind};
use ll1_plan::analyse::Pick;

/// How many characters of input are shown on each side of the mark.
const INPUT_WIDTH: usize = 80;

impl Phraser<'_> {
    pub(super) fn with_examples(&self, mut diagnostic: Diagnostic, found: &Findings) -> Diagnostic {
        let same_sentence = |example: &Example| {
            let witness = found.ambiguity.as_ref();
            witness.is_some_and(|w| example.parses.iter().all(|p| p.tokens == w.parses[0].tokens))
        };
        if let Some((example, picks)) = &found.example {
            diagnostic = diagnostic.with(Heading::Example, self.example(example, *picks));
        }
        let Some(witness) = &found.ambiguity else { return diagnostic };
        let sentence = match &found.example {
            Some((example, _)) if same_sentence(example) => "that input".to_owned(),
            _ => self.sentence(witness),
        };
        let start = witness.start;
        let subject = if self.grammar[start].visibility.is_some() {
            "the grammar".to_owned()
        } else {
            self.rule(start)
        };
        let trees = indented(&self.trees(witness));
        diagnostic
            .with(Heading::Note, format!("{subject} is ambiguous: {sentence} has two trees{trees}"))
    }

    /// The sentence of a witness, to stand in a message.
    pub(super) fn sentence(&self, witness: &Example) -> String {
        let tokens = &witness.parses[0].tokens;
        if tokens.is_empty() {
            return "the empty input".to_owned();
        }
        // One text must have the gaps that either tree asks for.
        let [first, second] = witness.parses.each_ref().map(|parse| self.gaps(parse));
        let stricter = |(a, b)| if a == Gap::Any { b } else { a };
        let gaps: Vec<Gap> = first.into_iter().zip(second).map(stricter).collect();
        format!("`{}`", clip(&self.spelled(tokens, &gaps), INPUT_WIDTH))
    }

    fn example(&self, example: &Example, picks: [Pick; 2]) -> String {
        let lines = example.parses.each_ref().map(|parse| self.marked(parse, example.mark));
        let row = |side: usize| {
            format!("{}    {}\n", padded(&lines[side], widest(&lines)), self.way(picks[side]))
        };
        let start = &self.grammar[example.start];
        let input = match (&start.visibility, self.grammar.entry_points().count()) {
            (Some(_), 1) => String::new(),
            _ => format!(" in this {}", self.rule(example.start)),
        };
        format!("the choice comes at the •{input}{}", indented(&(row(0) + &row(1))))
    }

    fn marked(&self, parse: &Parse, mark: usize) -> String {
        let shown = |part| clip(&self.part_of(parse, part), INPUT_WIDTH);
        let (before, after) = (shown(0..mark), shown(mark..parse.tokens.len()));
        format!("{before} • {after}").trim().to_owned()
    }

    pub(super) fn way(&self, pick: Pick) -> String {
        let optional =
            |symbol: SymbolId| matches!(self.grammar[symbol].kind, SymbolKind::Optional(_));
        match pick {
            Pick::Alternative(alt) => format!("takes {}", self.production(alt)),
            Pick::Enter(symbol) if optional(symbol) => format!("takes {}", self.symbol(symbol)),
            Pick::Enter(symbol) | Pick::Separator(symbol) => {
                format!("goes on with {}", self.symbol(symbol))
            }
            Pick::Leave(symbol) if optional(symbol) => format!("skips {}", self.symbol(symbol)),
            Pick::Leave(symbol) => format!("ends {}", self.symbol(symbol)),
            Pick::Return(rule) => format!("ends {}", self.rule(rule)),
        }
    }
}
