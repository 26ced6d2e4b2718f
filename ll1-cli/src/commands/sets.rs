//! `ll1 sets` prints, for each rule, whether it can be empty, the tokens that can begin it (FIRST)
//! and those that can come after it (FOLLOW).

use crate::arguments::Question;
use crate::outcome::{Outcome, finish};
use crate::output::{Answer, Columns, HEADING, PLAIN, short, token_names};
use crate::subject::Subject;
use serde::Serialize;
use std::io::{self, Write};

/// A wider table becomes a list.
pub const PAGE_WIDTH: usize = 120;

/// The most tokens in all the sets, or in the whole table: they grow as rules times tokens.
pub const MAX_ENTRIES: usize = 2_000_000;

#[derive(Serialize)]
pub struct Sets {
    pub rules: Vec<RuleSets>,
}

#[derive(Serialize)]
pub struct RuleSets {
    pub name: String,
    pub nullable: bool,
    pub first: Vec<String>,
    pub follow: Vec<String>,
}

pub fn run(question: &Question) -> Outcome {
    let subject = Subject::open(&question.source)?;
    if Sets::entries(&subject) > MAX_ENTRIES {
        return Err(subject.too_large(format!("the sets have more than {MAX_ENTRIES} entries")));
    }
    finish(&Sets::new(&subject), question.json, true)
}

impl Sets {
    pub fn entries(Subject { grammar, sets, .. }: &Subject) -> usize {
        grammar
            .written_rules()
            .map(|rule| sets.rule(rule).tokens.len() + sets.follow(rule).len())
            .sum()
    }

    pub fn new(Subject { grammar, sets, .. }: &Subject) -> Sets {
        let rules = grammar.written_rules().map(|rule| RuleSets {
            name: grammar[rule].name.clone(),
            nullable: sets.rule(rule).nullable,
            first: token_names(grammar, sets.rule(rule).tokens.iter()),
            follow: token_names(grammar, sets.follow(rule).iter()),
        });
        Sets { rules: rules.collect() }
    }
}

fn spell(names: &[String]) -> String {
    let names: Vec<&str> = names.iter().map(|name| short(name)).collect();
    if names.is_empty() { "∅".into() } else { names.join(" ") }
}

impl Answer for Sets {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut columns = Columns::new(["rule", "nullable", "FIRST", "FOLLOW"]);
        for rule in &self.rules {
            let nullable = if rule.nullable { "yes" } else { "no" };
            let cells =
                [rule.name.clone(), nullable.into(), spell(&rule.first), spell(&rule.follow)];
            columns.row(cells.map(|cell| (PLAIN, cell)));
        }
        if columns.width() <= PAGE_WIDTH {
            return columns.write(out);
        }
        for rule in &self.rules {
            let nullable = if rule.nullable { " (nullable)" } else { "" };
            writeln!(out, "{HEADING}{}{HEADING:#}{nullable}", rule.name)?;
            writeln!(out, "  FIRST   {}\n  FOLLOW  {}", spell(&rule.first), spell(&rule.follow))?;
        }
        Ok(())
    }
}
