//! Recognises the notation of other parser tools, so that the message can give ours.
//!
//! Someone who comes from a PEG tool writes `a / b`. "Expected a symbol" would be true, but
//! "alternatives are separated by `|`, not `/`" tells them what to do. The `check_` functions look
//! at text that might be valid, and refuse it only when they are sure. The others word an error
//! that the reader has already found.

use super::Read;
use super::cursor::Cursor;
use crate::syntax::{Literal, Name, Rule, Symbol, SymbolKind};
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{Count, Place, print, repetition_sign};
use proc_macro2::{Delimiter, TokenTree};
use std::ops::Bound;

fn other_notation(place: Place, message: &str, help: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::OtherNotation, place, message).help(help)
}

/// What comes next, if another notation would define a rule with it.
pub(super) fn definition_sign(at: Cursor) -> Option<&'static str> {
    if at.sees("::") {
        return None;
    }
    [":=", ":", "=>", "=", "<-", "->"].iter().find(|sign| at.sees(sign)).copied()
}

/// The error for a rule that has `sign`, at `place`, where `::=` belongs.
pub(super) fn wrong_definition(rule: &Rule, sign: &str, place: Place, body: Cursor) -> Diagnostic {
    let name = &rule.name.text;
    let ty = rule.ty.as_ref().map(|ty| format!(" -> {}", print::rust(&ty.tokens)));
    let message = format!("a rule is defined with `::=`, not `{sign}`");
    let mut help = format!("write `{name}{} ::= …;`", ty.unwrap_or_default());
    if sign == "->" {
        help.push_str(&format!(", or with a type `{name} -> Type ::= …;`"));
    } else if body.inside(Delimiter::Brace).is_some() {
        help.push_str(", with no braces around the alternatives");
    } else if let Some(syn::Lit::Str(string)) = body.literal()
        && (is_raw(body) || name.chars().all(|c| !c.is_lowercase()))
    {
        let regex = print::regex(&string.value());
        help = format!("to declare a token, write `token {name} = {regex};`");
    }
    other_notation(place, &message, help)
}

/// The error for a name that nothing like `::=` follows.
pub(super) fn no_definition(name: &Name, at: Cursor) -> Diagnostic {
    let error = at.expected(&format!("`::=` after `{}`", name.text));
    match name.text.as_str() {
        "use" | "fn" | "struct" | "enum" | "type" | "const" | "impl" => {
            error.help("Rust items go outside `ll1!`; actions see every name in that scope")
        }
        "rule" => error.help("a rule needs no keyword: write `name -> Type ::= …;`"),
        _ if at.sees("<") || at.inside(Delimiter::Parenthesis).is_some() => {
            error.help(format!("a rule with parameters is a template: `{}!(x) ::= …;`", name.text))
        }
        _ if at.sees("-") => error.help("a name with hyphens needs angle brackets: `<if-stmt>`"),
        _ => error,
    }
}

