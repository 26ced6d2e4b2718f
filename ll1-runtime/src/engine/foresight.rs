//! Finds the situation after a token that a choice only looks at.
//!
//! Both ways of `NAME "=" REST | NAME "(" ")"` begin with a name, so the choice scans the token after
//! it, and a contextual token counts there if either way can take it. We follow the parser's code from
//! the situation before the name, along every way that can take it. Each arrives at a take, which has
//! a prospect, and together those are the situation after the name.

use super::{InputToken, ParseTable};
use crate::guide::{Callers, Guide, Situation};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use ll1_format::guide::prospect;
use ll1_format::{FAIL, UNCUT, op, test};

/// Of the ways at one take, those are kept that have one of this many least or greatest depths.
const DEPTHS: usize = 8;

/// All that has been worked out for one input.
#[derive(Default)]
pub(crate) struct Foresight {
    /// The lists that [`Situation::SEVERAL`] refers to.
    several: Vec<Vec<Situation>>,
    numbers: BTreeMap<Vec<Situation>, u32>,
    after: BTreeMap<(Situation, Step), Option<Situation>>,
    /// A token may return through a deep stack before it is taken, and so may the next like it.
    takes: BTreeMap<(Situation, Step), Vec<Take>>,
}

/// A token, as far as it decides which ways can take it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Step {
    pub kind: u16,
    pub is_spaced: bool,
}

/// Where a token can be taken, and the bar that would forbid it, or 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Take {
    after: Situation,
    bar: usize,
}

/// One way through the code.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    address: usize,
    callers: Callers,
    /// The bars that it has set, and that of the last guard which it has passed.
    bars: Vec<usize>,
    bar: usize,
}

impl Foresight {
    pub fn members<'a>(&'a self, at: &'a Situation) -> &'a [Situation] {
        match at.prospect {
            Situation::SEVERAL => &self.several[at.callers.0 as usize],
            _ => core::slice::from_ref(at),
        }
    }
}

impl Guide {
    fn foresight(&mut self) -> &mut Foresight {
        self.foresight.get_or_insert_default()
    }

    /// The situation after a token that was scanned `at` another. `None` if no way takes it.
    pub fn foresee(&mut self, table: &ParseTable, at: Situation, step: Step) -> Option<Situation> {
        if !self.table.foresees || at == Situation::UNKNOWN || step.kind == InputToken::FORCED {
            return None;
        }
        let step = Step { is_spaced: step.is_spaced && self.table.forbids_skips, ..step };
        if let Some(&known) = self.foresight().after.get(&(at, step)) {
            return known;
        }
        let mut all = Vec::new();
        for member in self.members(at) {
            all.extend(self.takes(table, member, step).iter().map(|take| take.after));
        }
        self.thin_out(&mut all);
        let after = self.any_of(all);
        self.foresight().after.insert((at, step), after);
        after
    }

    /// In `s ::= "p" "p"* "c" | "p" s`, each `p` opens one more way, a call deeper than the last. A long
    /// look would take quadratic time, and the ways in the middle of such a recursion tell nothing new.
    fn thin_out(&self, all: &mut Vec<Situation>) {
        if all.len() <= 2 * DEPTHS {
            return;
        }
        let key = |it: &Situation| (it.prospect, self.callers.depth(it.callers));
        let keys = Vec::from_iter(BTreeSet::from_iter(all.iter().map(key)));
        all.retain(|way| {
            let index = keys.partition_point(|it| *it < key(way));
            let is_alike = |index: usize| keys.get(index).is_some_and(|it| it.0 == way.prospect);
            !(is_alike(index.wrapping_sub(DEPTHS)) && is_alike(index + DEPTHS))
        });
    }

    /// The situation of a parser that is in one of `all`. Equal lists give equal situations, so that a
    /// long look at a repetition works out its steps only once.
    pub fn any_of(&mut self, all: Vec<Situation>) -> Option<Situation> {
        let all: Vec<Situation> = BTreeSet::from_iter(all).into_iter().collect();
        if all.len() <= 1 {
            return all.first().copied();
        }
        let Foresight { several, numbers, .. } = self.foresight();
        let number = *numbers.entry(all).or_insert_with_key(|all| {
            several.push(all.clone());
            several.len() as u32 - 1
        });
        Some(Situation { prospect: Situation::SEVERAL, callers: Callers(number) })
    }

    pub fn members(&mut self, at: Situation) -> Vec<Situation> {
        self.foresight().members(&at).into()
    }

