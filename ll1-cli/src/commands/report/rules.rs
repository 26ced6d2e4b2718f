//! The report has a card for each rule, with its diagram and its sets, and then the LL(1) table.
//!
//! Sets and table grow as rules times tokens, so large ones are folded, listed or left out.

use super::diagram::diagram;
use super::html::{Escaped, anchor, chips};
use crate::commands::sets::{RuleSets, Sets};
use crate::commands::table::{Cell, Production, Table};
use crate::output::{count, short};
use crate::plain::Plain;
use crate::subject::Subject;
use ll1_model::print;
use ll1_model::{Grammar, RuleId, SymbolKind};
use std::collections::{BTreeMap, BTreeSet};

/// A table with more columns is shown as a list.
const MAX_COLUMNS: usize = 24;

/// A set with more tokens is folded.
const MAX_UNFOLDED: usize = 24;

/// The most tokens in all the sets, or in the whole table.
const MAX_ENTRIES: usize = 200_000;

fn left_out(what: &str, command: &str) -> String {
    format!(
        "<p class=faint>Over {MAX_ENTRIES} entries: <code>ll1 {command}</code> prints {what}.</p>"
    )
}

pub fn link(grammar: &Grammar, rule: RuleId) -> String {
    format!("<a href=#{}>{}</a>", anchor(grammar.original(rule)), Escaped(&grammar[rule].name))
}

pub fn cards(subject: &Subject) -> String {
    let grammar = &subject.grammar;
    let mut users = vec![BTreeSet::new(); grammar.rules.len()];
    // What a guard names is used by the rule in which that guard is written.
    let mut hosts: Vec<RuleId> = grammar.rule_ids().map(|rule| grammar.original(rule)).collect();
    for alternative in &grammar.alternatives {
        for tried in alternative.guards.iter().filter_map(|guard| guard.test.rule()) {
            hosts[tried.index()] = hosts[alternative.rule.index()];
        }
    }
    for symbol in &grammar.symbols {
        if let SymbolKind::Rule(rule) = symbol.kind {
            users[grammar.original(rule).index()].insert(hosts[symbol.rule.index()]);
        }
    }
    let (sets, html) = match Sets::entries(subject) {
        0..=MAX_ENTRIES => (Sets::new(subject).rules, String::new()),
        _ => (Vec::new(), left_out("the sets", "sets")),
    };
    grammar.written_rules().enumerate().fold(html, |html, (index, rule)| {
        html + &card(subject, rule, sets.get(index), &users[rule.index()])
    })
}

fn folded(names: &[impl AsRef<str>]) -> String {
    match names.len() {
        0..=MAX_UNFOLDED => chips(names),
        many => format!("<details><summary>{many} tokens</summary>{}</details>", chips(names)),
    }
}

fn card(
    subject: &Subject,
    rule: RuleId,
    sets: Option<&RuleSets>,
    users: &BTreeSet<RuleId>,
) -> String {
    let (grammar, nullable) = (&subject.grammar, subject.sets.rule(rule).nullable);
    let tags = [(grammar[rule].visibility.is_some(), "start"), (nullable, "nullable")];
    let tags: String = tags
        .iter()
        .filter(|tag| tag.0)
        .map(|tag| format!(" <span class=tag>{}</span>", tag.1))
        .collect();
    let users: Vec<String> = users.iter().map(|&user| link(grammar, user)).collect();
    let users = if users.is_empty() {
        String::new()
    } else {
        format!("<dt>used by<dd>{}", users.join(", "))
    };
    let sets = sets.map_or(String::new(), |sets| {
        format!("<dt>FIRST<dd>{}<dt>FOLLOW<dd>{}", folded(&sets.first), folded(&sets.follow))
    });
    format!(
        "<article class=card id={}><h3>{}{tags}</h3><div class=scroll>{}</div><pre class=rule>{}</pre>\
         <dl>{sets}{users}</dl></article>\n",
        anchor(rule),
        Escaped(&grammar[rule].name),
        diagram(grammar, rule),
        Escaped(print::rule(grammar, rule)),
    )
}

pub fn table(plain: &Plain) -> String {
    if Table::entries(plain) > MAX_ENTRIES {
        return left_out("the table", "table");
    }
    let table = Table::new(plain);
    let productions: BTreeMap<(usize, &str), &Production> =
        table.productions.iter().map(|p| ((p.number, p.rule.as_str()), p)).collect();
    let cell = |rule: &str, cell: &Cell| {
        let line = |&number: &usize| {
            let right = productions.get(&(number, rule)).map(|production| production.right_side());
            format!("<div><sup>{number}</sup> {}</div>", Escaped(right.unwrap_or_default()))
        };
        let class = if cell.is_conflict() { " class=conflict title=conflict" } else { "" };
        format!("<td{class}>{}", cell.productions.iter().map(line).collect::<String>())
    };
    let is_grid = table.tokens.len() <= MAX_COLUMNS;
    let mut rows = String::new();
    for row in &table.rows {
        let name = Escaped(&row.rule);
        if is_grid {
            let cells = table.spread(row).map(|c| c.map_or("<td>".into(), |c| cell(&row.rule, c)));
            rows += &format!("<tr><th>{name}{}\n", cells.collect::<String>());
            continue;
        }
        let groups = row.grouped();
        for (index, (content, tokens)) in groups.iter().enumerate() {
            let head = if index == 0 {
                format!("<th rowspan={}>{name}", groups.len())
            } else {
                String::new()
            };
            rows += &format!(
                "<tr>{head}{}<td class=wrap>{}\n",
                cell(&row.rule, content),
                folded(tokens)
            );
        }
    }
    let (class, head) = if is_grid {
        ("grid", table.tokens.iter().map(|name| format!("<th>{}", Escaped(short(name)))).collect())
    } else {
        ("list", "<th>takes<th>on".to_owned())
    };
    let inner =
        table.rows.iter().find(|row| row.rule.ends_with(".1")).map_or(String::new(), |row| {
            format!(
                " A name such as <code>{}</code> is a group, option or repetition in that rule.",
                Escaped(&row.rule)
            )
        });
    let conflicts = match table.conflicts {
        0 => String::new(),
        cells => format!(" <b class=bad>Conflicts: {}.</b>", count(cells, "cell")),
    };
    format!(
        "<p>The alternative that each token selects; <code>$</code> is the end of input.{inner}{conflicts}</p>\
         <div class=frame><table class={class}><thead><tr><th>rule{head}<tbody>{rows}</table></div>"
    )
}
