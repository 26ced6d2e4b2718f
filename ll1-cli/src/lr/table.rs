//! An LR automaton does not yet say what to do in a state: that depends on the next token.
//!
//! LR(0), SLR(1) and LALR(1) share their states, and differ in the tokens on which they reduce.
//! This module gives the actions for each method, and finds the cells that have more than one.

use super::automaton::{Automaton, State};
use crate::plain::Plain;
use ll1_explain::search::Part;
use ll1_model::{RuleId, TokenId, TokenSet};

/// On which tokens a finished production is reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// It is reduced on every token. Accepting counts as a reduction, so it too must be the state's
    /// only action.
    Lr0,
    /// It is reduced on FOLLOW of its nonterminal.
    Slr1,
    /// It is reduced on the lookaheads of the automaton, which are those of LALR(1) or LR(1).
    Lookahead,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(usize),
    Reduce(usize),
    Accept,
}

impl Action {
    pub fn describe(self, plain: &Plain) -> String {
        match self {
            Action::Shift(_) => "shift".into(),
            Action::Reduce(production) => format!("reduce {}", plain.show(production)),
            Action::Accept => "accept".into(),
        }
    }
}

/// A cell of the table that holds several actions.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: usize,
    pub token: TokenId,
    pub actions: Vec<Action>,
}

impl Conflict {
    pub fn is_shift_reduce(&self) -> bool {
        matches!(self.actions[0], Action::Shift(_))
    }
}

/// The tokens on which `state` makes each of its reductions.
fn reductions<'a>(
    plain: &'a Plain,
    state: &'a State,
    method: Method,
    all: &'a TokenSet,
) -> impl Iterator<Item = (usize, &'a TokenSet)> {
    state.reductions.iter().map(move |(production, lookahead)| match method {
        Method::Lr0 => (*production, all),
        Method::Slr1 => (*production, plain.follow(plain.left(*production))),
        Method::Lookahead => (*production, lookahead),
    })
}

impl Automaton {
    /// A shift or an accept comes first, then reductions in the order written.
    pub(super) fn actions(
        &self,
        plain: &Plain,
        state: usize,
        method: Method,
        token: TokenId,
    ) -> Vec<Action> {
        let state = &self.states[state];
        let shift = state.moves.get(&Part::Token(token)).map(|&next| Action::Shift(next));
        let may_accept = token == TokenId::END || method == Method::Lr0;
        let accept = (state.accepts && may_accept).then_some(Action::Accept);
        let only = TokenSet::of(token);
        let fitting = reductions(plain, state, method, &only).filter(|pair| pair.1.contains(token));
        shift.into_iter().chain(accept).chain(fitting.map(|pair| Action::Reduce(pair.0))).collect()
    }

    /// The first conflict of each state that has one.
    pub fn conflicts(&self, plain: &Plain, method: Method) -> Vec<Conflict> {
        let all: TokenSet = plain.grammar.token_ids().collect();
        let end = TokenSet::of(TokenId::END);
        let conflict = |(index, state): (usize, &State)| {
            let mut taken = state.shifts();
            let accepted = state.accepts.then_some(if method == Method::Lr0 { &all } else { &end });
            let reduced = reductions(plain, state, method, &all).map(|(_, tokens)| tokens);
            let token = accepted.into_iter().chain(reduced).find_map(|tokens| {
                let shared = taken.intersection(tokens).iter().last();
                taken.add(tokens);
                shared
            })?;
            Some(Conflict {
                state: index,
                token,
                actions: self.actions(plain, index, method, token),
            })
        };
        self.states.iter().enumerate().filter_map(conflict).collect()
    }

    /// The LR(1) automaton, if it can be built and might have fewer conflicts than this LALR(1) one.
    pub fn refined(&self, plain: &Plain, starts: &[RuleId]) -> Option<Automaton> {
        // Merging states only ever adds conflicts between reductions.
        let conflicts = self.conflicts(plain, Method::Lookahead);
        if conflicts.iter().all(Conflict::is_shift_reduce) {
            return None;
        }
        Automaton::lr1(plain, starts).ok()
    }
}
