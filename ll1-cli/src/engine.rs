//! The command must parse as the macro's parser would, but it cannot compile Rust.
//!
//! So it encodes the macro's own plan as tables, and gives them to the runtime's table engine.

use crate::conditions::{self, Settled};
use crate::finding::InputError;
use crate::input::Input;
use crate::outcome::Failure;
use crate::output;
use crate::plain::Plain;
use crate::run::{End, Run, Step, Verb};
use crate::scan::Lexeme;
use crate::subject::Subject;
use crate::tree::Kind;
use ll1_explain::Compiled;
use ll1_model::{Grammar, RuleId, TokenId};
use ll1_plan::tables::{Tables, Vocabulary};
use ll1_runtime::__private::Loaded;
use ll1_runtime::{Parse, Slice};
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Engine {
    tables: ll1_runtime::Grammar,
    /// The name of each rule.
    rules: Vec<String>,
    kinds: &'static [Kind],
    /// Whether some `#[when]` was given an answer that Rust might not give.
    has_guessed: bool,
}

/// Every `pub` rule has a function of its own, and the grammar was made to need no Rust.
const STANDS_ALONE: &str = "the engine can start at any start rule";

impl Engine {
    /// Fails with the errors of a grammar that does not pass.
    pub fn new(subject: &Subject, compiled: &Compiled) -> Result<Engine, Failure> {
        let engine =
            Engine::silent(compiled).ok_or_else(|| subject.refusal(&compiled.diagnostics))?;
        if engine.has_guessed {
            output::note(
                "`#[when]` cannot run here, so each condition counts as false, but for the first \
                 in a rule or group whose alternatives all have one; the answer may differ from \
                 the macro's",
            );
        }
        Ok(engine)
    }

    /// Like [`Engine::new`], for inputs that the command makes up itself. It prints no note.
    pub fn silent(compiled: &Compiled) -> Option<Engine> {
        let Compiled { grammar, sets, lexicon: Some(lexicon), plan: Some(plan), .. } = compiled
        else {
            return None;
        };
        let Settled { program, has_guessed } =
            conditions::settle(grammar, sets, plan, lexicon.rivals());
        let Tables { vocabulary, parser, guide, far, node_names, analysis, text } =
            Tables::new(&program);
        let Vocabulary { names, labels, literals, skips } = vocabulary;
        let labels = labels.into_iter().map(|it| (it.text, it.tokens, it.of_token)).collect();
        let lexicon = Some(lexicon.tables().to_vec());
        let loaded = Loaded {
            names,
            labels,
            literals,
            skips,
            lexicon,
            guide,
            far,
            parser,
            node_names,
            analysis,
            text,
        };
        Some(Engine {
            tables: loaded.leak(),
            rules: grammar.rules.iter().map(|rule| rule.name.clone()).collect(),
            kinds: kinds(grammar).leak(),
            has_guessed,
        })
    }

    fn run(&self, start: RuleId, input: &Input, until: usize) -> ll1_runtime::Trace {
        self.tables
            .trace_until(&self.rules[start.index()], input.source(), until)
            .expect(STANDS_ALONE)
    }

    pub fn accepts(&self, start: RuleId, input: &Input) -> bool {
        self.first_error(start, input).is_none()
    }

    pub fn first_error(&self, start: RuleId, input: &Input) -> Option<ll1_runtime::Error> {
        self.run(start, input, 0).error().cloned()
    }

    /// The lexemes that the parser sees. After its first error no contextual token is possible.
    pub fn lexemes(&self, start: RuleId, input: &Input) -> Vec<Lexeme> {
        let seen = self
            .tables
            .tokens_from(&self.rules[start.index()], input.source())
            .expect(STANDS_ALONE);
        seen.iter().filter_map(Lexeme::new).collect()
    }

    pub fn parse<S: Slice + ?Sized>(&self, start: RuleId, input: &S) -> Parse<Kind, S> {
        self.tables
            .tree_of_kinds(self.kinds, &self.rules[start.index()], input)
            .expect(STANDS_ALONE)
    }

    pub fn trace(
        &self,
        plain: &Plain,
        start: RuleId,
        input: &Input,
        lexemes: &[Lexeme],
        max_steps: usize,
    ) -> Run {
        // Each token takes at least one step, so no step after this offset will be shown.
        let until = lexemes.get(max_steps).map_or(usize::MAX, |lexeme| lexeme.span.end);
        let trace = self.run(start, input, until);
        let last = if trace.error().is_some() { Verb::Error } else { Verb::Accept };
        let mut steps = Vec::new();
        let mut rest = trace.steps().peekable();
        // The tokens that `indent` makes may be empty, so several can start at one offset.
        let mut matched_here = 0;
        while let Some(step) = rest.next_if(|_| steps.len() < max_steps) {
            let action = step.alternative().map_or_else(|| step.action(), |alt| alt.to_string());
            let (verb, text) = match rest.peek() {
                None if last == Verb::Error => (last, "error".into()),
                None => (last, action),
                Some(_) if step.takes_token() => (Verb::Match, action),
                Some(_) => (Verb::Expand, action.replacen(" ::= ", " → ", 1)),
            };
            let at = step.position();
            let is_passed = |lexeme: &Lexeme| lexeme.span.start < at && lexeme.span.end <= at;
            let position = lexemes.partition_point(is_passed) + matched_here;
            if rest.peek().is_some_and(|next| next.position() > at) {
                matched_here = 0;
            } else if verb == Verb::Match {
                matched_here += 1;
            }
            let production = step.alternative().map(|alt| alt.number());
            steps.push(Step { production, ..Step::new(step.stack(), position, verb, text) });
        }
        let end = match trace.error() {
            _ if rest.peek().is_some() => End::Stopped,
            Some(error) => End::Failed(InputError::new(error, input, &input.lines())),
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
