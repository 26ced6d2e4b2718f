//! Works out which tokens can come next at each point of a function.
//!
//! This is FIRST again, but for steps, because rewriting makes points that the grammar as written
//! does not have. After the `"a"` of `r ::= "a" "b"?`, the token `"b"` can come, and the point is
//! also *open*: the function can end there. What follows the function is left to `follows`.

use super::{Block, Branch, End, Op, StateId, Step};
use crate::analyse::{Pick, Sets};
use ll1_model::collections::Map;
use ll1_model::{Grammar, RuleId, TokenSet};

/// What lies ahead of a point, as far as the end of its function.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Ahead {
    pub tokens: TokenSet,
    /// Those of `tokens` that can come for another reason than as an operator of this function.
    pub plain: TokenSet,
    /// Those of `tokens` that begin a `#[prefer]` alternative at this very point.
    pub preferred: TokenSet,
    /// The rules with a `#[label]` that can begin here, sorted.
    pub labels: Vec<RuleId>,
    /// Whether the function can end without another token.
    pub open: bool,
    /// Whether a `#[when]` has a say in the next token.
    pub conditional: bool,
}

impl Ahead {
    /// What is ahead at the end of a function.
    pub fn end() -> Ahead {
        Ahead { open: true, ..Ahead::default() }
    }

    fn of(tokens: TokenSet) -> Ahead {
        Ahead { plain: tokens.clone(), tokens, ..Ahead::default() }
    }

    fn add(&mut self, other: &Ahead) {
        self.tokens.add(&other.tokens);
        self.plain.add(&other.plain);
        self.preferred.add(&other.preferred);
        for label in &other.labels {
            if let Err(index) = self.labels.binary_search(label) {
                self.labels.insert(index, *label);
            }
        }
        self.open |= other.open;
        self.conditional |= other.conditional;
    }

    fn unpreferred(&self) -> Ahead {
        Ahead { preferred: TokenSet::new(), ..self.clone() }
    }
}

/// Called for each step, with what lies after it.
pub(super) type Visitor<'v, 'g> = dyn FnMut(&mut Flow<'g>, &mut Step, &Ahead) + 'v;

pub(super) struct Flow<'g> {
    pub grammar: &'g Grammar,
    sets: &'g Sets,
    labels: &'g [Vec<RuleId>],
    /// What lies ahead of the loops and states around the current point.
    targets: Map<StateId, Ahead>,
}

impl<'g> Flow<'g> {
    pub fn new(grammar: &'g Grammar, sets: &'g Sets, labels: &'g [Vec<RuleId>]) -> Flow<'g> {
        Flow { grammar, sets, labels, targets: Map::default() }
    }

    /// A copy that has entered no loop or state, so it sees nothing beyond a jump out of the steps
    /// that it is asked about.
    pub fn detached(&self) -> Flow<'g> {
        Flow::new(self.grammar, self.sets, self.labels)
    }

    pub fn block(&mut self, block: &Block, after: &Ahead) -> Ahead {
        self.steps(&block.steps, block.end, after)
    }

    /// What lies ahead of `steps`, where `after` comes once their block has ended with a value.
    pub fn steps(&mut self, steps: &[Step], end: End, after: &Ahead) -> Ahead {
        let (steps, mut ahead) = match steps.iter().position(|step| self.must_take_token(step)) {
            Some(last) => (&steps[..=last], Ahead::default()),
            None => (steps, self.end(end, after)),
        };
        for step in steps.iter().rev().filter(|step| step.op.reads()) {
            ahead = self.step(step, &ahead);
        }
        ahead
    }

    fn must_take_token(&self, step: &Step) -> bool {
        match &step.op {
            Op::Token(_) => true,
            Op::Call(call) => !self.sets.rule(call.rule).nullable,
            _ => false,
        }
    }

