//! What `#[prefer]`, `#[when]` and guards take from the other ways of a choice.

use super::bnf::Bnf;
use super::productions::{Production, Target};
use super::sets::{Sets, Tokens};
use std::collections::BTreeSet;

pub struct Claims {
    /// By production: the tokens that select it.
    pub selected_by: Vec<Tokens>,
    /// By production: those among them that a `#[prefer]` wants, on it or further on in its rule.
    preferred: Vec<Tokens>,
}

/// The claims, for some values of the conditions. A guard is a condition too.
pub struct Restrictions {
    /// By production: whether its condition is false.
    pub absent: Vec<bool>,
    /// By production: the next tokens that a rival has won.
    pub lost: Vec<Tokens>,
    /// By rule: the next tokens before which it cannot end, as they must extend it.
    pub must_extend: Vec<Tokens>,
    /// All the tokens in `lost` and `must_extend`.
    pub contested: Tokens,
}

/// Whether a preferred way stands in a group of `way`, or at the start of a rule that it calls.
fn holds_a_preference(bnf: &Bnf, sets: &Sets, way: usize) -> bool {
    let (mut parts, mut rules) = (bnf.productions[way].right.clone(), BTreeSet::new());
    while let Some(part) = parts.pop() {
        match part.target {
            Target::Rule(_) if part.is_call => {
                let corners = sets.corners(&[part]);
                let mut preferred = bnf.productions.iter().filter(|it| it.is_preferred());
                if preferred
                    .any(|it| it.owner != bnf.productions[way].owner && corners.contains(&it.owner))
                {
                    return true;
                }
            }
            Target::Rule(rule) if rules.insert(rule) => {
                parts.extend(bnf.ways[rule].iter().flat_map(|&way| &bnf.productions[way].right));
            }
            _ => {}
        }
    }
    rules.iter().flat_map(|&rule| &bnf.ways[rule]).any(|&way| bnf.productions[way].is_preferred())
}

impl Claims {
    /// `None` if there is a mark in a choice that takes part in indirect or hidden left recursion.
    /// Such a way shares every token with its rivals, and the manual does not say who wins.
    ///
    /// Also `None` if the grammar `rewrites`, and a preferred way begins like a rival. What they share
    /// is then read before the preference applies, which closing a production cannot express. The same
    /// goes for a way that has a preference further on, or in a rule that it calls.
    pub fn new(bnf: &Bnf, sets: &Sets, rewrites: bool) -> Option<Claims> {
        let (mut selected_by, mut preferred) = (Vec::new(), Vec::new());
        for production in &bnf.productions {
            let rest = &production.right[usize::from(production.extends)..];
            selected_by.push(sets.next(production.left, rest));
            preferred.push(match production.is_preferred() {
                true => sets.next(production.left, rest),
                false => sets.preferred_next(production.left, rest),
            });
        }
        let recurs_unseen = |production: &&Production| {
            !production.extends && sets.corners(&production.right).contains(&production.left)
        };
        let has_claim = |&way: &usize| {
            bnf.productions[way].is_conditional()
                || bnf.productions[way].is_preferred()
                || !preferred[way].is_empty()
        };
        let mut unclear = bnf.productions.iter().filter(recurs_unseen);
        if unclear.any(|production| bnf.ways[production.left].iter().any(has_claim)) {
            return None;
        }
        let first = |way: usize| {
            let production = &bnf.productions[way];
            sets.first(&production.right[usize::from(production.extends)..])
        };
        let may_be_factored = |way: usize| {
            let Production { left, extends, .. } = bnf.productions[way];
            let is_rival =
                |&&other: &&usize| other != way && bnf.productions[other].extends == extends;
            let opens_one = holds_a_preference(bnf, sets, way);
            let claimed = if opens_one { first(way) } else { &first(way) & &preferred[way] };
            bnf.ways[left].iter().filter(is_rival).any(|&other| !first(other).is_disjoint(&claimed))
        };
        if rewrites && (0..bnf.productions.len()).any(may_be_factored) {
            return None;
        }
        Some(Claims { selected_by, preferred })
    }

    /// `holds` is by production, and `None` for one whose conditions may go either way. This gives
    /// what is so however those go. A way loses least if only its own conditions are true.
    pub fn restrictions(&self, bnf: &Bnf, holds: &[Option<bool>]) -> Restrictions {
        let all = 0..bnf.productions.len();
        let mut open = self.without(bnf, holds.iter().map(|&it| it != Some(true)).collect());
        for chosen in all.clone().filter(|&way| holds[way].is_none()) {
            let absent = all.clone().map(|way| holds[way] != Some(true) && way != chosen);
            let alone = self.without(bnf, absent.collect());
            for way in all.clone() {
                open.lost[way] = &open.lost[way] & &alone.lost[way];
            }
            (open.absent[chosen], open.lost[chosen]) = (false, alone.lost[chosen].clone());
            open.contested.extend(alone.contested);
        }
        open
    }

    fn without(&self, bnf: &Bnf, absent: Vec<bool>) -> Restrictions {
        let mut lost = vec![Tokens::new(); bnf.productions.len()];
        let mut must_extend = vec![Tokens::new(); bnf.ways.len()];
        for (rule, ways) in bnf.ways.iter().enumerate() {
            let present = ways.iter().copied().filter(|&way| !absent[way]);
            let (extensions, beginnings): (Vec<_>, Vec<_>) =
                present.partition(|&way| bnf.productions[way].extends);
            self.settle(bnf, &absent, &beginnings, &mut lost);
            must_extend[rule] = self.settle(bnf, &absent, &extensions, &mut lost);
        }
        let contested = lost.iter().chain(&must_extend).flatten().copied().collect();
        Restrictions { absent, lost, must_extend, contested }
    }

    /// Notes what each of the `ways` of one choice loses, and gives all the tokens that were won.
    /// True conditions come first, in the order written. Two preferences cancel each other.
    fn settle(&self, bnf: &Bnf, absent: &[bool], ways: &[usize], lost: &mut [Tokens]) -> Tokens {
        let mut won = Tokens::new();
        let mut kept = Vec::new();
        for &way in ways {
            kept.push(&self.by_condition(bnf, absent, way) - &won);
            won.extend(kept.last().unwrap());
        }
        let by_conditions = won.clone();
        for (&way, kept) in ways.iter().zip(&mut kept) {
            kept.extend(&self.preferred[way] - &by_conditions);
            won.extend(&*kept);
        }
        for (&way, kept) in ways.iter().zip(&kept) {
            lost[way] = &won - kept;
        }
        won
    }

    /// The tokens that a production wins by a true condition, its own or one in the group it enters.
    fn by_condition(&self, bnf: &Bnf, absent: &[bool], way: usize) -> Tokens {
        let production = &bnf.productions[way];
        match production.right.first().map(|part| part.target) {
            _ if production.is_conditional() && !absent[way] => self.selected_by[way].clone(),
            Some(Target::Rule(group)) if production.enters_group => bnf.ways[group]
                .iter()
                .flat_map(|&way| self.by_condition(bnf, absent, way))
                .collect(),
            _ => Tokens::new(),
        }
    }
}
