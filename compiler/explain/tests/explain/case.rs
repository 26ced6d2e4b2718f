//! A grammar from its text, with its faults and their explanations.

use ll1_explain::Explanation;
use ll1_model::{Grammar, Place};
use ll1_plan::analyse::{Fault, Sets};
use std::fmt::Write;

pub struct Case {
    pub source: String,
    pub grammar: Grammar,
    pub sets: Sets,
    pub faults: Vec<Fault>,
    pub proof: ll1_plan::Proof,
}

impl Case {
    /// From rules alone. `ID` and `NUM` are declared, and blanks are skipped.
    pub fn new(rules: &str) -> Case {
        let tokens = r#"skip r"\s+"; token ID = r"[a-z]+"; token NUM = r"[1-9][0-9]*";"#;
        Case::from_source(&format!("grammar G; {tokens}\n{rules}"))
    }

    pub fn from_source(source: &str) -> Case {
        let (grammar, diagnostics) = ll1_read::text(source);
        assert!(!diagnostics.iter().any(|d| d.is_error()), "{source}\n{diagnostics:#?}");
        let sets = Sets::new(&grammar);
        let proof = ll1_plan::prove(&grammar, &sets);
        Case { source: source.to_owned(), grammar, sets, faults: proof.faults.clone(), proof }
    }

    pub fn explanations(&self) -> Vec<Explanation> {
        let (lexicon, _) = ll1_lexicon::build(&self.grammar);
        ll1_explain::explanations(&self.grammar, &self.sets, lexicon.as_ref(), &self.proof)
    }

    /// The message of an explanation, with the grammar text that it points at.
    pub fn render(&self, explanation: &Explanation) -> String {
        let diagnostic = &explanation.diagnostic;
        let mut text = format!("[{}] {}\n", diagnostic.code.as_str(), diagnostic.message);
        writeln!(text, "  --> {}", self.at(diagnostic.place)).unwrap();
        for (place, label) in &diagnostic.related {
            writeln!(text, "  --> {}: {label}", self.at(*place)).unwrap();
        }
        for (heading, note) in &diagnostic.notes {
            let indent = format!("\n{}", " ".repeat(heading.as_str().len() + 2));
            writeln!(text, "{}: {}", heading.as_str(), note.replace('\n', &indent)).unwrap();
        }
        text
    }

    fn at(&self, place: Place) -> String {
        let grammar = &self.grammar;
        let symbol = |index| ll1_model::SymbolId::new(index);
        let within = |outer: Place| outer.first <= place.first && place.last <= outer.last;
        let size = |outer: Place| outer.last - outer.first;
        let symbols = grammar.symbols.iter().enumerate().map(|(index, it)| {
            (it.place, it.rule, ll1_model::print::symbol(grammar, symbol(index)))
        });
        let alternatives = grammar.alternatives.iter().enumerate().map(|(index, it)| {
            let id = ll1_model::AltId::new(index);
            (it.place, it.rule, ll1_model::print::alternative(grammar, id))
        });
        let names = grammar.rule_ids().map(|id| (grammar[id].place, id, grammar[id].name.clone()));
        let all = symbols.chain(alternatives).chain(names).filter(|(outer, ..)| within(*outer));
        match all.min_by_key(|(outer, ..)| size(*outer)) {
            Some((outer, rule, text)) => {
                let part = if outer == place { "" } else { "part of " };
                format!("{part}`{text}` in {}", grammar[rule].name)
            }
            None => "outside the symbols".to_owned(),
        }
    }
}

/// The texts for 0, 1, … up to `count`, with `separator` between them.
pub fn many(count: usize, separator: &str, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect::<Vec<_>>().join(separator)
}
