//! `ll1 classify` says which of the textbook's classes a grammar is in, and why it is not in the
//! others.
//!
//! Ambiguity cannot be decided in general, and some automata are too large to build. An answer can
//! therefore be "unknown".

use crate::arguments::Question;
use crate::budget::TooLarge;
use crate::lookahead;
use crate::lr::{Automaton, Method};
use crate::outcome::{Outcome, finish};
use crate::output::{self, Answer, BAD, Columns, GOOD, HEADING, PLAIN};
use crate::plain::Plain;
use crate::subject::Subject;
use crate::tree::{self, Order, Tree};
use ll1_explain::search::{Bnf, Part, SentenceSearch};
use ll1_model::limits::LOOKAHEAD;
use ll1_model::{RuleId, TokenId, TokenSet};
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// How many steps the search for a sentence with two trees may take.
const AMBIGUITY_STEPS: usize = 200_000;

const TOO_LARGE: &str = "the grammar is too large to tell";

/// The answer of `classify`. A field that is `None` and is named in `undecided` is not known.
#[derive(Default, Serialize)]
pub struct Classes {
    ll1: bool,
    least_k: Option<usize>,
    lr0: Option<bool>,
    slr1: Option<bool>,
    lalr1: Option<bool>,
    lr1: Option<bool>,
    ambiguous: Option<bool>,
    pub witness: Option<Witness>,
    undecided: Vec<&'static str>,
    /// For each field that is false or not known, the reason.
    reasons: BTreeMap<&'static str, String>,
}

#[derive(Serialize)]
pub struct Witness {
    pub tokens: Vec<String>,
    pub trees: [Tree; 2],
}

/// One line of the answer.
pub struct Verdict<'a> {
    pub class: &'static str,
    /// Whether the answer is the favourable one. It is `None` if the answer is not known.
    pub holds: Option<bool>,
    pub word: String,
    pub reason: &'a str,
}

pub fn run(question: &Question) -> Outcome {
    let subject = Subject::open(&question.source)?;
    let classes = Classes::new(&Plain::new(&subject.grammar, &subject.sets));
    let outcome = finish(&classes, question.json, true);
    if !classes.ll1 && ll1_plan::build(&subject.grammar, &subject.sets).is_ok() {
        output::note(
            "these are the classes of the rules as written; with its opt-ins the grammar passes",
        );
    }
    outcome
}

fn left_recursion(plain: &Plain) -> Option<String> {
    let cycle = plain.left_recursions().into_iter().next()?;
    Some(format!("{} is left-recursive", plain.name(Part::Nonterminal(cycle[0]))))
}

/// The nonterminals that one token does not decide, each with the first token at fault.
fn doubts<'a>(plain: &'a Plain) -> impl Iterator<Item = (usize, TokenId)> + 'a {
    plain.order.iter().filter_map(|&node| {
        let (mut taken, mut shared) = (TokenSet::new(), TokenSet::new());
        for &production in plain.productions(node) {
            let lookahead = plain.lookahead(production);
            shared.add(&taken.intersection(&lookahead));
            taken.add(&lookahead);
        }
        shared.iter().next().map(|token| (node, token))
    })
}

pub fn why_not_ll1(plain: &Plain) -> Option<String> {
    left_recursion(plain).or_else(|| {
        let (node, token) = doubts(plain).next()?;
        let rivals =
            plain.productions(node).iter().filter(|&&p| plain.lookahead(p).contains(token));
        let rivals: Vec<String> = rivals.take(2).map(|&p| plain.show(p)).collect();
        Some(format!("on {}: {}", plain.grammar[token].name, rivals.join(", or ")))
    })
}

impl Classes {
    pub fn new(plain: &Plain) -> Classes {
        let mut classes = Classes::default();
        let why_not = why_not_ll1(plain);
        classes.ll1 = why_not.is_none();
        classes.reasons.extend(why_not.map(|why| ("ll1", why)));
        classes.bottom_up(plain);
        if !classes.ll1 && classes.lr1 != Some(true) {
            classes.witness = Witness::find(plain);
        }
        classes.top_down(plain);
        if classes.witness.is_some() {
            classes.ambiguous = Some(true);
        } else if classes.least_k.is_some() || classes.lr1 == Some(true) {
            classes.ambiguous = Some(false);
        } else {
            classes
                .give_up("ambiguous", "a bounded search found no sentence with two trees".into());
        }
        classes
    }

    fn give_up(&mut self, field: &'static str, reason: String) {
        self.undecided.push(field);
        self.reasons.insert(field, reason);
    }

    fn top_down(&mut self, plain: &Plain) {
        let ambiguity = self.witness.as_ref().map(|_| "the grammar is ambiguous".to_owned());
        if let Some(reason) = left_recursion(plain).or(ambiguity) {
            self.reasons.insert("least_k", format!("for no k: {reason}"));
            return;
        }
        let doubtful: Vec<usize> = doubts(plain).map(|doubt| doubt.0).collect();
        for k in 1..=LOOKAHEAD {
            match if k == 1 { Ok(self.ll1) } else { lookahead::is_ll(plain, k, &doubtful) } {
                Ok(true) => return self.least_k = Some(k),
                Ok(false) => {}
                Err(TooLarge) => {
                    let reason = format!("not for k ≤ {}; beyond that {TOO_LARGE}", k - 1);
                    return self.give_up("least_k", reason);
                }
            }
        }
        self.reasons.insert("least_k", format!("not for k ≤ {LOOKAHEAD}"));
    }

