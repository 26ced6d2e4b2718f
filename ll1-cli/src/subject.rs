//! Every command begins alike: it reads a file, finds its notation, and picks a grammar and a start
//! rule.
//!
//! This module does that. The result is a [`Subject`], the grammar that the command works on.

use crate::arguments::Source;
use crate::decode::normalise;
use crate::files;
use crate::finding::{Finding, Text};
use crate::lr::Precedence;
use crate::notation::{self, Additions, Notation, Reading};
use crate::outcome::Failure;
use crate::output;
use crate::places::Places;
use ll1_explain::Compiled;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{Effect, Grammar, Pattern, RuleId, SymbolKind, Token};
use ll1_plan::analyse::Sets;
use std::collections::BTreeSet;

/// A file, and the grammars in it that the command line asks for: one at least.
pub struct File {
    pub text: Text,
    pub readings: Vec<Reading>,
}

impl File {
    pub fn open(source: &Source) -> Result<File, Failure> {
        let options = &source.options;
        let Text { name, text } = files::read(&source.file, options)?;
        let text = normalise(&text);
        let unreadable = |why: String| Failure::Usage(format!("{name}: {why}"));
        let notation = match options.notation {
            Some(notation) => notation,
            None => notation::detect_file(&source.file, &text).map_err(unreadable)?,
        };
        let additions = Additions {
            title: source.file.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            tokens: options.token.clone(),
            skips: options.skip.clone(),
            ignore_case: options.ignore_case,
            start: options.start.clone(),
        };
        let adds = options.ignore_case || !options.token.is_empty() || !options.skip.is_empty();
        if notation == Notation::Rust && adds {
            let why = "`--token`, `--skip` and `--ignore-case` are for other notations than Rust";
            return Err(unreadable(why.into()));
        }
        let readings = notation::read(&text, notation, &additions);
        let mut readings = choose(readings, options.grammar.as_deref()).map_err(unreadable)?;
        for reading in &mut readings {
            reading.notes.iter().for_each(|note| output::note(note));
            reading.grammar.header.rewrite |= options.rewrite;
            check_tokens(reading, &options.token).map_err(unreadable)?;
            if let Some(start) = &options.start {
                make_start(reading, start).map_err(unreadable)?;
            }
        }
        Ok(File { text: Text { name, text }, readings })
    }
}

fn names(readings: &[Reading]) -> String {
    readings.iter().filter_map(Reading::name).collect::<Vec<_>>().join(", ")
}

fn choose(mut readings: Vec<Reading>, wanted: Option<&str>) -> Result<Vec<Reading>, String> {
    if readings.is_empty() {
        return Err("there is no `ll1!` block in this Rust file".into());
    }
    let names = names(&readings);
    // A file that could not be read has no names, and its mistake is the better message.
    if let Some(wanted) = wanted.filter(|_| !names.is_empty()) {
        readings.retain(|reading| reading.name().is_some_and(|name| name == wanted));
        if readings.is_empty() {
            return Err(format!("no grammar is named `{wanted}`; the file has {names}"));
        }
    }
    Ok(readings)
}

/// A `--token` that names no terminal would do nothing, unnoticed.
fn check_tokens(reading: &Reading, tokens: &[(String, String)]) -> Result<(), String> {
    let grammar = &reading.grammar;
    let is_sound = !reading.diagnostics.iter().any(Diagnostic::is_error);
    let is_used = |name: &str| {
        let is_it =
            |kind: &SymbolKind| matches!(kind, SymbolKind::Token(id) if grammar[*id].name == name);
        grammar.symbols.iter().any(|symbol| is_it(&symbol.kind))
    };
    match tokens.iter().find(|(name, _)| !is_used(name) && is_sound) {
        Some((name, _)) => {
            Err(format!("`--token` names `{name}`, which is no terminal of the grammar"))
        }
        None => Ok(()),
    }
}

fn make_start(reading: &mut Reading, start: &str) -> Result<(), String> {
    match reading.grammar.rules.iter_mut().find(|rule| rule.name == start) {
        Some(rule) => _ = rule.visibility.get_or_insert_default(),
        None if reading.diagnostics.iter().any(Diagnostic::is_error) => {}
        None => return Err(format!("no rule is named `{start}`")),
    }
    Ok(())
}