    /// The situation in which to scan after a take whose `own` situation is given. If a choice has
    /// `seen` the next token, that must be scanned as it was then.
    ///
    /// A choice goes by kinds alone, so it may have led into a `#[no_skip]` rule although the token
    /// has a gap before it. The second answer says so, and no token can then go on.
    pub fn after_take(
        &mut self,
        table: &ParseTable,
        (at, step): (Situation, Step),
        own: Situation,
        seen: bool,
    ) -> (Situation, bool) {
        let minds_gap = step.is_spaced && self.table.forbids_skips;
        let foreseen = if seen || minds_gap { self.foresee(table, at, step) } else { None };
        let Some(foreseen) = foreseen else { return (own, false) };
        let is_barred = minds_gap && !self.foresight().members(&foreseen).contains(&own);
        (if seen || is_barred { foreseen } else { own }, is_barred)
    }

    /// Goes down the stack until the token cannot return any further, or a result is known.
    fn takes(&mut self, table: &ParseTable, mut at: Situation, step: Step) -> Vec<Take> {
        let mut frames = Vec::new();
        let mut takes = loop {
            if let Some(known) = self.foresight().takes.get(&(at, step)) {
                break known.clone();
            }
            let (mut own, returns_with) = self.takes_in_function(table, at, step.kind);
            if step.is_spaced && self.table.prospect(at.prospect, prospect::NO_SKIP) == 1 {
                own.clear();
            }
            let returns = returns_with.is_some();
            frames.push((at, own, returns_with.unwrap_or_default()));
            if !returns {
                break Vec::new();
            }
            at = self.callers.on_return(at.callers);
        };
        while let Some((at, mut own, bars)) = frames.pop() {
            // Conditions can let every frame take the token. More of one take than a choice can look
            // at tell nothing new.
            for take in takes.into_iter().filter(|take| !bars.contains(&take.bar)) {
                let alike = own.iter().filter(|it| it.after.prospect == take.after.prospect);
                if alike.count() < table.lookahead {
                    own.push(take);
                }
            }
            self.foresight().takes.insert((at, step), own.clone());
            takes = own;
        }
        takes
    }

    /// Where a token of `kind` can be taken before the function of `at` returns. If it can return
    /// first, this also gives the bars that it has set by then.
    fn takes_in_function(
        &mut self,
        table: &ParseTable,
        at: Situation,
        kind: u16,
    ) -> (Vec<Take>, Option<Vec<usize>>) {
        let (guide, code) = (self.table, table.code);
        let address_of = |at: Situation| guide.prospect(at.prospect, prospect::ADDRESS);
        let (mut takes, mut returns_with, mut seen) = (Vec::new(), None, BTreeSet::new());
        let mut ways = alloc::vec![Way {
            address: address_of(at),
            callers: at.callers,
            bars: Vec::new(),
            bar: 0
        }];
        while let Some(mut way) = ways.pop() {
            let (here, word) = (way.address, code.get(way.address));
            let operand = word >> 8;
            crate::work::add(1);
            way.address = match word as u8 {
                op::FAIL | op::ACCEPT => continue,
                op::GUIDED_TOKEN => {
                    if operand == kind.into() || table.alias(kind, operand as u16) == Some(UNCUT) {
                        let after =
                            Situation { prospect: code.word(here + 1), callers: way.callers };
                        takes.push(Take { after, bar: way.bar });
                    }
                    continue;
                }
                op::PUSH_CALLER => {
                    way.callers = self.callers.push(guide, way.callers, operand as u32);
                    here + 1
                }
                op::CALL | op::JUMP => code.get(here + 1),
                op::RETURN if way.callers == at.callers => {
                    returns_with = Some(way.bars);
                    continue;
                }
                op::RETURN => {
                    let back = self.callers.on_return(way.callers);
                    way.callers = back.callers;
                    address_of(back)
                }
                op::DECIDE => table.target(here, kind),
                op::PEEK | op::FAR | op::WHEN | op::TEST if !seen.insert(way.clone()) => continue,
                op::PEEK | op::FAR => {
                    ways.extend(
                        table.candidates(here).map(|address| Way { address, ..way.clone() }),
                    );
                    continue;
                }
                op::TEST if operand == test::ALWAYS && table.target(here + 1, kind) != FAIL => {
                    table.target(here + 1, kind)
                }
                op::WHEN | op::TEST => {
                    if table.target(here + 1, kind) != FAIL {
                        ways.push(Way { address: table.target(here + 1, kind), ..way.clone() });
                    }
                    table.after_row(here + 1)
                }
                op::GUARD => {
                    let floor = code.get(address_of(self.callers.on_return(way.callers)) - 1);
                    if code.get(here + 1) >= floor && !way.bars.contains(&operand) {
                        way.bar = operand;
                        here + 3
                    } else {
                        code.get(here + 2)
                    }
                }
                op::BAR => {
                    way.bars.push(operand);
                    here + 1
                }
                op::CONDITIONS => here + 2,
                // The rest do not affect parsing. A caller has been popped on return.
                _ => here + 1,
            };
            ways.push(way);
        }
        (takes, returns_with)
    }
}
