//! Gives the shortest text that each nonterminal derives, and the shortest that begins with a
//! token.
//!
//! An example should hold nothing that its conflict does not need. With `e ::= "(" e ")" | NUM`, an
//! `e` is filled in as `1`, or as `( 1 )` if it must begin with `"("`.

use super::bnf::{Bnf, Part, Use};
use ll1_model::graph;
use ll1_model::{TokenId, TokenSet};
use ll1_plan::shortest::Size;
use std::cell::Cell;

/// The size of a tree as one number. Its tokens are in the high half and its productions in the
/// low, so that the smaller tree wins among texts of one length.
pub type Cost = u64;

const TOKEN: Cost = 1 << 32;

/// Costs stop growing here, so that a sum of two cannot overflow.
const HUGE: Cost = 1 << 60;

/// The cost of what derives no text. It is a number, and not `None`, because the searches add and
/// compare costs in their inner loops, and run unoptimised.
pub const NEVER: Cost = Cost::MAX;

/// The most productions in one example. A shortest sentence can be exponentially long.
pub const MAX_DERIVATION: usize = 4000;

pub fn add(a: Cost, b: Cost) -> Cost {
    if a == NEVER || b == NEVER { NEVER } else { (a + b).min(HUGE) }
}

fn cost_of_size(size: Size) -> Cost {
    (size.tokens as Cost).saturating_mul(TOKEN).saturating_add(size.productions as Cost).min(HUGE)
}

pub fn tokens_in(cost: Cost) -> usize {
    (cost / TOKEN) as usize
}

/// Only productions that derive some text count here, so that every example is real.
pub struct Shortest {
    /// By nonterminal: the least cost, and the production that has it.
    best: Vec<Option<(Cost, usize)>>,
    first: Vec<TokenSet>,
    /// Every nonterminal, after those that it uses.
    order: Vec<usize>,
    pub met_limit: Cell<bool>,
}

impl Shortest {
    pub fn new(bnf: &Bnf) -> Shortest {
        let (mut best, mut uses) = (Vec::new(), vec![Vec::new(); bnf.nonterminals.len()]);
        for (nonterminal, smallest) in bnf.smallest_trees(None).into_iter().enumerate() {
            best.push(smallest.map(|it| (cost_of_size(it.size), it.production)));
            for &at in &bnf.nonterminals[nonterminal].uses {
                uses[bnf.user(at)].push(nonterminal);
            }
        }
        let mut this = Shortest {
            best,
            first: vec![TokenSet::new(); uses.len()],
            order: graph::postorder(&uses),
            met_limit: Cell::new(false),
        };
        settle(bnf, this.order.clone(), &mut |id| {
            let production = &bnf.productions[id];
            if this.cost(&production.parts) == NEVER {
                return false;
            }
            let first = this.first(&production.parts);
            this.first[production.left].add(&first)
        });
        this
    }

    pub fn cost(&self, parts: &[Part]) -> Cost {
        let mut cost = 0;
        for &part in parts {
            cost = add(cost, self.cost_of(part));
        }
        cost
    }

    pub fn cost_of(&self, part: Part) -> Cost {
        match part {
            Part::Token(_) => TOKEN,
            Part::Nonterminal(nonterminal) => match self.best[nonterminal] {
                Some((cost, _)) => cost,
                None => NEVER,
            },
        }
    }

    pub fn nullable(&self, parts: &[Part]) -> bool {
        parts.iter().all(|&part| self.cost_of(part) < TOKEN)
    }

    pub fn first(&self, parts: &[Part]) -> TokenSet {
        let mut first = TokenSet::new();
        for &part in parts {
            match part {
                Part::Token(token) => first.insert(token),
                Part::Nonterminal(nonterminal) => {
                    first.add(&self.first[nonterminal]);
                }
            }
            if self.cost_of(part) >= TOKEN {
                break;
            }
        }
        first
    }

    /// Appends the productions of the shortest leftmost derivation from `parts`.
    pub fn derive(&self, bnf: &Bnf, parts: &[Part], steps: &mut Vec<usize>) -> Option<()> {
        let mut pending: Vec<Part> = parts.to_vec();
        pending.reverse();
        while let Some(part) = pending.pop() {
            if let Part::Nonterminal(nonterminal) = part {
                let (_, production) = self.best[nonterminal]?;
                if steps.len() >= MAX_DERIVATION {
                    self.met_limit.set(true);
                    return None;
                }
                steps.push(production);
                bnf.push_parts(production, &mut pending);
            }
        }
        Some(())
    }
}

