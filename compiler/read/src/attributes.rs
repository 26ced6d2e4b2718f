//! Reads the attributes of the grammar, its rules, its alternatives and its tokens.
//!
//! Ours, such as `#[lookahead(2)]`, become [`Settings`]. Rust's own, such as `#[derive(Debug)]` and
//! doc comments, are passed on to the generated item. Attributes come before the item that shows
//! what they are for, so they are first taken as they stand, and are checked once their [`Target`]
//! is known.

mod guards;
mod passed_on;

use super::cursor::Cursor;
use super::{Read, Reader};
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::limits;
use ll1_model::{Fixity, Lookahead, Operator, Place, Rust};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::Lit;

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Grammar,
    Rule,
    Alternative,
    Token,
    Other,
}

/// One of our attributes: its name, an example, and where it may stand.
type Ours = (&'static str, &'static str, &'static [Target]);

const OURS: [Ours; 28] = [
    ("rewrite", "#[rewrite]", &[Target::Grammar, Target::Rule]),
    ("ignore_case", "#[ignore_case]", &[Target::Grammar]),
    ("contextual", "#[contextual]", &[Target::Grammar, Target::Token]),
    ("keep_bom", "#[keep_bom]", &[Target::Grammar]),
    ("bytes", "#[bytes]", &[Target::Grammar]),
    ("max_depth", "#[max_depth(1000)]", &[Target::Grammar]),
    ("max_height", "#[max_height(1000)]", &[Target::Grammar]),
    ("max_stack", "#[max_stack(4_000_000)]", &[Target::Grammar]),
    ("tree", "#[tree(Kind)]", &[Target::Grammar]),
    ("lookahead", "#[lookahead(2)]", &[Target::Rule, Target::Grammar]),
    ("ordered", "#[ordered]", &[Target::Rule, Target::Grammar]),
    ("no_skip", "#[no_skip]", &[Target::Rule]),
    ("partial", "#[partial]", &[Target::Rule]),
    ("stream", "#[stream]", &[Target::Rule]),
    ("recover", "#[recover(value)]", &[Target::Rule]),
    ("label", "#[label(\"a value\")]", &[Target::Rule, Target::Token]),
    ("prefer", "#[prefer]", &[Target::Alternative]),
    ("when", "#[when(condition)]", &[Target::Alternative]),
    ("ahead", "#[ahead(name \"=\")]", &[Target::Alternative]),
    ("not_ahead", "#[not_ahead(\"else\")]", &[Target::Alternative]),
    ("same_line", "#[same_line]", &[Target::Alternative]),
    ("new_line", "#[new_line]", &[Target::Alternative]),
    ("adjacent", "#[adjacent]", &[Target::Alternative]),
    ("left", "#[left(1)]", &[Target::Alternative]),
    ("right", "#[right(1)]", &[Target::Alternative]),
    ("nonassoc", "#[nonassoc(1)]", &[Target::Alternative]),
    ("prefix", "#[prefix(1)]", &[Target::Alternative]),
    ("postfix", "#[postfix(1)]", &[Target::Alternative]),
];

#[derive(Clone, Copy)]
pub(super) struct Attribute<'a> {
    whole: Cursor<'a>,
    inside: Cursor<'a>,
    place: Place,
}

#[derive(Default)]
pub(super) struct Settings {
    /// Rust's own attributes, to pass on.
    pub rust: TokenStream,
    pub rewrite: bool,
    pub ignore_case: bool,
    pub contextual: Option<Place>,
    pub keep_bom: bool,
    pub bytes: bool,
    pub no_skip: bool,
    pub partial: Option<Place>,
    pub stream: Option<Place>,
    pub max_depth: Option<u32>,
    pub max_height: Option<u32>,
    pub max_stack: Option<usize>,
    pub tree: Option<Ident>,
    pub lookahead: Option<Lookahead>,
    pub recover: Option<Rust>,
    pub label: Option<String>,
    pub prefer: Option<Place>,
    pub when: Option<Rust>,
    pub operator: Option<Operator>,
}

pub(super) fn take<'a>(input: &mut Cursor<'a>) -> Read<Vec<Attribute<'a>>> {
    let mut attributes = Vec::new();
    while input.sees("#") {
        attributes.push(take_one(input)?);
    }
    Ok(attributes)
}

pub(super) fn take_one<'a>(input: &mut Cursor<'a>) -> Read<Attribute<'a>> {
    let start = *input;
    input.bump();
    input.eat("!");
    let Some(inside) = input.eat_bracket(Delimiter::Bracket) else {
        return Err(input.expected("`[` after `#`").help("a comment begins with `//`"));
    };
    Ok(Attribute { whole: start.up_to(*input), inside, place: input.since(start) })
}

impl Reader {
    /// Checks and applies `attributes`. A faulty one is reported and left out.
    pub(super) fn settings(&mut self, attributes: Vec<Attribute>, target: Target) -> Settings {
        let mut settings = Settings::default();
        let mut seen = Vec::new();
        for &attribute in &attributes {
            self.report(settings.add(attribute, target, &mut seen));
        }
        settings
    }
}

