//! The runtime's table engine, on tables built from the macro's own plan.

use crate::commands::Failure;
use crate::finding::{InputError, Text};
use crate::output;
use crate::plain::Plain;
use crate::run::{End, Run, Step, Verb};
use crate::scan::Lexeme;
use crate::subject::Subject;
use crate::tree::Kind;
use ll1_grammar::Compiled;
use ll1_grammar::model::{AltId, Grammar, RuleId, SymbolKind, TokenId};
use ll1_grammar::tables::{Tables, Words};
use ll1_runtime::__private::Loaded;
use ll1_runtime::Lines;
use std::collections::BTreeMap;

pub struct Engine {
    tables: ll1_runtime::Grammar,
    /// By rule.
    rules: Vec<String>,
    kinds: &'static [Kind],
}

/// Every `pub` rule has a function of its own, and the grammar was made to need no Rust.
const STANDS_ALONE: &str = "the engine can start at any start rule";

impl Engine {
    /// Fails with the errors of a grammar that does not pass.
    pub fn new(subject: &Subject, compiled: &Compiled) -> Result<Engine, Failure> {
        let conditional = compiled.grammar.alternatives.iter().any(|alt| alt.when.is_some());
        if conditional && compiled.plan.is_some() {
            output::note(
                "`#[when]` cannot run here, so each condition counts as false where there is \
                 another way to go; the answer may differ from the macro's",
            );
            let compiled = ll1_grammar::compile(unconditional(&compiled.grammar), Vec::new());
            return Engine::new(subject, &compiled);
        }
        let Compiled { grammar, sets, lexicon: Some(lexicon), plan: Some(plan), .. } = compiled
        else {
            return Err(subject.refusal(&compiled.diagnostics));
        };
        let words = Words::new(grammar, sets);
        let Tables { program, node_names, analysis, text } =
            Tables::new(grammar, sets, plan, &words);
        let labels =
            words.labels.into_iter().map(|label| (label.text, label.tokens, label.of_token));
        let lexicon = Some(lexicon.tables().to_vec());
        let (names, labels) = (words.names, labels.collect());
        let (literals, skips) = (words.literals, words.skips);
        Ok(Engine {
            tables: Loaded {
                names,
                labels,
                literals,
                skips,
                lexicon,
                program,
                node_names,
                analysis,
                text,
            }
            .leak(),
            rules: grammar.rules.iter().map(|rule| rule.name.clone()).collect(),
            kinds: kinds(grammar).leak(),
        })
    }

    fn run(&self, start: RuleId, input: &str, until: usize) -> ll1_runtime::Trace {
        self.tables.trace_until(&self.rules[start.index()], input, until).expect(STANDS_ALONE)
    }

    pub fn accepts(&self, start: RuleId, input: &str) -> bool {
        self.run(start, input, 0).error().is_none()
    }

    pub fn parse(&self, start: RuleId, input: &str) -> ll1_runtime::Parse<Kind> {
        self.tables
            .tree_of_kinds(self.kinds, &self.rules[start.index()], input)
            .expect(STANDS_ALONE)
    }

    pub fn trace(
        &self,
        plain: &Plain,
        start: RuleId,
        input: &Text,
        lexemes: &[Lexeme],
        max_steps: usize,
    ) -> Run {
        // Each token takes a step at least.
        let until = lexemes.get(max_steps).map_or(usize::MAX, |lexeme| lexeme.span.end);
        let trace = self.run(start, &input.text, until);
        let last = if trace.error().is_some() { Verb::Error } else { Verb::Accept };
        let mut steps = Vec::new();
        let mut rest = trace.steps().peekable();
        while let Some(step) = rest.next_if(|_| steps.len() < max_steps) {
            let action = step.alternative().map_or_else(|| step.action(), |alt| alt.to_string());
            let (verb, text) = match rest.peek() {
                None if last == Verb::Error => (last, "error".into()),
                None => (last, action),
                Some(next) if next.position() > step.position() => (Verb::Match, action),
                Some(_) => (Verb::Expand, action.replacen(" ::= ", " → ", 1)),
            };
            let position = lexemes.partition_point(|lexeme| lexeme.span.end <= step.position());
            let production = step.alternative().map(|alt| alt.number());
            steps.push(Step { production, ..Step::new(step.stack(), position, verb, text) });
        }
        let end = match trace.error() {
            _ if rest.peek().is_some() => End::Stopped,
            Some(error) => End::Failed(InputError::new(error, input, &Lines::new(&input.text))),
            None => End::Accepted,
        };
        let by_number: BTreeMap<usize, usize> = plain
            .by_number()
            .into_iter()
            .map(|production| (plain.number(production), production))
            .collect();
        let derivation = trace.leftmost().filter_map(|number| by_number.get(&number).copied());
        let derivation = derivation.filter(|_| matches!(end, End::Accepted)).collect();
        Run { steps, end, derivation }
    }
}

/// As the runtime numbers the nodes of a tree. A byte-order mark has the number of the end of input.
fn kinds(grammar: &Grammar) -> Vec<Kind> {
    let leaf =
        |id: TokenId| if id == TokenId::END || grammar[id].skip { Kind::Skip } else { Kind::Token };
    let rules = grammar.rules.iter().map(|_| Kind::Rule);
    grammar.token_ids().map(leaf).chain([Kind::Error]).chain(rules).collect()
}

/// `grammar` without its `#[when]` alternatives. A choice that has no others keeps its first.
fn unconditional(grammar: &Grammar) -> Grammar {
    let mut result = grammar.clone();
    let rules = result.rules.iter_mut().map(|rule| &mut rule.alternatives);
    let groups = result.symbols.iter_mut().filter_map(|symbol| match &mut symbol.kind {
        SymbolKind::Group { alternatives, .. } => Some(alternatives),
        _ => None,
    });
    let is_plain = |alt: &AltId| grammar[*alt].when.is_none();
    for alternatives in rules.chain(groups) {
        match alternatives.iter().any(is_plain) {
            true => alternatives.retain(is_plain),
            false => alternatives.truncate(1),
        }
    }
    result.alternatives.iter_mut().for_each(|alt| alt.when = None);
    result
}
