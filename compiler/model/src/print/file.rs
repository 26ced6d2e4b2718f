//! A whole grammar, as it would stand inside `ll1! { }`.

use super::{quoted, regex, rule_with_rust, rust, token};
use crate::collections::{CollectVec, Grow, MapToVec};
use crate::{Effect, Grammar, Header, ModeId, Pattern, Token};

/// The model keeps no templates, so the text reads back only if the grammar used none.
pub fn grammar(grammar: &Grammar) -> String {
    let mut scanner = Vec::new();
    for fragment in &grammar.fragments {
        scanner.push(format!("fragment {} = {};", fragment.name, regex(&fragment.source)));
    }
    for (index, mode) in grammar.modes.iter().enumerate() {
        let tokens = grammar.tokens.iter().filter(|token| token.mode.index() == index);
        let lines: Vec<String> =
            tokens.filter_map(|token| declaration(grammar, token)).collect_vec();
        match &grammar.external {
            Some(ty) => scanner.push(block(&format!("extern {}", rust(&ty.tokens)), &lines)),
            None if ModeId::new(index) == ModeId::MAIN => scanner.push_all(lines),
            None => scanner.push(block(&format!("mode {}", mode.name), &lines)),
        }
    }
    for id in grammar.token_ids() {
        let Token { name, soft_keywords, split, .. } = &grammar[id];
        if !soft_keywords.is_empty() {
            let keywords: Vec<String> = soft_keywords.map_to_vec(|&k| token(grammar, k));
            scanner.push(format!("soft {} => {name};", keywords.join(" ")));
        }
        if *split {
            scanner.push(format!("split {};", token(grammar, id)));
        }
    }
    let rules: Vec<String> = grammar.rule_ids().map(|id| rule_with_rust(grammar, id)).collect_vec();
    let mut parts = vec![header(&grammar.header), scanner.join("\n"), rules.join("\n")];
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n") + "\n"
}

fn header(header: &Header) -> String {
    let mut text = String::new();
    text += if header.rewrite { "#[rewrite]\n" } else { "" };
    text += if header.ignore_case { "#[ignore_case]\n" } else { "" };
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
        let parameters = header.parameters.iter().map(|parameter| {
            let mutable = if parameter.mutable { "mut " } else { "" };
            format!("{mutable}{}: {}", parameter.name, rust(&parameter.ty.tokens))
        });
        text += &format!("({})", parameters.collect_vec().join(", "));
    }
    if !header.generics.where_clause.is_empty() {
        text += &format!(" {}", rust(&header.generics.where_clause));
    }
    text + ";"
}

/// The line that declares a token. A literal has none.
pub fn declaration(grammar: &Grammar, token: &Token) -> Option<String> {
    let name = &token.name;
    let mut text =
        token.label.as_ref().map_or(String::new(), |l| format!("#[label({})] ", quoted(l)));
    match &token.pattern {
        Pattern::Regex { source, .. } if token.skip => text += &format!("skip {}", regex(source)),
        Pattern::Regex { source, .. } => text += &format!("token {name} = {}", regex(source)),
        Pattern::External { pattern, value, .. } => {
            text += &format!("{name} = {}", rust(&pattern.tokens));
            if let Some(value) = value {
                text += &format!(" => {}", rust(&value.tokens));
            }
        }
        Pattern::Literal { .. } | Pattern::None => return None,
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
    let body = lines.map_to_vec(|line| format!("    {line}\n")).concat();
    format!("{head} {{\n{body}}}")
}
