//! Tokens, literals, fragments, modes, and the items that modify them.

use super::names::{Meaning, duplicate};
use super::{Limited, Resolver};
use crate::syntax::{self, Item, Literal, Name};
use ll1_model::collections::Set;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::print::quoted;
use ll1_model::spelling::nearest;
use ll1_model::{Effect, Fragment, Mode, ModeId, Pattern, Place, Token, TokenId};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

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
        // A fragment that could not be read matches a private character, which hides no token.
        let lost = self.file.lost_names.iter().filter(|name| !fragments.contains(name.as_str()));
        for (name, private) in lost.zip('\u{F0000}'..) {
            let (name, source, place) = (name.clone(), private.to_string(), Place::default());
            self.grammar.fragments.push(Fragment { name, place, source, source_place: place });
        }
        Ok(())
    }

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

    pub(super) fn declare_token(&mut self, token: &'a syntax::Token, mode: ModeId) -> Limited<()> {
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
        let plain = Token::new(name, *place, pattern);
        self.add_token(Token {
            skip: token.skip,
            mode,
            effect,
            label: token.label.clone(),
            ..plain
        });
        self.check_size(*place)
    }

    /// The token of a literal, which its first use declares.
    pub(super) fn literal(&mut self, literal: &Literal) -> TokenId {
        let Literal { text, place, .. } = literal;
        let external = self.grammar.external.is_some();
        if external && literal.ignore_case {
            let message = "letter case is for your lexer to ignore: remove the `i`";
            self.report(Diagnostic::new(Code::ExternMisuse, *place, message));
        }
        let caseless = !external && (literal.ignore_case || self.grammar.header.ignore_case);
        let folded = if caseless { folded(text) } else { None };
        let ignore_case = folded.is_some();
        let key = (folded.unwrap_or_else(|| text.clone()), ignore_case);
        if let Some(&known) = self.literals.get(&key) {
            return known;
        }
        let name = quoted(text);
        let mut pattern = Pattern::Literal { text: text.clone(), ignore_case };
        if external {
            pattern = Pattern::None;
            if self.file.lost_names.is_empty() {
                let message = format!("{name} is not in the `extern` block");
                let help = format!("say which of your tokens it is: `{name} = pattern;`");
                self.report(Diagnostic::new(Code::UndefinedName, *place, message).help(help));
            }
        }
        let id = self.add_token(Token::new(name, *place, pattern));
        self.literals.insert(key, id);
        id
    }

    /// Tells `"a"i` from `"a"` where the grammar has both.
    pub(super) fn name_literals(&mut self) {
        for token in &mut self.grammar.tokens {
            if let Pattern::Literal { text, ignore_case: true } = &token.pattern
                && self.literals.get(&(text.clone(), false)).is_some()
            {
                token.name.push('i');
            }
        }
    }

    /// Applies `soft` and `split`, and refuses what has no meaning beside `extern`.
    pub(super) fn link_tokens(&mut self) {
        let external = self.grammar.external.is_some();
        if external && self.grammar.header.ignore_case {
            self.extern_misuse(self.grammar.header.place, "`#[ignore_case]`");
        }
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
            None => return self.report_undefined(&name.text, name.place, &[]),
            Some(_) => {
                let message = format!("`{}` is a rule, and `soft` needs a token", name.text);
                let help = "name the token that the keywords also count as, such as `IDENT`";
                let error = Diagnostic::new(Code::BadSoftOrSplit, name.place, message);
                return self.report(error.help(help));
            }
        };
        if self.grammar[target].mode != ModeId::MAIN || self.grammar[target].effect.is_some() {
            let message = format!("a keyword cannot count as `{}`", name.text);
            let help = "`soft` needs a token of the main mode that has no `=>`";
            return self
                .report(Diagnostic::new(Code::BadSoftOrSplit, name.place, message).help(help));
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
            return self.extern_misuse(literal.place, "`split`");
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

/// One spelling for all that differ only in letter case. `None` if no letter of it has a case.
fn folded(text: &str) -> Option<String> {
    let mut has_case = false;
    let fold = |letter: char| {
        if letter.is_ascii() {
            has_case |= letter.is_ascii_alphabetic();
            return letter.to_ascii_uppercase();
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
        class.case_fold_simple();
        has_case |= class.literal().is_none();
        class.ranges()[0].start()
    };
    let folded = text.chars().map(fold).collect();
    has_case.then_some(folded)
}
