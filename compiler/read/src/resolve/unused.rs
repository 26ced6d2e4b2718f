//! Warns of rules, tokens, fragments and modes that the grammar does not use.
//!
//! A rule is used if a `pub` rule leads to it. As in Rust, a name that begins with `_`, such as
//! `_draft`, is kept on purpose: it draws no warning, and neither does what it uses.

use super::Resolver;
use super::names::Meaning;
use crate::syntax::{self, SymbolKind};
use ll1_model::collections::Set;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::graph;
use ll1_model::{Effect, ModeId, Pattern, Place, Token};

impl Resolver<'_> {
    pub(super) fn warn_of_unused(&mut self) {
        let mut warnings = Vec::new();
        let mut warn = |code, name: &str, place: Place, message: String| {
            if !name.starts_with('_') {
                let help = format!("remove it, or name it `_{name}` to keep it");
                warnings.push(Diagnostic::new(code, place, message).help(help));
            }
        };
        let (edges, mentioned) = self.references();
        let is_root = |&index: &usize| {
            let rule = self.definitions[index].syntax;
            rule.visibility.is_some() || rule.name.text.starts_with('_')
        };
        let reached = graph::reachable(&edges, (0..edges.len()).filter(is_root));
        for (index, definition) in self.definitions.iter().enumerate() {
            if reached[index] {
                continue;
            }
            let syntax::Rule { name, parameters, .. } = definition.syntax;
            let what = if parameters.is_empty() { "rule" } else { "template" };
            let message = format!("no `pub` rule uses the {what} `{}`", name.text);
            warn(Code::UnusedRule, &name.text, name.place, message);
        }
        for &name in self.names.keys() {
            let (meaning, place) = self.names[&name];
            if matches!(meaning, Meaning::Token(token) if !mentioned[token.index()]) {
                warn(Code::UnusedToken, name, place, format!("no rule uses the token `{name}`"));
            }
        }
        let included = self.included_fragments();
        for fragment in &self.grammar.fragments {
            if included.contains(fragment.name.as_str()) {
                continue;
            }
            let message = format!("no regex uses the fragment `{}`", fragment.name);
            warn(Code::UnusedToken, &fragment.name, fragment.place, message);
        }
        for (index, mode) in self.grammar.modes.iter().enumerate().skip(1) {
            let mut effects = self.grammar.tokens.iter().map(|token| &token.effect);
            if !effects.any(|e| matches!(e, Some(Effect::Push(to)) if *to == ModeId::new(index))) {
                let message = format!("no token pushes the mode `{}`", mode.name);
                warn(Code::UnusedToken, &mode.name, mode.place, message);
            }
        }
        self.diagnostics.append(&mut warnings);
    }

    /// The definitions that each definition names, and which tokens any of them names.
    fn references(&self) -> (Vec<Vec<usize>>, Vec<bool>) {
        let mut edges = vec![Vec::new(); self.definitions.len()];
        // `indent` needs all three of its names, even where a grammar has no blocks.
        let mut mentioned: Vec<bool> = self.grammar.tokens.iter().map(Token::is_layout).collect();
        for (definition, targets) in self.definitions.iter().zip(&mut edges) {
            let rule = definition.syntax;
            for symbol in syntax::symbols_in(&rule.alternatives) {
                let name = match &symbol.kind {
                    SymbolKind::Name(name)
                        if rule.parameters.iter().all(|p| p.name.text != *name) =>
                    {
                        name
                    }
                    SymbolKind::Template(name, _) => &name.text,
                    _ => continue,
                };
                match self.names.get(name.as_str()) {
                    Some(&(Meaning::Rule(_, used) | Meaning::Template(used), _)) => {
                        targets.push(used)
                    }
                    Some(&(Meaning::Token(token), _)) => mentioned[token.index()] = true,
                    None => {}
                }
            }
        }
        (edges, mentioned)
    }

    /// Every name in a `(?&NAME)`.
    fn included_fragments(&self) -> Set<&str> {
        let mut sources = Vec::new();
        for fragment in &self.grammar.fragments {
            sources.push(fragment.source.as_str());
        }
        for token in &self.grammar.tokens {
            if let Pattern::Regex { source, .. } = &token.pattern {
                sources.push(source);
            }
        }
        let mut names = Set::default();
        while let Some(mut rest) = sources.pop() {
            while let Some((_, reference)) = rest.split_once("(?&") {
                if let Some(end) = reference.find([')', '(']) {
                    names.insert(&reference[..end]);
                }
                rest = reference;
            }
        }
        names
    }
}
