//! Declares tokens, fragments and modes, and applies `soft` and `split` to the tokens.
//!
//! `token OPEN = "<" => push(tag);` may come before `mode tag { … }`, so modes and fragments are
//! declared first. `soft "get" => IDENT;` may come before `IDENT`, so it is applied last.

use super::names::{Meaning, duplicate};
use super::{Limited, Resolver};
use crate::syntax::{self, Item, Literal, Name};
use ll1_model::collections::Set;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::print::quoted;
use ll1_model::spelling::nearest;
use ll1_model::{Effect, Fragment, Layout, Mode, ModeId, Pattern, Place, Token, TokenId};

impl<'a> Resolver<'a> {
    /// Declares what tokens refer to: modes, fragments and the external lexer.
    pub(super) fn declare_scanner(&mut self) -> Limited<()> {
        let mut fragments = Set::default();
        for item in &self.file.items {
            match item {
                Item::Mode(Name { text, place }, _) if text != "main" => {
                    match self.grammar.modes.iter().find(|mode| mode.name == *text) {
                        Some(first) => self.report(duplicate(text, *place, first.place)),
                        None => self.grammar.modes.push(Mode { name: text.clone(), place: *place }),
                    }
                    self.check_size(*place)?;
                }
                Item::Fragment(fragment) => {
                    match self.grammar.fragments.get(fragments.number(fragment.name.as_str())) {
                        Some(first) => {
                            self.report(duplicate(&fragment.name, fragment.place, first.place))
                        }
                        None => self.grammar.fragments.push(fragment.clone()),
                    }
                }
                Item::Extern(ty, _) => match &self.grammar.external {
                    Some(_) => self.extern_misuse(ty.place, "a second `extern` block"),
                    None => self.grammar.external = Some(ty.clone()),
                },
                _ => {}
            }
        }
        // Any lost name may have been a fragment. Each becomes one that matches a character for
        // private use, so that its uses are not reported and it hides no token.
        let lost = self.file.lost_names.iter().filter(|name| !fragments.contains(name.as_str()));
        for (name, private) in lost.zip('\u{F0000}'..) {
            let (name, source, place) = (name.clone(), private.to_string(), Place::default());
            self.grammar.fragments.push(Fragment { name, place, source, source_place: place });
        }
        Ok(())
    }

