//! What a parser must answer, worked out by Earley's method from the grammar as written.

use crate::earley::{Bnf, END, Tree};
use crate::grammar::{Alternative, BOXED_ACTION, Grammar, Symbol, is_literal};
use crate::inputs::{Token, scan};
use crate::scratch::Answer;

/// How a production's value comes from those of its parts.
#[derive(Clone, Copy)]
enum Value {
    Parts,
    List,
    Spanned,
    Action(usize),
    /// Its span starts with the alternative around it.
    MidRuleAction(usize),
}

pub struct Production {
    pub left: String,
    /// Each part, and whether its value is kept.
    pub right: Vec<(String, bool)>,
    value: Value,
    /// The name of its node in a lossless tree.
    node: Option<String>,
    pub prefer: bool,
}

pub struct Reference {
    pub productions: Vec<Production>,
    pub bnf: Bnf,
}

impl Reference {
    pub fn new(grammar: &Grammar) -> Reference {
        let mut all = Productions::default();
        all.add("name", &["ID"], Value::Parts);
        all.add("name", &["get"], Value::Parts);
        for (index, rule) in grammar.rules.iter().enumerate() {
            all.rule(&format!("r{index}"), &rule.alternatives);
        }
        let plain: Vec<(&str, Vec<&str>)> = all
            .list
            .iter()
            .map(|p| (p.left.as_str(), p.right.iter().map(|(part, _)| part.as_str()).collect()))
            .collect();
        Reference { bnf: Bnf::new(&plain), productions: all.list }
    }

    pub fn answer(&self, text: &str) -> Answer {
        let tokens = scan(text, &|names| self.bnf.viable_length("r0", names) == names.len());
        let names: Vec<&str> = tokens.iter().map(|token| token.name).collect();
        let trees = self.bnf.trees("r0", &names, 2);
        assert!(
            trees.len() < 2,
            "a proved grammar is ambiguous on {text:?}: {:?}",
            self.bnf.productions()
        );
        let Some(tree) = trees.first() else {
            let viable = self.bnf.viable_length("r0", &names);
            let expected = self.bnf.next_tokens("r0", &names[..viable]);
            let at = tokens.get(viable).map_or(text.len(), |token| token.start);
            return Answer::error(
                at,
                expected.into_iter().map(|name| if name == END { "$" } else { name }),
            );
        };
        self.accept(tree, &tokens)
    }

    pub fn accept(&self, tree: &Tree, tokens: &[Token]) -> Answer {
        let mut log = Vec::new();
        let value = self.value(tree, 0, tokens, &mut log);
        Answer { typed: format!("{value}{log:?}"), tree: self.shape(tree, tokens) }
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
        let production = &self.productions[*production];
        let values: Vec<String> =
            children.iter().map(|child| self.value(child, *start, tokens, log)).collect();
        let parts: String = values
            .into_iter()
            .zip(&production.right)
            .filter(|(_, (_, kept))| *kept)
            .map(|(value, _)| value)
            .collect();
        let start =
            if matches!(production.value, Value::MidRuleAction(_)) { &outer_start } else { start };
        let span = if start == end {
            "empty".to_owned()
        } else {
            format!("{}..{}", tokens[*start].start, tokens[end - 1].end())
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
                self.productions[*production]
                    .node
                    .as_ref()
                    .map_or(parts.clone(), |name| format!("({name} {parts}) "))
            }
        }
    }
}

#[derive(Default)]
struct Productions {
    list: Vec<Production>,
    helpers: usize,
}

impl Productions {
    fn add(&mut self, left: &str, right: &[&str], value: Value) -> &mut Production {
        let right = right.iter().map(|part| (part.to_string(), true)).collect();
        self.list.push(Production { left: left.into(), right, value, node: None, prefer: false });
        self.list.last_mut().unwrap()
    }

