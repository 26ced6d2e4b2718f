//! Reads the items that describe the scanner.
//!
//! These begin with `token`, `skip`, `fragment`, `mode`, `soft`, `split`, `indent` or `extern`, as in
//! `token OPEN = "<" => push(tag);`. What follows the `=>` is the token's *effect*. A regex is kept
//! as text here, and the lexicon checks it.

use super::attributes::{self, Attribute, Settings, Target};
use super::boundary::{self, Keyword};
use super::cursor::Cursor;
use super::{Read, Reader, leaves, other_notations, types};
use crate::syntax::{Effect, Item, Literal, Name, TokenDeclaration};
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{Fragment, Layout, Pattern};
use proc_macro2::Delimiter;

impl Reader {
    pub(super) fn lexical_item(
        &mut self,
        input: &mut Cursor,
        keyword: Keyword,
        attributes: Vec<Attribute>,
    ) -> Read<()> {
        if matches!(keyword, Keyword::Token | Keyword::Skip) {
            let token = self.token(input, attributes)?;
            self.file.items.push(Item::Token(token));
            return Ok(());
        }
        self.settings(attributes, Target::Other);
        input.bump();
        let item = match keyword {
            Keyword::Fragment => {
                let Name { text: name, place } = leaves::name(input)?;
                expect(input, "=")?;
                let (source, source_place) = self.regex(input)?;
                self.end_item(input, &format!("fragment `{name}`"))?;
                Item::Fragment(Fragment { name, place, source, source_place })
            }
            Keyword::Soft => {
                let keywords = self.literals(input)?;
                expect(input, "=>")
                    .map_err(|e| e.help("write `soft \"get\" \"set\" => IDENT;`"))?;
                let name = leaves::name(input)?;
                self.end_item(input, "`soft`")?;
                Item::Soft(keywords, name)
            }
            Keyword::Split => {
                let literals = self.literals(input)?;
                self.end_item(input, "`split`")?;
                Item::Split(literals)
            }
            Keyword::Indent => {
                let help = "name its three tokens: `indent NEWLINE INDENT DEDENT;`";
                let tokens = layout_tokens(input).map_err(|error| error.help(help))?;
                self.end_item(input, "`indent`").map_err(|error| error.help(help))?;
                Item::Indent(tokens)
            }
            Keyword::Mode => {
                let name = leaves::name(input)?;
                Item::Mode(name, self.block(input, Self::mode_line)?)
            }
            Keyword::Grammar | Keyword::Token | Keyword::Skip => {
                unreachable!("these are read elsewhere")
            }
            Keyword::Extern => {
                let ty = input.take_type_until(&|at| at.inside(Delimiter::Brace).is_some());
                let ty = types::ty(ty)?;
                Item::Extern(ty, self.block(input, Self::extern_line)?)
            }
        };
        self.file.items.push(item);
        Ok(())
    }

    /// Reads a declaration that begins with `token` or `skip`.
    fn token(&mut self, input: &mut Cursor, attributes: Vec<Attribute>) -> Read<TokenDeclaration> {
        let skip = input.word() == Some("skip");
        let Settings { label, contextual, .. } = self.settings(attributes, Target::Token);
        if let Some(place) = contextual.filter(|_| skip) {
            let error = Diagnostic::new(Code::BadAttribute, place, "a `skip` cannot be contextual");
            let help = "put `#[no_skip]` on the rules in which nothing is to be skipped";
            self.diagnostics.push(error.help(help));
        }
        let mut name = Name { text: "skip".to_owned(), place: input.place() };
        input.bump();
        if !skip {
            name = leaves::name(input)
                .map_err(|error| error.help("write `token NAME = r\"regex\";`"))?;
            expect(input, "=")?;
        } else if input.word().is_some() && input.after().sees("=") {
            let named = Diagnostic::new(Code::Syntax, input.place(), "a skip has no name");
            input.bump();
            return Err(named.help("write `skip r\"regex\";`"));
        }
        let (source, place) = self.regex(input)?;
        let effect = if input.eat("=>") { Some(self.effect(input)?) } else { None };
        let what = if skip { "`skip`".to_owned() } else { format!("token `{}`", name.text) };
        self.end_item(input, &what).map_err(|error| match input.punct() {
            Some('|') => error.help("a token is one regex: put the `|` inside its string"),
            _ => error,
        })?;
        Ok(TokenDeclaration {
            name,
            pattern: Pattern::Regex { source, place },
            skip,
            effect,
            label,
            contextual: contextual.is_some() && !skip,
        })
    }

    fn literals(&mut self, input: &mut Cursor) -> Read<Vec<Literal>> {
        let mut literals = vec![self.literal(input)?];
        while input.is_literal() {
            literals.push(self.literal(input)?);
        }
        if input.sees(",") || input.sees("|") {
            return Err(input.expected("a literal").help("only spaces go between the literals"));
        }
        Ok(literals)
    }