/// One grammar that was read without errors. It may still have conflicts.
pub struct Subject {
    pub text: Text,
    pub grammar: Grammar,
    pub sets: Sets,
    pub start: RuleId,
    pub places: Places,
    pub precedence: Precedence,
    warnings: Vec<Diagnostic>,
}

impl Subject {
    pub fn open(source: &Source) -> Result<Subject, Failure> {
        let File { text, mut readings } = File::open(source)?;
        if readings.len() > 1 {
            let (file, names) = (&text.name, names(&readings));
            return Err(Failure::Usage(format!(
                "{file} has several grammars: {names}; choose one with `--grammar NAME`"
            )));
        }
        let Reading { grammar, diagnostics, places, precedence, .. } = readings.remove(0);
        let is_start =
            |&rule: &RuleId| source.options.start.as_ref().is_none_or(|s| *s == grammar[rule].name);
        let start = grammar.entry_points().find(is_start);
        let Some(start) = start.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)) else {
            return Err(Failure::Faults(Finding::all(&text, &places, &diagnostics)));
        };
        let sets = Sets::new(&grammar);
        let precedence = precedence.with_operators(&grammar, &sets);
        Ok(Subject { text, grammar, sets, start, places, precedence, warnings: diagnostics })
    }

    /// For a command that scans text. Says what differs because Rust cannot run here.
    pub fn for_input(mut self) -> Subject {
        if self.grammar.external.take().is_some() {
            output::note(
                "the grammar's `extern` lexer cannot run here: each token is spelled as its name",
            );
            self.spell_external_tokens();
        }
        for token in &self.grammar.tokens {
            if let Some(Effect::Callback(path)) = &token.effect {
                output::note(&format!(
                    "the callback `{}` cannot run here, so its {} ends where the pattern does; \
                     the answer may differ from the macro's",
                    ll1_model::print::rust(&path.tokens),
                    token.name,
                ));
            }
        }
        self
    }

    fn spell_external_tokens(&mut self) {
        let literal = |token: &Token| match &token.pattern {
            Pattern::External { literal, .. } => literal.clone(),
            _ => None,
        };
        let mut taken: BTreeSet<String> = self.grammar.tokens.iter().filter_map(literal).collect();
        for token in &mut self.grammar.tokens {
            if let Some(text) = literal(token) {
                token.pattern = Pattern::Literal { text, ignore_case: false };
            } else if let Pattern::External { .. } = token.pattern {
                // Were `IF` spelled like `"IF"`, the scanner could never give one of them.
                let mut spelling = token.name.clone();
                while !taken.insert(spelling.clone()) {
                    spelling = format!("<{spelling}>");
                }
                if spelling != token.name {
                    let name = &token.name;
                    output::note(&format!(
                        "a literal has the text `{name}`, so that token is spelled `{spelling}`"
                    ));
                }
                let source = regex_syntax::escape(&spelling);
                token.pattern = Pattern::Regex { source, place: token.place };
            }
        }
        let place = self.grammar.header.place;
        let blanks = Pattern::Regex { source: r"\s".into(), place };
        self.grammar.tokens.push(Token { skip: true, ..Token::new("skip".into(), place, blanks) });
    }

    /// The macro's own proof and plan.
    pub fn compile(&self) -> Compiled {
        ll1_explain::compile(self.grammar.clone(), self.warnings.clone())
    }

    pub fn findings(&self, diagnostics: &[Diagnostic]) -> Vec<Finding> {
        Finding::all(&self.text, &self.places, diagnostics)
    }

    /// Fails at the start rule, for a grammar that is past one of the command's limits.
    pub fn too_large(&self, message: impl Into<String>) -> Failure {
        let place = self.grammar[self.start].place;
        self.refusal(&[Diagnostic::new(Code::GrammarTooLarge, place, message)])
    }

    /// Fails with the errors among `diagnostics`.
    pub fn refusal(&self, diagnostics: &[Diagnostic]) -> Failure {
        let errors: Vec<Diagnostic> =
            diagnostics.iter().filter(|d| d.is_error()).cloned().collect();
        Failure::Faults(self.findings(&errors))
    }
}
