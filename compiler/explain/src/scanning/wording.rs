//! Puts a defeat into words.
//!
//! ```text
//! no input can reach "=" here: a longer token always takes the text before it
//! example: `x=x` is refused, though it is meant as KEY "=" REST
//! why: the scanner takes the longest match, and reads `x=x` as REST
//! help: put `#[contextual]` on REST, so that it is looked for only where the parser can take it
//! ```

use super::reading::Misreading;
use super::repair::Edit;
use super::spelling::Spelled;
use super::{Finder, Suspect};
use crate::message::{clip, list, quote};
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::{Grammar, ModeId, SymbolId, SymbolKind, print};

/// How many characters of an input, or of its tokens, are shown.
const WIDTH: usize = 160;

impl Finder<'_, '_> {
    pub(super) fn diagnostic(
        &self,
        suspect: &Suspect,
        spelled: &Spelled,
        misreading: &Misreading,
        repair: Option<&(Vec<Edit>, Grammar)>,
    ) -> Diagnostic {
        let grammar = self.subject.grammar;
        let shown = |text: &str| format!("`{}`", clip(&grammar.header.shown(text), WIDTH));
        let symbols = &self.subject.search().bnf.productions[suspect.dot.production].symbols;
        let is_before = suspect.code != Code::Misread && suspect.dot.index < symbols.len();
        let symbol = symbols[suspect.dot.index - usize::from(!is_before)];
        let (here, mode) = (written(grammar, symbol), &grammar[misreading.mode].name);
        let victim = &spelled.words[misreading.index];
        let thief = misreading.thief.as_ref().map(|word| {
            let name =
                if grammar[word.token].skip { "skipped text" } else { &grammar[word.token].name };
            (name, shown(&spelled.text[word.span.clone()]), grammar[word.token].place)
        });
        let is_unended = suspect.code == Code::CutOff && !suspect.strays.is_empty();
        let message = match (suspect.code, &thief) {
            (Code::StrayToken, _) => {
                format!("{here} is used while the mode `{mode}` is active, which does not have it")
            }
            _ if is_unended => {
                format!("no input can reach {here} here: a letter or digit always follows it")
            }
            (Code::Misread, Some((thief, ..))) => {
                format!("{here} can be read as the start of {thief}, even with a blank after it")
            }
            _ if is_before => {
                format!(
                    "no input can reach {here} here: a longer token always takes the text before it"
                )
            }
            _ => format!("no input can get past {here} here: a longer token always takes its text"),
        };
        let mut names = String::new();
        for word in &spelled.words {
            names += &format!(" {}", grammar[word.token].name);
        }
        let start = match grammar.entry_points().count() {
            1 => String::new(),
            _ => format!(" by {}", quote(&grammar[spelled.start].name)),
        };
        let (input, names) = (shown(&spelled.text), clip(&names, WIDTH));
        let example = format!("{input} is refused{start}, though it is meant as{names}");
        let why = match &thief {
            _ if is_unended => "in a contextual grammar with a skip, a literal must end its word, \
                                and `#[no_skip]` allows no blank after it"
                .to_owned(),
            Some((thief, text, _)) if suspect.code == Code::StrayToken => {
                format!("in that mode the scanner reads {text} as {thief}")
            }
            Some((thief, text, _)) => {
                format!("the scanner takes the longest match, and reads {text} as {thief}")
            }
            None => {
                format!(
                    "no token of that mode matches {}",
                    shown(&spelled.text[victim.span.clone()])
                )
            }
        };
        let diagnostic = Diagnostic::new(suspect.code, grammar[symbol].place, message)
            .with(Heading::Example, example)
            .with(Heading::Why, why);
        match repair {
            Some((edits, copy)) => diagnostic.help(help(grammar, copy, suspect, edits)),
            None => diagnostic,
        }
    }
}

fn help(grammar: &Grammar, copy: &Grammar, suspect: &Suspect, edits: &[Edit]) -> String {
    let (mut steps, mut marked) = (Vec::new(), Vec::new());
    for edit in edits {
        match *edit {
            Edit::Contextual(token) => marked.push(grammar[token].name.clone()),
            Edit::AllContextual => steps.push(
                "put `#[contextual]` on the grammar, so that each token is looked for only where \
                 the parser can take it; keywords are then no longer reserved"
                    .to_owned(),
            ),
            Edit::Declare { mode, .. } => {
                steps = declarations(grammar, copy, mode, &suspect.strays)
            }
        }
    }
    if !marked.is_empty() {
        let it = if marked.len() == 1 { "it" } else { "each" };
        steps.push(format!(
            "put `#[contextual]` on {}, so that {it} is looked for only where the parser can take it",
            list(marked, "and")
        ));
    }
    steps.join(";\nand ")
}

/// What to write for each stray, once for each token.
fn declarations(
    grammar: &Grammar,
    copy: &Grammar,
    mode: ModeId,
    strays: &[SymbolId],
) -> Vec<String> {
    let mut steps = Vec::new();
    for &symbol in strays {
        let SymbolKind::Token(id) = copy[symbol].kind else { continue };
        let (twin, stray) = (&copy[id], written(grammar, symbol));
        let rule = quote(&grammar[grammar[symbol].rule].name);
        let mut step = format!("write `{}` for that {stray} in {rule}", twin.name);
        if !grammar.tokens.iter().any(|token| token.name == twin.name) {
            let line = print::declaration(copy, twin).unwrap_or_default();
            let end = if id.index() + 1 == copy.tokens.len() { "last" } else { "first" };
            let among = match grammar.modes.len() {
                1 => "among the tokens".to_owned(),
                _ => format!("in the mode `{}`", grammar[mode].name),
            };
            step += &format!(", with `{line}` {end} {among}");
        }
        if !steps.contains(&step) {
            steps.push(step);
        }
    }
    steps
}

fn written(grammar: &Grammar, symbol: SymbolId) -> String {
    match grammar[symbol].kind {
        SymbolKind::Token(token) => grammar[token].name.clone(),
        _ => quote(&print::symbol(grammar, symbol)),
    }
}