    fn end(&self, end: End, after: &Ahead) -> Ahead {
        match end {
            End::Value(_) => after.unpreferred(),
            End::Repeat(id) | End::Jump(id, _) => {
                self.targets.get(&id).cloned().unwrap_or_default()
            }
        }
    }

    fn step(&mut self, step: &Step, after: &Ahead) -> Ahead {
        match &step.op {
            Op::Token(token) => Ahead::of(TokenSet::of(*token)),
            Op::Call(call) => {
                let start = self.sets.rule(call.rule);
                let labels = self.labels[call.rule.index()].clone();
                let mut ahead = Ahead { labels, ..Ahead::of(start.tokens.clone()) };
                if start.nullable {
                    ahead.add(&after.unpreferred());
                }
                ahead
            }
            Op::Choice(choice) => {
                let mut ahead = Ahead::default();
                for branch in &choice.branches {
                    ahead.add(&self.branch(branch, after));
                }
                ahead
            }
            Op::Loop(looping) => {
                self.targets.insert(looping.id, Ahead::default());
                self.block(&looping.body, after)
            }
            Op::Machine(machine) => {
                self.enter(step, after);
                self.block(&machine.seed, after)
            }
            _ => after.clone(),
        }
    }

    fn branch(&mut self, branch: &Branch, after: &Ahead) -> Ahead {
        let mut ahead = self.block(&branch.block, after);
        if prefers(self.grammar, &branch.picks) {
            ahead.preferred = ahead.tokens.clone();
        }
        if branch.guard.is_some() {
            ahead.plain = TokenSet::new();
        }
        ahead.conditional |= branch.condition.is_some();
        ahead
    }

    /// Prepares for questions about the blocks inside `step`.
    pub fn enter(&mut self, step: &Step, after: &Ahead) {
        match &step.op {
            Op::Loop(looping) => {
                let ahead = self.step(step, after);
                self.targets.insert(looping.id, ahead);
            }
            Op::Machine(machine) => {
                for state in &machine.states {
                    self.targets.insert(state.id, Ahead::default());
                }
                // Jumps that take no token form no cycle, so the states settle one by one.
                for _ in 0..machine.states.len() {
                    let mut changed = false;
                    for state in &machine.states {
                        let ahead = self.block(&state.body, after);
                        changed |= self.targets.get(&state.id) != Some(&ahead);
                        self.targets.insert(state.id, ahead);
                    }
                    if !changed {
                        break;
                    }
                }
            }
            _ => {}
        }
    }

    /// The index of each step that reads input, with what lies after it. The last comes first.
    pub fn afters(&mut self, block: &Block, after: &Ahead) -> Vec<(usize, Ahead)> {
        let mut afters = Vec::new();
        let mut ahead = self.end(block.end, after);
        let Some(head) = block.head() else { return afters };
        for index in (0..block.steps.len()).rev() {
            let step = &block.steps[index];
            if !step.op.reads() {
                continue;
            }
            let before = if index > head { self.step(step, &ahead) } else { Ahead::default() };
            afters.push((index, std::mem::replace(&mut ahead, before)));
        }
        afters
    }

    /// Visits each step that reads input, outermost first.
    pub fn walk(&mut self, block: &mut Block, after: &Ahead, visit: &mut Visitor<'_, 'g>) {
        let mut afters = self.afters(block, after);
        while let Some((index, after)) = afters.pop() {
            self.walk_step(&mut block.steps[index], &after, visit);
        }
    }

    pub fn walk_step(&mut self, step: &mut Step, after: &Ahead, visit: &mut Visitor<'_, 'g>) {
        self.enter(step, after);
        visit(self, step, after);
        for block in step.op.blocks_mut() {
            self.walk(block, after, visit);
        }
    }
}

/// Whether one of `picks` is a `#[prefer]` alternative.
pub(super) fn prefers(grammar: &Grammar, picks: &[Pick]) -> bool {
    picks
        .iter()
        .any(|pick| matches!(pick, Pick::Alternative(alt) if grammar[*alt].prefer.is_some()))
}
