//! The steps of a function, and ways to look through them.

use super::{Choice, NoteId, ProspectId, Slot, Value};
use ll1_model::{AltId, Place, RuleId, SymbolId, TokenId, TokenSet};

/// The target of a jump: a [`Loop`] or a [`State`] around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

#[derive(Clone, Debug)]
pub struct Block {
    pub steps: Vec<Step>,
    pub exit: Exit,
}

/// A step with a jump in it is the last of its block, and so on out to the jump's target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Ends the step or function that the block belongs to, with this value.
    Value(Slot),
    /// Goes round a loop again.
    Repeat(StateId),
    /// Goes to a state of a machine, with the value of the node that was finished last.
    Extend(StateId, Slot),
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Runs the operation, and puts its value in the slot.
    Fill(Slot, Op),
    /// The next token opens a level of nesting, so the depth limit is checked here.
    Nest,
    /// No operator of this `nonassoc` level may be taken at the current position.
    Bar(usize),
    Tree(TreeStep),
    /// The scanner must know that this prospect comes after the next call.
    PushCaller(ProspectId),
    /// That call has returned.
    PopCaller,
    /// There is more to read after the next call, so no token in it ends a prefix.
    Await,
    /// That call has returned.
    EndAwait,
}

#[derive(Clone, Debug)]
pub enum Op {
    Take(Take),
    Call(Call),
    Choice(Choice),
    Scope(Scope),
    Loop(Loop),
    Machine(Machine),
    Value(Value),
}

/// Gives a parse the shape of the grammar as written, whatever rewriting has done to it.
///
/// A back end that builds trees keeps a list of finished siblings, to which each token and call
/// adds one. In `s ::= a "x" | a "y"`, `a` is parsed before it is known which alternative's node it
/// belongs in, so it is put aside and released later. Each is released once, before its function ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeStep {
    /// The node of one of a rule's own alternatives begins.
    Begin(AltId),
    Finish(AltId),
    /// Starts a stretch of siblings for `Hold`. These pairs nest with those of `Begin` and `Finish`.
    Gather,
    Hold(Slot),
    /// Puts the last token or node aside.
    HoldLast(Slot),
    /// What was put aside in this slot belongs here.
    Release(Slot),
}

/// Takes one token. Any other is an error.
#[derive(Clone, Debug)]
pub struct Take {
    pub token: TokenId,
    /// That token, and the soft keywords that count as it.
    pub accepts: TokenSet,
    /// The `split` tokens that begin with one of those, each with the bytes to take of it.
    pub cuts: Vec<(TokenId, usize)>,
    /// The tokens that can be next here, if a choice has just narrowed them down.
    pub possible: Option<TokenSet>,
    /// What that choice expected, which an error must expect too if the token proves invalid.
    pub choice_expects: Option<NoteId>,
    /// `None` unless the program has a guide.
    pub prospect: Option<ProspectId>,
    /// Whether it is the last token of a prefix if no open call has a [`Step::Await`]. The token after it
    /// is then not scanned.
    pub can_end_prefix: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub rule: RuleId,
    /// The least power of an operator that the callee may take. Not 0 only for a right operand.
    pub floor: u32,
    pub kind: CallKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallKind {
    Plain,
    /// The callee is one level of nesting deeper. A [`Step::Nest`] comes before it.
    Nested,
    /// Right recursion within a tail group, which must not grow the native stack. The rest of its
    /// block is saved as a *frame*. That takes no input, and then either ends the function or goes to
    /// a state of the machine that is the function's whole body.
    Tail,
}

/// The symbol that a step matches.
#[derive(Clone, Debug)]
pub struct Origin {
    pub symbol: SymbolId,
    pub place: Place,
    /// As written, for traces.
    pub text: String,
}

/// A block whose bindings end with it.
#[derive(Clone, Debug)]
pub struct Scope {
    pub block: Block,
    pub origin: Option<Origin>,
}

/// Runs `body` until it ends with a value.
#[derive(Clone, Debug)]
pub struct Loop {
    pub id: StateId,
    /// Starts as an empty list.
    pub list: Slot,
    pub body: Block,
    pub form: LoopForm,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopForm {
    ZeroOrMore,
    OneOrMore,
}

/// Left recursion and operators as a loop.
///
/// `e ::= e "+" t | t` cannot call itself first. So the parser reads a *seed*, here `t`, and then
/// stays in a state in which it extends what it has by `"+" t`, for as long as that comes next.
#[derive(Clone, Debug)]
pub struct Machine {
    /// Filled on entry with the start of the next token, where every extended node starts.
    pub start: Slot,
    pub seed: Block,
    /// One for each rule of the cycle.
    pub states: Vec<State>,
}

/// The point at which a `rule` has just been parsed.
#[derive(Clone, Debug)]
pub struct State {
    pub id: StateId,
    pub rule: RuleId,
    /// Receives the value of [`Exit::Extend`].
    pub value: Slot,
    pub body: Block,
}

impl Op {
    /// The blocks directly inside.
    pub fn blocks(&self) -> Vec<&Block> {
        match self {
            Op::Take(_) | Op::Call(_) | Op::Value(_) => Vec::new(),
            Op::Choice(choice) => choice.branches.iter().map(|branch| &branch.block).collect(),
            Op::Scope(scope) => vec![&scope.block],
            Op::Loop(repetition) => vec![&repetition.body],
            Op::Machine(machine) => {
                let mut blocks = vec![&machine.seed];
                for state in &machine.states {
                    blocks.push(&state.body);
                }
                blocks
            }
        }
    }

