//! `#[rewrite]` removes left recursion and common prefixes where nobody can see it.
//!
//! `ll1 rewrite` prints the result in textbook notation, which the command can read again.

mod rules;

use crate::arguments::Question;
use crate::outcome::{Outcome, finish};
use crate::output::{self, Answer, Columns, HEADING, PLAIN};
use crate::subject::Subject;
use ll1_model::{Grammar, MadeFor, Token, bytes};
use rules::Rule;
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::{self, Write};

#[derive(Serialize)]
struct Rewritten {
    rules: Vec<Rule>,
    /// Whether the grammar passes with `#[rewrite]`.
    passes: bool,
    /// How the text spells those names that textbook notation needs spelled another way.
    #[serde(skip)]
    spellings: BTreeMap<String, String>,
}

pub fn run(question: &Question) -> Outcome {
    let mut subject = Subject::open(&question.source)?;
    subject.grammar.header.rewrite = true;
    let grammar = &subject.grammar;
    let Ok(mut program) = ll1_plan::rewritten(grammar, &subject.sets) else {
        return Err(subject.refusal(&subject.compile().diagnostics));
    };
    for (index, (rule, written)) in program.rules.iter_mut().zip(&grammar.rules).enumerate() {
        match written.made_for {
            Some(MadeFor::Guard) => rule.function = None,
            Some(MadeFor::InnerOperand(_)) => {
                rule.name = format!("{} operand {index}", written.name)
            }
            None => {}
        }
    }
    let mut rules = rules::of(&program);
    // The first rule is the start, when the text is read back.
    let start = rules.iter().position(|rule| rule.name == grammar[subject.start].name);
    if let Some(start) = start {
        rules[..=start].rotate_right(1);
    }
    let passes = ll1_plan::build(grammar, &subject.sets).is_ok();
    let spellings = spellings(grammar, &rules);
    let outcome = finish(&Rewritten { rules, passes, spellings }, question.json, true);
    let alternatives = &grammar.alternatives;
    if alternatives
        .iter()
        .any(|alt| alt.operator.is_some() || alt.prefer.is_some() || alt.when.is_some())
    {
        output::note(
            "precedence, `#[prefer]` and `#[when]` have no form in plain BNF, and are left out",
        );
    }
    if alternatives.iter().any(|alt| !alt.guards.is_empty()) {
        output::note("guards have no form in plain BNF, and are left out");
    }
    let is_special = |token: &Token| token.contextual || token.is_layout();
    if grammar.forbids_skips() || grammar.tokens.iter().any(is_special) {
        output::note(
            "`#[contextual]`, `#[no_skip]` and `indent` have no form in plain BNF, and are left out",
        );
    }
    if grammar.header.bytes {
        output::note(
            "`#[bytes]` has no form in textbook notation, where a byte such as `\\xff` reads back \
             as the text of its escape",
        );
    }
    if !passes {
        output::note("conflicts remain; `ll1 check --rewrite` explains them");
    }
    outcome
}

fn spellings(grammar: &Grammar, rules: &[Rule]) -> BTreeMap<String, String> {
    let mut spellings = BTreeMap::new();
    for rule in rules.iter().filter(|rule| rule.name.contains(' ')) {
        spellings.insert(rule.name.clone(), format!("<{}>", rule.name));
    }
    for token in &grammar.tokens {
        let Some(text) = token.literal() else { continue };
        let is_binary = grammar.header.bytes && !text.is_ascii();
        let text = if is_binary { bytes::shown(text) } else { text.to_owned() };
        if !text.contains(char::is_control) {
            // Textbook notation has no escape for a quote.
            let quote = if text.contains('"') { '\'' } else { '"' };
            spellings.insert(token.name.clone(), format!("{quote}{text}{quote}"));
        }
    }
    spellings
}

impl Answer for Rewritten {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let spell = |name: &String| self.spellings.get(name).unwrap_or(name).clone();
        let side = |symbols: &Vec<String>| {
            if symbols.is_empty() {
                "ε".to_owned()
            } else {
                symbols.iter().map(spell).collect::<Vec<_>>().join(" ")
            }
        };
        let mut columns = Columns::default();
        for rule in &self.rules {
            let sides: Vec<String> = rule.alternatives.iter().map(side).collect();
            columns
                .row([(HEADING, spell(&rule.name)), (PLAIN, format!("-> {}", sides.join(" | ")))]);
        }
        columns.write(out)
    }
}