/// The error for what stands at `at`, where a symbol belongs.
pub(super) fn not_a_symbol(at: Cursor) -> Diagnostic {
    let place = at.place();
    let pair = place.to(at.after().place());
    if let Some(inside) = at.inside(Delimiter::Bracket) {
        let mut rest = inside;
        rest.take_until(&mut |at| at.sees("-") || at.sees("^") || at.sees(".."));
        let mut after_angle = inside;
        after_angle.take_until(&mut |at| at.sees("<"));
        if !rest.is_empty() && after_angle.is_empty() {
            return regex_in_rule(place, "r\"[…]\"");
        }
        let help = match inside.tree() {
            Some(only) if inside.len() == 1 => {
                format!("write `{}?`", print::brief(&only.to_string()))
            }
            _ => "write `(…)?`".to_owned(),
        };
        return other_notation(place, "square brackets do not mark an optional part", help);
    }
    match at.punct() {
        Some('/') => other_notation(
            place,
            "alternatives are separated by `|`, not `/`",
            "write `a | b`; the order does not matter, as the next token decides",
        ),
        Some(sign @ ('~' | ',')) => other_notation(
            place,
            &format!("a sequence needs no `{sign}` between its symbols"),
            format!("write `a b`; to match the character itself, write `\"{sign}\"`"),
        ),
        Some('=') if at.sees("=>") => other_notation(
            pair,
            "an action follows its symbols in braces, with no `=>`",
            "write `a:x b:y { action }`",
        ),
        Some('-') if at.sees("->") => other_notation(
            pair,
            "an action follows its symbols in braces, with no `->`",
            "write `a:x b:y { action }`; the type goes after the rule's name: `name -> Type ::= …`",
        ),
        Some('=') => other_notation(
            place,
            "`=` has no meaning inside a rule",
            "a binding is `name:symbol`, and the character itself is `\"=\"`",
        ),
        Some('!' | '&') => other_notation(
            place,
            "there are no lookahead predicates: the next token decides each choice",
            "see `#[lookahead(k)]`, `#[prefer]` and `#[when(condition)]`",
        ),
        Some('.') if at.sees("..") => regex_in_rule(pair, "r\"[a-z]\""),
        Some('$') => other_notation(
            place,
            "`$` has no meaning in a rule",
            "a `pub` rule always ends at the end of input, and `text!()` gives the matched text",
        ),
        Some('%') if at.after().word() == Some("empty") => other_notation(
            pair,
            "the empty alternative is not `%empty`",
            "write `()`, `ε` or nothing",
        ),
        Some('%') if at.after().word() == Some("prec") => other_notation(
            pair,
            "there is no `%prec`",
            "give the alternative its own level: `#[prefix(3)] \"-\" expr`",
        ),
        Some('%') => at
            .expected("`*`, `+` or a count before a separator")
            .help("write `item* % separator`, or `(item?)+ % separator` if items may be missing"),
        Some('<') if at.after().after().sees(":") => other_notation(
            place,
            "a binding has no angle brackets around it",
            "write `name:symbol`",
        ),
        Some('<') => at.expected("a symbol").help("a name in angle brackets is like `<if-stmt>`"),
        Some('#') => at
            .expected("a symbol")
            .help("an attribute or doc comment goes at the start of an alternative"),
        Some(':') if at.sees("::=") => at.expected("a symbol"),
        Some(':') => at.expected("a symbol").help("a binding is `name:symbol`, one for a symbol"),
        Some(sign @ ('-' | '+' | '*' | '^' | '.' | '>')) => {
            at.expected("a symbol").help(format!("to match the character, write `\"{sign}\"`"))
        }
        _ => at.expected("a symbol"),
    }
}

/// The error for the `?`, `*`, `+` or `^` at `at`, which follows another one, `first`.
pub(super) fn second_postfix(at: Cursor, first: char, so_far: &SymbolKind) -> Diagnostic {
    let second = at.punct().expect("the cursor is at a postfix");
    let separated = matches!(so_far, SymbolKind::Repeat(repeat) if repeat.separator.is_some());
    if !separated && first == second && matches!(first, '*' | '+') && at.after().is_literal() {
        let message = format!("a separated list is not written with `{first}{first}`");
        return other_notation(
            at.previous().to(at.place()),
            &message,
            format!("write `item{first} % \",\"`"),
        );
    }
    let mut inner = match so_far {
        SymbolKind::Repeat(it) => format!("x{}", repetition_sign(it.at_least_one, it.count)),
        _ => format!("x{first}"),
    };
    if separated {
        inner += " % y";
    }
    let message = format!("`{second}` cannot follow `{inner}` directly");
    let error = Diagnostic::new(Code::Syntax, at.place(), message);
    error.help(match (first, second) {
        ('*', '?') => {
            format!("remove the `?`: `{inner}` may already be empty, and nothing is lazy")
        }
        (_, '^') => format!("to count it, use a group, as in `({inner})^2`"),
        _ => format!("remove it, or use a group: `({inner}){second}`"),
    })
}

/// Refuses braces at `at` that are not an action of ours. They follow the symbol `last`.
pub(super) fn check_action(at: Cursor, last: Option<&Symbol>, ends_alternative: bool) -> Read<()> {
    let mut inside = at.inside(Delimiter::Brace).expect("the cursor is at braces");
    if let Some(last) = last {
        check_count(at, inside, last, ends_alternative)?;
    }
    if inside.eat("?") {
        let help = "use `?` inside it, as in any Rust function: `{ n.parse()? }`";
        return Err(other_notation(
            inside.previous(),
            "an action that can fail needs no mark",
            help,
        ));
    }
    let next = at.after();
    match next.punct() {
        _ if ends_alternative => Ok(()),
        Some(',') => {
            Err(other_notation(next.place(), "`,` does not end an alternative", "write `|` or `;`"))
        }
        Some('/') => Err(not_a_symbol(next)),
        _ => Err(next
            .expected("`|` or `;` after the action")
            .help("an action in mid-rule is written `({ … })`, and a repetition `(…)*`")),
    }
}

