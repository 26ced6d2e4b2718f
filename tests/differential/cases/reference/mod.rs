//! What a parser must answer, worked out from the manual and the grammar as written.
//!
//! The grammar becomes plain BNF (`bnf`). `#[prefer]` and `#[when]` close some of its productions to
//! some next tokens (`claims`). Earley's method then follows all the open ones at once (`chart`),
//! so it needs no notion of rewriting or lookahead.

mod bnf;
mod chart;
mod claims;
mod sets;

use super::Answer;
use super::grammar::{Condition, Grammar};
use bnf::{Bnf, Value};
pub use bnf::{START, Target};
use chart::{Chart, Tree};
use claims::Claims;
use sets::{END, Tokens};

pub struct Reference {
    pub bnf: Bnf,
    claims: Claims,
    external: bool,
}

struct Token<'t> {
    text: &'t str,
    start: usize,
}

impl Reference {
    /// `None` if the manual does not say what a mark in this grammar means.
    pub fn new(grammar: &Grammar) -> Option<Reference> {
        let bnf = Bnf::new(grammar);
        let rewrites = grammar.rewrite || grammar.rules.iter().any(|rule| rule.rewrite);
        Some(Reference { claims: Claims::new(&bnf, rewrites)?, bnf, external: grammar.external })
    }

    pub fn tokens(&self) -> Tokens {
        let parts = self.bnf.productions.iter().flat_map(|production| &production.right);
        let token = |target| if let Target::Token(token) = target { Some(token) } else { None };
        parts.filter_map(|part| token(part.target)).collect()
    }

    /// `None` if the text has two trees, which no proved grammar allows.
    pub fn answer(&self, text: &str, holds: &dyn Fn(Condition) -> bool) -> Option<Answer> {
        let mut chart = Chart::new(&self.bnf, self.claims.restrictions(&self.bnf, holds));
        let mut tokens = Vec::new();
        let (mut in_text, mut start) = (false, 0);
        while start < text.len() {
            let mut word = text[start..].split(' ').next().unwrap();
            let mut name = self.name(word, in_text);
            if name == ">>" && !self.external && !chart.can_take(">>") {
                (word, name) = (">", ">");
            }
            if !chart.take(name) {
                return Some(self.refusal(&chart, start));
            }
            in_text = matches!(name, "OPEN" | "TEXT");
            tokens.push(Token { text: word, start });
            start = text.len() - text[start + word.len()..].trim_start().len();
        }
        match &chart.trees()[..] {
            [] => Some(self.refusal(&chart, text.len())),
            [tree] => {
                let mut log = Vec::new();
                let value = self.value(tree, 0, &tokens, &mut log);
                let tree = self.shape(tree, &tokens);
                Some(Answer::Accepted { value: format!("{value}{log:?}"), tree })
            }
            _ => None,
        }
    }

    fn name<'t>(&self, word: &'t str, in_text: bool) -> &'t str {
        match word {
            _ if self.external => word,
            "'" if in_text => "CLOSE",
            _ if in_text => "TEXT",
            "`" => "OPEN",
            "xλ" => "ID",
            "42" => "NUM",
            _ => word,
        }
    }

    fn refusal(&self, chart: &Chart, at: usize) -> Answer {
        let takeable = self.tokens().into_iter().filter(|token| chart.expects(token));
        let end = (!chart.trees().is_empty()).then_some(END);
        Answer::Refused { at, expected: takeable.chain(end).map(str::to_owned).collect() }
    }

    fn value(
        &self,
        tree: &Tree,
        outer_start: usize,
        tokens: &[Token],
        log: &mut Vec<usize>,
    ) -> String {
        let Tree::Node { production, start, end, children } = tree else {
            return self.shape(tree, tokens);
        };
        let production = &self.bnf.productions[*production];
        let values: Vec<String> =
            children.iter().map(|child| self.value(child, *start, tokens, log)).collect();
        let kept = values.into_iter().zip(&production.right).filter(|(_, part)| part.is_kept);
        let parts: String = kept.map(|(value, _)| value).collect();
        let start =
            if matches!(production.value, Value::MidRuleAction(_)) { &outer_start } else { start };
        let span = if start == end {
            "empty".to_owned()
        } else {
            let last = &tokens[end - 1];
            format!("{}..{}", tokens[*start].start, last.start + last.text.len())
        };
        match production.value {
            Value::Parts => parts,
            Value::List => format!("[{parts}] "),
            Value::Spanned => format!("@{span} {parts}"),
            Value::Action(number) | Value::MidRuleAction(number) => {
                log.push(number);
                format!("({number}@{span} {parts}) ")
            }
        }
    }

    fn shape(&self, tree: &Tree, tokens: &[Token]) -> String {
        match tree {
            Tree::Token(index) => format!("{} ", tokens[*index].text),
            Tree::Node { production, children, .. } => {
                let parts: String =
                    children.iter().map(|child| self.shape(child, tokens)).collect();
                match &self.bnf.productions[*production].node {
                    Some(name) => format!("({name} {parts}) "),
                    None => parts,
                }
            }
        }
    }
}
