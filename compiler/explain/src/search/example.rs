//! Builds two sentences that are alike up to a choice, and each need another way from there.
//!
//! For `s ::= "(" ("a" "b" | "a" "c") ")"` they are `( • a b )` and `( • a c )`. The position of
//! the `•` is called the *mark*.

use super::SentenceSearch;
use super::bnf::{Bnf, Part, Use};
use super::context::Context;
use super::fork::Fork;
use super::lockstep::Goal;
use super::shortest::tokens_in;
use ll1_model::{RuleId, TokenId};
use ll1_plan::analyse::{Conflict, ConflictKind, Pick, Stage};

/// How many of a conflict's tokens are tried for the shortest example.
const TOKENS_TRIED: usize = 6;

/// The steps of a search that only has to pass a shared prefix or a few tokens.
const SHORT_SEARCH: usize = 1500;

#[derive(Clone, Debug)]
pub struct Example {
    /// A `pub` rule, unless none leads to the choice.
    pub start: RuleId,
    /// How many tokens come before the point of choice.
    pub mark: usize,
    /// One for each way. If their tokens are equal, the grammar is ambiguous.
    pub parses: [Parse; 2],
}

impl Example {
    /// Whether it is one sentence with two trees.
    pub fn is_ambiguous(&self) -> bool {
        let [a, b] = &self.parses;
        a.tokens == b.tokens && a.steps != b.steps
    }
}

/// A sentence, and one way to derive it.
#[derive(Clone, Debug)]
pub struct Parse {
    pub tokens: Vec<TokenId>,
    /// The leftmost derivation, as indices into [`Bnf::productions`].
    pub steps: Vec<usize>,
}

impl Parse {
    pub(super) fn new(bnf: &Bnf, steps: Vec<usize>) -> Parse {
        let mut tokens = Vec::new();
        let mut pending = Vec::new();
        for &production in &steps {
            pending.pop();
            bnf.push_parts(production, &mut pending);
            while let Some(&Part::Token(token)) = pending.last() {
                tokens.push(token);
                pending.pop();
            }
        }
        Parse { tokens, steps }
    }
}

/// An example of a conflict, with the reasons that its token fits both ways.
pub struct Evidence {
    pub example: Example,
    /// The conflict as the example shows it. Its kind, and the order of its picks, may differ from
    /// those that the rewritten rule had.
    pub conflict: Conflict,
    pub token: TokenId,
    /// What each way has left at the mark, within the rule or symbol that makes the choice.
    pub rests: [Vec<Part>; 2],
    /// Whether the two ways took some of their own symbols before the mark.
    pub midway: bool,
    /// If the token comes from what follows: the uses from the one that it follows down to the
    /// choice. For the end of input they begin at the start rule.
    pub follow: Option<Vec<Use>>,
    /// Whether both ways go on with all the tokens of a [`Stage::Lookahead`].
    pub shows_lookahead: bool,
}

impl Evidence {
    pub fn at_end(&self) -> bool {
        self.token == TokenId::END
    }
}

/// The first of the smallest among those that were found.
fn least_by<T>(found: Vec<Option<T>>, size: &dyn Fn(&T) -> usize) -> Option<T> {
    found.into_iter().flatten().min_by_key(size)
}

