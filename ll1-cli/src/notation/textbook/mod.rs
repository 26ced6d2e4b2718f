//! Compiler courses print grammars as `E -> T E' | ε`, and students type them in many ways.
//!
//! Terminals have no quotes and may have no blanks between them, so reading takes guesses. `words`
//! cuts a line into words, `lines` gathers rules, `stand_ins` finds what stands for `ε` and `|`,
//! and `unglue` cuts `aSb` into symbols. A guess that could be wrong leaves a note.

mod lines;
mod stand_ins;
mod unglue;
mod words;

pub use lines::is_comment;
pub use words::{angled, arrow, may_be_prime};

use super::sheet::{Definition, Level, Mistake, Sequence, Sheet, Term, TermKind};
use super::sheet::{is_epsilon, is_letter, mistake};
use crate::lr::Associativity;
use lines::Line;
use ll1_model::Place;
use std::collections::BTreeSet;
use unglue::Glue;
use words::{Kind, Word, with_plain_primes};

/// One definition for each line, so that alternatives keep the numbers of the order written.
pub fn read(text: &str) -> Result<Sheet, Mistake> {
    let mut lines = lines::gather(text)?;
    let mut sheet = Sheet::default();
    drop_terminators(&mut lines.rules, &mut sheet.notes);
    let names: BTreeSet<String> =
        lines.rules.iter().map(|rule| with_plain_primes(&rule.name.text)).collect();
    for declaration in &lines.declarations {
        declare(&mut sheet, declaration, &names)?;
    }
    stand_ins::replace(&mut lines.rules, &names, &mut sheet.notes);
    let glue = Glue::new(&names, lines.rules.iter().flat_map(|rule| &rule.right));
    let mut reader = Reader { glue, sheet, glued: None, postfix: None, lost: None, stray: None };
    for line in &lines.rules {
        reader.rule(line)?;
    }
    let notes = [reader.glued, reader.postfix, reader.lost, reader.stray];
    reader.sheet.notes.extend(notes.into_iter().flatten());
    Ok(reader.sheet)
}

/// A `;` or `.` that ends every rule is punctuation.
fn drop_terminators(rules: &mut [Line], notes: &mut Vec<String>) {
    let ends_all = |mark: &&str| {
        let ends = |word: &Word| word.kind == Kind::Bare && word.text.ends_with(mark);
        rules.len() > 1 && rules.iter().all(|rule| rule.right.last().is_some_and(ends))
    };
    let Some(mark) = [";", "."].into_iter().find(ends_all) else { return };
    for rule in rules {
        if let Some(last) = rule.right.last_mut() {
            last.text.pop();
        }
        rule.right.pop_if(|last| last.text.is_empty());
    }
    notes.push(format!("the `{mark}` after every rule only ends it; quote it if it is a terminal"));
}

fn declare(sheet: &mut Sheet, words: &[Word], rules: &BTreeSet<String>) -> Result<(), Mistake> {
    let [keyword, arguments @ ..] = words else { return Ok(()) };
    let associativity = match keyword.text.as_str() {
        "%left" => Some(Associativity::Left),
        "%right" => Some(Associativity::Right),
        "%nonassoc" => Some(Associativity::Neither),
        "%precedence" => None,
        "%token" => return Ok(()),
        "%start" => {
            let name = arguments.first().map(|name| with_plain_primes(&name.text));
            sheet.start = name.filter(|name| rules.contains(name) && arguments.len() == 1);
            let wrong = || mistake(keyword.place, "`%start` takes one rule", "write `%start S`");
            return sheet.start.as_ref().map(drop).ok_or_else(wrong);
        }
        other => {
            return Err(mistake(
                keyword.place,
                format!("`{other}` is not a declaration"),
                "there are `%left`, `%right`, `%nonassoc`, `%precedence`, `%start` and `%token`",
            ));
        }
    };
    let terminals = arguments.iter().map(|word| word.text.clone()).collect();
    sheet.levels.push(Level { associativity, terminals, place: keyword.place });
    Ok(())
}

struct Reader<'a> {
    glue: Glue<'a>,
    sheet: Sheet,
    /// This and the next fields each hold the first note of their kind.
    glued: Option<String>,
    postfix: Option<String>,
    lost: Option<String>,
    stray: Option<String>,
}

