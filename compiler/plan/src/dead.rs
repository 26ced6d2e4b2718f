//! Finds the parts of a grammar that no input matches, because a `#[prefer]` takes their tokens.
//!
//! In `s ::= (#[prefer] "a")* ("a" "b" | "c")`, the loop takes every `"a"`, so `"a" "b"` is dead.
//!
//! The search follows the plan with the set of tokens that can come next. After a token is taken,
//! any may come. In a branch of a choice, only those that lead to the branch may. Wherever the plan
//! is not certain the set stays too large, so a part is never called dead wrongly.

use super::functions::callees;
use super::{Block, Choice, End, Op, Plan, StateId};
use crate::analyse::{Pick, Sets};
use ll1_model::collections::{Map, Set};
use ll1_model::graph::{self, Worklist};
use ll1_model::print;
use ll1_model::{AltId, Grammar, Repeat, SymbolKind, TokenId, TokenSet};

#[derive(Clone, Debug)]
pub struct DeadPart {
    pub pick: Pick,
    /// What it needs next at some point, and never finds.
    pub tokens: TokenSet,
    /// An earlier alternative that takes those tokens, and whose guards hold whenever its own do.
    pub behind: Option<AltId>,
}

/// The result of following some steps. `Ok` has the tokens that can come next after them, and `Err`
/// those that a step needed and could not get.
type Passage = Result<TokenSet, TokenSet>;

/// The plan may have faults: a choice without a decision can go any way.
pub(super) fn parts(grammar: &Grammar, sets: &Sets, plan: &Plan) -> Vec<DeadPart> {
    if grammar.alternatives.iter().all(|alt| alt.prefer.is_none()) {
        return Vec::new();
    }
    let count = grammar.rules.len();
    let any: TokenSet = (0..=grammar.tokens.len()).map(TokenId::new).collect();
    let mut liveness = Liveness {
        grammar,
        sets,
        splits: grammar.splits(),
        entries: vec![any.clone(); count],
        exits: vec![TokenSet::new(); count],
        any,
        targets: Map::default(),
        outdated: Vec::new(),
        rule: 0,
        matched: Set::default(),
        missed: Map::default(),
    };
    // First how each function can end, wherever it is called. Then how each is really entered.
    liveness.settle(plan);
    (liveness.targets, liveness.matched, liveness.missed) = Default::default();
    liveness.entries = vec![TokenSet::new(); count];
    for rule in grammar.entry_points().chain(grammar.guard_rules()) {
        liveness.entries[rule.index()] = liveness.any.clone();
    }
    liveness.settle(plan);
    liveness.dead_parts()
}

struct Liveness<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    splits: Vec<(TokenId, Vec<(TokenId, usize)>)>,
    any: TokenSet,
    /// By rule: what can come next when its function begins, and when it ends.
    entries: Vec<TokenSet>,
    exits: Vec<TokenSet>,
    targets: Map<(usize, StateId), TokenSet>,
    /// The functions to walk again.
    outdated: Vec<usize>,
    rule: usize,
    matched: Set<Pick>,
    /// The picks of each branch that was not matched at a choice that was reached.
    missed: Map<Vec<Pick>, TokenSet>,
}

