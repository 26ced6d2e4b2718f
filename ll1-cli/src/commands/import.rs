//! `ll1 import` turns a grammar in any notation into an `ll1!` block that compiles.
//!
//! A name such as `E'` is not Rust, and a textbook's left recursion needs `#[rewrite]`. So names
//! are changed and attributes are added.

use crate::arguments::Source;
use crate::outcome::{Outcome, Status};
use crate::output;
use crate::places::Places;
use crate::subject::Subject;
use ll1_model::diagnostic::Diagnostic;
use ll1_model::limits::LOOKAHEAD;
use ll1_model::print;
use ll1_model::{Grammar, Lookahead, Pattern};
use ll1_plan::analyse::{Fault, Sets};
use std::collections::BTreeSet;

/// Names that Rust allows for no function, and the one that the macro takes.
const RESERVED: [&str; 6] = ["self", "Self", "super", "crate", "_", "GRAMMAR"];

/// Prints the block even if the grammar does not pass, as the start of repairing it.
pub fn run(source: &Source) -> Outcome {
    let mut subject = Subject::open(source)?;
    let body = if let Places::Tokens(_, block) = &subject.places {
        let body = subject.text.text[block.clone()].trim_end().trim_start_matches('\n');
        if block.len() == subject.text.text.len() { indent(body) } else { format!("{body}\n") }
    } else {
        opt_in(&mut subject.grammar, &subject.sets);
        indent(&print::grammar(&for_rust(subject.grammar.clone(), &subject.sets)))
    };
    output::verbatim(|out| write!(out, "ll1::ll1! {{\n{body}}}\n"))?;
    subject.grammar.close_inner_operands();
    let diagnostics = subject.compile().diagnostics;
    if diagnostics.iter().any(Diagnostic::is_error) {
        output::note("the block will compile once these are repaired:");
        return Err(subject.refusal(&diagnostics));
    }
    Ok(Status::Success)
}

fn indent(text: &str) -> String {
    let line = |line: &str| if line.is_empty() { "\n".into() } else { format!("    {line}\n") };
    text.lines().map(line).collect()
}

/// Adds the cheapest opt-ins that leave the language as it is, if they make the grammar pass.
fn opt_in(grammar: &mut Grammar, sets: &Sets) {
    if ll1_plan::build(grammar, sets).is_ok() {
        return;
    }
    for most in [Lookahead::Tokens(LOOKAHEAD), Lookahead::Unbounded, Lookahead::Ordered] {
        for rewrite in [true, false] {
            let mut trial = grammar.clone();
            trial.header.rewrite |= rewrite;
            let Some(passing) = with_lookahead(trial, most) else { continue };
            if most == Lookahead::Ordered {
                output::note(
                    "`#[ordered]` picks among the trees of some inputs: `ll1 check` shows where",
                );
            }
            return *grammar = passing;
        }
    }
}

/// Lets each rule with a conflict look a step further, up to `most`, until none has one.
fn with_lookahead(mut grammar: Grammar, most: Lookahead) -> Option<Grammar> {
    loop {
        let mut read = grammar.clone();
        read.close_inner_operands();
        let Err(faults) = ll1_plan::build(&read, &Sets::new(&read)) else { return Some(grammar) };
        let rule = |fault: Fault| Some(read.original(fault.conflict()?.rule));
        for rule in faults.into_iter().map(rule).collect::<Option<BTreeSet<_>>>()? {
            let next = match grammar.lookahead(rule) {
                None => Lookahead::Tokens(2),
                Some(Lookahead::Tokens(k)) if k < LOOKAHEAD => Lookahead::Tokens(k + 1),
                Some(Lookahead::Tokens(_)) => Lookahead::Unbounded,
                Some(Lookahead::Unbounded) => Lookahead::Ordered,
                Some(Lookahead::Ordered) => return None,
            };
            grammar[rule].lookahead = Some(Some(next).filter(|&next| next <= most)?);
        }
    }
}

/// Gives rules and tokens names that Rust can read. An unused rule gets the `_` that keeps it.
fn for_rust(mut grammar: Grammar, sets: &Sets) -> Grammar {
    let is_used: Vec<bool> = grammar.rule_ids().map(|rule| sets.is_reachable(rule)).collect();
    let tokens = grammar.tokens.iter_mut();
    let declared =
        tokens.filter(|token| !token.skip && matches!(token.pattern, Pattern::Regex { .. }));
    let rules = grammar.rules.iter_mut().map(|rule| &mut rule.name).zip(is_used);
    let names: Vec<(&mut String, bool)> =
        rules.chain(declared.map(|token| (&mut token.name, true))).collect();
    let mut taken: BTreeSet<String> = names.iter().map(|(name, _)| (*name).clone()).collect();
    for (name, is_used) in names {
        let mut new = identifier(name);
        if !is_used && !new.starts_with('_') {
            new.insert(0, '_');
        }
        if new != *name {
            while !taken.insert(new.clone()) {
                new.push('_');
            }
            *name = new;
        }
    }
    grammar.header.visibility = "pub".parse().unwrap_or_default();
    grammar
}

/// `E'` gives `E1`, and `if stmt` gives `if_stmt`.
fn identifier(name: &str) -> String {
    let stem = name.trim_end_matches('\'');
    let mut identifier = stem.replace(|c| !unicode_ident::is_xid_continue(c), "_");
    if stem.len() < name.len() {
        identifier += &(name.len() - stem.len()).to_string();
    }
    if !stem.starts_with(|c| unicode_ident::is_xid_start(c) || c == '_') {
        identifier.insert_str(0, "T_");
    }
    if RESERVED.contains(&identifier.as_str()) {
        identifier.push('_');
    }
    identifier
}
