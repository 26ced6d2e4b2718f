//! Prints a whole grammar, as it would stand inside `ll1! { }`.
//!
//! The header comes first, then the scanner's declarations, then the rules.

use super::{quoted, regex, rule_with_rust, rust, token};
use crate::{Effect, Grammar, Header, Layout, ModeId, Pattern, Token};

/// The model keeps no templates, so the text reads back only if the grammar used none.
pub fn grammar(grammar: &Grammar) -> String {
    let mut scanner = Vec::new();
    for fragment in &grammar.fragments {
        scanner.push(format!("fragment {} = {};", fragment.name, regex(&fragment.source)));
    }
    for (index, mode) in grammar.modes.iter().enumerate() {
        let mut lines = Vec::new();
        for token in &grammar.tokens {
            if token.mode.index() == index
                && let Some(line) = declaration(grammar, token)
            {
                lines.push(line);
            }
        }
        match &grammar.external {
            Some(ty) => scanner.push(block(&format!("extern {}", rust(&ty.tokens)), &lines)),
            None if ModeId::new(index) == ModeId::MAIN => scanner.append(&mut lines),
            None => scanner.push(block(&format!("mode {}", mode.name), &lines)),
        }
    }
    for id in grammar.token_ids() {
        let Token { name, soft_keywords, split, .. } = &grammar[id];
        if !soft_keywords.is_empty() {
            let mut line = "soft".to_owned();
            for &keyword in soft_keywords {
                line += &format!(" {}", token(grammar, keyword));
            }
            scanner.push(format!("{line} => {name};"));
        }
        if *split {
            scanner.push(format!("split {};", token(grammar, id)));
        }
    }
    let mut rules = Vec::new();
    for rule in grammar.written_rules() {
        rules.push(rule_with_rust(grammar, rule));
    }
    let mut parts = vec![header(&grammar.header), scanner.join("\n"), rules.join("\n")];
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n") + "\n"
}

fn header(header: &Header) -> String {
    let mut text = String::new();
    if header.bytes {
        text += "#[bytes]\n";
    }
    if header.rewrite {
        text += "#[rewrite]\n";
    }
    if let Some(lookahead) = header.lookahead {
        text += &format!("{}\n", lookahead.attribute());
    }
    if header.ignore_case {
        text += "#[ignore_case]\n";
    }
    if header.contextual {
        text += "#[contextual]\n";
    }
    if header.keep_bom {
        text += "#[keep_bom]\n";
    }
    if let Some(depth) = header.max_depth {
        text += &format!("#[max_depth({depth})]\n");
    }
    if let Some(height) = header.max_height {
        text += &format!("#[max_height({height})]\n");
    }
    if let Some(bytes) = header.max_stack {
        text += &format!("#[max_stack({bytes})]\n");
    }
    if let Some(kind) = &header.tree {
        text += &format!("#[tree({kind})]\n");
    }
    if !header.visibility.is_empty() {
        text += &format!("{} ", rust(&header.visibility));
    }
    text += "grammar ";
    text += &header.name.as_ref().map_or("Grammar".to_owned(), ToString::to_string);
    if !header.generics.parameters.is_empty() {
        text += &format!("<{}>", rust(&header.generics.parameters));
    }
    if !header.parameters.is_empty() {
        let mut parameters = Vec::new();
        for parameter in &header.parameters {
            let mutable = if parameter.mutable { "mut " } else { "" };
            parameters.push(format!("{mutable}{}: {}", parameter.name, rust(&parameter.ty.tokens)));
        }
        text += &format!("({})", parameters.join(", "));
    }
    if !header.generics.where_clause.is_empty() {
        text += &format!(" {}", rust(&header.generics.where_clause));
    }
    text + ";"
}

/// The line that declares a token. A literal has none.
pub fn declaration(grammar: &Grammar, token: &Token) -> Option<String> {
    let name = &token.name;
    let mut text = String::new();
    if let Some(label) = &token.label {
        text += &format!("#[label({})] ", quoted(label));
    }
    if token.contextual && !grammar.header.contextual {
        text += "#[contextual] ";
    }
    match &token.pattern {
        Pattern::Regex { source, .. } if token.skip => text += &format!("skip {}", regex(source)),
        Pattern::Regex { source, .. } => text += &format!("token {name} = {}", regex(source)),
        Pattern::External { pattern, value, .. } => {
            text += &format!("{name} = {}", rust(&pattern.tokens));
            if let Some(value) = value {
                text += &format!(" => {}", rust(&value.tokens));
            }
        }
        Pattern::Layout(Layout::Newline) => {
            let lines = grammar.tokens.iter().filter(|it| it.is_layout());
            text += "indent";
            for named in lines.filter(|it| !it.skip) {
                text += &format!(" {}", named.name);
            }
        }
        Pattern::Literal { .. } | Pattern::Layout(_) | Pattern::None => return None,
    }
    match &token.effect {
        Some(Effect::Callback(path)) => text += &format!(" => {}", rust(&path.tokens)),
        Some(Effect::Push(mode)) => text += &format!(" => push({})", grammar[*mode].name),
        Some(Effect::Pop) => text += " => pop",
        None => {}
    }
    Some(text + ";")
}

fn block(head: &str, lines: &[String]) -> String {
    let mut text = format!("{head} {{\n");
    for line in lines {
        text += &format!("    {line}\n");
    }
    text + "}"
}
