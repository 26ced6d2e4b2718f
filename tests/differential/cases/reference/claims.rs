//! What `#[prefer]` and `#[when]` take from the other ways of a choice.

use super::bnf::{Bnf, Production, Target};
use super::sets::{Sets, Tokens};
use crate::cases::grammar::{Condition, Mark};

pub struct Claims {
    /// By production: the tokens that select it.
    selected_by: Vec<Tokens>,
    /// By production: those among them that a `#[prefer]` wants, on it or further on in its rule.
    preferred: Vec<Tokens>,
}

/// The claims, once every condition has a value.
#[derive(PartialEq)]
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

impl Claims {
    /// `None` if there is a mark in a choice that takes part in indirect or hidden left recursion.
    /// Such a way shares every token with its rivals, and the manual does not say who wins.
    ///
    /// Also `None` if the grammar `rewrites`, and a preferred way begins like a rival. What they share
    /// is then read before the preference applies, which closing a production cannot express. The same
    /// goes for a way that begins with another rule which has a preference.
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
        let has_claim =
            |&way: &usize| bnf.productions[way].mark.is_some() || !preferred[way].is_empty();
        let mut unclear = bnf.productions.iter().filter(recurs_unseen);
        if unclear.any(|production| bnf.ways[production.left].iter().any(has_claim)) {
            return None;
        }
        let first = |way: usize| {
            let production = &bnf.productions[way];
            sets.first(&production.right[usize::from(production.extends)..])
        };
        let may_be_factored = |way: usize| {
            let Production { left, extends, owner, .. } = bnf.productions[way];
            let is_rival =
                |&&other: &&usize| other != way && bnf.productions[other].extends == extends;
            let corners = sets.corners(&bnf.productions[way].right);
            let mut marked = bnf.productions.iter().filter(|it| it.is_preferred());
            let opens_one = marked.any(|it| it.owner != owner && corners.contains(&it.owner));
            let claimed = if opens_one { first(way) } else { &first(way) & &preferred[way] };
            bnf.ways[left].iter().filter(is_rival).any(|&other| !first(other).is_disjoint(&claimed))
        };
        if rewrites && (0..bnf.productions.len()).any(may_be_factored) {
            return None;
        }
        Some(Claims { selected_by, preferred })
    }

    pub fn restrictions(&self, bnf: &Bnf, holds: &dyn Fn(Condition) -> bool) -> Restrictions {
        let is_absent = |production: &Production| matches!(production.mark, Some(Mark::When(condition)) if !holds(condition));
        self.without(bnf, bnf.productions.iter().map(is_absent).collect())
    }

    /// What holds however the conditions go. A way loses least if only its own condition is true.
    pub fn open_restrictions(&self, bnf: &Bnf) -> Restrictions {
        let is_conditional = |way: usize| matches!(bnf.productions[way].mark, Some(Mark::When(_)));
        let all = 0..bnf.productions.len();
        let mut open = self.without(bnf, all.clone().map(is_conditional).collect());
        for chosen in all.clone().filter(|&way| is_conditional(way)) {
            let absent = all.clone().map(|way| is_conditional(way) && way != chosen);
            let alone = self.without(bnf, absent.collect());
            for way in all.clone() {
                open.lost[way] = &open.lost[way] & &alone.lost[way];
            }
            (open.absent[chosen], open.lost[chosen]) = (false, Tokens::new());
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
        match (production.mark, production.right.first().map(|part| part.target)) {
            (Some(Mark::When(_)), _) if !absent[way] => self.selected_by[way].clone(),
            (_, Some(Target::Rule(group))) if production.enters_group => bnf.ways[group]
                .iter()
                .flat_map(|&way| self.by_condition(bnf, absent, way))
                .collect(),
            _ => Tokens::new(),
        }
    }
}
