//! Builds the graph from the functions of a plan.
//!
//! Levels only say how operators group, and not which texts are valid. So here a right operand takes
//! every operator after it, and its caller takes none.

use super::{AT_END, END, Edge, NO_TOKENS, Paths, Point, SetId, Site, Transition};
use crate::analyse::{Pick, Sets};
use crate::flow::{Ahead, Flow, prefers};
use crate::functions::Functions;
use crate::{Block, Branch, Choice, End, Op, StateId};
use ll1_model::collections::{Map, Set};
use ll1_model::{Brackets, Grammar, RuleId, TokenId, TokenSet};

impl Paths {
    pub fn new(grammar: &Grammar, sets: &Sets, functions: &Functions) -> Paths {
        let mut builder = Builder {
            grammar,
            flow: Flow::new(grammar, sets, &functions.labels),
            broken: &functions.broken,
            has_order: grammar.rule_ids().any(|rule| grammar.is_ordered(rule)),
            rule: RuleId::new(0),
            paths: Paths::default(),
            points: Set::default(),
            token_sets: vec![None; grammar.tokens.len()],
            brackets: grammar
                .token_ids()
                .filter(|&it| Brackets::of(&grammar[it]).is_sure())
                .collect(),
            targets: Vec::new(),
            around: Map::default(),
            choices: Vec::new(),
        };
        builder.paths.sets.insert(TokenSet::new());
        builder.points.insert(Transition::End);
        builder.take(TokenId::END, AT_END);
        for rule in grammar.entry_points() {
            builder.paths.sites.push(Site { callee: rule, to: AT_END, caller: rule });
        }
        for (rule, body) in grammar.rule_ids().zip(&functions.bodies) {
            builder.rule = rule;
            let start = body.as_ref().map_or(END, |body| builder.block(body, END, false));
            builder.paths.starts.push(start);
            builder.choices.reverse();
            builder.paths.choices.push(std::mem::take(&mut builder.choices));
        }
        let mut paths = builder.resolved();
        paths.index_sites(sets);
        paths
    }

    /// Keeps each site once, and leaves out those that say nothing of what can follow.
    fn index_sites(&mut self, sets: &Sets) {
        self.returns = vec![Vec::new(); self.starts.len()];
        let mut kept = Set::default();
        for site in std::mem::take(&mut self.sites) {
            let is_used = sets.is_reachable(site.caller) || !sets.is_reachable(site.callee);
            let ends_in_itself = site.caller == site.callee && self.is_end(site.to);
            if is_used && !ends_in_itself && kept.insert(site) {
                self.returns[site.callee.index()].push(self.sites.len());
                self.sites.push(site);
            }
        }
    }
}

struct Builder<'b> {
    grammar: &'b Grammar,
    flow: Flow<'b>,
    broken: &'b [bool],
    has_order: bool,
    rule: RuleId,
    paths: Paths,
    points: Set<Transition>,
    /// By token: itself and its soft keywords.
    token_sets: Vec<Option<SetId>>,
    brackets: TokenSet,
    /// By [`Transition::Target`]: where it really starts.
    targets: Vec<Point>,
    around: Map<StateId, (usize, Point)>,
    /// Those of the current function, the last first.
    choices: Vec<Vec<Point>>,
}

