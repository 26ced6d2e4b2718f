//! Works out exactly which tokens a function takes next, after each of its takes and calls.
//!
//! FIRST and FOLLOW say what the grammar allows. This follows the decisions, so that it also knows
//! what a `#[prefer]` rules out. A condition counts as able to go either way.
//!
//! Whether an operator is taken depends on the floor, but one that a call may not take goes to a call
//! further out. Only a `nonassoc` operator can be refused by all of them. So a function passes those on,
//! and each call says which of them its callee takes.

use crate::program::{Alias, Arm, Block, Choice, Exit, Guard, Op, Program, StateId, Step, Target};
use ll1_model::graph::{self, Worklist};
use ll1_model::{RuleId, TokenId, TokenSet};

/// What becomes of the next token in one function. The end of input stands for any token at all.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Outlook {
    pub takes: TokenSet,
    /// The tokens before which the function ends.
    pub passes: TokenSet,
}

pub(super) struct Outlooks {
    /// By rule: the outlook at the start of its function.
    pub starts: Vec<Outlook>,
    /// By rule: the outlook after each take and call, in the order of [`Block::visit`].
    pub afters: Vec<Vec<Outlook>>,
    /// Whether a choice sends a `split` token one way because it can follow some call of the
    /// function, though a part of it would go another way.
    pub misjudges_split: bool,
    /// By `nonassoc` level.
    operators: Vec<NonassocLevel>,
    all_tokens: TokenSet,
    /// Each `split` token with a part of it.
    cuts: Vec<Alias>,
}

#[derive(Clone, Default)]
struct NonassocLevel {
    /// The tokens that begin its operators and nothing else.
    tokens: TokenSet,
    /// The function in which a floor applies to them, and their power.
    floored: Option<(RuleId, u32)>,
}

impl Outlooks {
    pub fn new(program: &Program) -> Outlooks {
        let mut outlooks = Outlooks {
            starts: vec![Outlook::default(); program.rules.len()],
            afters: vec![Vec::new(); program.rules.len()],
            misjudges_split: false,
            operators: vec![NonassocLevel::default(); program.bars],
            all_tokens: program.token_ids().collect(),
            cuts: program.aliases.iter().copied().filter(|alias| alias.cut.is_some()).collect(),
        };
        // The first round finds what each `nonassoc` operator begins with, which the second needs.
        let found = outlooks.settle(program);
        if !found.is_empty() {
            for (level, NonassocLevel { tokens, floored }) in found {
                let known = &mut outlooks.operators[level];
                known.tokens.add(&tokens);
                known.floored = known.floored.or(floored);
            }
            outlooks.starts.fill(Outlook::default());
            outlooks.settle(program);
        }
        outlooks
    }

    /// Goes through the functions until none changes. Gives each `nonassoc` branch, with its level.
    fn settle(&mut self, program: &Program) -> Vec<(usize, NonassocLevel)> {
        let callees = program.callees();
        let callers = graph::reversed(&callees);
        let mut work = Worklist::new(graph::postorder(&callees));
        let (mut misjudges, mut operators) = (vec![false; program.rules.len()], Vec::new());
        let end = Outlook { takes: TokenSet::new(), passes: self.all_tokens.clone() };
        while let Some(rule) = work.pop() {
            let Some(function) = &program.rules[rule].function else { continue };
            let mut pass = Pass::new(self, function.rule);
            let mut start = pass.block(&function.body, &end);
            while pass.start_again() {
                start = pass.block(&function.body, &end);
            }
            misjudges[rule] = pass.misjudges_split;
            operators.append(&mut pass.operators);
            pass.afters.reverse();
            self.afters[rule] = pass.afters;
            if self.starts[rule] != start {
                self.starts[rule] = start;
                for &caller in &callers[rule] {
                    work.push(caller);
                }
            }
        }
        self.misjudges_split = misjudges.contains(&true);
        operators
    }

    /// The `nonassoc` operators that a call of `rule` with this floor takes.
    pub fn operators_taken(&self, rule: RuleId, floor: u32) -> TokenSet {
        let mut tokens = TokenSet::new();
        for level in &self.operators {
            if level.floored.is_some_and(|(owner, power)| owner == rule && power >= floor) {
                tokens.add(&level.tokens);
            }
        }
        tokens
    }
}

fn bar_of(guards: &[Guard]) -> Option<usize> {
    guards
        .iter()
        .find_map(|guard| if let Guard::Unbarred(level) = *guard { Some(level) } else { None })
}

/// The tokens that lead to a `nonassoc` branch, and to no branch of another level.
fn only_of_level(choice: &Choice, index: usize) -> TokenSet {
    let branch = &choice.branches[index];
    let mut tokens = branch.possible.clone().unwrap_or_default();
    for other in choice.branches.iter().filter(|it| bar_of(&it.guards) != bar_of(&branch.guards)) {
        if let Some(possible) = &other.possible {
            tokens = tokens.without(possible);
        }
    }
    tokens
}

/// Goes through one function from its end to its start, until its loops and states have settled.
struct Pass<'a> {
    known: &'a Outlooks,
    rule: RuleId,
    /// The outlook at each loop and state, in the order in which they are met.
    targets: Vec<Outlook>,
    targets_met: usize,
    /// Those around the current step.
    around: Vec<(StateId, usize)>,
    has_changed: bool,
    afters: Vec<Outlook>,
    operators: Vec<(usize, NonassocLevel)>,
    misjudges_split: bool,
}

