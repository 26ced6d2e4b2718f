//! The analyses know only the macro's model of a grammar.
//!
//! This module turns a [`Sheet`] into the syntax tree that the macro's reader would have built, and
//! resolves that. It adds what other notations leave unsaid: patterns for undefined tokens, skipped
//! blanks and start rules.

use super::reading::{Additions, Notation, Reading};
use super::sheet::{self, Definition, Mistake, Sequence, Sheet, Term, TermKind, mistake};
use crate::lr::{Associativity, Precedence};
use crate::places::Places;
use ll1_model::{Fixity, Fragment, Grammar, Operator, Pattern, Place};
use ll1_read::syntax::{self, Item, Name, Symbol, SymbolKind};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};

pub fn lower(
    mut sheet: Sheet,
    notation: Notation,
    additions: &Additions,
) -> Result<Reading, Mistake> {
    if sheet.rules.is_empty() {
        let help = "write a rule such as `S -> a S | ε`";
        return Err(mistake(Place::default(), "there is no rule here", help));
    }
    if sheet.rules.iter().any(|rule| Some(&rule.name) == additions.start.as_ref()) {
        (sheet.start, sheet.unused_rules_start) = (additions.start.clone(), false);
    }
    add_tokens(&mut sheet, notation, additions);
    let lowering = Lowering {
        sheet: &sheet,
        tokens: additions.tokens.iter().map(|(name, _)| name.as_str()).collect(),
        bare_terminals: notation == Notation::Textbook,
        ignore_case: additions.ignore_case,
    };
    let mut file = syntax::File { items: lowering.items(), ..syntax::File::default() };
    file.header.name = Some(type_name(&additions.title));
    file.header.ignore_case = additions.ignore_case;
    let (mut grammar, diagnostics) = ll1_read::resolve::resolve(&file);
    number_as_written(&mut grammar);
    let precedence = lowering.precedence(&grammar);
    Ok(Reading { grammar, diagnostics, places: Places::Bytes, precedence, notes: sheet.notes })
}

/// Adds what the command line gives, spells the tokens that have no pattern, and skips blanks.
fn add_tokens(sheet: &mut Sheet, notation: Notation, additions: &Additions) {
    let start = sheet.rules[0].place;
    let pattern = |name: &str, place, regex: &str| sheet::Pattern {
        name: name.to_owned(),
        place,
        regex: regex.to_owned(),
    };
    for (name, regex) in &additions.tokens {
        match sheet.tokens.iter_mut().find(|token| token.name == *name) {
            Some(token) => token.regex.clone_from(regex),
            None => sheet.tokens.push(pattern(name, start, regex)),
        }
    }
    let rules = sheet.rules.iter().map(|rule| rule.name.clone());
    let mut defined: BTreeSet<String> =
        rules.chain(sheet.tokens.iter().map(|token| token.name.clone())).collect();
    let mut doubtful = Vec::new();
    let mut spelled = Vec::new();
    for (name, place) in sheet.rules.iter().flat_map(Definition::names) {
        let is_capitals = !name.contains(char::is_lowercase);
        let is_token = match notation {
            Notation::Pgen => is_capitals,
            _ => notation != Notation::Webidl,
        };
        if is_token && defined.insert(name.to_owned()) {
            spelled.push(pattern(name, place, &regex_syntax::escape(name)));
            doubtful.extend((!is_capitals).then(|| format!("`{name}`")));
        }
    }
    // These go first, so that each wins its tie with a pattern that matches any name.
    sheet.tokens.splice(..0, spelled);
    if !doubtful.is_empty() {
        sheet.notes.push(format!(
            "nothing defines {}: such a name is a token, spelled as itself; \
             `--token NAME=REGEX` gives it a pattern",
            doubtful.join(", ")
        ));
    }
    if sheet.skips.is_empty() && !sheet.blanks_are_tokens {
        sheet.skips.push(pattern("skip", start, r"\s+"));
    }
    sheet.skips.extend(additions.skips.iter().map(|regex| pattern("skip", start, regex)));
}

/// `my-lang` gives `MyLang`.
fn type_name(title: &str) -> Ident {
    let words = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name: String = words.map(|word| word[..1].to_uppercase() + &word[1..]).collect();
    let fits = name.starts_with(char::is_alphabetic) && name != "Self";
    Ident::new(if fits { &name } else { "Grammar" }, Span::call_site())
}

/// A rule's lines may be far apart, and its alternatives keep the numbers of their lines.
fn number_as_written(grammar: &mut Grammar) {
    let mut own: Vec<_> = grammar.rules.iter().flat_map(|rule| rule.alternatives.clone()).collect();
    own.sort_by_key(|&alt| grammar[alt].place);
    for (number, alt) in (1..).zip(own) {
        grammar[alt].number = Some(number);
    }
}

struct Lowering<'a> {
    sheet: &'a Sheet,
    /// The names given with `--token`.
    tokens: BTreeSet<&'a str>,
    bare_terminals: bool,
    ignore_case: bool,
}

