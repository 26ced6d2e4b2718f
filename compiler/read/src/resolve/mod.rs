//! Turns a syntax tree into a [`Grammar`].
//!
//! All names are declared first, since a rule may use one that comes later. Then each rule is
//! *lowered*: its symbols are copied into the grammar's arrays, with names looked up, literals made
//! tokens and templates expanded.
//!
//! The grammar is whole even after errors. In `a ::= b;` with no `b`, that name becomes a
//! *stand-in*: a token of its own, which conflicts with nothing. So later passes report only faults
//! that are there.

mod capture;
mod end_of_input;
mod entry_points;
mod features;
mod fixed_text;
mod guards;
mod literals;
mod lower;
mod names;
mod operators;
mod streams;
mod templates;
mod tokens;
mod unused;

use crate::syntax::{self, File, Item};
use ll1_model::collections::{Map, Set};
use ll1_model::diagnostic::{Code, Diagnostic, sort_by_start};
use ll1_model::limits::{MODES, RULES, SYMBOLS, TOKENS};
use ll1_model::{Grammar, Mode, Pattern, Place, Rule, RuleId, Token, TokenId};
use names::Meaning;

/// The grammar of `file`, and the faults that resolving it has found.
pub fn resolve(file: &File) -> (Grammar, Vec<Diagnostic>) {
    let mut resolver = Resolver::new(file);
    if let Err(refusal) = resolver.run() {
        let mut diagnostics = resolver.diagnostics;
        diagnostics.push(refusal);
        return (Resolver::new(file).entry_points_alone(), diagnostics);
    }
    sort_by_start(&mut resolver.diagnostics);
    (resolver.grammar, resolver.diagnostics)
}

/// The error is a limit that was passed, after which nothing more is tried.
type Limited<T> = Result<T, Diagnostic>;

struct Resolver<'a> {
    file: &'a File,
    grammar: Grammar,
    diagnostics: Vec<Diagnostic>,
    /// What has been reported. A template's faults turn up again in each of its instances.
    reported: Set<(Place, Code)>,
    definitions: Vec<Definition<'a>>,
    /// What each name stands for, and where it is defined.
    names: Map<&'a str, (Meaning, Place)>,
    /// The names that have been found to be undefined.
    undefined: Set<&'a str>,
    /// The token of each literal, by its text and whether it ignores case. If it does, the text is
    /// folded.
    literals: Map<(String, bool), TokenId>,
    expansion: templates::Expansion<'a>,
    /// The bindings that are visible at the symbol that is being lowered, the innermost last.
    bindings: Vec<capture::VisibleBinding<'a>>,
    /// How many more symbols there would be with the counted repetitions written out.
    counted_copies: usize,
}

/// A rule or a template, as written.
#[derive(Clone, Copy)]
struct Definition<'a> {
    syntax: &'a syntax::Rule,
    /// The number of its first alternative.
    first_number: u32,
    /// Whether its body has a fault, so that a stand-in takes its place.
    broken: bool,
}

impl<'a> Resolver<'a> {
    fn new(file: &'a File) -> Resolver<'a> {
        let end = Token::new("end of input".to_owned(), file.header.place, Pattern::None);
        let grammar = Grammar {
            header: file.header.clone(),
            tokens: vec![end],
            modes: vec![Mode { name: "main".to_owned(), place: file.header.place }],
            ..Grammar::default()
        };
        Resolver {
            file,
            grammar,
            diagnostics: Vec::new(),
            reported: Set::default(),
            definitions: Vec::new(),
            names: Map::default(),
            undefined: Set::default(),
            literals: Map::default(),
            expansion: templates::Expansion::default(),
            bindings: Vec::new(),
            counted_copies: 0,
        }
    }

    fn run(&mut self) -> Limited<()> {
        self.declare_scanner()?;
        let rules = self.declare_names()?;
        fixed_text::note_fixed_texts(&mut self.grammar);
        self.link_tokens();
        for &(rule, definition) in &rules {
            self.lower_rule(rule, definition, templates::Scope::TOP)?;
        }
        self.finish_templates()?;
        self.name_literals();
        self.finish_guards();
        self.grammar.close_inner_operands();
        self.check_size(self.grammar.header.place)?;
        self.check_entry_points();
        self.check_features();
        self.check_streams();
        if self.diagnostics.is_empty() && !self.file.damaged {
            self.warn_of_unused();
        }
        Ok(())
    }

    /// What is left of a grammar that is too large: enough for its callers to compile.
    fn entry_points_alone(mut self) -> Grammar {
        let mut seen = Set::default();
        for item in &self.file.items {
            match item {
                Item::Rule(rule) if entry_points::is_entry_point(rule) => {
                    if !seen.insert(&*rule.name.text) {
                        continue;
                    }
                    let id = self.add_rule(rule, rule.name.text.clone());
                    self.lower_broken(id, id.index() as u32 + 1);
                }
                Item::Extern(ty, _) => self.grammar.external = Some(ty.clone()),
                _ => {}
            }
        }
        self.grammar
    }

    /// Adds a rule that has no alternatives yet.
    fn add_rule(&mut self, rule: &syntax::Rule, name: String) -> RuleId {
        let is_entry_point = entry_points::is_entry_point(rule);
        self.grammar.rules.push(Rule {
            name,
            place: rule.name.place,
            attributes: rule.attributes.clone(),
            visibility: if is_entry_point { rule.visibility.clone() } else { None },
            ty: rule.ty.clone(),
            rewrite: rule.rewrite,
            no_skip: rule.no_skip,
            partial: is_entry_point && rule.partial.is_some(),
            stream: is_entry_point && rule.stream.is_some(),
            lookahead: rule.lookahead,
            label: rule.label.clone(),
            recover: rule.recover.clone(),
            ..Rule::default()
        });
        RuleId::new(self.grammar.rules.len() - 1)
    }

    fn add_token(&mut self, token: Token) -> TokenId {
        self.grammar.tokens.push(token);
        TokenId::new(self.grammar.tokens.len() - 1)
    }

    fn stand_in(&mut self, name: &str, place: Place) -> TokenId {
        self.add_token(Token::new(name.to_owned(), place, Pattern::None))
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if self.reported.insert((diagnostic.place, diagnostic.code)) {
            self.diagnostics.push(diagnostic);
        }
    }

    fn check_size(&self, place: Place) -> Limited<()> {
        let Grammar { tokens, rules, symbols, alternatives, modes, .. } = &self.grammar;
        // The end of input does not count as a token here.
        let (limit, what) = if tokens.len() > TOKENS + 1 {
            (TOKENS, "tokens")
        } else if modes.len() > MODES {
            (MODES, "modes")
        } else if rules.len() > RULES {
            (RULES, "rules")
        } else if symbols.len() > SYMBOLS {
            (SYMBOLS, "symbols")
        } else if symbols.len() + self.counted_copies > SYMBOLS {
            (SYMBOLS, "symbols, counting each copy that a `^` makes")
        } else if alternatives.len() > SYMBOLS {
            (SYMBOLS, "alternatives")
        } else {
            return Ok(());
        };
        let expanded =
            if self.expansion.has_begun() { ", with its templates expanded" } else { "" };
        let message = format!("the grammar has more than {limit} {what}{expanded}");
        Err(Diagnostic::new(Code::GrammarTooLarge, place, message))
    }
}