impl<'a> Pass<'a> {
    fn new(known: &'a Outlooks, rule: RuleId) -> Pass<'a> {
        Pass {
            known,
            rule,
            operators: Vec::new(),
            targets: Vec::new(),
            targets_met: 0,
            around: Vec::new(),
            has_changed: false,
            afters: Vec::new(),
            misjudges_split: false,
        }
    }

    fn start_again(&mut self) -> bool {
        if !std::mem::take(&mut self.has_changed) {
            return false;
        }
        (self.targets_met, self.misjudges_split) = (0, false);
        self.afters.clear();
        true
    }

    fn block(&mut self, block: &Block, after: &Outlook) -> Outlook {
        let mut outlook = match block.exit {
            Exit::Value(_) => after.clone(),
            Exit::Repeat(id) | Exit::Extend(id, _) => {
                let target = self.around.iter().rfind(|target| target.0 == id);
                self.targets[target.expect("a jump goes to a loop or state around it").1].clone()
            }
        };
        for step in block.steps.iter().rev() {
            match step {
                Step::Fill(_, op) => outlook = self.op(op, outlook),
                Step::Bar(level) => {
                    let barred = &self.known.operators[*level].tokens;
                    (outlook.takes, outlook.passes) =
                        (outlook.takes.without(barred), outlook.passes.without(barred));
                }
                _ => {}
            }
        }
        outlook
    }

    fn op(&mut self, op: &Op, after: Outlook) -> Outlook {
        let outer = self.around.len();
        let outlook = match op {
            Op::Value(_) => after,
            Op::Take(take) => {
                self.afters.push(after);
                Outlook {
                    takes: [TokenId::END, take.token].into_iter().collect(),
                    passes: TokenSet::new(),
                }
            }
            Op::Call(call) => {
                let callee = &self.known.starts[call.rule.index()];
                let later = after.takes.union(&self.known.operators_taken(call.rule, call.floor));
                let takes = callee.takes.union(&callee.passes.intersection(&later));
                let passes = callee.passes.intersection(&after.passes);
                self.afters.push(after);
                Outlook { takes, passes }
            }
            Op::Choice(choice) => self.choice(choice, &after),
            Op::Scope(scope) => self.block(&scope.block, &after),
            Op::Loop(repetition) => {
                let target = self.enter(repetition.id);
                self.target(target, &repetition.body, &after)
            }
            Op::Machine(machine) => {
                let targets: Vec<usize> =
                    machine.states.iter().map(|it| self.enter(it.id)).collect();
                for (state, target) in machine.states.iter().zip(targets).rev() {
                    self.target(target, &state.body, &after);
                }
                self.block(&machine.seed, &after)
            }
        };
        self.around.truncate(outer);
        outlook
    }

    fn enter(&mut self, id: StateId) -> usize {
        if self.targets_met == self.targets.len() {
            self.targets.push(Outlook::default());
        }
        self.around.push((id, self.targets_met));
        self.targets_met += 1;
        self.targets_met - 1
    }

    fn target(&mut self, target: usize, body: &Block, after: &Outlook) -> Outlook {
        let outlook = self.block(body, after);
        self.has_changed |= self.targets[target] != outlook;
        self.targets[target] = outlook.clone();
        outlook
    }

    fn choice(&mut self, choice: &Choice, after: &Outlook) -> Outlook {
        let mut by_default = self.known.all_tokens.clone();
        for arm in &choice.arms {
            if let Target::Branch(index) = arm.target
                && Some(index) != choice.fallback
                && choice.branches[index].guards.is_empty()
            {
                by_default = by_default.without(&arm.tokens);
            }
        }
        let mut outlook = Outlook::default();
        for (index, branch) in choice.branches.iter().enumerate().rev() {
            let inner = self.block(&branch.block, after);
            let mut tokens = branch.possible.as_ref().unwrap_or(&by_default).clone();
            if let Some(level) = bar_of(&branch.guards) {
                let own = only_of_level(choice, index).intersection(&inner.takes);
                let mut floored = None;
                if let Some(&Guard::Binds(power)) = branch.guards.first() {
                    floored = Some((self.rule, power));
                    tokens = tokens.without(&own.intersection(&self.known.operators[level].tokens));
                }
                let tokens = own.without(&TokenSet::of(TokenId::END));
                self.operators.push((level, NonassocLevel { tokens, floored }));
            }
            tokens.insert(TokenId::END);
            outlook.takes.add(&inner.takes.intersection(&tokens));
            outlook.passes.add(&inner.passes.intersection(&tokens));
        }
        self.misjudges_split |= self.may_misjudge_split(choice, &outlook);
        outlook
    }

    fn may_misjudge_split(&self, choice: &Choice, outlook: &Outlook) -> bool {
        self.known.cuts.iter().any(|alias| {
            let (whole, part) = (alias.scanned, alias.taken_as);
            let parts_ways = |arms: &[Arm]| {
                arms.iter().any(|arm| arm.tokens.contains(whole) != arm.tokens.contains(part))
            };
            // Lookahead may then turn away from the token, to a way that would cut it.
            let looks_past = |arms: &[Arm]| {
                arms.iter().any(|arm| {
                    arm.tokens.contains(whole) && matches!(arm.target, Target::Lookahead(_))
                })
            };
            let is_conditional = choice
                .conditional
                .iter()
                .any(|(_, tokens)| tokens.contains(part) && !tokens.contains(whole));
            let is_unsure = !outlook.takes.contains(whole) && outlook.takes.contains(part);
            (is_unsure && (is_conditional || parts_ways(&choice.arms)))
                || looks_past(&choice.arms)
                || choice
                    .lookahead
                    .iter()
                    .any(|state| parts_ways(&state.arms) || looks_past(&state.arms))
        })
    }
}