    /// The mode called `name`. If there is none, that is reported.
    pub(super) fn mode(&mut self, name: &Name) -> Option<ModeId> {
        let modes: Vec<&str> = self.grammar.modes.iter().map(|mode| mode.name.as_str()).collect();
        let found = modes.iter().position(|mode| *mode == name.text);
        if found.is_none() && !self.is_lost(&name.text) {
            let help = match nearest(&name.text, &modes) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("declare it: `mode {} {{ token …; }}`", name.text),
            };
            let message = format!("there is no mode `{}`", name.text);
            self.report(Diagnostic::new(Code::UndefinedName, name.place, message).help(help));
        }
        found.map(ModeId::new)
    }

    pub(super) fn declare_token(
        &mut self,
        token: &'a syntax::TokenDeclaration,
        mode: ModeId,
    ) -> Limited<()> {
        let Name { text, place } = &token.name;
        let id = TokenId::new(self.grammar.tokens.len());
        let mut name = if token.skip { "skip".to_owned() } else { text.clone() };
        if let Pattern::External { literal: Some(literal), .. } = &token.pattern {
            name = quoted(literal);
            let first = *self.literals.get_or_insert((literal.clone(), false), id);
            if first != id {
                self.report(duplicate(&name, *place, self.grammar[first].place));
                return Ok(());
            }
        } else if !token.skip {
            if let Some(&(_, first)) = self.names.get(text.as_str()) {
                self.report(duplicate(text, *place, first));
                return Ok(());
            }
            self.names.insert(text, (Meaning::Token(id), *place));
        }
        let effect = match &token.effect {
            Some(syntax::Effect::Callback(path)) => Some(Effect::Callback(path.clone())),
            Some(syntax::Effect::Push(target)) => self.mode(target).map(Effect::Push),
            Some(syntax::Effect::Pop) => Some(Effect::Pop),
            None => None,
        };
        let pattern = match &token.pattern {
            Pattern::Regex { .. } if self.grammar.external.is_some() => Pattern::None,
            pattern => pattern.clone(),
        };
        let is_scanned = !token.skip && !matches!(pattern, Pattern::Layout(_));
        let contextual = token.contextual || (is_scanned && self.grammar.header.contextual);
        let plain = Token::new(name, *place, pattern);
        self.add_token(Token {
            skip: token.skip,
            mode,
            effect,
            label: token.label.clone(),
            contextual,
            ..plain
        });
        self.check_size(*place)
    }

    /// Applies `soft` and `split`, and refuses what has no meaning beside `extern`.
    pub(super) fn link_tokens(&mut self) {
        let external = self.grammar.external.is_some();
        let header = &self.file.header;
        for (is_given, what) in [
            (header.ignore_case, "`#[ignore_case]`"),
            (header.contextual, "`#[contextual]`"),
            (header.keep_bom, "`#[keep_bom]`"),
            (header.bytes, "`#[bytes]`"),
        ] {
            if external && is_given {
                self.extern_misuse(header.place, what);
            }
        }
        let mut first_indent = None;
        for item in &self.file.items {
            match item {
                Item::Token(token) if external => {
                    let what = if token.skip { "`skip`" } else { "`token`" };
                    self.extern_misuse(token.name.place, what);
                }
                Item::Fragment(fragment) if external => {
                    self.extern_misuse(fragment.place, "`fragment`");
                }
                Item::Mode(name, _) if external => self.extern_misuse(name.place, "`mode`"),
                Item::Rule(rule) if external && rule.no_skip => {
                    self.extern_misuse(rule.name.place, "`#[no_skip]`");
                }
                Item::Extern(_, tokens) => {
                    for token in tokens.iter().filter(|token| token.contextual) {
                        self.extern_misuse(token.name.place, "`#[contextual]`");
                    }
                }
                Item::Indent(tokens) => {
                    // The skip stands at the keyword.
                    let place = tokens[Layout::Blank as usize].name.place;
                    if external {
                        self.extern_misuse(place, "`indent`");
                    } else if let Some(first) = first_indent.replace(place) {
                        self.report(duplicate("indent", place, first));
                    }
                }
                Item::Split(literals) => {
                    for literal in literals {
                        self.split(literal);
                    }
                }
                Item::Soft(keywords, name) => self.soft(keywords, name),
                _ => {}
            }
        }
    }

    fn extern_misuse(&mut self, place: Place, what: &str) {
        let message = format!("a grammar with `extern` tokens cannot have {what}");
        let help = "your lexer makes every token; list each in the one `extern` block";
        self.report(Diagnostic::new(Code::ExternMisuse, place, message).help(help));
    }

    fn soft(&mut self, keywords: &[Literal], name: &'a Name) {
        let target = match self.names.get(name.text.as_str()) {
            Some(&(Meaning::Token(token), _)) => token,
            None => {
                self.report_undefined(&name.text, name.place, &[]);
                return;
            }
            Some(_) => {
                let message = format!("`{}` is a rule, and `soft` needs a token", name.text);
                let help = "name the token that the keywords also count as, such as `IDENT`";
                let error = Diagnostic::new(Code::BadSoftOrSplit, name.place, message);
                self.report(error.help(help));
                return;
            }
        };
        let Token { mode, effect, pattern, .. } = &self.grammar[target];
        if *mode != ModeId::MAIN || effect.is_some() || matches!(pattern, Pattern::Layout(_)) {
            let message = format!("a keyword cannot count as `{}`", name.text);
            let help = "`soft` needs a token of the main mode that has no `=>`";
            self.report(Diagnostic::new(Code::BadSoftOrSplit, name.place, message).help(help));
            return;
        }
        for keyword in keywords {
            let keyword = self.literal(keyword);
            if !self.grammar[target].soft_keywords.contains(&keyword) {
                self.grammar[target].soft_keywords.push(keyword);
            }
        }
    }

    fn split(&mut self, literal: &Literal) {
        if self.grammar.external.is_some() {
            self.extern_misuse(literal.place, "`split`");
            return;
        }
        let token = self.literal(literal);
        self.grammar[token].split = true;
        if self.grammar.cuts(token).is_empty() && !self.file.damaged {
            let name = &self.grammar[token].name;
            let message = format!("{name} cannot be split: no shorter literal begins it");
            let help = "remove it; `split` is for cases such as `>>` closing two `\">\"` brackets";
            self.report(Diagnostic::new(Code::BadSoftOrSplit, literal.place, message).help(help));
        }
    }
}
