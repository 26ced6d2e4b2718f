//! What unbounded lookahead must know of each point: whether it can end at once, and its brackets.
//!
//! After the `"("` of `"(" e ")"`, one round bracket is *pending*: every path from there to the end of
//! the function closes one more than it opens. A group can be passed over by counting brackets exactly
//! where that number is the same on all paths, in all the rules that they call.

use super::paths::{AT_END, Edge, Paths, Point, SetId, Transition};
use ll1_model::graph::{self, Worklist};
use ll1_model::{Brackets, Grammar, RuleId, SURE_SHAPES, TokenSet};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pending {
    /// No path to the end is known yet.
    Unknown,
    Count(u32),
    Unbalanced,
}

pub(super) struct Facts {
    /// By point: whether it can end without a token, and whether it can without a condition too.
    pub may_end: Vec<bool>,
    pub surely_ends: Vec<bool>,
    /// By shape of bracket.
    openers: Vec<TokenSet>,
    closers: Vec<TokenSet>,
    /// By shape, and then by point.
    pending: Vec<Vec<Pending>>,
    /// By rule: the number of its cycle of calls that no brackets surround, if it is in one.
    nests: Vec<Option<usize>>,
    /// By rule: whether it leads to recursion, and to no `#[when]`, which the engine could not run.
    pub is_worth_parsing: Vec<bool>,
}

impl Facts {
    pub fn new(grammar: &Grammar, paths: &Paths) -> Facts {
        let users = graph::reversed(&inputs(paths));
        let ends = |is_sure: bool| {
            settle(&users, false, &|point, ends| match &paths.transitions[point] {
                Transition::End => true,
                Transition::Call(rule, to) => ends[paths.starts[rule.index()]] && ends[*to],
                Transition::Fork(edges) => {
                    edges.iter().any(|edge| ends[edge.to] && !(is_sure && edge.is_refusable()))
                }
                _ => false,
            })
        };
        let with_sign = |shape: usize, sign: i32| {
            grammar
                .token_ids()
                .filter(|&it| Brackets::of(&grammar[it]).sign(shape) == sign)
                .collect()
        };
        let mut facts = Facts {
            may_end: ends(false),
            surely_ends: ends(true),
            openers: (0..SURE_SHAPES).map(|shape| with_sign(shape, 1)).collect(),
            closers: (0..SURE_SHAPES).map(|shape| with_sign(shape, -1)).collect(),
            pending: Vec::new(),
            nests: vec![None; paths.starts.len()],
            is_worth_parsing: worth_parsing(grammar, paths, &users),
        };
        facts.pending =
            (0..SURE_SHAPES).map(|it| facts.find_pending(grammar, paths, &users, it)).collect();

        let mut calls = vec![Vec::new(); paths.starts.len()];
        for site in
            paths.sites.iter().filter(|site| site.to != AT_END && !facts.is_in_brackets(site.to))
        {
            calls[site.caller.index()].push(site.callee.index());
        }
        for (number, cycle) in graph::cycles(&calls).iter().enumerate() {
            cycle.iter().for_each(|&rule| facts.nests[rule] = Some(number));
        }
        facts
    }

    /// The shapes of which each of `tokens` is an opener.
    pub fn shapes_opened(&self, tokens: &TokenSet) -> impl Iterator<Item = usize> {
        (0..SURE_SHAPES).filter(|&shape| tokens.is_subset(&self.openers[shape]))
    }

    /// 0 also where the brackets cannot be counted.
    pub fn pending(&self, shape: usize, point: Point) -> u32 {
        if let Pending::Count(count) = self.pending[shape][point] { count } else { 0 }
    }

    pub fn is_in_brackets(&self, point: Point) -> bool {
        (0..SURE_SHAPES).any(|shape| self.pending(shape, point) > 0)
    }

    /// Whether both rules can call each other outside brackets.
    pub fn nest_together(&self, a: RuleId, b: RuleId) -> bool {
        self.nests[a.index()].is_some() && self.nests[a.index()] == self.nests[b.index()]
    }

