//! Keeps what `macro_rules!` puts in place of a `$name` in one piece.
//!
//! Such a *metavariable* arrives as a group without delimiters. rustc honours that group only while
//! the tokens around it are passed on untouched. Once a procedural macro has taken them apart, it
//! reads `2 * $sum` as `2 * 3 + 4`. So all code that takes the author's Rust apart does it with
//! [`trees`], which spells each metavariable in plain tokens of the same meaning.
//!
//! A group does not say what kind of fragment it holds, so its contents and neighbours decide.

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};

/// Words that begin a statement, an item or a visibility, which no brackets may enclose.
const DECLARING: [&str; 13] = [
    "let",
    "pub",
    "use",
    "mod",
    "fn",
    "impl",
    "struct",
    "enum",
    "trait",
    "type",
    "static",
    "extern",
    "macro_rules",
];

/// Words that begin an expression or item which is a whole statement once its braces close.
const BLOCK_LIKE: [&str; 9] =
    ["if", "match", "loop", "while", "for", "unsafe", "const", "async", "union"];

/// The outermost trees of `code`, none of which is a group without delimiters.
pub fn trees(code: TokenStream) -> Vec<TokenTree> {
    let written: Vec<TokenTree> = code.into_iter().collect();
    let mut plain = Vec::with_capacity(written.len());
    for (index, tree) in written.iter().enumerate() {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                detach(&mut plain);
                let spelled = spelled(group, &plain, &written[index + 1..]);
                plain.extend(spelled);
                detach(&mut plain);
            }
            _ => plain.push(tree.clone()),
        }
    }
    plain
}

/// Whether `tree` is there, and is one of the characters of `marks`.
pub fn is_mark(tree: Option<&TokenTree>, marks: &str) -> bool {
    matches!(tree, Some(TokenTree::Punct(mark)) if marks.contains(mark.as_char()))
}

pub fn is_word(tree: Option<&TokenTree>, words: &[&str]) -> bool {
    matches!(tree, Some(TokenTree::Ident(word)) if words.contains(&word.to_string().as_str()))
}

pub fn is_group(tree: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(tree, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}

/// Whether an expression that begins with `first` would end early at the start of a statement.
pub fn begins_like_block(first: Option<&TokenTree>) -> bool {
    is_group(first, Delimiter::Brace) || is_word(first, &BLOCK_LIKE)
}

/// Keeps a last punctuation mark from forming an operator with whatever is put after it.
pub fn detach(trees: &mut [TokenTree]) {
    if let Some(TokenTree::Punct(last)) = trees.last_mut() {
        let span = last.span();
        *last = Punct::new(last.as_char(), Spacing::Alone);
        last.set_span(span);
    }
}

/// Plain tokens that mean what the metavariable `group` means between `before` and `after`.
fn spelled(group: &Group, before: &[TokenTree], after: &[TokenTree]) -> Vec<TokenTree> {
    let inside = trees(group.stream());
    let (first, previous, next) = (inside.first(), before.last(), after.first());
    let span = Span::mixed_site().located_at(group.span());
    let enclosed = |delimiter| {
        let mut brackets = Group::new(delimiter, group.stream());
        brackets.set_span(span);
        vec![brackets.into()]
    };

    // A `$statement` arrives without its `;`.
    if is_word(first, &["let"]) && next.is_some() && !is_mark(next, ",;=") {
        return [inside, marks(";", span)].concat();
    }
    let is_block = begins_like_block(first) && is_group(inside.last(), Delimiter::Brace);
    let is_declaration = is_word(first, &DECLARING) || is_mark(inside.last(), ";");
    if inside.is_empty() || is_mark(first, "#'") || is_declaration || is_block {
        return inside;
    }
    let follows_statement = is_mark(previous, ";") || is_group(previous, Delimiter::Brace);
    let meets_word = matches!(next, Some(TokenTree::Ident(_))) && !is_word(next, &["as", "if"]);
    let is_name = matches!(inside[..], [_]) || as_path(&inside, span).is_some();
    if follows_statement && !is_name && (meets_word || is_group(next, Delimiter::None)) {
        // A `$statement` needs no `;` of its own.
        return [inside, marks(";", span)].concat();
    }
    // In `x as $ty < y`, the `<` must not begin generic arguments.
    if is_word(previous, &["as"]) && is_mark(next, "<") {
        return enclosed(Delimiter::Parenthesis);
    }
    if let Some(path) = as_path(&inside, span) {
        return path;
    }
    // `$ty::new()` becomes `<[u8; 4]>::new()`.
    if is_mark(next, ":") && is_mark(after.get(1), ":") {
        return [marks("<", span), inside, marks(">", span)].concat();
    }
    if !has_operator(&inside, after) {
        return inside;
    }
    let separates = |tree: Option<&TokenTree>| tree.is_none() || is_mark(tree, ",;");
    if separates(previous) && separates(next) { inside } else { enclosed(Delimiter::Parenthesis) }
}

/// Whether a neighbour could take a part of `inside` for its operand.
fn has_operator(inside: &[TokenTree], after: &[TokenTree]) -> bool {
    match inside {
        [_] => false,
        // A negative literal must stay bare in a range pattern, and yields only to a method call.
        [minus, TokenTree::Literal(_)] if is_mark(Some(minus), "-") => {
            is_mark(after.first(), ".") && !is_mark(after.get(1), ".")
        }
        [TokenTree::Ident(_), bang, TokenTree::Group(_)] if is_mark(Some(bang), "!") => {
            is_word(inside.first(), &["return", "break"])
        }
        _ => true,
    }
}

/// `trees` if they are a path, with `Vec::<u8>` for `Vec<u8>`. That form is valid everywhere.
fn as_path(trees: &[TokenTree], span: Span) -> Option<Vec<TokenTree>> {
    let mut path: Vec<TokenTree> = Vec::new();
    let mut depth = 0_usize;
    for tree in trees {
        let begins_segment = path.is_empty() || is_mark(path.last(), ":");
        match tree {
            TokenTree::Punct(mark) if mark.as_char() == '<' => {
                if depth == 0 && !begins_segment {
                    path.extend(marks("::", span));
                }
                depth += 1;
            }
            TokenTree::Punct(mark) if mark.as_char() == '>' && !is_mark(path.last(), "-") => {
                depth = depth.checked_sub(1)?;
            }
            _ if depth > 0 => {}
            TokenTree::Punct(mark) if mark.as_char() == ':' => {}
            TokenTree::Ident(name) if begins_segment && name != "_" => {}
            _ => return None,
        }
        path.push(tree.clone());
    }
    (depth == 0).then_some(path)
}

/// The trees of one operator.
fn marks(operator: &str, span: Span) -> Vec<TokenTree> {
    let mut trees: Vec<TokenTree> = Vec::new();
    for character in operator.chars() {
        let mut mark = Punct::new(character, Spacing::Joint);
        mark.set_span(span);
        trees.push(mark.into());
    }
    detach(&mut trees);
    trees
}