impl Lowering<'_> {
    fn items(&self) -> Vec<Item> {
        let token = |skip| {
            move |pattern: &sheet::Pattern| {
                let name = Name { text: pattern.name.clone(), place: pattern.place };
                let regex = Pattern::Regex { source: pattern.regex.clone(), place: pattern.place };
                Item::Token(syntax::TokenDeclaration {
                    skip,
                    ..syntax::TokenDeclaration::new(name, regex)
                })
            }
        };
        let fragments = self.sheet.fragments.iter().map(|pattern| {
            let (name, source, place) =
                (pattern.name.clone(), pattern.regex.clone(), pattern.place);
            Item::Fragment(Fragment { name, place, source, source_place: place })
        });
        let skips = self.sheet.skips.iter().map(token(true));
        let tokens = self.sheet.tokens.iter().map(token(false));
        let rules = self.rules().into_iter().map(|rule| Item::Rule(Box::new(rule)));
        skips.chain(fragments).chain(tokens).chain(rules).collect()
    }

    fn rules(&self) -> Vec<syntax::Rule> {
        let used: BTreeSet<&str> = (self.sheet.rules.iter())
            .flat_map(|rule| rule.names().map(|(name, _)| name).filter(|name| *name != rule.name))
            .collect();
        let start = self.sheet.start.as_ref().unwrap_or(&self.sheet.rules[0].name);
        let mut rules: Vec<syntax::Rule> = Vec::new();
        let mut index = BTreeMap::new();
        for definition in &self.sheet.rules {
            let name = &definition.name;
            let at = *index.entry(name).or_insert(rules.len());
            if at == rules.len() {
                let starts =
                    name == start || self.sheet.unused_rules_start && !used.contains(&**name);
                let public =
                    || TokenStream::from(TokenTree::from(Ident::new("pub", Span::call_site())));
                rules.push(syntax::Rule {
                    name: Name { text: name.clone(), place: definition.place },
                    visibility: starts.then(public),
                    ..syntax::Rule::default()
                });
            }
            rules[at].alternatives.extend(definition.alternatives.iter().map(|sequence| {
                syntax::Alternative {
                    operator: self.operator(name, sequence),
                    ..self.alternative(sequence)
                }
            }));
        }
        rules
    }

    fn alternative(&self, sequence: &Sequence) -> syntax::Alternative {
        let symbols = sequence.terms.iter().map(|term| self.symbol(term)).collect();
        syntax::Alternative::new(sequence.place, symbols)
    }

    fn symbol(&self, term: &Term) -> Symbol {
        let place = term.place;
        let kind = match &term.kind {
            TermKind::Name(name) | TermKind::Class(name) => SymbolKind::Name(name.clone()),
            TermKind::Literal(text) if self.bare_terminals && self.tokens.contains(&**text) => {
                SymbolKind::Name(text.clone())
            }
            TermKind::Literal(text) => {
                let ignore_case = self.ignore_case;
                SymbolKind::Literal(syntax::Literal {
                    text: text.clone(),
                    is_bytes: false,
                    ignore_case,
                    place,
                })
            }
            TermKind::Group(alternatives) => {
                SymbolKind::Group(alternatives.iter().map(|alt| self.alternative(alt)).collect())
            }
            TermKind::Optional(item) => SymbolKind::Optional(Box::new(self.symbol(item))),
            TermKind::Repeat { item, at_least_one } => {
                SymbolKind::Repeat(Box::new(syntax::Repeat {
                    item: self.symbol(item),
                    at_least_one: *at_least_one,
                    count: None,
                    separator: None,
                    may_trail: false,
                    place: Place { first: place.last, last: place.last },
                }))
            }
            // The reader has refused it outside a token.
            TermKind::Except(whole, _) => return self.symbol(whole),
        };
        Symbol { kind, place }
    }

    fn level_of(&self, terminal: &str) -> Option<usize> {
        self.sheet.levels.iter().position(|level| level.terminals.iter().any(|t| t == terminal))
    }

    /// The level of an alternative is that of its `%prec`, or else of its last terminal that has
    /// one.
    fn level(&self, sequence: &Sequence) -> Option<usize> {
        sequence.level.or_else(|| {
            sequence.terms.iter().rev().find_map(|term| match &term.kind {
                TermKind::Literal(text) => self.level_of(text),
                _ => None,
            })
        })
    }

    /// A precedence declaration, as the attribute that means the same to the macro.
    fn operator(&self, rule: &str, sequence: &Sequence) -> Option<Operator> {
        let level = self.level(sequence)?;
        let is_operand = |term: &Term| matches!(&term.kind, TermKind::Name(name) if name == rule);
        let [first, .., last] = sequence.terms.as_slice() else { return None };
        let declaration = &self.sheet.levels[level];
        let fixity = match (is_operand(first), is_operand(last)) {
            (true, true) => match declaration.associativity? {
                Associativity::Left => Fixity::Left,
                Associativity::Right => Fixity::Right,
                Associativity::Neither => Fixity::Nonassoc,
            },
            (false, true) => Fixity::Prefix,
            (true, false) => Fixity::Postfix,
            (false, false) => return None,
        };
        Some(Operator { fixity, level: level as u32 + 1, place: declaration.place })
    }

    fn precedence(&self, grammar: &Grammar) -> Precedence {
        let mut precedence = Precedence::default();
        for id in grammar.token_ids() {
            if let Some(level) = self.level_of(grammar[id].literal().unwrap_or(&grammar[id].name)) {
                let associativity = self.sheet.levels[level].associativity;
                precedence.tokens.insert(id, (level as u32 + 1, associativity));
            }
        }
        let levels: BTreeMap<Place, usize> = (self.sheet.rules.iter())
            .flat_map(|rule| &rule.alternatives)
            .filter_map(|sequence| Some((sequence.place, self.level(sequence)?)))
            .collect();
        for &alt in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
            if let Some(&level) = levels.get(&grammar[alt].place) {
                precedence.alternatives.insert(alt, level as u32 + 1);
            }
        }
        precedence
    }
}
