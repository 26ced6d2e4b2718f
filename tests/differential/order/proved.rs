//! Compiles grammars as far as the engine's tables.

use crate::cases::grammar::Grammar;
use crate::cases::source::{alternatives, opt_ins};
use ll1_plan::analyse::Sets;
use ll1_plan::program::{Op, Passed, Program, Step};
use std::collections::BTreeMap;
use std::rc::Rc;

pub fn source(grammar: &Grammar) -> String {
    let mut text = opt_ins(grammar.rewrite, grammar.lookahead);
    text += "grammar G; skip \" \"; token ID = \"x\";";
    text += if grammar.soft { " soft \"k\" => ID;\n" } else { "\n" };
    for (index, rule) in grammar.rules.iter().enumerate() {
        text += &opt_ins(rule.rewrite, rule.lookahead);
        text += if index == 0 || rule.is_public { "pub " } else { "" };
        text += &format!("r{index} ::= {};\n", alternatives(&rule.alternatives, 0).join("| "));
    }
    text
}

/// By source. Proofs take most of the time, and a grammar is compared with its neighbours.
#[derive(Default)]
pub struct Proofs(BTreeMap<String, Option<Rc<Proved>>>);

impl Proofs {
    pub fn of(&mut self, grammar: &Grammar) -> Option<Rc<Proved>> {
        self.0.entry(source(grammar)).or_insert_with_key(|it| Proved::new(it).map(Rc::new)).clone()
    }
}

/// A grammar that compiles.
pub struct Proved {
    grammar: ll1_model::Grammar,
    program: Program,
    /// Whether the proof says that order picks a tree somewhere.
    pub picks_trees: bool,
}

impl Proved {
    fn new(source: &str) -> Option<Proved> {
        let (grammar, diagnostics) = ll1_read::text(source);
        if diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            return None;
        }
        let sets = Sets::new(&grammar);
        let proof = ll1_plan::prove(&grammar, &sets);
        let program = ll1_plan::finish(&grammar, &sets, Some(&proof.plan?), &Default::default());
        let closes_an_operand = grammar.rules.iter().any(|rule| rule.made_for.is_some());
        let picks_trees = closes_an_operand || !proof.settled_by_order.is_empty();
        Some(Proved { program: ll1_inspect::verified(program), grammar, picks_trees })
    }

    pub fn text(&self) -> String {
        ll1_inspect::program_text(&self.program)
    }

    /// Whether some choice looks at more than four tokens, or over a group.
    pub fn looks_far(&self) -> bool {
        self.program.looks_far
    }

    /// Whether some choice passes over such a thing whole.
    pub fn passes(&self, is_such: fn(Passed) -> bool) -> bool {
        let passes = |step: &Step| match step {
            Step::Fill(_, Op::Choice(choice)) => {
                choice.lookahead.iter().filter_map(|it| it.passes).any(is_such)
            }
            _ => false,
        };
        self.program.functions().any(|function| function.body.has(&passes))
    }

    pub fn load(&self) -> ll1::Grammar {
        let lexicon = ll1_lexicon::build(&self.grammar).0.expect("tokens that differ");
        ll1_inspect::load(&self.program, Some(lexicon.tables()))
    }
}