    /// Operators become a rule for each level, as a textbook would write them.
    fn rule(&mut self, name: &str, alternatives: &[Alternative]) {
        let level = |level: usize| {
            if level == 1 { name.to_owned() } else { format!("{name}_level{level}") }
        };
        let top = alternatives
            .iter()
            .filter_map(|alternative| Some(alternative.operator?.1))
            .max()
            .unwrap_or(0);
        for lower in 1..=top {
            self.add(&level(lower), &[&level(lower + 1)], Value::Parts);
        }
        for alternative in alternatives {
            let (fixity, own) = alternative.operator.unwrap_or(("", top + 1));
            let production = self.alternative(&level(own), alternative);
            production.node = Some(name.into());
            let last = production.right.len().saturating_sub(1);
            let operands = match fixity {
                "left" => vec![(0, own), (last, own + 1)],
                "right" => vec![(0, own + 1), (last, own)],
                "nonassoc" => vec![(0, own + 1), (last, own + 1)],
                "prefix" => vec![(last, own)],
                "postfix" => vec![(0, own)],
                _ => Vec::new(),
            };
            for (index, operand) in operands {
                production.right[index].0 = level(operand);
            }
        }
    }

    fn alternative(&mut self, left: &str, alternative: &Alternative) -> &mut Production {
        let keeps_all = alternative.action.is_some() || alternative.symbols.len() == 1;
        let kept = |symbol: &Symbol| {
            keeps_all || !matches!(symbol, Symbol::Token(token) if is_literal(token))
        };
        let right =
            alternative.symbols.iter().map(|symbol| (self.symbol(symbol), kept(symbol))).collect();
        let production =
            self.add(left, &[], alternative.action.map_or(Value::Parts, Value::Action));
        (production.right, production.prefer) = (right, alternative.prefer);
        production
    }

    fn symbol(&mut self, symbol: &Symbol) -> String {
        self.helpers += 1;
        let name = format!("helper{}", self.helpers);
        match symbol {
            Symbol::Token("ID") => return "name".into(),
            Symbol::Token(token) => return token.to_string(),
            Symbol::Rule(index) => return format!("r{index}"),
            Symbol::Group(alternatives) => {
                if let [Alternative { symbols, action: Some(number), .. }] = &alternatives[..]
                    && symbols.is_empty()
                {
                    self.add(&name, &[], Value::MidRuleAction(*number));
                    return name;
                }
                for alternative in alternatives {
                    self.alternative(&name, alternative);
                }
            }
            Symbol::Optional(inner) => {
                let inner = self.symbol(inner);
                self.add(&name, &[&inner], Value::List);
                self.add(&name, &[], Value::List);
            }
            Symbol::Spanned(inner) => {
                let inner = self.symbol(inner);
                self.add(&name, &[&inner], Value::Spanned);
            }
            Symbol::Boxed(inner) => {
                let inner = self.symbol(inner);
                let production = self.add(&name, &["<", &inner, ">"], Value::Action(BOXED_ACTION));
                (production.right[0].1, production.right[2].1) = (false, false);
                production.node = Some("boxed".into());
            }
            Symbol::Repeat { item, at_least_one, separator } => {
                // In the form that one token decides, which the predictive reference needs.
                let item = self.symbol(item);
                let [items, more, last] =
                    ["items", "more", "last"].map(|end| format!("{name}_{end}"));
                self.add(&name, &[&items], Value::List);
                self.add(&items, &[&item, &more], Value::Parts);
                self.add(&more, &[], Value::Parts);
                if let Some((separator, may_trail)) = separator {
                    self.add(&more, &[separator, &last], Value::Parts).right[0].1 = false;
                    self.add(&last, &[&items], Value::Parts);
                    if *may_trail {
                        self.add(&last, &[], Value::Parts);
                    }
                } else {
                    self.add(&more, &[&items], Value::Parts);
                }
                if !at_least_one {
                    self.add(&name, &[], Value::List);
                }
            }
        }
        name
    }
}