    fn effect(&mut self, input: &mut Cursor) -> Read<Effect> {
        let mut effect = input.take_until(&mut |at| at.sees(";") || self.starts_item(at));
        other_notations::check_effect(effect)?;
        let arguments = effect.after().inside(Delimiter::Parenthesis);
        let is_call = arguments.is_some() && effect.after().after().is_empty();
        match (effect.word(), arguments) {
            _ if effect.is_empty() => Err(effect.expected("`push(mode)`, `pop` or a function")),
            (Some("pop"), _) if effect.len() == 1 => Ok(Effect::Pop),
            (Some("pop"), _) if is_call => Err(effect.after().expected("`;` after `pop`")),
            (Some("push"), Some(mut inside)) => {
                let mode = leaves::name(&mut inside)?;
                effect = effect.after().after();
                if !inside.is_empty() {
                    return Err(inside.expected("`)`"));
                }
                if !effect.is_empty() {
                    return Err(effect.expected("`;`"));
                }
                Ok(Effect::Push(mode))
            }
            (Some("push"), _) if effect.len() == 1 => Err(input.expected("`(mode)` after `push`")),
            _ => Ok(Effect::Callback(effect.rust())),
        }
    }

    /// Reads the braces of a `mode` or an `extern` block. A fault spoils only its own line.
    fn block(
        &mut self,
        input: &mut Cursor,
        line: fn(&mut Reader, &mut Cursor) -> Read<TokenDeclaration>,
    ) -> Read<Vec<TokenDeclaration>> {
        let mut inside =
            input.eat_bracket(Delimiter::Brace).ok_or_else(|| input.expected("`{`"))?;
        let mut tokens = Vec::new();
        while !inside.is_empty() {
            if inside.eat(";") {
                continue;
            }
            let start = inside;
            match line(self, &mut inside) {
                Ok(token) => tokens.push(token),
                Err(diagnostic) => {
                    self.diagnostics.push(diagnostic);
                    inside.take_until(&mut |at| at.sees(";"));
                    self.lose_names(start.up_to(inside));
                }
            }
        }
        Ok(tokens)
    }

    fn mode_line(&mut self, input: &mut Cursor) -> Read<TokenDeclaration> {
        let attributes = attributes::take(input)?;
        if !matches!(boundary::keyword(*input), Some(Keyword::Token | Keyword::Skip)) {
            let help = "rules, fragments and other modes stand outside the mode's braces";
            return Err(input.expected("`token` or `skip`").help(help));
        }
        self.token(input, attributes)
    }

    /// `NAME = pattern => value;` or `"literal" = pattern;`
    fn extern_line(&mut self, input: &mut Cursor) -> Read<TokenDeclaration> {
        let attributes = attributes::take(input)?;
        let Settings { label, contextual, .. } = self.settings(attributes, Target::Token);
        let (name, literal) = if input.is_literal() {
            let Literal { text, ignore_case, place, .. } = self.literal(input)?;
            if ignore_case {
                let message = "letter case is for your lexer to ignore: remove the `i`";
                self.diagnostics.push(Diagnostic::new(Code::ExternMisuse, place, message));
            }
            (Name { text: String::new(), place }, Some(text))
        } else {
            (leaves::name(input)?, None)
        };
        expect(input, "=")?;
        let pattern = input.take_until(&mut |at| at.sees("=>") || ends_extern_line(at));
        if pattern.is_empty() {
            return Err(input.expected("a pattern"));
        }
        let mut value = None;
        if input.eat("=>") {
            let expression = input.take_until(&mut ends_extern_line);
            if expression.is_empty() {
                return Err(input.expected("the token's value"));
            }
            value = Some(expression.rust());
        }
        let has_semicolon = input.eat(";");
        if !has_semicolon && !input.is_empty() {
            let message = "missing `;` at the end of this token";
            let missing = Diagnostic::new(Code::MissingSemicolon, input.previous(), message);
            let comma = input.eat(",");
            let help = if comma { "write `;` in place of the `,`" } else { "add `;` after this" };
            self.diagnostics.push(missing.help(help));
        }
        let pattern = Pattern::External { literal, pattern: pattern.rust(), value };
        Ok(TokenDeclaration {
            label,
            contextual: contextual.is_some(),
            ..TokenDeclaration::new(name, pattern)
        })
    }
}

/// Whether a line of an `extern` block ends here: at its `;`, at a last `,`, or where the next line
/// begins with `NAME =`.
fn ends_extern_line(mut at: Cursor) -> bool {
    if at.sees(";") {
        return true;
    }
    let has_comma = at.eat(",");
    if has_comma && at.is_empty() {
        return true;
    }
    let next = at.after();
    let assigns = next.sees("=") && !next.sees("=>") && !next.sees("==");
    assigns && (at.is_literal() || at.word().is_some())
}

/// The three names after `indent`, and the skip that goes with them.
fn layout_tokens(input: &mut Cursor) -> Read<Vec<TokenDeclaration>> {
    let keyword = Name { text: "skip".to_owned(), place: input.previous() };
    let mut tokens = Vec::new();
    for layout in [Layout::Newline, Layout::Indent, Layout::Dedent] {
        tokens.push(TokenDeclaration::new(leaves::name(input)?, Pattern::Layout(layout)));
    }
    let blank = TokenDeclaration::new(keyword, Pattern::Layout(Layout::Blank));
    tokens.push(TokenDeclaration { skip: true, ..blank });
    Ok(tokens)
}

fn expect(input: &mut Cursor, punctuation: &str) -> Read<()> {
    if input.eat(punctuation) { Ok(()) } else { Err(input.expected(&format!("`{punctuation}`"))) }
}