impl Builder<'_> {
    fn take(&mut self, token: TokenId, next: Point) -> Point {
        let widened =
            || self.paths.sets.number(self.grammar.with_soft_keywords(&TokenSet::of(token)));
        let set = *self.token_sets[token.index()].get_or_insert_with(widened);
        self.points.number(Transition::Take(set, next))
    }

    /// The point after a symbol that `next` follows. Only order needs to know where a gap is refused.
    fn after_symbol(&mut self, next: Point) -> Point {
        if self.has_order && self.grammar[self.rule].no_skip && next != END {
            return self.fork(vec![Edge { to: next, must_touch: true, ..Edge::default() }]);
        }
        next
    }

    fn declare_target(&mut self, id: StateId) {
        let point = self.points.number(Transition::Target(self.targets.len()));
        self.around.insert(id, (self.targets.len(), point));
        self.targets.push(END);
    }

    /// The start of `block`, which goes on at `exit` if it ends with a value.
    fn block(&mut self, block: &Block, exit: Point, is_state: bool) -> Point {
        let mut at = match block.end {
            End::Value(_) => exit,
            End::Repeat(id) | End::Jump(id, _) => self.around[&id].1,
        };
        for op in block.reading_ops().into_iter().rev() {
            at = self.step(op, at, is_state);
        }
        at
    }

    fn step(&mut self, op: &Op, next: Point, is_state: bool) -> Point {
        match op {
            Op::Token(token) => {
                let next = self.after_symbol(next);
                self.take(*token, next)
            }
            Op::Call(call) => {
                let after_operand = || self.points.number(Transition::AfterOperand(next));
                let to = (call.floor > 0).then(after_operand).unwrap_or(next);
                let to = self.after_symbol(to);
                self.paths.sites.push(Site { callee: call.rule, to, caller: self.rule });
                let is_broken = self.broken[call.rule.index()];
                self.points.number(if is_broken {
                    Transition::Unknown
                } else {
                    Transition::Call(call.rule, to)
                })
            }
            Op::Choice(choice) => self.choice(choice, next, is_state),
            Op::Loop(looping) => {
                self.declare_target(looping.id);
                let (number, point) = self.around[&looping.id];
                self.targets[number] = self.block(&looping.body, next, false);
                point
            }
            Op::Machine(machine) => {
                for state in &machine.states {
                    self.declare_target(state.id);
                }
                for state in machine.states.iter().rev() {
                    let number = self.around[&state.id].0;
                    self.targets[number] = self.block(&state.body, next, true);
                }
                self.block(&machine.seed, next, false)
            }
            _ => next,
        }
    }

    fn choice(&mut self, choice: &Choice, next: Point, is_state: bool) -> Point {
        let claimed = self.claimed(choice);
        let mut edges = Vec::new();
        for branch in choice.branches.iter().rev() {
            let to = self.block(&branch.block, next, false);
            let is_preferred = branch.condition.is_none() && prefers(self.grammar, &branch.picks);
            edges.push(Edge {
                to,
                condition: branch.condition,
                must_touch: false,
                claimed: claimed[usize::from(is_preferred)],
                is_operator: branch.guard.is_some(),
                is_nonassoc: branch.guard.is_some_and(|guard| guard.bar.is_some()),
                extends: self.extended_rule(branch).filter(|_| is_state),
            });
        }
        edges.reverse();
        let mut points: Vec<Point> = edges.iter().map(|edge| edge.to).collect();
        let own = self.fork(edges);
        points.push(own);
        self.choices.push(points);
        own
    }

    /// The tokens that conditions and preferences claim, and those that conditions alone do.
    fn claimed(&mut self, choice: &Choice) -> [SetId; 2] {
        let mut claimed = [TokenSet::new(), TokenSet::new()];
        for branch in &choice.branches {
            if branch.condition.is_some() || prefers(self.grammar, &branch.picks) {
                let ahead = self.flow.detached().block(&branch.block, &Ahead::end());
                let tokens = match ahead.open || ahead.tokens.is_empty() {
                    true => self.grammar.token_ids().collect(),
                    false => self.grammar.with_soft_keywords(&ahead.tokens),
                };
                claimed[0].add(&tokens);
                if branch.condition.is_some() {
                    claimed[1].add(&tokens);
                }
            }
        }
        claimed.map(|tokens| self.paths.sets.number(tokens))
    }

    fn extended_rule(&self, branch: &Branch) -> Option<RuleId> {
        let Pick::Alternative(alt) = branch.picks[0] else { return None };
        let is_own = self.grammar[alt].number.is_some() && branch.guard.is_none();
        is_own.then_some(self.grammar[alt].rule)
    }

    /// Branches that each take one token and then go on alike become one, so that a rule of 500
    /// keywords costs no more than a token. Brackets stay apart, since they are counted.
    fn fork(&mut self, edges: Vec<Edge>) -> Point {
        let (mut kept, mut merged) = (Vec::new(), Map::<Edge, TokenSet>::default());
        for edge in edges {
            match self.points.keys()[edge.to] {
                Transition::Take(set, to) if !self.paths.tokens(set).intersects(&self.brackets) => {
                    merged
                        .get_or_insert(Edge { to, ..edge }, TokenSet::new())
                        .add(self.paths.tokens(set));
                }
                _ => kept.push(edge),
            }
        }
        for edge in merged.keys() {
            let set = self.paths.sets.number(merged[edge].clone());
            kept.push(Edge { to: self.points.number(Transition::Take(set, edge.to)), ..*edge });
        }
        match kept[..] {
            [only] if only == (Edge { to: only.to, ..Edge::default() }) => only.to,
            _ => self.points.number(Transition::Fork(kept)),
        }
    }

    /// The point that `point` stands for, once all targets are known.
    fn real(&mut self, mut point: Point, known: &mut Map<Point, Point>) -> Point {
        while let Transition::Target(number) = self.points.keys()[point] {
            point = self.targets[number];
        }
        let Transition::AfterOperand(inner) = self.points.keys()[point] else { return point };
        if let Some(&real) = known.get(&point) {
            return real;
        }
        let mut real = self.real(inner, known);
        if let Transition::Fork(mut edges) = self.points.keys()[real].clone() {
            edges.retain(|edge| !edge.is_operator);
            let claims = edges.iter().any(|edge| edge.condition.is_some());
            for edge in &mut edges {
                let after = self.points.number(Transition::AfterOperand(edge.to));
                edge.to = self.real(after, known);
                edge.claimed = if claims { edge.claimed } else { NO_TOKENS };
            }
            real = self.fork(edges);
        }
        known.insert(point, real);
        real
    }

    /// The graph, with nothing that leads to a stand-in.
    fn resolved(mut self) -> Paths {
        let (mut real, mut known) = (Vec::new(), Map::default());
        while real.len() < self.points.keys().len() {
            real.push(self.real(real.len(), &mut known));
        }
        let mut paths = self.paths;
        paths.transitions = self.points.keys().to_vec();
        for transition in &mut paths.transitions {
            match transition {
                Transition::Take(_, to) | Transition::Call(_, to) => *to = real[*to],
                Transition::Fork(edges) => {
                    edges.iter_mut().for_each(|edge| edge.to = real[edge.to])
                }
                _ => {}
            }
        }
        let branches = paths.choices.iter_mut().flatten().flatten();
        let sites = paths.sites.iter_mut().map(|site| &mut site.to);
        for point in branches.chain(sites).chain(&mut paths.starts) {
            *point = real[*point];
        }
        paths
    }
}
