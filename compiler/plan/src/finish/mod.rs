//! The last pass: turns a plan, which still points into the grammar, into a complete [`Program`].

mod brackets;
mod conditions;
mod exactness;
mod functions;
mod guards;
mod guide;
mod outlook;
mod prefixes;

use crate::Plan;
use crate::analyse::{Sets, leading_rules_by_rule};
use crate::program::{
    Alias, Alternative, Condition, Encoding, EntryPoint, ExactErrors, Input, Program, Rule, Type,
};
use conditions::Conditions;
use functions::Translator;
use ll1_model::{
    AltId, Grammar, MadeFor, RuleId, Symbol, SymbolKind, TokenSet, graph, limits, print,
};

/// A grammar with errors has no `plan`, and gets a program without functions. `rivals` are the tokens
/// of which the scanner must know whether they are possible, as the lexicon gives them.
pub fn finish(grammar: &Grammar, sets: &Sets, plan: Option<&Plan>, rivals: &TokenSet) -> Program {
    let no_plan = Plan::default();
    let plan = plan.unwrap_or(&no_plan);
    let (errors, aliases) = (exactness::strategy(grammar, sets, plan), aliases(grammar));

    let mut rules: Vec<Rule> = grammar.rule_ids().map(|id| rule(grammar, sets, id)).collect();
    let mut translator = Translator::new(grammar, errors);
    for function in plan.functions.iter().flatten() {
        rules[function.rule.index()].function = Some(translator.function(function));
    }
    let conditions = Conditions::new(grammar);
    let alternatives = (0..grammar.alternatives.len())
        .map(|index| alternative(grammar, sets, &conditions, AltId::new(index)));
    let encoding = if grammar.header.bytes { Encoding::Bytes } else { Encoding::Utf8 };
    let mut program = Program {
        guide: None,
        header: grammar.header.clone(),
        input: grammar.external.clone().map_or(Input::Scanned(encoding), Input::External),
        tokens: grammar.tokens.clone(),
        rules,
        alternatives: alternatives.collect(),
        types: grammar.symbols.iter().map(type_of).collect(),
        tail_groups: plan.tail_groups.clone(),
        errors,
        notes: if errors == ExactErrors::ByNotes { plan.notes.clone() } else { Vec::new() },
        bars: plan.bars,
        lookahead: if translator.looks_far { limits::LOOKAHEAD } else { translator.lookahead },
        looks_far: translator.looks_far,
        minds_gaps: translator.minds_gaps,
        labelled_rules: labelled_rules(grammar, sets),
        aliases,
        bracket_pairs: brackets::pairs(grammar),
    };
    guide::add(&mut program, grammar, rivals);
    prefixes::add(&mut program);
    program
}

fn rule(grammar: &Grammar, sets: &Sets, id: RuleId) -> Rule {
    let rule = &grammar[id];
    let entry_point = |visibility| EntryPoint {
        visibility,
        definition: print::rule(grammar, id),
        partial: rule.partial,
        stream: rule.stream,
    };
    Rule {
        name: rule.name.clone(),
        template: match rule.made_for {
            Some(MadeFor::InnerOperand(original)) => {
                let original = &grammar[original];
                Some(original.template.as_ref().map_or(&original.name, |(name, _)| name).clone())
            }
            _ => rule.template.as_ref().map(|(name, _)| name.clone()),
        },
        is_guard: rule.made_for == Some(MadeFor::Guard),
        place: rule.place,
        attributes: rule.attributes.clone(),
        ty: rule.ty.clone(),
        recover: rule.recover.clone(),
        entry_point: rule.visibility.clone().map(entry_point),
        is_reachable: sets.is_reachable(id),
        function: None,
        nullable: sets.rule(id).nullable,
        first: sets.rule(id).tokens.clone(),
        follow: sets.follow(id).clone(),
        alternatives: rule.alternatives.clone(),
    }
}

fn alternative(
    grammar: &Grammar,
    sets: &Sets,
    conditions: &Conditions<'_>,
    id: AltId,
) -> Alternative {
    let written = &grammar[id];
    let (mut text, mut selected_by) = (String::new(), TokenSet::new());
    if written.number.is_some() {
        let symbols: Vec<String> =
            grammar.sequence(id).map(|symbol| print::symbol(grammar, symbol)).collect();
        text = if symbols.is_empty() { "ε".into() } else { symbols.join(" ") };
        selected_by = sets.lookahead(grammar, id);
    }
    let mut default_value = Vec::new();
    for item in &written.items {
        if grammar.gives_default_value(item, written.items.len()) {
            default_value.push(item.symbol);
        }
    }
    let condition = written.when.clone().zip(conditions.reads(id));
    Alternative {
        rule: written.rule,
        place: written.place,
        number: written.number,
        items: written.items.clone(),
        default_value,
        action: written.action.clone(),
        has_effect: conditions.has_effect(id),
        condition: condition.map(|(code, reads)| Condition { code, reads }),
        text,
        selected_by,
    }
}

fn type_of(symbol: &Symbol) -> Type {
    match &symbol.kind {
        SymbolKind::Token(token) => Type::OfToken(*token),
        SymbolKind::Rule(rule) => Type::OfRule(*rule),
        SymbolKind::Group { ty: Some(ty), .. } => Type::Written(ty.clone()),
        SymbolKind::Group { alternatives, .. } => Type::OfAlternatives(alternatives.clone()),
        SymbolKind::Optional(inner) => Type::Optional(*inner),
        SymbolKind::Repeat(repeat) => Type::List(repeat.item),
        SymbolKind::Spanned(inner) => Type::Spanned(*inner),
    }
}

fn aliases(grammar: &Grammar) -> Vec<Alias> {
    let mut aliases = Vec::new();
    for token in grammar.token_ids() {
        for &keyword in &grammar[token].soft_keywords {
            aliases.push(Alias { scanned: keyword, taken_as: token, cut: None });
        }
        for (part, length) in grammar.cuts(token) {
            aliases.push(Alias { scanned: token, taken_as: part, cut: Some(length) });
        }
    }
    aliases.sort_unstable();
    aliases
}

fn labelled_rules(grammar: &Grammar, sets: &Sets) -> Vec<(RuleId, String)> {
    let mut labelled = Vec::new();
    if grammar.rules.iter().any(|rule| rule.label.is_some()) {
        for &index in graph::postorder(&leading_rules_by_rule(grammar, sets)).iter().rev() {
            if let Some(label) = &grammar.rules[index].label {
                labelled.push((RuleId::new(index), label.clone()));
            }
        }
    }
    labelled
}
