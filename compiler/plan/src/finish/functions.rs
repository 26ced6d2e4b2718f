//! Translates the planner's steps into the program's.
//!
//! The planner's form suits rewriting: one step holds a value and a piece of tree together, and a
//! branch remembers the author's choices behind it. The program's form suits the back ends.

use crate::analyse::Pick;
use crate::program::{
    Arm, Block, Branch, Call, CallKind, Choice, ExactErrors, Exit, Function, Guard, Lookahead,
    Loop, Machine, NoteId, Op, Origin, Scope, Slot, State, Step, Take, Target, TreeStep, Value,
};
use crate::{self as plan, Outcome};
use ll1_model::collections::Set;
use ll1_model::{Grammar, SymbolId, TokenId, TokenSet, print};

pub struct Translator<'g> {
    grammar: &'g Grammar,
    errors: ExactErrors,
    splits: Vec<(TokenId, Vec<(TokenId, usize)>)>,
    /// The most tokens that one choice has seen so far.
    pub lookahead: usize,
    /// Whether the function at hand has read its floor.
    reads_floor: bool,
}

/// What a choice has just found out about the next token.
#[derive(Clone, Copy, Default)]
struct Known<'a> {
    possible: Option<&'a TokenSet>,
    choice_expects: Option<NoteId>,
}

/// The lookahead states of one choice. Equal ones are kept once, which turns a tree into a graph.
type States = Set<Lookahead>;

