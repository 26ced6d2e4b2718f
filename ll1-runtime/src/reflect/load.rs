//! A grammar from tables that were built at run time, as the `ll1` command builds them.

use super::{Analysis, Grammar, Trace};
use crate::engine::{History, Input, InputToken, Interpreter, ParseTable, Patch};
use crate::error::vocabulary::{MessageLabel, Vocabulary};
use crate::guide::GuideTable;
use crate::recover::RecoveryMode;
use crate::scan::{Callbacks, Lexicon, Piece};
use crate::text::Text;
use crate::{Parse, Slice};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use ll1_format::END_OF_INPUT;

const NO_KINDS: &[()] = &[(); 1 << 16];

/// The fields of the compiler's `Tables`, and what its `Lexicon::tables` gives.
pub struct Loaded {
    pub names: Vec<String>,
    /// The fields of each [`MessageLabel`], in order.
    pub labels: Vec<(String, Vec<u8>, bool)>,
    pub literals: Vec<u8>,
    pub skips: Vec<u8>,
    pub lexicon: Option<Vec<u8>>,
    pub guide: Option<Vec<u8>>,
    pub far: Option<Vec<u8>>,
    pub parser: Vec<u8>,
    pub node_names: Vec<String>,
    pub analysis: Vec<u8>,
    pub text: String,
}

impl Loaded {
    /// Keeps the tables for ever. A token with a callback ends where its pattern does.
    #[inline]
    pub fn leak(self) -> Grammar {
        fn keep<T>(value: T) -> &'static T {
            Box::leak(Box::new(value))
        }
        let strings = |strings: Vec<String>| {
            &*strings.into_iter().map(|string| &*string.leak()).collect::<Vec<_>>().leak()
        };
        let label = |(text, tokens, of_token): (String, Vec<u8>, bool)| MessageLabel {
            text: text.leak(),
            tokens: tokens.leak(),
            of_token,
        };
        let names = strings(self.names);
        let labels = self.labels.into_iter().map(label).collect::<Vec<_>>().leak();
        let lexicon =
            self.lexicon.map(|tables| keep(Lexicon::new(tables.leak(), names, Callbacks::NONE)));
        let (literals, skips) = (&*self.literals.leak(), &*self.skips.leak());
        let vocabulary = keep(Vocabulary { names, labels, literals, skips });
        let table =
            ParseTable::new(self.parser.leak(), strings(self.node_names), vocabulary, lexicon);
        let table = match self.far {
            Some(far) => table.looking_far(far.leak()),
            None => table,
        };
        let table = keep(match self.guide {
            Some(guide) => table.guided_by(keep(GuideTable::new(guide.leak()))),
            None => table,
        });
        keep(Analysis::new(self.analysis.leak(), self.text.leak(), table)).grammar()
    }
}

/// Each of these takes a `str`, or bytes if the grammar has `#[bytes]`, and is `None` as for `trace`.
impl Grammar {
    /// For the `ll1` command: the error of all the input, and the steps before offset `until`.
    #[doc(hidden)]
    #[inline]
    pub fn trace_until<'a>(
        self,
        rule: &str,
        input: impl Into<Text<'a>>,
        until: usize,
    ) -> Option<Trace> {
        let input = input.into();
        Some(Trace::new(self.start(rule, input)?, input, until))
    }

    /// For the `ll1` command: the tokens as a parse from `rule` sees them, without the end of input.
    /// After its first error they are those of [`Grammar::tokens`].
    #[doc(hidden)]
    #[inline]
    pub fn tokens_from<'a>(self, rule: &str, input: impl Into<Text<'a>>) -> Option<Vec<Piece>> {
        let text = input.into();
        let (rule, mut input) = (self.start(rule, text)?, Input::text(self.0.table, text));
        let interpreter = Interpreter::start(&mut input, rule.index);
        let (_, mut history) = History::record(&mut input, interpreter, 0, usize::MAX);
        let mut input = input.for_listing();
        while let Some(last) = history.tokens.back().filter(|last| last.kind != END_OF_INPUT) {
            history.tokens.push_back(input.beyond(last, &Patch::NONE));
        }
        history.tokens.pop_back();
        let piece = |it: &InputToken| Piece {
            kind: it.kind,
            start: it.offset(),
            end: it.end(),
            problem: it.problem,
        };
        Some(history.tokens.iter().map(piece).collect())
    }

    /// For tests and benchmarks: a tree whose nodes have names but no kinds.
    #[doc(hidden)]
    pub fn tree(self, rule: &str, input: &str) -> Option<Parse<()>> {
        self.tree_of_kinds(NO_KINDS, rule, input)
    }

    /// For the `ll1` command. `kinds` has one for each token, then for errors, then for each rule.
    #[doc(hidden)]
    pub fn tree_of_kinds<K, S: Slice + ?Sized>(
        self,
        kinds: &'static [K],
        rule: &str,
        input: &S,
    ) -> Option<Parse<K, S>> {
        let rule = self.start(rule, input.erase())?.index;
        Some(Parse::new(self.0.table, kinds, rule, input, RecoveryMode::Repair))
    }

    /// For the benchmarks: a tree with no recovery but the textbook's.
    #[doc(hidden)]
    pub fn tree_by_panic_mode(self, rule: &str, input: &str) -> Option<Parse<()>> {
        let rule = self.start(rule, input.into())?.index;
        Some(Parse::new(self.0.table, NO_KINDS, rule, input, RecoveryMode::PanicOnly))
    }
}
