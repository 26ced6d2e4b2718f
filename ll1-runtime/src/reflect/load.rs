//! A grammar from tables that were built at run time, as the `ll1` command builds them.

use super::{Analysis, Grammar, Trace};
use crate::Parse;
use crate::engine::ParseTable;
use crate::error::vocabulary::{MessageLabel, Vocabulary};
use crate::recover::RecoveryMode;
use crate::scan::Lexicon;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

const NO_KINDS: &[()] = &[(); 1 << 16];

/// The fields of the compiler's `Tables`, and what its `Lexicon::tables` gives.
pub struct Loaded {
    pub names: Vec<String>,
    /// The fields of each [`MessageLabel`], in order.
    pub labels: Vec<(String, Vec<u8>, bool)>,
    pub literals: Vec<u8>,
    pub skips: Vec<u8>,
    pub lexicon: Option<Vec<u8>>,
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
        let lexicon = self.lexicon.map(|tables| keep(Lexicon::new(tables.leak(), names, &[])));
        let (literals, skips) = (&*self.literals.leak(), &*self.skips.leak());
        let vocabulary = keep(Vocabulary { names, labels, literals, skips });
        let table = keep(ParseTable::new(
            self.parser.leak(),
            strings(self.node_names),
            vocabulary,
            lexicon,
        ));
        keep(Analysis::new(self.analysis.leak(), self.text.leak(), table)).grammar()
    }
}

impl Grammar {
    /// For the `ll1` command: the error of all the input, and the steps before offset `until`.
    #[doc(hidden)]
    #[inline]
    pub fn trace_until(self, rule: &str, input: &str, until: usize) -> Option<Trace> {
        Some(Trace::new(self.start(rule)?, input, until))
    }

    /// For tests and benchmarks: a tree whose nodes have names but no kinds. `None` as for `trace`.
    #[doc(hidden)]
    pub fn tree(self, rule: &str, input: &str) -> Option<Parse<()>> {
        self.tree_of_kinds(NO_KINDS, rule, input)
    }

    /// For the `ll1` command. `kinds` has one for each token, then for errors, then for each rule.
    #[doc(hidden)]
    pub fn tree_of_kinds<K>(
        self,
        kinds: &'static [K],
        rule: &str,
        input: &str,
    ) -> Option<Parse<K>> {
        Some(Parse::new(self.0.table, kinds, self.start(rule)?.index, input, RecoveryMode::Repair))
    }

    /// For the benchmarks: a tree with no recovery but the textbook's.
    #[doc(hidden)]
    pub fn tree_by_panic_mode(self, rule: &str, input: &str) -> Option<Parse<()>> {
        let rule = self.start(rule)?.index;
        Some(Parse::new(self.0.table, NO_KINDS, rule, input, RecoveryMode::PanicOnly))
    }
}