/// Refuses `{2,4}`, `{2,}`, `{,4}`, and a `{4}` where no action can stand.
fn check_count(at: Cursor, mut inside: Cursor, item: &Symbol, ends_alternative: bool) -> Read<()> {
    let number = |input: &mut Cursor| {
        let Some(TokenTree::Literal(literal)) = input.tree() else { return None };
        let number: usize = literal.to_string().parse().ok()?;
        input.bump();
        Some(number)
    };
    let least = number(&mut inside);
    let is_range = inside.eat(",");
    let most = if is_range { number(&mut inside) } else { least };
    let may_be_action =
        ends_alternative || least < Some(2) || matches!(at.after().punct(), Some(',' | '/'));
    if !inside.is_empty() || (!is_range && may_be_action) {
        return Ok(());
    }
    let item = crate::written::operand(item);
    let count = match least {
        Some(count) if !is_range => Count::Exactly(count),
        start => Count::Range { start, end: most.map_or(Bound::Unbounded, Bound::Included) },
    };
    let help = format!("write `{item}{count}`");
    let error = other_notation(at.place(), "a count is written with `^`, not in braces", help);
    Err(if is_range { error } else { error.help("if this is an action, put `|` or `;` after it") })
}

/// Refuses several effects for one token, as in `=> pop, push(m)`. `effect` is all after the `=>`.
pub(super) fn check_effect(effect: Cursor) -> Read<()> {
    let brackets = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace];
    let inside = brackets.into_iter().find_map(|delimiter| effect.inside(delimiter));
    let mut rest = match inside {
        Some(inside) if effect.after().is_empty() => inside,
        _ => effect,
    };
    let mut steps = Vec::new();
    while !rest.is_empty() {
        let mode = rest.after().inside(Delimiter::Parenthesis);
        steps.push(match (rest.word(), mode.and_then(Cursor::word)) {
            (Some("push"), Some(mode)) => format!("push({mode})"),
            (Some("pop"), None) => "pop".to_owned(),
            _ => return Ok(()),
        });
        rest = if mode.is_some() { rest.after().after() } else { rest.after() };
        rest.take_until(&mut |at| !matches!(at.punct(), Some(',' | ';' | '+' | '&')));
    }
    let [_, .., last] = &steps[..] else { return Ok(()) };
    let help = match last.as_str() {
        "pop" => "name the mode that it should end in, as in `=> push(main)`".to_owned(),
        _ => format!(
            "write `=> {last}`. A `pop` there comes back to this mode, so to leave for another \
             one, name it, as in `=> push(main)`"
        ),
    };
    let message = "a token can have only one `push` or `pop`";
    Err(Diagnostic::new(Code::Syntax, effect.rust().place, message).help(help))
}

/// Refuses the literal at `at` if it was meant as a regex.
pub(super) fn check_literal(at: Cursor, literal: &Literal) -> Read<()> {
    if looks_like_regex(&literal.text, at) && (!literal.is_bytes || literal.text.is_ascii()) {
        return Err(regex_in_rule(literal.place, &print::regex(&literal.text)));
    }
    Ok(())
}

fn regex_in_rule(place: Place, regex: &str) -> Diagnostic {
    let help = format!("declare `token NAME = {regex};` and write `NAME` here");
    other_notation(place, "a rule cannot hold a regex: its strings are literal text", help)
}

fn is_raw(at: Cursor) -> bool {
    at.tree().is_some_and(|literal| literal.to_string().trim_start_matches('b').starts_with('r'))
}

/// Any string is legal text, so this asks for strong signs. A plain string needs a repeated range,
/// as in `"[a-z]+"`. In a raw one, a range or a repeated class is enough.
fn looks_like_regex(text: &str, at: Cursor) -> bool {
    let bytes = text.as_bytes();
    let repeated = |after: usize| matches!(bytes.get(after), Some(b'+' | b'*' | b'?' | b'{'));
    let class = text.find('[').and_then(|open| Some((open, open + text[open..].find(']')?)));
    if let Some((open, close)) = class.filter(|(open, close)| close - open > 1) {
        let has_range = bytes[open..close].windows(3).any(|three| {
            three[1] == b'-' && three[0].is_ascii_alphanumeric() && three[2].is_ascii_alphanumeric()
        });
        let is_repeated = repeated(close + 1);
        let is_regex = if is_raw(at) { has_range || is_repeated } else { has_range && is_repeated };
        if is_regex {
            return true;
        }
    }
    let has_class = text.match_indices('\\').any(|(index, _)| {
        matches!(bytes.get(index + 1), Some(b'd' | b'w' | b's' | b'S' | b'p'))
            && repeated(index + 2)
    });
    has_class && is_raw(at)
}
