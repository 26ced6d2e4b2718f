//! `Name::GRAMMAR`: the analysis of a grammar, at run time.
//!
//! The compiler has already worked out each rule's FIRST and FOLLOW sets, and left them in a table.
//! The types here are cheap handles into that table, so `GRAMMAR.rule("value")` computes no set.
//!
//! The functions that draw the LL(1) table and make a trace are `inline`. They are then compiled
//! only in the few crates that call them, and not in every user's build of this one.

mod data;
mod ll1_table;
mod load;
mod order;
mod tokens;
mod trace;
mod tracer;

pub use data::Analysis;
pub use load::Loaded;
pub use tokens::Token;
pub use trace::{Step, Trace};

use crate::Error;
use crate::engine::TO_THE_END;
use crate::text::Text;
use core::fmt;

/// The rules of a grammar, their sets, and a table-driven parser for it.
///
/// It is constant data, and costs nothing in a binary that does not use it. Sets are iterators of
/// token names, in the grammar's order and with `end of input` last.
#[derive(Clone, Copy)]
pub struct Grammar(&'static Analysis);

impl Grammar {
    /// The rules as written, in source order, and then one for each use of a template.
    pub fn rules(self) -> impl DoubleEndedIterator<Item = Rule> + ExactSizeIterator + Clone {
        (0..self.0.rules.rows::<6>().len()).map(move |index| Rule { analysis: self.0, index })
    }

    /// The rule of this name. `<if-stmt>`, `if-stmt` and `if_stmt` are the same.
    pub fn rule(self, name: &str) -> Option<Rule> {
        let bare = name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name);
        let spelled = || bare.chars().map(|c| if c == '-' { '_' } else { c });
        let exact = self.rules().find(|rule| rule.name() == name);
        exact.or_else(|| self.rules().find(|rule| rule.name().chars().eq(spelled())))
    }

    /// The LL(1) table: a row for each rule, a column for each token, and in each cell the number
    /// of the alternative that the token selects. The numbered alternatives follow.
    ///
    /// A cell with several numbers is a conflict that one of the grammar's attributes settles.
    pub fn table(self) -> impl fmt::Display + fmt::Debug + Copy {
        ll1_table::Ll1Table(self)
    }

    /// The tokens of `input`, without skipped text. Scanning goes on after an error.
    ///
    /// No parser takes part, so a `split` token stays whole. A grammar with `extern` tokens has no
    /// scanner, and gives one error that says so.
    pub fn tokens(self, input: &str) -> impl Iterator<Item = Result<Token<'_>, Error>> {
        tokens::TokenIter::new(self.0.table, input)
    }

    /// The same for a grammar with `#[bytes]`. Any other gives one error that says so.
    pub fn tokens_of_bytes(
        self,
        input: &[u8],
    ) -> impl Iterator<Item = Result<Token<'_, [u8]>, Error>> {
        tokens::TokenIter::new(self.0.table, input)
    }

    /// The table-driven parse of `input`, step by step. It runs no actions and stops at an error.
    ///
    /// `None` if there is no such rule, if `#[rewrite]` has merged it into its users, or if the
    /// grammar has `#[when]` or `extern` tokens, which need the user's own code.
    #[inline]
    pub fn trace(self, rule: &str, input: &str) -> Option<Trace> {
        self.trace_until(rule, input, TO_THE_END)
    }

    /// The same for a grammar with `#[bytes]`, and `None` for any other.
    #[inline]
    pub fn trace_of_bytes(self, rule: &str, input: &[u8]) -> Option<Trace> {
        self.trace_until(rule, input, TO_THE_END)
    }

    /// The rule of this name, if the engine can parse `input` from it without the user's code.
    fn start(self, name: &str, input: Text<'_>) -> Option<Rule> {
        let table = self.0.table;
        self.rule(name).filter(|rule| table.stands_alone(rule.index) && table.can_read(input))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rules()).finish()
    }
}

/// A rule of a [`Grammar`]. `Display` gives it without types and actions.
#[derive(Clone, Copy)]
pub struct Rule {
    analysis: &'static Analysis,
    index: usize,
}

impl Rule {
    fn row(self) -> [usize; 6] {
        self.analysis.rules.row(self.index)
    }

    /// Its name, without angle brackets.
    pub fn name(self) -> &'static str {
        self.analysis.string(self.row()[0])
    }

    /// Whether it can match nothing.
    pub fn nullable(self) -> bool {
        self.row()[1] != 0
    }

    /// FIRST: the tokens that it can begin with. For ε, see [`Rule::nullable`].
    pub fn first(self) -> impl DoubleEndedIterator<Item = &'static str> + Clone {
        self.analysis.names(self.row()[2])
    }

    /// FOLLOW: the tokens that can come after it, with every `pub` rule as a start symbol.
    pub fn follow(self) -> impl DoubleEndedIterator<Item = &'static str> + Clone {
        self.analysis.names(self.row()[3])
    }

    /// Its own alternatives, not those of its groups.
    pub fn alternatives(
        self,
    ) -> impl DoubleEndedIterator<Item = Alternative> + ExactSizeIterator + Clone {
        let [.., first, count] = self.row();
        (first..first + count).map(move |index| Alternative { analysis: self.analysis, index })
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        for (index, alternative) in self.alternatives().enumerate() {
            write!(f, " {} {}", if index == 0 { "::=" } else { "|" }, alternative.symbols())?;
        }
        Ok(())
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// An alternative of a [`Rule`]. `Display` gives it as `rule ::= symbols`.
#[derive(Clone, Copy)]
pub struct Alternative {
    analysis: &'static Analysis,
    index: usize,
}

impl Alternative {
    fn row(self) -> [usize; 4] {
        self.analysis.alternatives.row(self.index)
    }

    fn symbols(self) -> &'static str {
        self.analysis.string(self.row()[2])
    }

    fn is_selected_by(self, kind: usize) -> bool {
        self.analysis.has(self.row()[3], kind)
    }

    /// From 1, in source order through the grammar.
    pub fn number(self) -> usize {
        self.row()[1]
    }

    /// The tokens that select it: its FIRST, and its rule's FOLLOW if it can match nothing.
    pub fn lookahead(self) -> impl DoubleEndedIterator<Item = &'static str> + Clone {
        self.analysis.names(self.row()[3])
    }
}

impl fmt::Display for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = Rule { analysis: self.analysis, index: self.row()[0] };
        write!(f, "{} ::= {}", rule.name(), self.symbols())
    }
}

impl fmt::Debug for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {self}", self.number())
    }
}
