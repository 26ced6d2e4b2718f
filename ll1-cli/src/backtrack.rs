//! A textbook's first parser needs no table: it tries the alternatives in order, and undoes a
//! choice that fails.
//!
//! With `S -> a b | a c` on `a c`, it matches `a`, finds no `b`, and goes back to `S`. This module
//! runs that search and records each step for `ll1 trace`.

use crate::plain::Plain;
use crate::run::{End, Run, Step, Verb};
use ll1_explain::search::Part;
use ll1_model::{RuleId, TokenId, TokenSet};

/// The top of a stack. Stacks share their lower cells, so that going back to one costs nothing.
type Stack = Option<usize>;

struct Cell {
    part: Part,
    below: Stack,
}

/// A nonterminal that was expanded, and how to expand it another way.
struct Choice {
    stack: Stack,
    position: usize,
    node: usize,
    tried: usize,
}

struct Backtracker<'a> {
    plain: &'a Plain<'a>,
    cells: Vec<Cell>,
    stack: Stack,
    position: usize,
    choices: Vec<Choice>,
    steps: Vec<Step>,
    /// The furthest position at which a token did not fit, and the tokens that would have fitted
    /// there.
    furthest: (usize, TokenSet),
}

/// The grammar must have no left recursion, or the search goes on until `max_steps`.
pub fn run(plain: &Plain, start: RuleId, input: &[TokenId], max_steps: usize) -> Run {
    let (cells, choices, steps, furthest) = Default::default();
    let mut search =
        Backtracker { plain, cells, stack: None, position: 0, choices, steps, furthest };
    search.push(Part::Nonterminal(start.index()));
    let mut end = None;
    while end.is_none() && search.steps.len() < max_steps {
        end = search.step(input.get(search.position).copied().unwrap_or(TokenId::END));
    }
    let production = |choice: &Choice| plain.productions(choice.node)[choice.tried];
    let accepted = search.choices.iter().filter(|_| matches!(end, Some(End::Accepted)));
    let derivation = accepted.map(production).collect();
    Run { steps: search.steps, end: end.unwrap_or(End::Stopped), derivation }
}

impl Backtracker<'_> {
    fn push(&mut self, part: Part) {
        self.cells.push(Cell { part, below: self.stack });
        self.stack = Some(self.cells.len() - 1);
    }

    fn pop(&mut self) {
        self.stack = self.stack.and_then(|top| self.cells[top].below);
    }

    fn record(&mut self, action: Verb, text: String, production: Option<usize>) {
        let cells = std::iter::successors(self.stack, |&cell| self.cells[cell].below);
        let names = cells.map(|cell| self.plain.name(self.cells[cell].part));
        self.steps.push(Step { production, ..Step::new(names, self.position, action, text) });
    }

    fn step(&mut self, next: TokenId) -> Option<End> {
        match self.stack.map(|top| self.cells[top].part) {
            None if next == TokenId::END => {
                self.record(Verb::Accept, "accept".into(), None);
                return Some(End::Accepted);
            }
            None => return self.go_back(TokenId::END),
            Some(Part::Token(token)) if token != next => return self.go_back(token),
            Some(token @ Part::Token(_)) => {
                self.record(Verb::Match, format!("match {}", self.plain.name(token)), None);
                self.pop();
                self.position += 1;
            }
            Some(Part::Nonterminal(node)) => {
                self.expand(Choice { stack: self.stack, position: self.position, node, tried: 0 });
            }
        }
        None
    }

    fn expand(&mut self, choice: Choice) {
        let production = self.plain.productions(choice.node)[choice.tried];
        let number = self.plain.number(production);
        (self.stack, self.position) = (choice.stack, choice.position);
        self.record(Verb::Expand, format!("try {}", self.plain.show(production)), Some(number));
        self.pop();
        self.plain.parts(production).iter().rev().for_each(|&part| self.push(part));
        self.choices.push(choice);
    }

    /// Returns to the last choice that has an alternative left.
    fn go_back(&mut self, wanted: TokenId) -> Option<End> {
        if self.position > self.furthest.0 {
            self.furthest = (self.position, TokenSet::new());
        }
        if self.position == self.furthest.0 {
            self.furthest.1.insert(wanted);
        }
        let wanted = self.plain.name(Part::Token(wanted));
        while let Some(choice) = self.choices.pop() {
            if choice.tried + 1 < self.plain.productions(choice.node).len() {
                let rule = self.plain.name(Part::Nonterminal(choice.node));
                self.record(Verb::Backtrack, format!("no {wanted}: back to {rule}"), None);
                self.expand(Choice { tried: choice.tried + 1, ..choice });
                return None;
            }
        }
        self.record(Verb::Error, format!("no {wanted}, and nothing is left to try"), None);
        let expected = crate::output::token_names(self.plain.grammar, self.furthest.1.iter());
        Some(End::Rejected(self.furthest.0, expected))
    }
}
