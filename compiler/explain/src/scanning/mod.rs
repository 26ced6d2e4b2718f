//! Finds where the scanner defeats the rules.
//!
//! The proof is about tokens, but input is text. `KEY "=" REST` is LL(1), and yet with
//! `REST = "[^\n]+"` it accepts nothing: the longest match in `a=b` is one `REST`. Here `KEY` is the
//! *victim*, `REST` is the *thief*, and the whole is a *defeat*.
//!
//! Four searches look for suspects: `cut_off` for places that no text reaches, `word_ends` for
//! literals that never match at theirs, `modes` for tokens whose mode is never active, and `misread`
//! for tokens that steal across blanks. Each begins with a test of the tokens alone, at which most
//! grammars are done. A suspect is a sentence. `confirm` has it spelled, and that text scanned and
//! parsed. Only if it is refused does `repair` try fixes on copies of the grammar, and only a defeat
//! with a fix is a warning.

mod chart;
mod confirm;
mod cut_off;
mod misread;
mod modes;
mod reading;
mod repair;
mod spelling;
mod word_ends;
mod wording;

use crate::search::{Nonterminal, SentenceSearch, Use};
use ll1_lexicon::{Lexicon, Overruns};
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{Effect, Grammar, ModeId, Rule, RuleId, SymbolId, TokenId, TokenSet, graph};
use ll1_plan::analyse::Sets;
use std::cell::{Cell, OnceCell};

/// The steps of all searches and readings in one grammar.
const STEPS: usize = 200_000;

/// How many fixes are tried in one grammar. Each builds the scanner again.
const TRIALS: usize = 12;

/// An input that the rules allow, and that is refused because of how it is scanned.
pub struct Defeat {
    pub diagnostic: Diagnostic,
    pub start: RuleId,
    pub input: String,
    /// The grammar with a fix, which was seen to read the input as meant. A defeat without a fix
    /// may be meant, and is no warning.
    pub mended: Option<Grammar>,
}

/// Which defeats are looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Only those with a fix. The searches pass over what cannot have one.
    Warnings,
    All,
}

/// The defeats of a grammar that has no errors.
pub fn defeats(grammar: &Grammar, sets: &Sets, lexicon: &Lexicon, scope: Scope) -> Vec<Defeat> {
    // No rule sees a skip, so the rules would not tell which mode is active.
    let switches = |effect: &Option<Effect>| matches!(effect, Some(Effect::Push(_) | Effect::Pop));
    if grammar.tokens.iter().any(|token| token.skip && switches(&token.effect)) {
        return Vec::new();
    }
    let steps = Cell::new(STEPS);
    let subject = Subject::new(grammar, sets, lexicon, &steps);
    let mut finder = Finder {
        subject: &subject,
        scope,
        trials: TRIALS,
        warned_of: TokenSet::new(),
        noted: TokenSet::new(),
        found: Vec::new(),
    };
    finder.stray_tokens();
    finder.unended_words();
    finder.cut_off_places();
    finder.misread_sentences();
    finder.found
}

/// A grammar or a copy of it, with what is worked out only once there is a suspect.
struct Subject<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    lexicon: &'a Lexicon,
    steps: &'a Cell<usize>,
    search: OnceCell<SentenceSearch<'a>>,
    overruns: OnceCell<Overruns<'a>>,
    /// By nonterminal: whether a `pub` rule calls it, and does not only try it in a guard.
    called: OnceCell<Vec<bool>>,
}

impl<'a> Subject<'a> {
    fn new(
        grammar: &'a Grammar,
        sets: &'a Sets,
        lexicon: &'a Lexicon,
        steps: &'a Cell<usize>,
    ) -> Self {
        Subject {
            grammar,
            sets,
            lexicon,
            steps,
            search: OnceCell::new(),
            overruns: OnceCell::new(),
            called: OnceCell::new(),
        }
    }

    fn search(&self) -> &SentenceSearch<'a> {
        self.search.get_or_init(|| SentenceSearch::new(self.grammar))
    }

    fn overruns(&self) -> &Overruns<'a> {
        self.overruns.get_or_init(|| Overruns::new(self.lexicon.matcher()))
    }

    /// `None` once the steps have run out.
    fn spend(&self, steps: usize) -> Option<()> {
        self.steps.set(self.steps.get().saturating_sub(steps));
        (self.steps.get() > 0).then_some(())
    }

    /// The rule that a production stands in. Those of soft keywords stand in none.
    fn rule_of(&self, production: usize) -> Option<RuleId> {
        let bnf = &self.search().bnf;
        bnf.rule_of(self.grammar, bnf.productions[production].left)
    }

    fn is_called(&self, rule: RuleId) -> bool {
        let called = self.called.get_or_init(|| {
            let bnf = &self.search().bnf;
            let users = |it: &Nonterminal| it.uses.iter().map(|&at| bnf.user(at)).collect();
            let users: Vec<Vec<usize>> = bnf.nonterminals.iter().map(users).collect();
            graph::reachable(
                &graph::reversed(&users),
                self.grammar.entry_points().map(RuleId::index),
            )
        });
        called[rule.index()]
    }

    /// Whether a `pub` rule leads to a production.
    fn is_used(&self, production: usize) -> bool {
        self.rule_of(production).is_none_or(|rule| self.is_called(rule))
    }

    /// Whether a warning may point into a production. A rule whose name begins with `_` gets none.
    fn is_examined(&self, production: usize) -> bool {
        self.rule_of(production).is_some_and(|rule| {
            let Rule { name, made_for, .. } = &self.grammar[rule];
            self.is_called(rule) && made_for.is_none() && !name.starts_with('_')
        })
    }

    fn is_start(&self, nonterminal: usize) -> bool {
        self.grammar.rules.get(nonterminal).is_some_and(|rule| rule.visibility.is_some())
    }

    /// The state of the matcher after the sample text of a token.
    fn after_sample(&self, token: TokenId) -> Option<usize> {
        let matcher = self.lexicon.matcher();
        matcher.walk(matcher.start(self.grammar[token].mode), &self.lexicon.sample(token)?)
    }

    /// The states of the matcher in which `token` matches.
    fn ends(&self, token: TokenId) -> Option<Vec<usize>> {
        let matcher = self.lexicon.matcher();
        self.spend(matcher.state_count() / 16)?;
        let mut ends = Vec::new();
        for state in 0..matcher.state_count() {
            if matcher.matches(state).contains(&token) {
                ends.push(state);
            }
        }
        Some(ends)
    }

    fn skips_blank(&self, mode: ModeId) -> bool {
        self.lexicon.matcher().skips(self.grammar, mode, ' ')
    }
}

/// A sentence of the rules, with a mark where a search expects the scanner to go wrong.
struct Sentence {
    start: RuleId,
    tokens: Vec<TokenId>,
    /// How many tokens come before the mark.
    mark: usize,
}

/// What a search has found, before it is confirmed.
struct Suspect {
    code: Code,
    /// The place of the mark: before the part at this index, or at the end of the production.
    dot: Use,
    sentence: Sentence,
    /// The uses of tokens that cannot match where they stand, and that the fix declares anew. They
    /// have no thief, and the mark is before the first.
    strays: Vec<SymbolId>,
}

/// What the searches of one grammar have found, and may still try.
struct Finder<'s, 'a> {
    subject: &'s Subject<'a>,
    scope: Scope,
    trials: usize,
    /// The thieves of the defeats so far that have a fix, and of those that have none.
    warned_of: TokenSet,
    noted: TokenSet,
    found: Vec<Defeat>,
}