    pub fn blocks_mut(&mut self) -> Vec<&mut Block> {
        match self {
            Op::Take(_) | Op::Call(_) | Op::Value(_) => Vec::new(),
            Op::Choice(choice) => choice.branches.iter_mut().map(|it| &mut it.block).collect(),
            Op::Scope(scope) => vec![&mut scope.block],
            Op::Loop(repetition) => vec![&mut repetition.body],
            Op::Machine(Machine { seed, states, .. }) => {
                [seed].into_iter().chain(states.iter_mut().map(|state| &mut state.body)).collect()
            }
        }
    }

    /// The targets outside it that it jumps to.
    pub fn escapes(&self) -> Vec<StateId> {
        let mut escapes = Vec::new();
        for block in self.blocks() {
            match (block.exit, block.last_op()) {
                (Exit::Repeat(id) | Exit::Extend(id, _), _) => escapes.push(id),
                (Exit::Value(_), Some(last)) => escapes.append(&mut last.escapes()),
                (Exit::Value(_), None) => {}
            }
        }
        escapes.retain(|&id| match self {
            Op::Loop(repetition) => repetition.id != id,
            Op::Machine(machine) => machine.states.iter().all(|state| state.id != id),
            _ => true,
        });
        escapes
    }
}

impl Step {
    pub fn op(&self) -> Option<&Op> {
        match self {
            Step::Fill(_, op) => Some(op),
            _ => None,
        }
    }

    pub fn call(&self) -> Option<&Call> {
        match self {
            Step::Fill(_, Op::Call(call)) => Some(call),
            _ => None,
        }
    }

    pub fn is_tail_call(&self) -> bool {
        self.call().is_some_and(|call| call.kind == CallKind::Tail)
    }

    /// Whether it could look at or take a token.
    pub fn reads(&self) -> bool {
        !matches!(self.op(), None | Some(Op::Value(_)))
    }

    /// Visits it, and every step inside it, outermost first.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Step)) {
        visit(self);
        for block in self.op().map(Op::blocks).unwrap_or_default() {
            block.visit(visit);
        }
    }
}

impl Block {
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Step)) {
        for step in &self.steps {
            step.visit(visit);
        }
    }

    /// Whether `test` holds for some step, at any depth.
    pub fn has(&self, test: &dyn Fn(&Step) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |step| found |= test(step));
        found
    }

    /// The operation of the last step, if the block's value is simply that step's.
    pub fn last_op(&self) -> Option<&Op> {
        match self.steps.last() {
            Some(Step::Fill(slot, op)) if self.exit == Exit::Value(*slot) => Some(op),
            _ => None,
        }
    }

    /// Whether some way through it ends with a value, and not with a jump or a tail call.
    pub fn gives_value(&self) -> bool {
        if !matches!(self.exit, Exit::Value(_)) || self.steps.iter().any(Step::is_tail_call) {
            return false;
        }
        let inner = self.last_op().map(Op::blocks).unwrap_or_default();
        inner.is_empty() || inner.into_iter().any(Block::gives_value)
    }
}
