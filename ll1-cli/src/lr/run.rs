//! The shift-reduce parser follows an LR automaton, and records each step for `ll1 trace`.
//!
//! It also runs on a grammar with conflicts. Where nothing settles one, it takes the shift or the
//! earlier rule, and says so.

use super::automaton::Automaton;
use super::precedence::Precedence;
use super::table::{Action, Method};
use crate::plain::Plain;
use crate::run::{End, Run, Step, Verb};
use ll1_explain::search::Part;
use ll1_model::TokenId;

/// Parses `input`, and also says whether it met a conflict that no declaration settles.
pub fn run(
    plain: &Plain,
    automaton: &Automaton,
    precedence: &Precedence,
    input: &[TokenId],
    max_steps: usize,
) -> (Run, bool) {
    let table = Table { plain, automaton, precedence };
    let mut stack: Vec<(Part, usize)> = Vec::new();
    let state_of = |stack: &[(Part, usize)]| stack.last().map_or(0, |top| top.1);
    let mut run = Run::default();
    let mut reductions = Vec::new();
    let (mut position, mut guessed) = (0, false);
    while matches!(run.end, End::Stopped) && run.steps.len() < max_steps {
        let token = input.get(position).copied().unwrap_or(TokenId::END);
        let state = state_of(&stack);
        let choice = table.choose(state, token);
        guessed |= choice.is_guess;
        let words = choice.action.map_or("error".into(), |action| action.describe(plain));
        let names = stack.iter().rev().map(|&(part, _)| plain.name(part));
        let mut step = Step::new(names, position, Verb::Error, words + &choice.reason);
        match choice.action {
            Some(Action::Shift(next)) => {
                step.action = Verb::Shift;
                stack.push((Part::Token(token), next));
                position += 1;
            }
            Some(Action::Reduce(production)) => {
                (step.action, step.production) = (Verb::Reduce, Some(plain.number(production)));
                stack.truncate(stack.len() - plain.parts(production).len());
                let left = Part::Nonterminal(plain.left(production));
                stack.push((left, automaton.states[state_of(&stack)].moves[&left]));
                reductions.push(production);
            }
            Some(Action::Accept) => {
                (step.action, run.end) = (Verb::Accept, End::Accepted);
                run.derivation = reductions.iter().rev().copied().collect();
            }
            None => {
                let fits = |&token: &TokenId| table.choose(state, token).action.is_some();
                let expected = plain.grammar.token_ids().filter(fits);
                run.end =
                    End::Rejected(position, crate::output::token_names(plain.grammar, expected));
            }
        }
        run.steps.push(step);
    }
    (run, guessed)
}

struct Table<'a> {
    plain: &'a Plain<'a>,
    automaton: &'a Automaton,
    precedence: &'a Precedence,
}

struct Choice {
    action: Option<Action>,
    /// This is empty where there was only one action.
    reason: String,
    is_guess: bool,
}

impl Table<'_> {
    fn choose(&self, state: usize, token: TokenId) -> Choice {
        let actions = self.automaton.actions(self.plain, state, Method::Lookahead, token);
        if let [shift @ Action::Shift(next), Action::Reduce(production)] = actions[..] {
            let shift = (shift, &self.automaton.states[next]);
            if let Some((action, why)) =
                self.precedence.rule_on(self.plain, token, shift, production)
            {
                return Choice { action, reason: format!(" ({why})"), is_guess: false };
            }
        }
        let other = actions.get(1).map(|other| other.describe(self.plain));
        Choice {
            action: actions.first().copied(),
            is_guess: other.is_some(),
            reason: other.map(|other| format!(" (conflict: or {other})")).unwrap_or_default(),
        }
    }
}