impl Settings {
    fn add(&mut self, attribute: Attribute, target: Target, seen: &mut Vec<&str>) -> Read<()> {
        if attribute.whole.sees("#!") {
            let help = "write `#[…]` or `///` before the item that it is for";
            return Err(attribute.error("a grammar has no inner attributes".into()).help(help));
        }
        let word = attribute.inside.word().unwrap_or_default();
        let Some(&(name, example, targets)) = passed_on::ours(attribute.inside, target) else {
            return self.pass_on(attribute, word, target);
        };
        if !targets.contains(&target) {
            return Err(attribute.misplaced(name, example, targets));
        }
        if seen.contains(&name) {
            return Err(attribute.error(format!("`#[{name}]` is given twice")));
        }
        seen.push(name);
        self.set(attribute, name).map_err(|problem| {
            let error = attribute.error(format!("`#[{name}]` {problem}"));
            let bare = if name == "lookahead" { ", or `#[lookahead]` for no bound" } else { "" };
            error.help(format!("for example `{example}`{bare}"))
        })
    }

    /// Applies one of our attributes. The error is the rest of a sentence that begins with its
    /// name.
    fn set(&mut self, attribute: Attribute, name: &str) -> Result<(), String> {
        let mut rest = attribute.inside.after();
        let argument = rest.eat_bracket(Delimiter::Parenthesis);
        let is_bare = argument.is_none() && rest.is_empty();
        let argument = argument.filter(|argument| rest.is_empty() && !argument.is_empty());
        let single = argument.filter(|argument| argument.len() == 1);
        let number = |least: u64, most: u64| {
            let number = match single.and_then(Cursor::literal) {
                Some(Lit::Int(number)) => number.base10_digits().parse().ok(),
                _ => None,
            };
            let fitting = number.filter(|number: &u64| (least..=most).contains(number));
            fitting.ok_or_else(|| format!("takes a whole number from {least} to {most}"))
        };
        // Taken from its brackets in one piece, it keeps its metavariables as they are.
        let expression = || match (argument, attribute.inside.after().tree()) {
            (Some(inside), Some(TokenTree::Group(brackets))) => {
                Ok(Rust { tokens: brackets.stream(), ..inside.rust() })
            }
            _ => Err("takes a Rust expression"),
        };
        match name {
            "rewrite" | "ignore_case" | "contextual" | "keep_bom" | "no_skip" | "prefer"
            | "ordered" | "bytes" | "partial" | "stream"
                if !is_bare =>
            {
                return Err("takes no argument".into());
            }
            "rewrite" => self.rewrite = true,
            "ignore_case" => self.ignore_case = true,
            "contextual" => self.contextual = Some(attribute.place),
            "keep_bom" => self.keep_bom = true,
            "bytes" => self.bytes = true,
            "partial" => self.partial = Some(attribute.place),
            "stream" => self.stream = Some(attribute.place),
            "no_skip" => self.no_skip = true,
            "prefer" => self.prefer = Some(attribute.place),
            "max_depth" => self.max_depth = Some(number(1, u32::MAX.into())? as u32),
            "max_height" => self.max_height = Some(number(1, u32::MAX.into())? as u32),
            "max_stack" => self.max_stack = Some(number(1, u32::MAX.into())? as usize),
            "lookahead" if is_bare => {
                self.lookahead = self.lookahead.max(Some(Lookahead::Unbounded))
            }
            "lookahead" => {
                let count = number(1, limits::LOOKAHEAD as u64)? as usize;
                self.lookahead = self.lookahead.max(Some(Lookahead::Tokens(count)));
            }
            "ordered" => self.lookahead = Some(Lookahead::Ordered),
            "recover" => self.recover = Some(expression()?),
            "when" => self.when = Some(expression()?),
            "tree" => {
                let kind = single.and_then(Cursor::ident);
                self.tree = Some(kind.ok_or("takes a name for the enum of node kinds")?.clone());
            }
            "label" => match single.and_then(Cursor::literal) {
                Some(Lit::Str(label)) if !label.value().is_empty() => {
                    self.label = Some(label.value());
                }
                _ => return Err("takes a string with some text in it".into()),
            },
            _ if self.operator.is_some() => {
                return Err("is a second operator attribute; keep one".into());
            }
            _ => {
                let fixity = match name {
                    "left" => Fixity::Left,
                    "right" => Fixity::Right,
                    "nonassoc" => Fixity::Nonassoc,
                    "prefix" => Fixity::Prefix,
                    "postfix" => Fixity::Postfix,
                    _ => unreachable!("each name in `OURS` has an arm"),
                };
                let level = number(0, limits::OPERATOR_LEVEL.into())? as u32;
                self.operator = Some(Operator { fixity, level, place: attribute.place });
            }
        }
        Ok(())
    }
}

impl Attribute<'_> {
    fn error(self, message: String) -> Diagnostic {
        Diagnostic::new(Code::BadAttribute, self.place, message)
    }

    fn misplaced(self, name: &str, example: &str, targets: &[Target]) -> Diagnostic {
        let mut nouns = Vec::new();
        for target in targets {
            nouns.push(match target {
                Target::Grammar => "the grammar",
                Target::Rule => "a rule",
                Target::Alternative => "an alternative",
                Target::Token | Target::Other => "a token",
            });
        }
        let nouns = nouns.join(" or ");
        let usage = match targets[0] {
            Target::Grammar => format!("{example} grammar Name;"),
            Target::Alternative => format!("name ::= {example} … | …;"),
            _ if matches!(name, "partial" | "stream") => format!("{example} pub name ::= …;"),
            _ => format!("{example} name ::= …;"),
        };
        let other = match name {
            "no_skip" => "; a grammar without a `skip` skips nothing",
            "prefix" => "; a rule that parses a prefix of its input is `#[partial]`",
            _ => "",
        };
        self.error(format!("`#[{name}]` belongs on {nouns}"))
            .help(format!("write `{usage}`{other}"))
    }
}
