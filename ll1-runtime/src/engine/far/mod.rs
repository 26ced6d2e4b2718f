//! Looks any distance ahead, for the far states of `#[lookahead]` and for `#[ahead]`.
//!
//! Both kinds of parser come here with a [`Question`]. There are two kinds of work:
//!
//! - A `look` follows far states from token to token, `passing` over whole groups and rules.
//! - A `run` follows the parser's code and builds nothing. It tries the symbols of a guard. It also
//!   shows which branch gets furthest where no state fits, and passes over a rule, or a group
//!   whose tokens depend on the parse.
//!
//! Each may need the outcome of another, to any depth, so they are *tasks* on a stack on the heap. A task
//! that needs an outcome asks the `memory`. If that lacks it, the task waits while a new one works it
//! out, and then asks again. The memory also keeps time linear: see there.

mod look;
mod memory;
mod passing;
mod run;

use super::{Input, InputToken, Patch, Section};
use crate::guide::Callers;
use alloc::boxed::Box;
use alloc::vec::Vec;
use ll1_format::far;
use look::Look;
use memory::{Key, Memory, Outcome};
use run::Run;

/// The sections of [`ll1_format::far`].
#[derive(Clone, Copy)]
pub(crate) struct FarTable {
    pub sites: Section,
    brackets: Section,
    endings: Section,
    /// Only a grammar with this table links the code of this module.
    pub open: fn(FarTable) -> Box<dyn Farsight>,
}

impl FarTable {
    pub const fn new(bytes: &'static [u8]) -> FarTable {
        FarTable {
            sites: Section::of(bytes, far::SITES),
            brackets: Section::of(bytes, far::BRACKETS),
            endings: Section::of(bytes, far::ENDINGS),
            open: |table| Box::new(Tasks { table, memory: Memory::default(), waiting: Vec::new() }),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Question {
    /// The address of the branch that the far state at this address leads to.
    Branch(usize),
    /// 1 if the coming tokens begin with this rule, and otherwise 0.
    Begins(usize),
}

/// Where a parser stands.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    /// The next token.
    pub token: InputToken,
    /// Where the last token ended.
    pub taken_end: usize,
    pub callers: Callers,
}

/// The addresses that a parser's open calls return to, the outermost first, in two parts. Both are empty
/// if they are not known.
pub(crate) type Returns<'r> = [&'r [u32]; 2];

pub(crate) trait Farsight: Send + Sync {
    /// `None` if the answer depends on tokens that are not known. If those are still to come, the next
    /// question must be the same, and the work goes on where it stopped.
    fn answer(
        &mut self,
        input: &mut Input<'_>,
        patch: &Patch,
        place: Place,
        returns: Returns<'_>,
        question: Question,
    ) -> Option<usize>;

    /// No question will be asked about a token before this position.
    fn forget_before(&mut self, position: usize);
}

struct Tasks {
    table: FarTable,
    memory: Memory,
    /// Each with the key of its outcome.
    waiting: Vec<(Key, Task)>,
}

enum Task {
    Look(Look),
    Run(Run),
}

/// Why a task cannot go on.
enum Wait {
    /// It needs the outcome of this task, under this key.
    For(Box<(Key, Task)>),
    /// It has come to the end of the tokens that are known.
    Unknown,
}

/// What every task works with.
struct Context<'c, 'input> {
    input: &'c mut Input<'input>,
    patch: &'c Patch,
    table: &'c FarTable,
    memory: &'c mut Memory,
    /// Those of the parser that asks, and so of no task that another waits for.
    returns: Returns<'c>,
    /// How many tasks wait for this one.
    depth: usize,
}

impl Farsight for Tasks {
    fn answer(
        &mut self,
        input: &mut Input<'_>,
        patch: &Patch,
        place: Place,
        returns: Returns<'_>,
        question: Question,
    ) -> Option<usize> {
        let Tasks { table, memory, waiting } = self;
        memory.edit(patch);
        let mut cx = Context { input, patch, table, memory, returns, depth: 0 };
        let resumed = waiting.pop().map(|task| Err(Wait::For(Box::new(task))));
        let (mut key, mut task) =
            match (resumed.unwrap_or_else(|| cx.answer(place, question)), question) {
                (Ok(Outcome::Guessed(_)), Question::Branch(state)) => {
                    let key = Key::of_choice(&place.token, state, cx.class(place.callers));
                    (key, Task::Look(Look::new(state, place, key)))
                }
                (Ok(outcome), _) => return Some(outcome.answer()),
                (Err(Wait::For(first)), _) => *first,
                (Err(Wait::Unknown), _) => return None,
            };
        loop {
            cx.depth = waiting.len();
            let progress = match &mut task {
                Task::Look(look) => look.go_on(&mut cx),
                Task::Run(run) => run.go_on(&mut cx),
            };
            match progress {
                Ok(outcome) => {
                    // Most questions are asked once and answered quickly, and are not worth keeping.
                    let Some(next) = waiting.pop() else { return Some(outcome.answer()) };
                    cx.memory.insert(key, outcome);
                    (key, task) = next;
                }
                Err(Wait::For(inner)) => {
                    waiting.push((key, task));
                    (key, task) = *inner;
                }
                Err(Wait::Unknown) if cx.input.is_unfinished() => {
                    waiting.push((key, task));
                    return None;
                }
                Err(Wait::Unknown) => {
                    waiting.clear();
                    return None;
                }
            }
        }
    }

    fn forget_before(&mut self, position: usize) {
        self.memory.forget_before(position);
    }
}

impl Context<'_, '_> {
    fn answer(&mut self, mut place: Place, question: Question) -> Result<Outcome, Wait> {
        match question {
            Question::Branch(state) => {
                let key = Key::of_choice(&place.token, state, self.class(place.callers));
                self.recall(key, || Task::Look(Look::new(state, place, key)))
            }
            Question::Begins(rule) => {
                if let Some(steering) = self.input.steering() {
                    place.token.situation = steering.guide().start(rule);
                    place.callers = place.token.situation.callers;
                }
                self.run(self.input.table.entries.get(rule), memory::Goal::Prefix, place)
            }
        }
    }

    /// The outcome of following the code from `address`.
    fn run(&mut self, address: usize, goal: memory::Goal, place: Place) -> Result<Outcome, Wait> {
        let key = Key::of_code(&place.token, address, goal, 0, self.class(place.callers));
        self.recall(key, || Task::Run(Run::new(address, goal, place)))
    }

    fn recall(&self, key: Key, task: impl FnOnce() -> Task) -> Result<Outcome, Wait> {
        self.memory.get(&key).cloned().ok_or_else(|| Wait::For(Box::new((key, task()))))
    }

    /// A number for what a guided scanner needs to know of `callers`. Unlike they, it does not change
    /// with each level of nesting.
    fn class(&mut self, callers: Callers) -> u32 {
        let Some(steering) = self.input.steering() else { return 0 };
        let guide = steering.guide();
        self.memory.class(guide.callers.follows(guide.table, callers))
    }

    /// `token`, unless it stands for input that is not known.
    fn known(token: InputToken) -> Result<InputToken, Wait> {
        if token.kind == InputToken::UNKNOWN.kind { Err(Wait::Unknown) } else { Ok(token) }
    }
}
