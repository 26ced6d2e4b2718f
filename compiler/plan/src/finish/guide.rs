//! Gives each take the prospect that the scanner needs, and marks the calls that it must know of.
//!
//! Most of that is settled here. If a token can follow every call of a function, or none, the
//! function need not ask. What is left are tokens such as a line break that ends a statement but not a
//! bracket, and only the calls on the way to those are recorded while a parser runs.

use super::outlook::{Outlook, Outlooks};
use crate::program::{Block, Guide, Op, Program, Prospect, ProspectId, Step};
use ll1_model::collections::Set;
use ll1_model::graph::{self, Worklist};
use ll1_model::{Grammar, RuleId, TokenId, TokenSet};

/// Tokens directly after the last one, and after skipped text.
type ByGap = [TokenSet; 2];

/// A take or a call.
struct Point {
    prospect: Prospect,
    /// The index of the rule that it calls.
    callee: Option<usize>,
}

/// What can follow a function.
#[derive(Clone)]
struct Follow {
    after_some_call: ByGap,
    after_every_call: ByGap,
    /// What some call allows directly, and not after skipped text.
    only_directly: TokenSet,
}

pub(super) fn add(program: &mut Program, grammar: &Grammar, rivals: &TokenSet) {
    let is_needed = !rivals.is_empty() || grammar.forbids_skips() || program.newline().is_some();
    if !program.can_run() || !(is_needed || program.tokens.iter().any(|token| token.split)) {
        return;
    }
    let outlooks = Outlooks::new(program);
    if !is_needed && !outlooks.misjudges_split {
        return;
    }
    let relevant = relevant_tokens(program, grammar, &outlooks, rivals);
    let forbids_skips = grammar.forbids_skips();
    let foresees = program.lookahead > 1 && (relevant.len() > 1 || forbids_skips);
    let prospect = |outlook: &Outlook, no_skip: bool| {
        let takes = outlook.takes.intersection(&relevant);
        let mut passes = outlook.passes.intersection(&relevant);
        if no_skip && !foresees {
            // A condition may let this rule take the token, which must then not come after a gap.
            passes = passes.without(&takes.without(&TokenSet::of(TokenId::END)));
        }
        let after_skip = if no_skip { TokenSet::new() } else { takes.clone() };
        Prospect { takes: [takes, after_skip], passes, no_skip, ..Prospect::default() }
    };
    let call = |mut prospect: Prospect, rule: RuleId, floor: u32| {
        let operators = outlooks.operators_taken(rule, floor).intersection(&relevant);
        prospect.takes[0].add(&operators);
        if !grammar[rule].no_skip {
            prospect.takes[1].add(&operators);
        }
        Point { prospect, callee: Some(rule.index()) }
    };

    // The last row stands for the code that calls the entry points.
    let mut points: Vec<Vec<Point>> = (0..=program.rules.len()).map(|_| Vec::new()).collect();
    for function in program.functions() {
        let (rule, no_skip) = (function.rule.index(), grammar[function.rule].no_skip);
        let mut afters = outlooks.afters[rule].iter().map(|after| prospect(after, no_skip));
        let mut next = || afters.next().expect("each take and call has an outlook");
        function.body.visit(&mut |step| match step.op() {
            Some(Op::Take(_)) => points[rule].push(Point { prospect: next(), callee: None }),
            Some(Op::Call(it)) => points[rule].push(call(next(), it.rule, it.floor)),
            _ => {}
        });
    }
    let at_end = Outlook { takes: TokenSet::of(TokenId::END), passes: TokenSet::new() };
    // A guard's rule is started as an entry point is, on the token that its choice has scanned.
    let roots: Vec<RuleId> = program.entry_points().chain(grammar.guard_rules()).collect();
    for &rule in &roots {
        points[program.rules.len()].push(call(prospect(&at_end, false), rule, 0));
    }

    let follows = follows(&points, &relevant);
    let has_condition =
        |step: &Step| matches!(step.op(), Some(Op::Choice(it)) if !it.conditional.is_empty());
    let parser_cuts = program.functions().any(|function| function.body.has(&has_condition));
    let mut marker = Marker { foresees, parser_cuts, prospects: Vec::new(), known: Set::default() };
    let mut entries = Vec::new();
    for (rule, caller) in roots.into_iter().zip(&points[program.rules.len()]) {
        let start = prospect(&outlooks.starts[rule.index()], false);
        let start = marker.number(Prospect { is_scanned_at: true, ..start });
        entries.push((rule, [start, marker.number(caller.prospect.clone())]));
    }
    entries.sort_by_key(|&(rule, _)| rule);
    let asks = asking_functions(&points, &follows);
    for function in program.rules.iter_mut().filter_map(|rule| rule.function.as_mut()) {
        let (points, follow) = (&points[function.rule.index()], &follows[function.rule.index()]);
        marker.block(&mut function.body, &mut points.iter(), follow, &asks);
    }
    program.guide = Some(Guide {
        prospects: marker.prospects,
        entries,
        foresees,
        forbids_skips,
        parser_cuts,
        relevant,
    });
}

