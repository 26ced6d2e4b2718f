//! What a typed parser and a lossless tree make of the chart's tree.

use super::Reference;
use super::chart::Tree;
use super::productions::Value;
use super::reader::{Reader, Token};
use crate::cases::{Reading, leaf};

impl Reference {
    pub(super) fn reading(&self, tree: &Tree, reader: &Reader) -> Reading {
        let mut log = Vec::new();
        let value = self.value(tree, 0, reader, &mut log);
        Reading { value: format!("{value}{log:?}"), tree: self.shape(tree, reader) }
    }

    fn value(
        &self,
        tree: &Tree,
        outer_start: usize,
        reader: &Reader,
        log: &mut Vec<usize>,
    ) -> String {
        let (production, start, end, children) = match tree {
            Tree::Token(index) => return format!("{} ", reader.text_of(*index)),
            Tree::Node { production, start, end, children } => (production, start, end, children),
        };
        let production = &self.bnf.productions[*production];
        let values: Vec<String> =
            children.iter().map(|child| self.value(child, *start, reader, log)).collect();
        let kept = values.into_iter().zip(&production.right).filter(|(_, part)| part.is_kept);
        let parts: String = kept.map(|(value, _)| value).collect();
        let start =
            if matches!(production.value, Value::MidRuleAction(_)) { &outer_start } else { start };
        let span = match &reader.tokens[*start..*end] {
            [Token { start, .. }, .., Token { end, .. }] | [Token { start, end, .. }]
                if start < end =>
            {
                format!("{start}..{end}")
            }
            _ => "empty".to_owned(),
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

    fn shape(&self, tree: &Tree, reader: &Reader) -> String {
        match tree {
            Tree::Token(index) => leaf(reader.tokens[*index].name, reader.text_of(*index)),
            Tree::Node { production, children, .. } => {
                let parts: String =
                    children.iter().map(|child| self.shape(child, reader)).collect();
                match &self.bnf.productions[*production].node {
                    Some(name) => format!("({name} {parts}) "),
                    None => parts,
                }
            }
        }
    }
}