impl<'g> Translator<'g> {
    pub fn new(grammar: &'g Grammar, errors: ExactErrors) -> Translator<'g> {
        Translator { grammar, errors, splits: grammar.splits(), lookahead: 1, reads_floor: false }
    }

    pub fn function(&mut self, function: &plan::Function) -> Function {
        let body = self.block(&function.body, Known::default());
        Function {
            rule: function.rule,
            body,
            takes_floor: std::mem::take(&mut self.reads_floor),
            entry_note: self.note(function.label_note),
        }
    }

    fn note(&self, note: Option<NoteId>) -> Option<NoteId> {
        note.filter(|_| self.errors == ExactErrors::ByNotes)
    }

    fn origin(&self, symbol: SymbolId) -> Origin {
        let text = print::symbol(self.grammar, symbol);
        Origin { symbol, place: self.grammar[symbol].place, text }
    }

    fn block(&mut self, block: &plan::Block, mut known: Known<'_>) -> Block {
        let mut steps = Vec::new();
        for step in &block.steps {
            self.step(step, known, &mut steps);
            if step.op.reads() {
                known = Known::default();
            }
        }
        let exit = match block.end {
            plan::End::Value(value) => Exit::Value(value),
            plan::End::Repeat(id) => Exit::Repeat(id),
            plan::End::Jump(id, value) => Exit::Extend(id, value),
        };
        Block { steps, exit }
    }

    fn step(&mut self, step: &plan::Step, known: Known<'_>, steps: &mut Vec<Step>) {
        if step.opens_level {
            steps.push(Step::Nest);
        }
        let fill = |op| Step::Fill(step.out, op);
        let mut moving = |tree_step, from: Slot| {
            steps.push(Step::Tree(tree_step));
            fill(Op::Value(Value::Move(from)))
        };
        let translated = match &step.op {
            plan::Op::Token(token) => fill(Op::Take(self.take(*token, known))),
            plan::Op::Call(call) => fill(Op::Call(self::call(call))),
            plan::Op::Choice(choice) => fill(self.choice_or_scope(choice, known)),
            plan::Op::Loop(repetition) => fill(Op::Loop(Loop {
                id: repetition.id,
                list: repetition.list,
                body: self.block(&repetition.body, Known::default()),
                form: repetition.form,
                origin: self.origin(repetition.symbol),
            })),
            plan::Op::Machine(machine) => fill(Op::Machine(self.machine(machine))),
            plan::Op::Value(value) => fill(Op::Value(value.clone())),
            plan::Op::Hold(from) => moving(TreeStep::Hold(step.out), *from),
            plan::Op::HoldLast(from) => moving(TreeStep::HoldLast(step.out), *from),
            plan::Op::Release(from) => moving(TreeStep::Release(*from), *from),
            plan::Op::Gather => Step::Tree(TreeStep::Gather),
            plan::Op::Begin(alt) => Step::Tree(TreeStep::Begin(*alt)),
            plan::Op::Finish(alt) => Step::Tree(TreeStep::Finish(*alt)),
            plan::Op::Bar(bar) => Step::Bar(*bar),
        };
        steps.push(translated);
    }

    fn take(&self, token: TokenId, known: Known<'_>) -> Take {
        let accepts = self.grammar.with_soft_keywords(&TokenSet::of(token));
        let mut cuts = Vec::new();
        for (whole, parts) in &self.splits {
            if let Some(&(_, length)) = parts.iter().find(|(part, _)| accepts.contains(*part))
                && !accepts.contains(*whole)
            {
                cuts.push((*whole, length));
            }
        }
        let Known { possible, choice_expects } = known;
        Take { token, accepts, cuts, possible: possible.cloned(), choice_expects, prospect: None }
    }

    fn machine(&mut self, machine: &plan::Machine) -> Machine {
        let seed = self.block(&machine.seed, Known::default());
        let mut states = Vec::new();
        for state in &machine.states {
            // The node that was finished last waits for the one that extends it.
            let mut body = self.block(&state.body, Known::default());
            body.steps.insert(0, Step::Tree(TreeStep::HoldLast(state.value)));
            states.push(State { id: state.id, rule: state.rule, value: state.value, body });
        }
        Machine { start: machine.start, seed, states }
    }

    fn choice_or_scope(&mut self, choice: &plan::Choice, known: Known<'_>) -> Op {
        let origin = choice.symbol.map(|symbol| self.origin(symbol));
        if let Some(block) = choice.scope() {
            return Op::Scope(Scope { block: self.block(block, known), origin });
        }
        let (decision, mut states) = (&choice.decision, States::default());
        let arms = self.arms(&decision.arms, 1, &mut states);
        let expects = self.note(decision.missing);

        let mut possible = vec![TokenSet::new(); choice.branches.len()];
        for (index, tokens) in &decision.conditional {
            possible[*index].add(tokens);
        }
        for arm in &decision.arms {
            add_possible(&arm.outcome, &arm.tokens, &mut possible);
        }
        let mut branches = Vec::new();
        for (index, (branch, tokens)) in choice.branches.iter().zip(possible).enumerate() {
            let possible = (decision.fallback != Some(index)).then_some(tokens);
            branches.push(self.branch(branch, possible, expects));
        }
        Op::Choice(Choice {
            branches,
            conditional: decision.conditional.clone(),
            arms,
            lookahead: states.keys().to_vec(),
            fallback: decision.fallback,
            expects,
            origin,
        })
    }

    fn branch(
        &mut self,
        branch: &plan::Branch,
        possible: Option<TokenSet>,
        choice_expects: Option<NoteId>,
    ) -> Branch {
        let mut guards = Vec::new();
        if let Some(guard) = branch.guard {
            if let Some(power) = guard.power {
                self.reads_floor = true;
                guards.push(Guard::Binds(power));
            }
            guards.extend(guard.bar.map(Guard::Unbarred));
        }
        guards.extend(branch.when.map(Guard::Condition));
        Branch {
            block: self.block(&branch.block, Known { possible: possible.as_ref(), choice_expects }),
            guards,
            possible,
            offer: self.note(branch.offer),
            note: self.note(branch.note),
            alternative: match branch.picks.last() {
                Some(&Pick::Alternative(alt)) => Some(alt),
                _ => None,
            },
        }
    }

    /// `distance` counts the token that the arms look at, from 1.
    fn arms(&mut self, arms: &[plan::Arm], distance: usize, states: &mut States) -> Vec<Arm> {
        self.lookahead = self.lookahead.max(distance);
        let mut translated = Vec::new();
        for arm in arms {
            let target = match &arm.outcome {
                Outcome::Branch(index) => Target::Branch(*index),
                Outcome::Peek(peek) => {
                    let state = Lookahead {
                        cut: peek.cut.map(|(_, length)| length),
                        arms: self.arms(&peek.arms, distance + 1, states),
                        otherwise: peek.otherwise,
                        candidates: peek.candidates.clone(),
                    };
                    Target::Lookahead(states.number(state))
                }
            };
            translated.push(Arm { tokens: arm.tokens.clone(), target });
        }
        translated
    }
}

fn call(call: &plan::Call) -> Call {
    let kind = match (call.tail, call.nested) {
        (true, _) => CallKind::Tail,
        (false, true) => CallKind::Nested,
        (false, false) => CallKind::Plain,
    };
    Call { rule: call.rule, floor: call.floor, kind }
}

/// Adds `first` to the tokens that are possible in each branch that `outcome` can lead to.
fn add_possible(outcome: &Outcome, first: &TokenSet, possible: &mut [TokenSet]) {
    let index = match outcome {
        Outcome::Branch(index) => *index,
        Outcome::Peek(peek) => {
            for arm in &peek.arms {
                add_possible(&arm.outcome, first, possible);
            }
            peek.otherwise
        }
    };
    possible[index].add(first);
}
