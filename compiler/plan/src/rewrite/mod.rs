//! Rewrites a function so that one token decides each choice.
//!
//! A branch is a flat list of steps. To *open up* its head is to replace a call, a choice or a loop
//! by what it is made of. Rival branches are opened up until they begin alike, and that step is
//! then read once, before the choice: `a "x" | "y" "z"` with `a ::= "y"` becomes `"y" ("x" | "z")`.
//! The steps that build values stay in their branch and in their order, so actions see the grammar
//! as written.
//!
//! | Module | Job |
//! |---|---|
//! | `factor` | Finds the rivals of a choice, and chooses which to open up |
//! | `expand` | Opens up the head of one branch |
//! | `share` | Reads equal heads once |
//! | `open_tokens` | Finds the steps that begin like what follows them |
//! | `splice` | Copies what follows a step into it |
//! | `machine` | Makes a loop of left recursion |
//! | `trial` | Limits all of this, and records what failed |

mod expand;
mod factor;
mod machine;
mod open_tokens;
mod share;
mod splice;
mod trial;

pub(super) use trial::{Abandoned, Skip, Strategy};

use super::flow::{Ahead, Flow};
use super::lower::Lowering;
use super::{Block, Branch, Choice, End, MAX_NESTING, Op, Slot, StateId, Step};
use crate::analyse::{LeftEdges, Obstacle, Pick};
use ll1_model::collections::Map;
use ll1_model::{AltId, Grammar, RuleId, TokenSet};
use trial::{Contest, TrialKey};

/// How many copied steps count as one step of rewriting.
const COPIES_PER_STEP: usize = 32;

type Rewritten<T> = Result<T, Obstacle>;

pub(super) struct Rewriter<'g> {
    pub lower: Lowering<'g>,
    grammar: &'g Grammar,
    flow: Flow<'g>,
    left: &'g LeftEdges,
    /// Whether the grammar has any `#[rewrite]`. Without one, only operators are rewritten.
    factors: bool,
    /// By rule: whether parsing it can run the author's Rust.
    runs_rust: Vec<bool>,
    /// By rule: the tokens that it would go on with at a point where it could also end.
    open: Vec<TokenSet>,
    strategy: &'g Strategy,
    /// The rule whose function is being built.
    rule: RuleId,
    /// The bodies of the loops and states around the current point, as they were before rewriting.
    /// A state also has the slot that receives the value of a jump.
    targets: Map<StateId, (Option<Slot>, Block)>,
    /// Whether the current point lies in something that was opened up on trial.
    on_trial: bool,
    /// An action that kept the current trial from sharing a rule.
    overtaken: Option<AltId>,
    /// The steps of rewriting that are left for the current trial, and for the whole grammar.
    steps_left: usize,
    steps_in_all: usize,
    pub steps_spent: usize,
    /// Whether the current trial has asked for more steps than it had.
    ran_out: bool,
    branches_made: usize,
    /// The trials that have begun inside the current one, and not ended.
    inner_trials: Vec<TrialKey>,
    pub abandoned: Vec<Abandoned>,
    nesting: usize,
}

