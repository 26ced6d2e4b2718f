//! Merges faults, so that one mistake gives one error.
//!
//! `s ::= ID "a" | ID "b" | ID "c"` has several conflicts, but its author has one thing to mend.
//! Faults that share a pick are merged first. Those groups are merged again if they have the same
//! *culprit*, such as one rule that can be empty and is repeated in several places.

use super::search::{Evidence, Origin, SentenceSearch, Use};
use super::written::callee;
use ll1_model::collections::Map;
use ll1_model::{Grammar, Place, RuleId, SymbolId};
use ll1_plan::analyse::{Conflict, Fault, Pick, PickKind};

/// How many errors get an example, and how many choices are looked at for those. Each choice takes
/// a few passes over the grammar.
pub const EXPLAINED_IN_FULL: usize = 60;
const CHOICES_IN_FULL: usize = 240;

/// The faults that one error reports.
pub struct Cause<'a> {
    /// The message is about the first of these.
    pub faults: Vec<&'a Fault>,
    /// Whether it is early enough among the errors to get an example.
    pub in_full: bool,
    /// Whether its example would be too long.
    pub too_long: bool,
    /// The example of the first fault, if that is a conflict and one was found.
    pub evidence: Option<Evidence>,
    /// Set if a rule stands at its own end, and both the inner and the outer one could take the
    /// token, as with a dangling `else`. It has that rule, and the symbol that puts it there.
    pub nesting: Option<(RuleId, SymbolId)>,
}

impl<'a> Cause<'a> {
    pub fn conflicts(&self) -> Vec<&'a Conflict> {
        let mut conflicts = Vec::new();
        for fault in &self.faults {
            if let Fault::Conflict(conflict) = fault {
                conflicts.push(conflict);
            }
        }
        conflicts
    }

    /// The picks of all its conflicts, each once.
    pub fn picks(&self) -> Vec<Pick> {
        let mut picks = picks_of(&self.conflicts());
        picks.sort();
        picks.dedup();
        picks
    }
}

pub fn picks_of(conflicts: &[&Conflict]) -> Vec<Pick> {
    let mut picks = Vec::new();
    for conflict in conflicts {
        picks.extend_from_slice(&conflict.picks);
    }
    picks
}

/// Names a pick or a fault by where it is written.
pub type Key = (Role, Place);

/// What the text at a place has to do with a fault.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    Pick(PickKind),
    /// A pick that a `#[prefer]` cuts off.
    Loser,
    LeftRecursion,
    StuckRecursion,
    EmptyRepetition,
    Endless,
    Guard,
    /// A pick whose `#[prefer]` cuts another off.
    Winner,
}

/// What can cause faults at several choices, and where it is written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Culprit {
    /// The symbol that lets a rule stand at its own end.
    Nesting(Place),
    /// A rule that can be empty, and is repeated.
    EmptyRule(Place),
    /// The symbol after which the contested token can come.
    FollowedSymbol(Place),
}

fn pick_key(grammar: &Grammar, pick: Pick) -> Key {
    let (kind, place) = pick.key(grammar);
    (Role::Pick(kind), place)
}

pub fn fault_key(grammar: &Grammar, fault: &Fault) -> [Key; 2] {
    let [a, b] = match fault {
        Fault::Conflict(conflict) => conflict.picks.each_ref().map(|&pick| pick_key(grammar, pick)),
        Fault::Unreachable { loser, .. } => [(Role::Loser, loser.key(grammar).1); 2],
        Fault::LeftRecursion(rules) => [(Role::LeftRecursion, grammar[rules[0]].place); 2],
        Fault::StuckRecursion(rule, _) => [(Role::StuckRecursion, grammar[*rule].place); 2],
        Fault::EmptyRepetition(symbol) => [(Role::EmptyRepetition, grammar[*symbol].place); 2],
        Fault::Guard(rule, _) => [(Role::Guard, grammar[*rule].place); 2],
        Fault::Endless(rules) => [(Role::Endless, grammar[rules[0]].place); 2],
    };
    [a.min(b), a.max(b)]
}