impl Reader<'_> {
    fn rule(&mut self, line: &Line) -> Result<(), Mistake> {
        let bars = line.right.iter().filter(|word| word.kind == Kind::Bar).map(|bar| bar.place);
        let mut alternatives = Vec::new();
        let sides = line.right.split(|word| word.kind == Kind::Bar);
        for (words, before) in sides.zip([line.arrow.place].into_iter().chain(bars)) {
            alternatives.push(self.alternative(words, before)?);
        }
        let name = with_plain_primes(&line.name.text);
        self.sheet.rules.push(Definition { name, place: line.name.place, alternatives });
        Ok(())
    }

    fn alternative(&mut self, words: &[Word], before: Place) -> Result<Sequence, Mistake> {
        let (words, level) = match words {
            [words @ .., keyword, name] if keyword.is_bare("%prec") => {
                (words, Some(self.level_of(name)?))
            }
            _ => (words, None),
        };
        if matches!(words, [word] if word.is_bare("?")) {
            self.lost.get_or_insert_with(|| {
                "an alternative is just `?`, which is read as a terminal; if it is an ε that was \
                 lost in saving, write `epsilon`"
                    .into()
            });
        }
        self.note_strays(words);
        let mut terms = Vec::new();
        for word in words {
            let symbols = self.glue.split(word);
            self.note_guesses(word, &symbols);
            terms.extend(symbols.into_iter().filter_map(|symbol| self.term(symbol)));
        }
        let if_empty = words.first().map_or(before, |word| word.place);
        Ok(Sequence { level, ..Sequence::new(terms, if_empty) })
    }

    fn level_of(&self, name: &Word) -> Result<usize, Mistake> {
        let level = self.sheet.levels.iter().position(|level| level.terminals.contains(&name.text));
        level.ok_or_else(|| {
            let message = format!("`{}` has no precedence", name.text);
            mistake(name.place, message, format!("declare it: `%precedence {}`", name.text))
        })
    }

    /// Gives `None` for ε, which is no term.
    fn term(&self, word: Word) -> Option<Term> {
        let kind = match word.kind {
            Kind::Quoted if word.text.is_empty() => return None,
            Kind::Quoted => TermKind::Literal(word.text),
            _ if self.glue.is_rule(&word.text) => TermKind::Name(with_plain_primes(&word.text)),
            Kind::Angled if word.text == "empty" => return None,
            _ if is_epsilon(&word.text) => return None,
            _ => TermKind::Literal(word.text),
        };
        Some(Term { kind, place: word.place })
    }

    /// Leaves a note if an alternative seems to hold a comment, or a second alternative.
    fn note_strays(&mut self, words: &[Word]) {
        let is_bare = |word: &&Word| word.kind == Kind::Bare && !self.glue.is_rule(&word.text);
        let is_prose = |word: &Word| {
            is_bare(&word) && word.text.chars().filter(|c| c.is_alphabetic()).count() > 1
        };
        let starts_comment = |pair: &&[Word]| {
            ["#", "//", "/*", "--"].iter().any(|mark| pair[0].is_bare(mark)) && is_prose(&pair[1])
        };
        let epsilon = words.iter().filter(is_bare).find(|word| is_epsilon(&word.text));
        let note = if let Some(pair) = words.windows(2).find(starts_comment) {
            let (mark, word) = (&pair[0].text, &pair[1].text);
            format!("`{mark} {word}` is read as terminals; a comment needs a line of its own")
        } else if let Some(Word { text, .. }) = epsilon.filter(|_| words.len() > 1) {
            format!(
                "`{text}` beside other symbols is read as nothing; quote it if it is a terminal, \
                 and write `|` between alternatives"
            )
        } else {
            return;
        };
        self.stray.get_or_insert(note);
    }

    fn note_guesses(&mut self, word: &Word, symbols: &[Word]) {
        let is_name = |word: &Word| word.text.starts_with(is_letter);
        let spaced = || symbols.iter().map(|word| &*word.text).collect::<Vec<_>>().join(" ");
        if symbols.windows(2).any(|pair| is_name(&pair[0]) && is_name(&pair[1])) {
            self.glued.get_or_insert_with(|| {
                format!(
                    "`{}` is read as `{}`; blanks or quotes say where symbols end",
                    word.text,
                    spaced()
                )
            });
        }
        if let [.., _, last] = symbols
            && ["*", "+", "?"].contains(&last.text.as_str())
        {
            self.postfix.get_or_insert_with(|| {
                format!(
                    "the `{}` in `{}` is read as a terminal; `--notation ebnf` reads it as an operator",
                    last.text, word.text
                )
            });
        }
    }
}
