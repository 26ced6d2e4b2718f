//! `ll1 trace` shows each step of a parser on an input.
//!
//! There are three parsers to choose from. Each gives a [`Run`], and this module adds the
//! derivation and the error to it.

mod forms;
mod text;

use super::table::Production;
use crate::arguments::{self, Strategy};
use crate::backtrack;
use crate::engine::Engine;
use crate::files;
use crate::finding::{InputError, Span};
use crate::input::Input;
use crate::lr::{self, Automaton};
use crate::outcome::{Failure, Outcome, finish};
use crate::output;
use crate::plain::Plain;
use crate::run::{End, Run, Step};
use crate::scan::{self, Lexeme};
use crate::scanner::Scanner;
use crate::subject::Subject;
use crate::thefts::Theft;
use crate::tree::{Order, Tree};
use ll1_explain::search::Part;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{Pattern, Token, TokenId};
use serde::Serialize;
use std::borrow::Cow;
use std::cell::OnceCell;

/// More tokens than fit in the input column.
const SHOWN_AHEAD: usize = 64;

#[derive(Serialize)]
pub struct Trace<'a> {
    strategy: Strategy,
    outcome: &'static str,
    /// The text of each token.
    input: Vec<Cow<'a, str>>,
    /// The same for the input column, but with the names of the tokens that `indent` makes.
    #[serde(skip)]
    shown: Vec<String>,
    steps: Vec<Step>,
    derivation: Option<Derivation>,
    pub error: Option<InputError>,
    productions: Vec<Production>,
    /// This is empty unless the derivation is a full one in the productions of [`Plain`].
    #[serde(skip)]
    pub tree: Tree,
    #[serde(skip)]
    forms: Vec<String>,
}

#[derive(Serialize)]
struct Derivation {
    order: Order,
    productions: Vec<usize>,
}

pub enum Parser {
    Predictive(Engine),
    Backtrack,
    ShiftReduce,
}

impl Parser {
    pub fn new(
        strategy: Strategy,
        engine: impl FnOnce() -> Result<Engine, Failure>,
    ) -> Result<Parser, Failure> {
        Ok(match strategy {
            Strategy::Ll1 => Parser::Predictive(engine()?),
            Strategy::Backtrack => Parser::Backtrack,
            Strategy::ShiftReduce => Parser::ShiftReduce,
        })
    }
}

pub fn run(options: &arguments::Trace) -> Outcome {
    let question = &options.trial.question;
    let subject = Subject::open(&question.source)?.for_input();
    let input = files::input(&options.trial.input, &question.source, &subject.grammar)?;
    let plain = Plain::new(&subject.grammar, &subject.sets);
    let compiled = OnceCell::new();
    let compiled = || compiled.get_or_init(|| subject.compile());
    let parser = Parser::new(options.strategy, || Engine::new(&subject, compiled()))?;
    let mut trace = Trace::new(&subject, &plain, &input, &parser, options.max_steps)?;
    if let (Parser::Predictive(engine), Some(_)) = (&parser, &trace.error) {
        let notes = Theft::notes(compiled(), engine, subject.start, &input);
        trace.error = trace.error.map(|error| error.with(&notes));
    }
    finish(&trace, question.json, trace.derivation.is_some())
}

impl<'a> Trace<'a> {
    pub fn new(
        subject: &Subject,
        plain: &Plain,
        input: &'a Input,
        parser: &Parser,
        max_steps: usize,
    ) -> Result<Trace<'a>, Failure> {
        let grammar = &subject.grammar;
        let engine = if let Parser::Predictive(engine) = parser { Some(engine) } else { None };
        let scanner = Scanner::new(subject, engine)?;
        let lexemes = scanner.scan(grammar, subject.start, input);
        if scanner.follows_parser() && engine.is_none() {
            output::note(
                "the tokens follow the parser, so this strategy is given those that the \
                 predictive parser saw",
            );
        }
        let invalid = TokenId::new(grammar.tokens.len());
        let tokens: Vec<TokenId> =
            lexemes.iter().map(|lexeme| lexeme.token.unwrap_or(invalid)).collect();
        let (strategy, run) = match parser {
            Parser::Predictive(engine) => {
                (Strategy::Ll1, engine.trace(plain, subject.start, input, &lexemes, max_steps))
            }
            Parser::Backtrack => (Strategy::Backtrack, search(subject, plain, &tokens, max_steps)?),
            Parser::ShiftReduce => {
                (Strategy::ShiftReduce, shift_reduce(subject, plain, &tokens, max_steps)?)
            }
        };
        let order =
            if strategy == Strategy::ShiftReduce { Order::Rightmost } else { Order::Leftmost };
        let Run { steps, end, derivation } = run;
        let numbers = derivation.iter().map(|&production| plain.number(production)).collect();
        let forms = forms::forms(plain, &derivation, order);
        let texts = lexemes.iter().map(|lexeme| lexeme.text(input));
        let shown = |lexeme: &Lexeme| match lexeme.token.map(|token| &grammar[token]) {
            Ok(Token { pattern: Pattern::Layout(_), name, .. }) => name.clone(),
            _ => output::brief(&lexeme.text(input), 20),
        };
        let (outcome, derived, error) = match end {
            End::Accepted => ("accepted", Some(Derivation { order, productions: numbers }), None),
            End::Failed(error) => ("rejected", None, Some(error)),
            End::Rejected(at, expected) => {
                ("rejected", None, Some(rejection(subject, input, lexemes.get(at), expected)))
            }
            End::Stopped => ("stopped", None, None),
        };
        Ok(Trace {
            strategy,
            outcome,
            input: texts.clone().collect(),
            shown: lexemes.iter().take(max_steps.saturating_add(SHOWN_AHEAD)).map(shown).collect(),
            steps,
            derivation: derived,
            error,
            productions: Production::all(plain),
            tree: forms
                .as_ref()
                .map(|_| Tree::derived(plain, &derivation, order, texts))
                .unwrap_or_default(),
            forms: forms.unwrap_or_default(),
        })
    }
}