impl Liveness<'_> {
    fn settle(&mut self, plan: &Plan) {
        let bodies = plan.functions.iter().map(|it| it.as_ref().map(|it| callees(&it.body)));
        let calls: Vec<Vec<usize>> = bodies.map(Option::unwrap_or_default).collect();
        let callers = graph::reversed(&calls);
        let mut work = Worklist::new(graph::postorder(&calls));
        while let Some(rule) = work.pop() {
            let Some(function) = &plan.functions[rule] else { continue };
            self.rule = rule;
            let exit = self.block(&function.body, self.entries[rule].clone()).unwrap_or_default();
            if self.exits[rule].add(&exit) {
                self.outdated.extend_from_slice(&callers[rule]);
            }
            while let Some(other) = self.outdated.pop() {
                work.push(other);
            }
        }
    }

    fn block(&mut self, block: &Block, mut next: TokenSet) -> Passage {
        for step in block.steps.iter().filter(|step| step.op.reads()) {
            if !next.is_empty() {
                next = self.step(&step.op, next)?;
            }
        }
        let (End::Repeat(id) | End::Jump(id, _)) = block.end else { return Ok(next) };
        if self.target(id).add(&next) {
            self.outdated.push(self.rule);
        }
        Ok(TokenSet::new())
    }

    fn target(&mut self, id: StateId) -> &mut TokenSet {
        self.targets.get_or_insert((self.rule, id), TokenSet::new())
    }

    fn step(&mut self, op: &Op, next: TokenSet) -> Passage {
        match op {
            Op::Token(token) if self.can_take(&TokenSet::of(*token), &next) => Ok(self.any.clone()),
            Op::Token(token) => Err(TokenSet::of(*token)),
            Op::Call(call) => {
                let (start, callee) = (self.sets.rule(call.rule), call.rule.index());
                if self.entries[callee].add(&next) {
                    self.outdated.push(callee);
                }
                match (self.can_take(&start.tokens, &next), start.nullable) {
                    (true, _) => Ok(self.exits[callee].clone()),
                    (false, true) => Ok(self.exits[callee].intersection(&next)),
                    (false, false) => Err(start.tokens.clone()),
                }
            }
            Op::Choice(choice) => self.choice(choice, &next),
            Op::Loop(looping) => {
                self.target(looping.id).add(&next);
                let next = self.target(looping.id).clone();
                self.block(&looping.body, next)
            }
            Op::Machine(machine) => {
                let mut after = self.block(&machine.seed, next)?;
                for state in &machine.states {
                    let next = self.target(state.id).clone();
                    after.add(&self.block(&state.body, next).unwrap_or_default());
                }
                Ok(after)
            }
            _ => Ok(next),
        }
    }

    /// Whether one of the scanned tokens in `next` will do for one of those `written`.
    fn can_take(&self, written: &TokenSet, next: &TokenSet) -> bool {
        let has_part = |cuts: &[(TokenId, usize)]| cuts.iter().any(|cut| written.contains(cut.0));
        written.intersects(next)
            || self.grammar.with_soft_keywords(written).intersects(next)
            || self.splits.iter().any(|(split, cuts)| next.contains(*split) && has_part(cuts))
    }

    fn choice(&mut self, choice: &Choice, next: &TokenSet) -> Passage {
        let mut after = TokenSet::new();
        for (branch, tokens) in choice.branches.iter().zip(self.leading_to(choice)) {
            let entering = next.intersection(&tokens);
            let passage =
                if entering.is_empty() { Err(tokens) } else { self.block(&branch.block, entering) };
            match passage {
                Ok(tokens) => {
                    after.add(&tokens);
                    for &pick in &branch.picks {
                        self.matched.insert(pick);
                    }
                }
                Err(tokens) => self.missed.insert(branch.picks.clone(), tokens),
            }
        }
        Ok(after)
    }

    /// For each branch, the tokens on which it may be taken.
    fn leading_to(&self, choice: &Choice) -> Vec<TokenSet> {
        let Choice { decision, branches, .. } = choice;
        if decision.fallback.is_none() && decision.missing.is_none() {
            return vec![self.any.clone(); branches.len()];
        }
        let mut leading = vec![TokenSet::new(); branches.len()];
        let mut taken = TokenSet::new();
        // What order takes is no loss, since the winner matches the same text.
        for (branch, tokens) in decision.conditional.iter().chain(&decision.outranked) {
            leading[*branch].add(tokens);
        }
        for arm in &decision.arms {
            let candidates = decision.branches_of(arm);
            for &branch in candidates {
                leading[branch].add(&arm.tokens);
            }
            if candidates.iter().all(|&branch| branches[branch].guard.is_none()) {
                taken.add(&arm.tokens);
            }
        }
        if let Some(branch) = decision.fallback {
            leading[branch].add(&self.any.without(&taken));
        }
        leading
    }

    fn dead_parts(&self) -> Vec<DeadPart> {
        let grammar = self.grammar;
        // A template's text is alive if any instance is. Rewriting reads parts that are written
        // alike only once, under the name of one of them.
        let name = |pick: Pick| match pick {
            Pick::Alternative(alt) if grammar.rewrites() => print::alternative(grammar, alt),
            Pick::Enter(it) | Pick::Separator(it) if grammar.rewrites() => {
                let children = grammar.children(it).into_iter();
                children.map(|child| print::symbol(grammar, child)).collect()
            }
            _ => String::new(),
        };
        let mut missed = self.missed.keys().to_vec();
        missed.retain(|picks| picks.iter().any(|&pick| self.may_be_dead(pick)));
        if missed.is_empty() {
            return Vec::new();
        }
        let (mut places, mut names) = (Set::default(), Set::default());
        for &pick in self.matched.keys() {
            places.insert(pick.key(grammar));
            if grammar.rewrites() {
                names.insert((pick.key(grammar).0, name(pick)));
            }
        }
        let mut parts = Vec::new();
        for picks in missed {
            let is_dead = |&&pick: &&Pick| {
                self.may_be_dead(pick) && !names.contains(&(pick.key(grammar).0, name(pick)))
            };
            if let Some(&pick) = picks.iter().find(is_dead)
                && places.insert(pick.key(grammar))
            {
                parts.push(DeadPart { pick, tokens: self.missed[&picks].clone(), behind: None });
            }
        }
        parts
    }

    /// Whether a pick stands for some text of the grammar, and was never matched.
    fn may_be_dead(&self, pick: Pick) -> bool {
        let grammar = self.grammar;
        let is_matched = |pick| self.matched.contains(&pick);
        let has_text = match pick {
            Pick::Alternative(_) | Pick::Separator(_) => true,
            // The first item of a `+` takes no pick, and a group's alternatives stand for its own.
            Pick::Enter(symbol) => match grammar[symbol].kind {
                SymbolKind::Optional(item)
                | SymbolKind::Repeat(Repeat { item, at_least_one: false, .. }) => {
                    match &grammar[item].kind {
                        SymbolKind::Group { alternatives, .. } => {
                            !alternatives.iter().any(|&alt| is_matched(Pick::Alternative(alt)))
                        }
                        _ => true,
                    }
                }
                _ => false,
            },
            Pick::Leave(_) | Pick::Return(_) => false,
        };
        has_text && !is_matched(pick)
    }
}