/// The shortest texts that begin with one token.
pub struct Leading {
    token: TokenId,
    /// By nonterminal: the least cost, and the part that gives the token.
    best: Vec<Option<(Cost, Use)>>,
}

impl Leading {
    pub fn new(bnf: &Bnf, shortest: &Shortest, token: TokenId) -> Leading {
        let mut this = Leading { token, best: vec![None; bnf.nonterminals.len()] };
        settle(bnf, shortest.order.clone(), &mut |production| {
            let nonterminal = bnf.productions[production].left;
            if !shortest.first[nonterminal].contains(token) {
                return false;
            }
            let (cost, index) = this.cost(shortest, &bnf.productions[production].parts);
            let shorter = add(cost, 1) < this.cost_of(Part::Nonterminal(nonterminal));
            if shorter {
                this.best[nonterminal] = Some((add(cost, 1), Use { production, index }));
            }
            shorter
        });
        this
    }

    /// The least cost, and the index of the part that then gives the token.
    pub fn cost(&self, shortest: &Shortest, parts: &[Part]) -> (Cost, usize) {
        let (mut best, mut after) = ((NEVER, 0), 0);
        for (index, &part) in parts.iter().enumerate().rev() {
            let cost = self.cost_before(shortest, part, after, best.0);
            if cost == add(self.cost_of(part), after) {
                best.1 = index;
            }
            (best.0, after) = (cost, add(shortest.cost_of(part), after));
        }
        best
    }

    /// The least cost of `part` and what comes after it, if together they must begin with the
    /// token. What comes after costs `after`, or `led` if it must begin with the token itself.
    pub fn cost_before(&self, shortest: &Shortest, part: Part, after: Cost, led: Cost) -> Cost {
        let passed = if shortest.nullable(&[part]) { shortest.cost_of(part) } else { NEVER };
        add(self.cost_of(part), after).min(add(passed, led))
    }

    fn cost_of(&self, part: Part) -> Cost {
        match part {
            Part::Token(token) if token == self.token => TOKEN,
            Part::Token(_) => NEVER,
            Part::Nonterminal(nonterminal) => match self.best[nonterminal] {
                Some((cost, _)) => cost,
                None => NEVER,
            },
        }
    }

    /// The way down from `part`, which can begin with the token, to the token.
    pub fn path(&self, bnf: &Bnf, mut part: Part) -> Vec<Use> {
        let mut path = Vec::new();
        while let Part::Nonterminal(nonterminal) = part {
            let (_, at) = self.best[nonterminal].expect("the part can begin with the token");
            path.push(at);
            part = bnf.productions[at.production].parts[at.index];
        }
        path
    }

    /// Like [`Shortest::derive`], for a text that begins with the token.
    pub fn derive(
        &self,
        bnf: &Bnf,
        shortest: &Shortest,
        parts: &[Part],
        steps: &mut Vec<usize>,
    ) -> Option<()> {
        let (cost, index) = self.cost(shortest, parts);
        if cost == NEVER {
            return None;
        }
        shortest.derive(bnf, &parts[..index], steps)?;
        let path = self.path(bnf, parts[index]);
        for &at in &path {
            steps.push(at.production);
            shortest.derive(bnf, bnf.before(at), steps)?;
        }
        for &at in path.iter().rev() {
            shortest.derive(bnf, bnf.after(at), steps)?;
        }
        shortest.derive(bnf, &parts[index + 1..], steps)
    }
}

/// Calls `improve` on productions until none improves its nonterminal.
fn settle(bnf: &Bnf, order: Vec<usize>, improve: &mut dyn FnMut(usize) -> bool) {
    let mut work = graph::Worklist::new(order);
    while let Some(nonterminal) = work.pop() {
        let mut improved = false;
        for &production in &bnf.nonterminals[nonterminal].productions {
            improved |= improve(production);
        }
        if improved {
            for &at in &bnf.nonterminals[nonterminal].uses {
                work.push(bnf.user(at));
            }
        }
    }
}
