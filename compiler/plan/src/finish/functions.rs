//! Translates the planner's steps into the program's.
//!
//! The planner's form suits rewriting: one step holds a value and a piece of tree together, and a
//! branch remembers the author's choices behind it. The program's form suits the back ends.

use super::guards::tests_left;
use crate as plan;
use crate::analyse::Pick;
use crate::program::{
    Block, Branch, Call, CallKind, Choice, ExactErrors, Exit, Function, Guard, Lookahead, Loop,
    Machine, NoteId, Op, Origin, Scope, Slot, State, Step, Take, TreeStep, Value,
};
use ll1_model::{AltId, Grammar, SymbolId, TokenId, TokenSet, print};

pub struct Translator<'g> {
    grammar: &'g Grammar,
    errors: ExactErrors,
    splits: Vec<(TokenId, Vec<(TokenId, usize)>)>,
    /// The most tokens that one choice has seen so far.
    pub lookahead: usize,
    /// See the fields of [`crate::program::Program`].
    pub looks_far: bool,
    pub minds_gaps: bool,
    far_sites: usize,
    /// Whether the function at hand has read its floor.
    reads_floor: bool,
}

/// What a choice has just found out about the next token.
#[derive(Clone, Copy, Default)]
struct Known<'a> {
    possible: Option<&'a TokenSet>,
    choice_expects: Option<NoteId>,
}

impl<'g> Translator<'g> {
    pub fn new(grammar: &'g Grammar, errors: ExactErrors) -> Translator<'g> {
        Translator {
            grammar,
            errors,
            splits: grammar.splits(),
            lookahead: 1,
            looks_far: false,
            minds_gaps: false,
            far_sites: 0,
            reads_floor: false,
        }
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
        Take {
            token,
            accepts,
            cuts,
            possible: possible.cloned(),
            choice_expects,
            prospect: None,
            can_end_prefix: false,
        }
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
        let decision = &choice.decision;
        let expects = self.note(decision.missing);
        self.lookahead = self.lookahead.max(decision.distance);
        let far_site = decision.lookahead.iter().any(Lookahead::is_far).then_some(self.far_sites);
        self.far_sites += usize::from(far_site.is_some());
        self.looks_far |= far_site.is_some();

        let mut possible = vec![TokenSet::new(); choice.branches.len()];
        let mut tests = vec![Vec::new(); choice.branches.len()];
        let mut conditional = decision.conditional.clone();
        for (index, tokens) in &mut conditional {
            let alt =
                choice.branches[*index].condition.expect("a conditional branch has a condition");
            tests[*index] = tests_left(self.grammar, alt, tokens);
            possible[*index].add(tokens);
        }
        for arm in &decision.arms {
            for &index in decision.branches_of(arm) {
                possible[index].add(&arm.tokens);
            }
        }
        let mut branches = Vec::new();
        for (index, (tokens, tests)) in possible.into_iter().zip(tests).enumerate() {
            self.looks_far |= tests.iter().any(|test| test.rule().is_some());
            self.minds_gaps |= tests.iter().any(|test| test.rule().is_none());
            let possible = (decision.fallback != Some(index)).then_some(tokens);
            branches
                .push(Branch { tests, ..self.branch(&choice.branches[index], possible, expects) });
        }
        Op::Choice(Choice {
            branches,
            conditional,
            arms: decision.arms.clone(),
            lookahead: decision.lookahead.clone(),
            far_site,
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
        let runs_rust = |alt: &AltId| self.grammar[*alt].when.is_some();
        guards.extend(branch.condition.filter(runs_rust).map(Guard::Condition));
        Branch {
            block: self.block(&branch.block, Known { possible: possible.as_ref(), choice_expects }),
            guards,
            tests: Vec::new(),
            possible,
            offer: self.note(branch.offer),
            note: self.note(branch.note),
            alternative: match branch.picks.last() {
                Some(&Pick::Alternative(alt)) => Some(alt),
                _ => None,
            },
        }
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