    fn find_pending(
        &self,
        grammar: &Grammar,
        paths: &Paths,
        users: &[Vec<usize>],
        shape: usize,
    ) -> Vec<Pending> {
        let brackets = self.openers[shape].union(&self.closers[shape]);
        // Whether such a token is cut depends on the parse, so counting tokens would not do.
        let is_cut = |(whole, parts): &(_, Vec<(_, usize)>)| {
            brackets.contains(*whole) || parts.iter().any(|(part, _)| brackets.contains(*part))
        };
        if brackets.is_empty() || grammar.splits().iter().any(is_cut) {
            return vec![Pending::Unbalanced; paths.transitions.len()];
        }
        // Where tokens follow the parser, the engine passes a group by parsing it, and it runs no Rust.
        let must_parse =
            grammar.forbids_skips() || grammar.tokens.iter().any(|it| it.contextual || it.split);
        let before_take = |set: SetId, after: u32| match paths.tokens(set) {
            tokens if !tokens.intersects(&brackets) => Some(after),
            tokens if tokens.is_subset(&self.closers[shape]) => Some(after + 1),
            tokens if tokens.is_subset(&self.openers[shape]) => after.checked_sub(1),
            _ => None,
        };
        settle(users, Pending::Unknown, &|point, pending| match &paths.transitions[point] {
            Transition::End => Pending::Count(0),
            Transition::Take(set, to) => match pending[*to] {
                Pending::Count(after) => {
                    before_take(*set, after).map_or(Pending::Unbalanced, Pending::Count)
                }
                other => other,
            },
            Transition::Call(rule, to) => match pending[paths.starts[rule.index()]] {
                Pending::Count(0) => pending[*to],
                Pending::Unknown => Pending::Unknown,
                _ => Pending::Unbalanced,
            },
            Transition::Fork(edges) => edges.iter().fold(Pending::Unknown, |all, edge| {
                let runs_rust = edge.condition.is_some_and(|alt| grammar[alt].when.is_some());
                match (all, pending[edge.to]) {
                    _ if must_parse && runs_rust => Pending::Unbalanced,
                    (Pending::Unknown, one) | (one, Pending::Unknown) => one,
                    (all, one) if all == one => all,
                    _ => Pending::Unbalanced,
                }
            }),
            _ => Pending::Unbalanced,
        })
    }
}

fn worth_parsing(grammar: &Grammar, paths: &Paths, users: &[Vec<usize>]) -> Vec<bool> {
    let mut calls = vec![Vec::new(); paths.starts.len()];
    for site in paths.sites.iter().filter(|site| site.to != AT_END) {
        calls[site.caller.index()].push(site.callee.index());
    }
    let recurs = graph::reachable(&graph::reversed(&calls), graph::cycles(&calls).concat());
    let has_when = |edge: &Edge| edge.condition.is_some_and(|alt| grammar[alt].when.is_some());
    let is_condition = |&point: &Point| matches!(&paths.transitions[point], Transition::Fork(edges) if edges.iter().any(has_when));
    let runs_rust = graph::reachable(users, (0..users.len()).filter(is_condition));
    paths.starts.iter().zip(recurs).map(|(&start, recurs)| recurs && !runs_rust[start]).collect()
}

/// By point: the points that its facts depend on.
fn inputs(paths: &Paths) -> Vec<Vec<usize>> {
    let of = |transition: &Transition| match transition {
        Transition::Take(_, to) => vec![*to],
        Transition::Call(rule, to) => vec![paths.starts[rule.index()], *to],
        Transition::Fork(edges) => edges.iter().map(|edge| edge.to).collect(),
        _ => Vec::new(),
    };
    paths.transitions.iter().map(of).collect()
}

/// Works out a value for each point from those of the others, until none changes.
fn settle<T: Copy + PartialEq>(
    users: &[Vec<usize>],
    first: T,
    value: &dyn Fn(Point, &[T]) -> T,
) -> Vec<T> {
    let mut values = vec![first; users.len()];
    let mut work = Worklist::new((0..users.len()).collect());
    while let Some(point) = work.pop() {
        let new = value(point, &values);
        if std::mem::replace(&mut values[point], new) != new {
            users[point].iter().for_each(|&user| work.push(user));
        }
    }
    values
}