impl<'g> Rewriter<'g> {
    pub fn new(
        lower: Lowering<'g>,
        flow: Flow<'g>,
        left: &'g LeftEdges,
        strategy: &'g Strategy,
    ) -> Rewriter<'g> {
        let grammar = lower.grammar;
        Rewriter {
            lower,
            grammar,
            flow,
            left,
            factors: grammar.rewrites(),
            runs_rust: share::rules_that_run_rust(grammar),
            open: vec![TokenSet::new(); grammar.rules.len()],
            strategy,
            rule: RuleId::new(0),
            targets: Map::default(),
            on_trial: false,
            overtaken: None,
            steps_left: 0,
            steps_in_all: strategy.steps_in_all(grammar),
            steps_spent: 0,
            ran_out: false,
            branches_made: 0,
            inner_trials: Vec::new(),
            abandoned: Vec::new(),
            nesting: 0,
        }
    }

    /// The body of a rule's function, with its alternatives as written.
    pub fn as_written(&mut self, rule: RuleId) -> Block {
        let choice = Choice::new(self.lower.rule(rule));
        self.lower.ending_with(Vec::new(), Op::Choice(choice))
    }

    /// The body of a rule's function, rewritten as far as the attributes allow.
    pub fn function(&mut self, rule: RuleId) -> Rewritten<Block> {
        self.rule = rule;
        self.abandoned.retain(|earlier| earlier.rule != rule);
        let mut body = match self.left.cycle(rule) {
            Some(cycle) => self.unwind(&|this| this.own_machine(rule, cycle))?,
            None => self.as_written(rule),
        };
        if self.factors {
            self.block(&mut body, &Ahead::end())?;
        }
        Ok(body)
    }

    fn may_rewrite(&self, rule: RuleId) -> bool {
        let asks = |rule: &RuleId| self.grammar[*rule].rewrite;
        self.grammar.header.rewrite
            || asks(&rule)
            || self.left.cycle(rule).is_some_and(|cycle| cycle.iter().any(asks))
    }

    fn block(&mut self, block: &mut Block, after: &Ahead) -> Rewritten<()> {
        if self.nesting >= MAX_NESTING {
            for step in &mut block.steps {
                give_up(step, Obstacle::Unbounded);
            }
            return if self.on_trial { Err(Obstacle::Unbounded) } else { Ok(()) };
        }
        self.nesting += 1;
        let mut afters = self.flow.afters(block, after);
        let mut nexts = self.flow.afters(block, &Ahead::default());
        while let (Some((index, after_step)), Some((_, next))) = (afters.pop(), nexts.pop()) {
            let (step, rest) = block.steps[index..].split_at_mut(1);
            let step = &mut step[0];
            if matches!(step.op, Op::Token(_)) {
                continue;
            }
            let continues = !rest.is_empty() || block.end != End::Value(step.out);
            let original = continues.then(|| step.clone());
            self.step(step, &after_step)?;
            let Some(original) = original else { continue };
            let tokens = self.contested_after(step, &next);
            if !tokens.is_empty() {
                let end = block.end;
                let contest = Contest::of_exit(self.grammar, self.rule, &original, tokens);
                match self.trial(contest, &mut |this| {
                    this.look_past(original.clone(), rest, end, after)
                })? {
                    Ok(joined) => {
                        block.steps.truncate(index);
                        block.steps.extend(joined.steps);
                        block.end = joined.end;
                        break;
                    }
                    Err(obstacle) => give_up(step, obstacle),
                }
            }
        }
        self.nesting -= 1;
        Ok(())
    }

    /// Moves `rest` into `step`, where the choice between going on and ending can see it.
    fn look_past(
        &mut self,
        mut step: Step,
        rest: &[Step],
        end: End,
        after: &Ahead,
    ) -> Rewritten<Block> {
        // This is paid before the copy is made, as each step of a long alternative may ask for one.
        self.spend(1 + rest.len() / COPIES_PER_STEP)?;
        let mut rest = Block { steps: rest.to_vec(), end };
        if let Op::Call(call) = step.op {
            self.check_can_open(call)?;
            if let Some(cycle) = self.left.cycle(call.rule) {
                rest.steps.insert(0, step);
                let exit = Branch::new(Pick::Return(call.rule), rest);
                let mut joined = self.machine(cycle, vec![exit], None)?;
                self.block(&mut joined, after)?;
                return Ok(joined);
            }
            self.count_branches(self.grammar[call.rule].alternatives.len())?;
            step.op = Op::Choice(Choice::new(self.lower.rule(call.rule)));
        }
        self.continue_with(&mut step, &rest)?;
        self.step(&mut step, after)?;
        Ok(Block { end: End::Value(step.out), steps: vec![step] })
    }

    fn step(&mut self, step: &mut Step, after: &Ahead) -> Rewritten<()> {
        self.flow.enter(step, after);
        match &mut step.op {
            Op::Choice(choice) if self.on_trial || self.may_rewrite(self.rule) => {
                return self.choice(choice, after);
            }
            Op::Loop(looping) => {
                self.targets.insert(looping.id, (None, looping.body.clone()));
            }
            Op::Machine(machine) => {
                for state in &machine.states {
                    self.targets.insert(state.id, (Some(state.value), state.body.clone()));
                }
            }
            _ => {}
        }
        for block in step.op.blocks_mut() {
            self.block(block, after)?;
        }
        Ok(())
    }
}

fn give_up(step: &mut Step, obstacle: Obstacle) {
    step.visit_mut(&mut |step| {
        if let Op::Choice(choice) = &mut step.op {
            choice.obstacle.get_or_insert(obstacle);
        }
    });
}
