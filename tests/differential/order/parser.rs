//! A grammar in the engine, and how its answers are held against the reference's.

use super::bnf::{BAR, KEYWORD, NAME, letter};
use super::earley::END;
use super::reference::{Reference, Sentence, Trial};
use super::trees;
use crate::support::check_tree;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A blank follows each token, so a token's offset is twice its index.
pub fn spelled(tokens: &[u8]) -> String {
    tokens.iter().flat_map(|&token| [token.into(), ' ']).collect()
}

/// Gives a panic's message as the error.
pub fn without_panic<T>(job: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|why| {
        let fixed = why.downcast_ref::<&str>().copied();
        let message = why.downcast_ref::<String>().map(String::as_str).or(fixed);
        Err(format!("a panic: {}", message.unwrap_or_default()))
    })
}

pub struct Parser<'r> {
    pub reference: &'r Reference,
    pub engine: ll1::Grammar,
    /// What this grammar is allowed: an ambiguous input, a tree that is not the first, and an error
    /// before the first impossible token.
    pub may_pick: bool,
    pub may_pick_another: bool,
    pub may_fail_early: bool,
}

/// The kinds of right answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    OnlyTree,
    FirstTree,
    AnotherTree,
    /// Of an ambiguous input for which order names none.
    SomeTree,
    ExactError,
    /// At the first impossible token, but it expects only what the chosen way could take.
    NarrowError,
    EarlyError,
    /// From an operator on that `#[nonassoc]` bars in the tree that order picked, though not in all trees.
    Barred,
}

fn letters(tokens: &BTreeSet<u8>) -> String {
    spelled(&Vec::from_iter(tokens.iter().copied()))
}

impl Parser<'_> {
    /// Recovery is slow, so it runs on a refused input only if it is asked to.
    pub fn check(&self, trial: &Trial, recovers: bool) -> Result<Outcome, String> {
        let (rule, text) = (format!("r{}", trial.entry), spelled(&trial.tokens));
        let outcome = without_panic(|| {
            let trace = self.engine.trace(&rule, &text).unwrap();
            match (&trial.sentence, trace.error()) {
                (Some(sentence), None) => {
                    let parse = self.engine.tree(&rule, &text).unwrap();
                    check_tree(&parse, &text);
                    assert_eq!(parse.errors, [], "the strict parser has no error");
                    let ways = &self.reference.ways;
                    let tree = trees::of_engine(ways, parse.tree.root(), &mut trace.leftmost());
                    self.check_tree(&tree, sentence)
                }
                (Some(Sentence { may_be_barred: false, .. }), Some(error)) => {
                    Err(format!("a sentence is lost: {error}"))
                }
                (_, Some(error)) => {
                    if recovers {
                        self.check_recovery(&rule, &text, error);
                    }
                    self.check_error(error, trial)
                }
                (None, None) => Err("it is accepted, and is no sentence".into()),
            }
        });
        outcome.map_err(|why| format!("{rule} on {text:?}: {why}"))
    }

    fn check_tree(&self, tree: &trees::Tree, sentence: &Sentence) -> Result<Outcome, String> {
        let Sentence { ref first, has_two_trees, may_be_barred } = *sentence;
        let Reference { written, ways, .. } = self.reference;
        match first {
            _ if has_two_trees && !self.may_pick => {
                Err("it has two trees, and nothing says so".into())
            }
            Some(first) if tree == first && has_two_trees => Ok(Outcome::FirstTree),
            Some(first) if tree == first => Ok(Outcome::OnlyTree),
            Some(first) if !(has_two_trees && (self.may_pick_another || may_be_barred)) => {
                Err(format!("the tree is\n  {tree:?}, and not\n  {first:?}"))
            }
            _ if !trees::is_derivation(written, ways, tree) => {
                Err(format!("{tree:?} is no tree of it"))
            }
            Some(_) => Ok(Outcome::AnotherTree),
            None => Ok(if has_two_trees { Outcome::SomeTree } else { Outcome::OnlyTree }),
        }
    }

    fn check_error(&self, error: &ll1::Error, trial: &Trial) -> Result<Outcome, String> {
        let Trial { possible, sentence, .. } = trial;
        let token =
            |name: &str| if name == "end of input" { END } else { letter(name.trim_matches('"')) };
        let expected = BTreeSet::from_iter(error.expected().map(token));
        let (at, last) = (error.span().start / 2, possible.len() - 1);
        let is_possible = possible.get(at).is_some_and(|all| expected.is_subset(all));
        // Order may have a soft keyword always taken as a name, and then it is not listed.
        let is_unlisted =
            |&it: &u8| it == BAR || (it == KEYWORD && self.may_pick && expected.contains(&NAME));
        if is_possible && at == last && possible[last].difference(&expected).all(is_unlisted) {
            return Ok(Outcome::ExactError);
        }
        if is_possible && self.may_pick && possible[..=at].iter().any(|all| all.contains(&BAR)) {
            return Ok(Outcome::Barred);
        }
        if self.may_fail_early && is_possible && !expected.is_empty() && sentence.is_none() {
            return Ok(if at == last { Outcome::NarrowError } else { Outcome::EarlyError });
        }
        Err(format!(
            "token {at} is refused for {:?}; the first impossible one is {last}, for {:?}",
            letters(&expected),
            letters(&possible[last]),
        ))
    }

    fn check_recovery(&self, rule: &str, text: &str, strict: &ll1::Error) {
        let facts = |error: &ll1::Error| {
            format!("{:?} {:?}", error.span(), Vec::from_iter(error.expected()))
        };
        for parse in [self.engine.tree(rule, text), self.engine.tree_by_panic_mode(rule, text)] {
            let parse = parse.unwrap();
            check_tree(&parse, text);
            assert_eq!(parse.errors.first().map(facts), Some(facts(strict)), "in recovery");
        }
    }
}