/// The tokens whose scanning depends on whether they are possible, and the end of input.
fn relevant_tokens(
    program: &Program,
    grammar: &Grammar,
    outlooks: &Outlooks,
    rivals: &TokenSet,
) -> TokenSet {
    let mut relevant = rivals.union(&TokenSet::of(TokenId::END));
    for rule in program.rule_ids().filter(|&rule| grammar[rule].no_skip) {
        relevant.add(&outlooks.operators_taken(rule, 0));
        for after in &outlooks.afters[rule.index()] {
            relevant.add(&after.takes);
        }
    }
    // A token that can be taken as another is judged together with it.
    for alias in program.aliases.iter().filter(|it| it.cut.is_some() || grammar.forbids_skips()) {
        relevant.extend([alias.scanned, alias.taken_as]);
    }
    relevant
}

/// What is possible at a prospect, if `follow` is possible after its function.
fn possible(prospect: &Prospect, follow: &ByGap) -> ByGap {
    [0, 1].map(|gap| prospect.takes[gap].union(&prospect.passes.intersection(&follow[gap])))
}

/// By row of `points`.
fn follows(points: &[Vec<Point>], relevant: &TokenSet) -> Vec<Follow> {
    let uncalled = Follow {
        only_directly: TokenSet::new(),
        after_some_call: ByGap::default(),
        after_every_call: [relevant.clone(), relevant.clone()],
    };
    let mut follows = vec![uncalled; points.len()];
    let mut work = Worklist::new((0..points.len()).rev().collect());
    while let Some(caller) = work.pop() {
        for Point { prospect, callee } in &points[caller] {
            let Some(callee) = *callee else { continue };
            let some = possible(prospect, &follows[caller].after_some_call);
            let every = possible(prospect, &follows[caller].after_every_call);
            let mut direct = prospect.takes[0].without(&prospect.takes[1]);
            direct.add(&prospect.passes.intersection(&follows[caller].only_directly));
            let Follow { after_some_call, after_every_call, only_directly } = &mut follows[callee];
            if only_directly.add(&direct) {
                work.push(callee);
            }
            for gap in [0, 1] {
                if after_some_call[gap].add(&some[gap])
                    | !after_every_call[gap].is_subset(&every[gap])
                {
                    after_every_call[gap] = after_every_call[gap].intersection(&every[gap]);
                    work.push(callee);
                }
            }
        }
    }
    follows
}

/// `prospect`, which passes only what it cannot tell from `follow`.
fn settled(prospect: &Prospect, follow: &Follow) -> Prospect {
    let takes = possible(prospect, &follow.after_every_call);
    let [directly, after_skip] = possible(prospect, &follow.after_some_call);
    let passes = directly.without(&takes[0]).union(&after_skip.without(&takes[1]));
    Prospect { takes, passes, ..*prospect }
}

/// By rule: whether its function needs to know what can follow this call of it.
fn asking_functions(points: &[Vec<Point>], follows: &[Follow]) -> Vec<bool> {
    let (mut askers, mut relays) = (Vec::new(), vec![Vec::new(); points.len()]);
    for (rule, (points, follow)) in points.iter().zip(follows).enumerate() {
        for point in points.iter().filter(|it| !settled(&it.prospect, follow).passes.is_empty()) {
            match point.callee {
                Some(callee) => relays[callee].push(rule),
                None => askers.push(rule),
            }
        }
    }
    graph::reachable(&relays, askers)
}

/// Writes the prospects into the functions.
struct Marker {
    foresees: bool,
    parser_cuts: bool,
    prospects: Vec<Prospect>,
    known: Set<Prospect>,
}

impl Marker {
    fn number(&mut self, prospect: Prospect) -> ProspectId {
        let number =
            if self.foresees { self.prospects.len() } else { self.known.number(prospect.clone()) };
        if number == self.prospects.len() {
            self.prospects.push(prospect);
        }
        ProspectId(number)
    }

    fn block(
        &mut self,
        block: &mut Block,
        points: &mut std::slice::Iter<'_, Point>,
        follow: &Follow,
        asks: &[bool],
    ) {
        for mut step in std::mem::take(&mut block.steps) {
            let mut pop = None;
            match &mut step {
                Step::Fill(_, Op::Take(take)) => {
                    let prospect = &points.next().expect("each take is a point").prospect;
                    if !self.parser_cuts {
                        take.cuts.clear();
                    }
                    let minds_gap = prospect.takes[0] != prospect.takes[1]
                        || prospect.passes.intersects(&follow.only_directly);
                    take.prospect = Some(self.number(Prospect {
                        minds_gap,
                        is_scanned_at: true,
                        ..settled(prospect, follow)
                    }));
                }
                Step::Fill(_, Op::Call(call)) => {
                    let written = &points.next().expect("each call is a point").prospect;
                    let prospect = settled(written, follow);
                    // At the very end of a function, its own caller can answer for it.
                    let adds_nothing = written.takes[0].is_empty()
                        && follow.after_some_call[0].is_subset(&written.passes)
                        && !prospect.passes.is_empty();
                    if self.foresees || (asks[call.rule.index()] && !adds_nothing) {
                        block.steps.push(Step::PushCaller(self.number(prospect)));
                        pop = Some(Step::PopCaller);
                    }
                }
                Step::Fill(_, op) => {
                    for inner in op.blocks_mut() {
                        self.block(inner, points, follow, asks);
                    }
                }
                _ => {}
            }
            block.steps.push(step);
            block.steps.extend(pop);
        }
    }
}