impl SentenceSearch<'_> {
    pub(crate) fn evidence(&self, conflict: &Conflict) -> Option<Evidence> {
        let forks = self.forks(conflict);
        let mut tokens: Vec<TokenId> = conflict.tokens.iter().take(TOKENS_TRIED).collect();
        tokens.sort_by_key(|&token| token == TokenId::END);
        let far = match &conflict.stage {
            Stage::Lookahead(far) | Stage::Inseparable(far, _) => far.as_slice(),
            _ => &[],
        };
        if let Some(&first) = far.first() {
            tokens = vec![first];
        }
        let at_once = |token, exact: bool| {
            let fits = |evidence: &Evidence| !exact || evidence.conflict == *conflict;
            forks.iter().find_map(|fork| self.evidence_at(fork, token, conflict).filter(fits))
        };
        let further = |token, kind| {
            let fork = self.lockstep(&forks, Goal::Parting(token, kind), &mut { SHORT_SEARCH })?;
            self.evidence_at(&fork, token, conflict)
        };
        let exact = |&token: &TokenId| match conflict.stage {
            Stage::Factored => further(token, conflict.kind),
            _ => at_once(token, true),
        };
        // Rewriting moves choices about, so the tokens may come earlier or later than it says.
        let near = |&token: &TokenId| {
            let kinds =
                [ConflictKind::FirstFirst, ConflictKind::FirstFollow, ConflictKind::BothEmpty];
            at_once(token, false).or_else(|| kinds.iter().find_map(|&kind| further(token, kind)))
        };
        let shortest =
            least_by(tokens.iter().map(exact).collect(), &|evidence| evidence.example.mark);
        let mut evidence =
            shortest.or_else(|| tokens[..tokens.len().min(2)].iter().find_map(near))?;
        if let Some(mut example) = self.example_with(&forks, far) {
            if evidence.conflict.picks != conflict.picks {
                example.parses.swap(0, 1);
            }
            (evidence.example, evidence.shows_lookahead) = (example, true);
        }
        Some(evidence)
    }

    fn evidence_at(&self, fork: &Fork, token: TokenId, conflict: &Conflict) -> Option<Evidence> {
        let (mut fork, mut conflict) = (fork.clone(), conflict.clone());
        let begins =
            fork.sides.each_ref().map(|side| self.shortest.first(&side.rest).contains(token));
        let empty = fork.sides.each_ref().map(|side| self.nullable(&side.rest));
        if (0..2).any(|side| !begins[side] && !empty[side]) {
            return None;
        }
        let follows = begins != [true; 2];
        conflict.kind = match (follows, conflict.kind) {
            (_, ConflictKind::BothEmpty) if empty == [true; 2] => ConflictKind::BothEmpty,
            (false, _) => ConflictKind::FirstFirst,
            _ if begins == [false; 2] => ConflictKind::BothEmpty,
            _ => ConflictKind::FirstFollow,
        };
        if conflict.kind == ConflictKind::FirstFollow && begins[1] {
            fork.sides.swap(0, 1);
            conflict.picks.swap(0, 1);
        }
        let context = match conflict.picks {
            [_, Pick::Return(_)] if follows => self.context_of_whole(fork.root, token)?,
            _ => self.contexts(follows.then_some(token)).of(fork.root, follows)?,
        };
        Some(Evidence {
            example: self.complete(&fork, &context, Some(token))?,
            conflict,
            token,
            rests: fork.sides.each_ref().map(|side| side.rest.clone()),
            midway: fork.mark > 0,
            follow: follows.then(|| context.path[context.source.unwrap_or(0)..].to_vec()),
            shows_lookahead: false,
        })
    }

    /// A context in which a left-recursive rule is called, and is not its own left operand.
    fn context_of_whole(&self, root: usize, token: TokenId) -> Option<Context> {
        let is_call = |&at: &Use| {
            !self.nullable(self.bnf.before(at)) || self.left_path(root, self.bnf.user(at)).is_none()
        };
        let mut calls = self.bnf.nonterminals[root].uses.clone();
        calls.retain(is_call);
        // After an operator's right operand, precedence mostly decides.
        let mut undecided = calls.clone();
        undecided.retain(|&at| !(self.is_operator(at.production) && self.bnf.after(at).is_empty()));
        let contexts = self.contexts(Some(token));
        [undecided, calls]
            .iter()
            .find_map(|uses| contexts.through(&self.bnf, &self.shortest, self.leading(token), uses))
            .or_else(|| contexts.of(root, true))
    }

    pub(crate) fn is_operator(&self, production: usize) -> bool {
        self.bnf.productions[production].pick.is_some_and(|pick| pick.is_operator(self.grammar))
    }

    /// An example in which both ways go on with all of `tokens`.
    fn example_with(&self, forks: &[Fork], tokens: &[TokenId]) -> Option<Example> {
        let end = Some(*tokens.last()?).filter(|&last| last == TokenId::END);
        let fork = self.lockstep(forks, Goal::Tokens(tokens), &mut { SHORT_SEARCH })?;
        self.complete(&fork, &self.contexts(end).of(fork.root, end.is_some())?, end)
    }

    /// An example of taking `production` or another of its nonterminal, with the two picks.
    pub(crate) fn example_beside(&self, production: usize) -> Option<(Example, [Pick; 2])> {
        let productions = &self.bnf.productions;
        let root = productions[production].left;
        let others = self.bnf.nonterminals[root].productions.iter().filter(|&&it| it != production);
        let other = *others.min_by_key(|&&other| self.shortest.cost(&productions[other].parts))?;
        let fork = self.fork(root, [Some(production), Some(other)])?;
        let [a, b] = fork.sides.each_ref().map(|side| self.shortest.first(&side.rest));
        let context = self.contexts(None).of(root, false)?;
        let shared = a.intersection(&b);
        let tokens: Vec<_> = shared.iter().take(TOKENS_TRIED).collect();
        let examples: Vec<_> =
            tokens.iter().map(|&token| self.complete(&fork, &context, Some(token))).collect();
        let example = least_by(examples, &|example| example.parses[1].tokens.len())
            .or_else(|| self.complete(&fork, &context, None))?;
        Some((example, [productions[production].pick?, productions[other].pick?]))
    }

    /// Makes whole sentences of a fork in its context, with `next` as the next token of both.
    pub(super) fn complete(
        &self,
        fork: &Fork,
        context: &Context,
        next: Option<TokenId>,
    ) -> Option<Example> {
        let SentenceSearch { bnf, shortest, .. } = self;
        let mut above = Vec::new();
        let mut mark = fork.mark;
        for &at in &context.path {
            above.push(at.production);
            shortest.derive(bnf, bnf.before(at), &mut above)?;
            mark += tokens_in(shortest.cost(bnf.before(at)));
        }
        let [a, b] = fork.sides.each_ref().map(|side| {
            let mut steps = [&above[..], &side.steps].concat();
            let mut rest = side.rest.clone();
            match next.filter(|&token| token != TokenId::END) {
                Some(token) if shortest.first(&rest).contains(token) => {
                    self.leading(token).derive(bnf, shortest, &rest, &mut steps)?;
                    for &at in context.path.iter().rev() {
                        shortest.derive(bnf, bnf.after(at), &mut steps)?;
                    }
                }
                next => {
                    for &at in context.path.iter().rev() {
                        rest.extend_from_slice(bnf.after(at));
                    }
                    match next {
                        Some(token) => self.leading(token).derive(bnf, shortest, &rest, &mut steps),
                        None => shortest.derive(bnf, &rest, &mut steps),
                    }?;
                }
            }
            Some(Parse::new(bnf, steps))
        });
        Some(Example { start: context.start, mark, parses: [a?, b?] })
    }
}