pub fn causes<'a>(
    grammar: &Grammar,
    search: &SentenceSearch,
    faults: &'a [Fault],
) -> Vec<Cause<'a>> {
    let mut causes: Vec<Cause> = Vec::new();
    let mut by_culprit: Map<Culprit, usize> = Map::default();
    for (index, faults) in by_choice(grammar, search, faults).into_iter().enumerate() {
        let in_full = causes.len() < EXPLAINED_IN_FULL && index < CHOICES_IN_FULL;
        let evidence = match faults[0] {
            Fault::Conflict(conflict) if in_full => search.evidence(conflict),
            _ => None,
        };
        let too_long = search.met_length_limit() && evidence.is_none();
        let follow =
            evidence.as_ref().and_then(|evidence| evidence.follow.as_deref()).unwrap_or(&[]);
        let nesting = nesting(grammar, search, follow);
        let culprit = match (nesting, faults[0]) {
            (Some((_, symbol)), _) => Some(Culprit::Nesting(grammar[symbol].place)),
            (None, Fault::EmptyRepetition(symbol)) if in_full => {
                emptiable_rule(grammar, *symbol).map(|rule| Culprit::EmptyRule(grammar[rule].place))
            }
            _ => {
                evidence.as_ref().filter(|evidence| !evidence.at_end()).and(follow.first()).map(
                    |&source| Culprit::FollowedSymbol(grammar[search.bnf.symbol(source)].place),
                )
            }
        };
        match culprit.map(|key| *by_culprit.get_or_insert(key, causes.len())) {
            Some(earlier) if earlier < causes.len() => causes[earlier].faults.extend(faults),
            _ => causes.push(Cause { faults, in_full, too_long, evidence, nesting }),
        }
    }
    causes
}

/// Faults that share a pick, and rules stuck in one left recursion, belong together. The groups
/// come in source order, so that limits are met by the errors that are read last.
fn by_choice<'a>(
    grammar: &Grammar,
    search: &SentenceSearch,
    faults: &'a [Fault],
) -> Vec<Vec<&'a Fault>> {
    let mut parents: Vec<usize> = (0..faults.len()).collect();
    let mut first_with: Map<Key, usize> = Map::default();
    for (index, fault) in faults.iter().enumerate() {
        let mut keys = fault_key(grammar, fault).to_vec();
        match fault {
            Fault::StuckRecursion(rule, _) => {
                for at in search.left_cycle(*rule) {
                    if let Some(rule) = search.bnf.rule_of(grammar, search.bnf.user(at)) {
                        keys.push((keys[0].0, grammar[rule].place));
                    }
                }
            }
            // That an operator could also come after its rule is no fault of the operator's.
            Fault::Conflict(Conflict { picks: [_, end @ Pick::Return(_)], .. }) => {
                keys = vec![pick_key(grammar, *end)];
            }
            Fault::Unreachable { winner, .. } => keys.push((Role::Winner, winner.key(grammar).1)),
            _ => {}
        }
        for &key in &keys {
            let other = *first_with.get_or_insert(key, index);
            let (a, b) = (representative(&mut parents, index), representative(&mut parents, other));
            parents[a.max(b)] = a.min(b);
        }
    }
    let mut groups = vec![Vec::new(); faults.len()];
    for (index, fault) in faults.iter().enumerate() {
        groups[representative(&mut parents, index)].push(fault);
    }
    groups.retain(|group| !group.is_empty());
    let start = |fault: &Fault| match fault.conflict().map(|conflict| conflict.picks) {
        Some([_, end @ Pick::Leave(_)]) => end.key(grammar).1,
        Some([first, _]) => first.key(grammar).1,
        None => fault_key(grammar, fault)[0].1,
    };
    groups.sort_by_key(|group| start(group[0]));
    groups
}

/// The fault that stands for the group of the one at `index`, in a union-find forest.
fn representative(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}

fn nesting(
    grammar: &Grammar,
    search: &SentenceSearch,
    follow: &[Use],
) -> Option<(RuleId, SymbolId)> {
    let bnf = &search.bnf;
    let outer = bnf.rule_of(grammar, bnf.user(*follow.first()?))?;
    let inner = follow.iter().rposition(|&at| callee(grammar, bnf.symbol(at)) == Some(outer))?;
    let opens = |at: &&Use| {
        !search.nullable(bnf.before(**at))
            && !matches!(bnf.nonterminals[bnf.user(**at)].origin, Origin::Rest(_))
    };
    Some((outer, bnf.symbol(*follow[..=inner].iter().rfind(opens)?)))
}

/// The rule that a repetition repeats.
fn emptiable_rule(grammar: &Grammar, repetition: SymbolId) -> Option<RuleId> {
    callee(grammar, *grammar.children(repetition).first()?)
}