    fn bottom_up(&mut self, plain: &Plain) {
        let starts: Vec<RuleId> = plain.grammar.entry_points().collect();
        let lalr = Automaton::lalr(plain, &starts);
        let lalr = lalr.as_ref().map_err(|&too_large| too_large);
        self.lr0 = self.judge("lr0", plain, lalr, Method::Lr0);
        self.slr1 = self.judge("slr1", plain, lalr, Method::Slr1);
        self.lalr1 = self.judge("lalr1", plain, lalr, Method::Lookahead);
        // A shift that conflicts in LALR(1) does so in LR(1) too.
        let is_settled = |lalr: &Automaton| {
            let conflicts = lalr.conflicts(plain, Method::Lookahead);
            conflicts.is_empty() || conflicts.iter().any(|conflict| conflict.is_shift_reduce())
        };
        self.lr1 = match lalr {
            Ok(lalr) if !is_settled(lalr) => {
                let lr1 = Automaton::lr1(plain, &starts);
                self.judge("lr1", plain, lr1.as_ref().map_err(|&e| e), Method::Lookahead)
            }
            lalr => self.judge("lr1", plain, lalr, Method::Lookahead),
        };
    }

    fn judge(
        &mut self,
        field: &'static str,
        plain: &Plain,
        automaton: Result<&Automaton, TooLarge>,
        method: Method,
    ) -> Option<bool> {
        let Ok(automaton) = automaton else {
            self.give_up(field, TOO_LARGE.into());
            return None;
        };
        let conflicts = automaton.conflicts(plain, method);
        let Some(conflict) = conflicts.iter().min_by_key(|c| !c.is_shift_reduce()) else {
            return Some(true);
        };
        let stack = match automaton.way_to(conflict.state).as_slice() {
            [] => "at the start".to_owned(),
            parts => format!("after {}", plain.spell(parts)),
        };
        let token = match method {
            Method::Lr0 => String::new(),
            _ => format!(", on {}", plain.grammar[conflict.token].name),
        };
        let [first, second] = [0, 1].map(|index| conflict.actions[index].describe(plain));
        self.reasons.insert(field, format!("{stack}{token}: {first}, or {second}"));
        Some(false)
    }

    pub fn verdicts(&self) -> Vec<Verdict<'_>> {
        let verdict = |class, field, holds: Option<bool>| Verdict {
            class,
            holds,
            word: holds.map_or("unknown", |holds| if holds { "yes" } else { "no" }).into(),
            reason: self.reasons.get(field).map_or("", String::as_str),
        };
        let is_ll = (!self.undecided.contains(&"least_k")).then_some(self.least_k.is_some());
        let mut llk = verdict("LL(k)", "least_k", is_ll);
        llk.word = self.least_k.map_or(llk.word, |k| format!("k = {k}"));
        vec![
            verdict("LL(1)", "ll1", Some(self.ll1)),
            llk,
            verdict("LR(0)", "lr0", self.lr0),
            verdict("SLR(1)", "slr1", self.slr1),
            verdict("LALR(1)", "lalr1", self.lalr1),
            verdict("LR(1)", "lr1", self.lr1),
            Verdict {
                holds: self.ambiguous.map(|is| !is),
                ..verdict("ambiguous", "ambiguous", self.ambiguous)
            },
        ]
    }
}

impl Witness {
    fn find(plain: &Plain) -> Option<Witness> {
        let example = SentenceSearch::in_bnf(plain.grammar, Bnf::as_written(plain.grammar))
            .ambiguity(AMBIGUITY_STEPS)?;
        let tokens =
            example.parses[0].tokens.iter().map(|&token| plain.grammar[token].name.clone());
        let tree = |index: usize| {
            Tree::derived(plain, &example.parses[index].steps, Order::Leftmost, std::iter::empty())
        };
        Some(Witness { tokens: tokens.collect(), trees: [0, 1].map(tree) })
    }

    pub fn sentence(&self) -> String {
        if self.tokens.is_empty() { "the empty input".into() } else { self.tokens.join(" ") }
    }
}

impl Answer for Classes {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut columns = Columns::default();
        for Verdict { class, holds, word, reason } in self.verdicts() {
            let style = holds.map_or(PLAIN, |holds| if holds { GOOD } else { BAD });
            columns.row([(HEADING, class.into()), (style, word), (PLAIN, reason.into())]);
        }
        columns.write(out)?;
        let Some(witness) = &self.witness else { return Ok(()) };
        writeln!(out, "\n{} has two trees:", witness.sentence())?;
        witness
            .trees
            .iter()
            .try_for_each(|Tree(nodes)| writeln!(out).and_then(|()| tree::draw(nodes.iter(), out)))
    }
}
