//! In a textbook a rule may run over several lines, or share a line with other rules, or have a
//! number before it.
//!
//! This module drops the comments, and gathers the other lines into rules and declarations.

use super::words::{Kind, PrimedNames, Word, words};
use crate::notation::sheet::{Mistake, lines, mistake};

/// What may stand between two rules on one line.
const SEPARATORS: [&str; 4] = ["·", ";", ",", "."];

/// A name, an arrow and what follows, continuation lines included.
pub struct Line {
    pub name: Word,
    pub arrow: Word,
    pub right: Vec<Word>,
}

#[derive(Default)]
pub struct Lines {
    pub rules: Vec<Line>,
    /// The lines that start with `%`.
    pub declarations: Vec<Vec<Word>>,
}

pub fn is_comment(line: &str) -> bool {
    let line = line.trim();
    ["#", "//", "```"].iter().any(|mark| line.starts_with(mark))
        || line.starts_with("/*") && line.ends_with("*/")
        || line == "%%"
}

/// The other lines, each with its offset. A `/* */` of several lines must start and end a line.
fn without_comments(text: &str) -> Vec<(usize, &str)> {
    let mut kept = Vec::new();
    let mut open_comment = None;
    for (start, line) in lines(text) {
        if let Some(first) = open_comment.take_if(|_| line.trim_end().ends_with("*/")) {
            kept.truncate(first);
        } else if !is_comment(line) {
            if line.trim_start().starts_with("/*") && !line.contains("*/") {
                open_comment.get_or_insert(kept.len());
            }
            kept.push((start, line));
        }
    }
    kept
}

pub fn gather(text: &str) -> Result<Lines, Mistake> {
    let mut gathered = Lines::default();
    let lines = without_comments(text);
    let primed = PrimedNames::new(lines.iter().map(|(_, line)| *line));
    for (start, line) in lines {
        let mut words = words(line, start, &primed);
        if words.get(2).is_some_and(|word| word.kind == Kind::Arrow) && is_numbering(&words[0]) {
            words.remove(0);
        }
        match words.as_slice() {
            [] => {}
            [name, arrow, ..] if arrow.kind == Kind::Arrow && name.kind != Kind::Bar => {
                gathered.begin(name, arrow)?;
                gathered.extend(&words[2..])?;
            }
            [first, ..] if first.kind == Kind::Bare && first.text.starts_with('%') => {
                gathered.declarations.push(words);
            }
            _ => gathered.continue_with(&words)?,
        }
    }
    Ok(gathered)
}

/// `1.`, `(1)`, `[1]` or a bullet before a rule.
fn is_numbering(word: &Word) -> bool {
    word.kind == Kind::Bare && word.text.chars().all(|c| "0123456789()[].:-*•".contains(c))
}

impl Lines {
    fn begin(&mut self, name: &Word, arrow: &Word) -> Result<(), Mistake> {
        if !matches!(name.kind, Kind::Bare | Kind::Angled) {
            return Err(mistake(name.place, "expected a rule's name", "write it as `E` or `<E>`"));
        }
        self.rules.push(Line { name: name.clone(), arrow: arrow.clone(), right: Vec::new() });
        Ok(())
    }

    fn continue_with(&mut self, words: &[Word]) -> Result<(), Mistake> {
        let whole = words[0].place.to(words[words.len() - 1].place);
        if let Some(rule) = self.rules.last_mut() {
            let is_open = rule.right.last().is_some_and(|word| word.kind == Kind::Bar);
            let has_arrow = words.iter().any(|word| word.kind == Kind::Arrow);
            match words[0].kind {
                // Under a bare `S ->`, or after a `|`, the bar only begins the line.
                Kind::Bar if rule.right.is_empty() || is_open => return self.extend(&words[1..]),
                Kind::Bar => return self.extend(words),
                // A name is left out where it would repeat the one above.
                Kind::Arrow => {
                    rule.right.push(Word { kind: Kind::Bar, ..words[0].clone() });
                    return self.extend(&words[1..]);
                }
                _ if is_open && !has_arrow => return self.extend(words),
                _ if words.len() == 1 && words[0].is_bare(";") => return self.extend(words),
                _ => {}
            }
        }
        if let Some(arrow) = words.iter().position(|word| word.kind == Kind::Arrow) {
            return Err(mistake(
                words[0].place.to(words[arrow].place),
                "expected one name before the arrow",
                "a name with blanks goes in angle brackets: `<noun phrase> -> …`",
            ));
        }
        let help = if words.get(1).is_some_and(|word| word.is_bare("?")) {
            "the `?` may be an arrow that was lost in saving: write `->`, or save the file as UTF-8"
        } else {
            "a rule is `name -> symbols`, a further alternative starts with `|`, \
             and a comment starts with `#`"
        };
        Err(mistake(whole, "this line has no arrow, so it is not clear what it belongs to", help))
    }

    /// Adds to the last rule. A separator, a name and an arrow begin another.
    fn extend(&mut self, words: &[Word]) -> Result<(), Mistake> {
        for word in words {
            let Some(rule) = self.rules.last_mut() else { break };
            if word.kind != Kind::Arrow {
                rule.right.push(word.clone());
            } else if word.text != rule.arrow.text {
                rule.right.push(Word { kind: Kind::Quoted, ..word.clone() });
            } else if let Some(name) = rule.take_next_name() {
                self.begin(&name, word)?;
            } else {
                return Err(mistake(
                    word.place,
                    "this second arrow could be a terminal, or begin another rule",
                    format!("quote a terminal, as `'{}'`; give a rule its own line", word.text),
                ));
            }
        }
        Ok(())
    }
}

impl Line {
    fn take_next_name(&mut self) -> Option<Word> {
        let [.., separator, _] = self.right.as_mut_slice() else { return None };
        let mark = SEPARATORS.into_iter().find(|mark| separator.text.ends_with(mark))?;
        if separator.kind != Kind::Bare {
            return None;
        }
        separator.text.truncate(separator.text.len() - mark.len());
        let is_used_up = separator.text.is_empty();
        let name = self.right.pop();
        self.right.truncate(self.right.len() - usize::from(is_used_up));
        name
    }
}