fn rejection(
    subject: &Subject,
    input: &Input,
    found: Option<&Lexeme>,
    expected: Vec<String>,
) -> InputError {
    let end = input.trimmed_end();
    let span = found.map_or(Span { start: end, end }, |lexeme| lexeme.span);
    let unexpected = |found: &str| match expected.as_slice() {
        [] => format!("unexpected {found}"),
        [only] => format!("expected {only}, found {found}"),
        [most @ .., last] => format!("expected {} or {last}, found {found}", most.join(", ")),
    };
    let message = match found.map_or(Ok(TokenId::END), |lexeme| lexeme.token) {
        Ok(token) => unexpected(&subject.grammar[token].name),
        Err(problem) => scan::complaint(&subject.grammar, problem),
    };
    InputError::at(span, message, expected, input, &input.lines())
}

/// Says which parts of the grammar only the predictive parser heeds.
fn note_ignored(subject: &Subject, heeds_precedence: bool) {
    let (tokens, alternatives) = (&subject.grammar.tokens, &subject.grammar.alternatives);
    let has_precedence =
        alternatives.iter().any(|alt| alt.operator.is_some() || alt.prefer.is_some());
    let is_ordered = |rule| subject.grammar.lookahead(rule) == Some(ll1_model::Lookahead::Ordered);
    let features = [
        ("`split`", tokens.iter().any(|token| token.split)),
        ("`#[when]`", alternatives.iter().any(|alt| alt.when.is_some())),
        ("guards", alternatives.iter().any(|alt| !alt.guards.is_empty())),
        ("`#[ordered]`", subject.grammar.written_rules().any(is_ordered)),
        ("precedence and `#[prefer]`", has_precedence && !heeds_precedence),
    ];
    for (feature, _) in features.iter().filter(|feature| feature.1) {
        output::note(&format!(
            "this strategy ignores {feature}, so it may differ from the macro's parser"
        ));
    }
}

fn search(
    subject: &Subject,
    plain: &Plain,
    tokens: &[TokenId],
    max_steps: usize,
) -> Result<Run, Failure> {
    let used = plain.reachable([subject.start].into_iter());
    if let Some(cycle) = plain.left_recursions().into_iter().find(|cycle| used[cycle[0]]) {
        let rule = plain.bnf.rule_of(plain.grammar, cycle[0]).unwrap_or(subject.start);
        let name = plain.name(Part::Nonterminal(cycle[0]));
        let message =
            format!("`{name}` is left-recursive, so a backtracking search would never stop");
        let help =
            "`ll1 rewrite` removes left recursion, and `--strategy shift-reduce` takes it as it is";
        let refusal = Diagnostic::new(Code::LeftRecursion, plain.grammar[rule].place, message);
        return Err(subject.refusal(&[refusal.help(help)]));
    }
    note_ignored(subject, false);
    Ok(backtrack::run(plain, subject.start, tokens, max_steps))
}

fn shift_reduce(
    subject: &Subject,
    plain: &Plain,
    tokens: &[TokenId],
    max_steps: usize,
) -> Result<Run, Failure> {
    let starts = [subject.start];
    let Ok(lalr) = Automaton::lalr(plain, &starts) else {
        return Err(subject.too_large("the grammar's LR automaton is too large to build"));
    };
    let automaton = lalr.refined(plain, &starts).unwrap_or(lalr);
    note_ignored(subject, true);
    let (run, guessed) = lr::run(plain, &automaton, &subject.precedence, tokens, max_steps);
    if guessed {
        output::note(
            "the run met a conflict that nothing settles, and took the shift or the earlier rule; \
             declare precedence, as in `%left + -` or `#[left(1)]`",
        );
    }
    Ok(run)
}
