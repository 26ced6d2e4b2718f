//! Makes a token of each literal that the rules write in quotes.
//!
//! All uses of `"if"` are one token. So are `"if"i` and `"IF"i`, which ignore letter case, but that
//! token is another one than `"if"`. With `extern` tokens, each literal must be listed in the
//! block. With `#[bytes]`, `"é"` is the token `b"\xc3\xa9"`, and only ASCII letters have a case.

use super::Resolver;
use crate::syntax::Literal;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{Pattern, Token, TokenId, bytes};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

impl Resolver<'_> {
    /// The token of a literal, which its first use declares.
    pub(super) fn literal(&mut self, literal: &Literal) -> TokenId {
        let (place, over_bytes) = (&literal.place, self.grammar.header.bytes);
        let text = if over_bytes && !literal.is_bytes {
            bytes::held(literal.text.as_bytes())
        } else {
            literal.text.clone()
        };
        let external = self.grammar.external.is_some();
        if external && literal.ignore_case {
            let message = "letter case is for your lexer to ignore: remove the `i`";
            self.report(Diagnostic::new(Code::ExternMisuse, *place, message));
        }
        let caseless = !external && (literal.ignore_case || self.grammar.header.ignore_case);
        let folded = if caseless { folded(&text, over_bytes) } else { None };
        let ignore_case = folded.is_some();
        let key = (folded.unwrap_or_else(|| text.clone()), ignore_case);
        if let Some(&known) = self.literals.get(&key) {
            return known;
        }
        let name = literal.quoted();
        let mut pattern = Pattern::Literal { text, ignore_case };
        if external {
            pattern = Pattern::None;
            if self.file.lost_names.is_empty() {
                let message = format!("{name} is not in the `extern` block");
                let help = format!("say which of your tokens it is: `{name} = pattern;`");
                self.report(Diagnostic::new(Code::UndefinedName, *place, message).help(help));
            }
        }
        let contextual = self.grammar.header.contextual;
        let id = self.add_token(Token { contextual, ..Token::new(name, *place, pattern) });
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
}

/// One spelling for all that differ only in letter case. `None` if no letter of it has a case.
fn folded(text: &str, over_bytes: bool) -> Option<String> {
    let mut has_case = false;
    let mut folded = String::new();
    for letter in text.chars() {
        if letter.is_ascii() || over_bytes {
            has_case |= letter.is_ascii_alphabetic();
            folded.push(letter.to_ascii_uppercase());
            continue;
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
        class.case_fold_simple();
        has_case |= class.literal().is_none();
        folded.push(class.ranges()[0].start());
    }
    has_case.then_some(folded)
}
