//! Makes a failing grammar and input smaller, one deletion at a time, for as long as they fail.

use crate::cases::grammar::{Alternative, Grammar, Rule, Symbol};

/// `fails` gives a report if there is something to report. This gives the last one.
pub fn shrink(
    mut grammar: Grammar,
    mut text: String,
    fails: impl Fn(&Grammar, &str) -> Option<String>,
) -> String {
    let mut report = fails(&grammar, &text).expect("a failing case");
    loop {
        let before = (grammar.source().len(), text.len());
        for length in [8, 3, 1] {
            for at in (0..text.len()).rev() {
                let Some((head, tail)) = text.split_at_checked(at) else { continue };
                let shorter = head.to_owned() + &String::from_iter(tail.chars().skip(length));
                if let Some(found) = fails(&grammar, &shorter) {
                    (text, report) = (shorter, found);
                }
            }
        }
        let mut tried = 0;
        while let Some(smaller) = smaller_grammars(&grammar).into_iter().nth(tried) {
            let is_smaller = smaller.source().len() < grammar.source().len();
            match if is_smaller { fails(&smaller, &text) } else { None } {
                Some(found) => (grammar, report) = (smaller, found),
                None => tried += 1,
            }
        }
        if before == (grammar.source().len(), text.len()) {
            return report;
        }
    }
}

fn smaller_grammars(grammar: &Grammar) -> Vec<Grammar> {
    let mut all = Vec::new();
    let mut change = |edit: &dyn Fn(&mut Grammar)| {
        all.push(grammar.clone());
        edit(all.last_mut().unwrap());
    };
    // The engine runs no actions.
    change(&|it| it.for_each_choice(|ways| ways.iter_mut().for_each(|way| way.action = None)));
    for (rule, Rule { alternatives, .. }) in grammar.rules.iter().enumerate() {
        change(&|it| {
            it.rules[rule] = Rule { alternatives: vec![Alternative::default()], ..Rule::default() }
        });
        for (way, Alternative { symbols, .. }) in alternatives.iter().enumerate() {
            if alternatives.len() > 1 {
                change(&|it| drop(it.rules[rule].alternatives.remove(way)));
            }
            change(&|it| it.rules[rule].alternatives[way].guards.clear());
            for (at, symbol) in symbols.iter().enumerate() {
                for parts in [Vec::new()].into_iter().chain(insides(symbol)) {
                    change(&|it| {
                        drop(
                            it.rules[rule].alternatives[way].symbols.splice(at..=at, parts.clone()),
                        )
                    });
                }
            }
        }
        change(&|it| it.rules[rule].no_skip = false);
        change(&|it| it.rules[rule].is_public = false);
        change(&|it| it.rules[rule].lookahead = None);
        change(&|it| (it.rules[rule].rewrite, it.rules[rule].recover) = (false, false));
    }
    for at in 0..grammar.scanner.declared.len() {
        if !grammar.scanner.declared[at].in_mode && grammar.scanner.declared[at].name != "OPEN" {
            change(&|it| _ = it.scanner.declared.remove(at));
        }
        change(&|it| it.scanner.declared[at].contextual = false);
        change(&|it| it.scanner.declared[at].ending = None);
        change(&|it| it.scanner.declared[at].starts_line = false);
    }
    change(&|it| it.scanner.declared.retain(|token| !token.in_mode && token.name != "OPEN"));
    change(&|it| it.scanner.split.clear());
    change(&|it| it.scanner.contextual = false);
    change(&|it| it.scanner.keep_bom = false);
    change(&|it| it.scanner.indent = false);
    change(&|it| it.soft = false);
    change(&|it| it.rewrite = false);
    change(&|it| it.lookahead = None);
    change(&|it| (it.measures_height, it.template_has_no_skip) = (false, false));
    all
}

/// The sequences that could stand in a symbol's place.
fn insides(symbol: &Symbol) -> Vec<Vec<Symbol>> {
    match symbol {
        Symbol::Token(_) | Symbol::Rule(_) => Vec::new(),
        Symbol::Group(ways) => {
            let mut all = Vec::from_iter(ways.iter().map(|way| way.symbols.clone()));
            for (way, Alternative { symbols, .. }) in ways.iter().enumerate() {
                for (at, symbol) in symbols.iter().enumerate() {
                    for parts in [Vec::new()].into_iter().chain(insides(symbol)) {
                        let mut ways = ways.clone();
                        ways[way].symbols.splice(at..=at, parts);
                        all.push(vec![Symbol::Group(ways)]);
                    }
                }
            }
            all
        }
        Symbol::Spanned(item) | Symbol::Boxed(item) => vec![vec![(**item).clone()]],
        Symbol::Optional(item) | Symbol::Repeat { item, .. } => {
            let mut all = vec![vec![(**item).clone()]];
            for smaller in insides(item).into_iter().filter(|parts| parts.len() == 1).flatten() {
                let mut outer = symbol.clone();
                if let Symbol::Optional(item) | Symbol::Repeat { item, .. } = &mut outer {
                    **item = smaller;
                }
                all.push(vec![outer]);
            }
            all
        }
    }
}
