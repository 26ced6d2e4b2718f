//! Judges from its tokens what an action or a condition needs from the parser.
//!
//! `{ a + b }` needs nothing, while `{ text!().parse()? }` needs the matched text, and a span for
//! its error. The emitter keeps only what is needed. A macro that we do not know could hide
//! anything, so it is assumed to fail, diverge and jump.

use super::{edited, ends_with};
use crate::names::local;
use ll1_model::metavariables::{is_mark, is_word};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

#[derive(Clone, Copy, Default)]
pub struct Needs {
    pub span: bool,
    pub text: bool,
    /// It has a `?` or a `return`, or a macro that could hide one.
    pub may_fail: bool,
    /// It has a word of [`DIVERGING`], or a macro that could hide one.
    pub may_diverge: bool,
    /// It has a `return`, `break` or `continue`, which must not reach the parser around it.
    pub jumps: bool,
    /// It calls a macro that could hide such a jump.
    pub may_hide_jump: bool,
    /// It calls another `span!` or `text!` than ours, such as that of the `tracing` crate.
    calls_namesake: bool,
}

const DIVERGING: [&str; 8] =
    ["panic", "todo", "unimplemented", "unreachable", "return", "bail", "exit", "abort"];

/// The standard library's macros that have no jump of their own.
const STANDARD: &str = "assert assert_eq assert_ne cfg column concat dbg debug_assert \
    debug_assert_eq debug_assert_ne env eprint eprintln file format format_args include_bytes \
    include_str line matches module_path option_env panic print println stringify todo \
    unimplemented unreachable vec write writeln";

/// After these, `!(…)` is a negation.
const KEYWORDS: [&str; 7] = ["if", "while", "match", "in", "return", "break", "mut"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Macro {
    /// `span!()` or `text!()`
    Ours,
    Standard,
    Unknown,
}

/// The macro whose name is at `index`, if a call of one begins there.
pub(super) fn macro_at(level: &[TokenTree], index: usize) -> Option<Macro> {
    let (before, rest) = level.split_at(index);
    let [name @ TokenTree::Ident(_), bang, TokenTree::Group(arguments), ..] = rest else {
        return None;
    };
    if !is_mark(Some(bang), "!") || is_word(Some(name), &KEYWORDS) {
        return None;
    }
    let has_path = ends_with(before, ":", ":");
    if is_word(Some(name), &["span", "text"]) && arguments.stream().is_empty() && !has_path {
        return Some(Macro::Ours);
    }
    let module = index.checked_sub(3).map(|at| &level[at]);
    let is_foreign = has_path && !is_word(module, &["std", "core", "alloc"]);
    let name = name.to_string();
    let is_standard = !is_foreign && STANDARD.split(' ').any(|known| known == name);
    Some(if is_standard { Macro::Standard } else { Macro::Unknown })
}

impl Needs {
    pub fn of(code: &TokenStream) -> Needs {
        let mut needs = Needs::default();
        edited(code, &mut |level| {
            for index in 0..level.len() {
                needs.note(level, index);
            }
            false
        });
        needs
    }

    /// Whether the code needs its span: to read it, or to give it to an error.
    pub fn reads_span(self) -> bool {
        self.span || self.text || self.may_fail
    }

    fn note(&mut self, level: &[TokenTree], index: usize) {
        let TokenTree::Ident(word) = &level[index] else {
            self.may_fail |= is_mark(level.get(index), "?");
            return;
        };
        let word = word.to_string();
        self.jumps |= matches!(word.as_str(), "return" | "break" | "continue");
        self.may_fail |= word == "return";
        self.may_diverge |= DIVERGING.contains(&word.as_str());
        match macro_at(level, index) {
            None => {}
            Some(Macro::Ours) if word == "span" => self.span = true,
            Some(Macro::Ours) => self.text = true,
            Some(Macro::Standard) => self.may_fail = true,
            Some(Macro::Unknown) => {
                (self.may_fail, self.may_diverge, self.may_hide_jump) = (true, true, true);
                self.calls_namesake |= word == "span" || word == "text";
            }
        }
    }

    /// `code` with the variables `span` and `text` in place of `span!()` and `text!()`. Code with a
    /// metavariable is left whole, and follows two macros that give those variables.
    pub fn with_span_and_text(self, code: TokenStream, has_metavariable: bool) -> TokenStream {
        if !self.span && !self.text {
            return code;
        }
        if has_metavariable && !self.calls_namesake {
            let (span, text) = (local("span"), local("text"));
            let span = self.span.then(|| {
                quote!(
                    macro_rules! span { () => { #span }; }
                )
            });
            let text = self.text.then(|| {
                quote!(
                    macro_rules! text { () => { #text }; }
                )
            });
            return quote!(#span #text #code);
        }
        let mut fill = |level: &mut Vec<TokenTree>| {
            let length = level.len();
            for index in (0..length).rev() {
                if macro_at(level, index) == Some(Macro::Ours) {
                    let mut variable = local(&level[index].to_string());
                    variable.set_span(variable.span().located_at(level[index].span()));
                    level.splice(index..index + 3, [variable.into()]);
                }
            }
            level.len() < length
        };
        edited(&code, &mut fill).unwrap_or(code)
    }
}
