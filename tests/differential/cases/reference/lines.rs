//! The tokens that `indent` makes of line breaks and margins.

use super::Event;
use super::patterns::{Match, Place};
use super::reader::{Reader, Stop};
use super::scanning::longest;
use crate::cases::scanner::{BLOCK_COMMENT, SKIP};

#[derive(Default)]
pub struct Lines {
    /// The margin of each open level.
    levels: Vec<String>,
    brackets: usize,
    /// Whether the line has a token.
    is_begun: bool,
}

impl Lines {
    pub fn count(&mut self, token: &str) {
        match token {
            "(" | "OPEN" => self.brackets += 1,
            ")" | "CLOSE" => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        self.is_begun = !matches!(token, "NEWLINE" | "DEDENT");
    }
}

fn end_of_break(text: &str, at: usize) -> Option<usize> {
    let found = ["\r\n", "\n", "\r"].into_iter().find(|it| text[at..].starts_with(it));
    Some(at + found?.len())
}

fn end_of_margin(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_start_matches([' ', '\t']).len()
}

impl Reader<'_> {
    fn lines_count(&self) -> bool {
        self.reference.scanner.indent && self.lines.brackets == 0
    }

    /// There a break and the margin after it are a skip, and so is the margin after a skipped break.
    pub fn break_in_brackets(&self) -> Option<Match> {
        let Place { text, at, in_mode, .. } = self.place;
        if !self.reference.scanner.indent || in_mode {
            return None;
        }
        let follows_break = self.after_gap && text[..at].ends_with(['\r', '\n']);
        let end = end_of_margin(text, end_of_break(text, at).or(follows_break.then_some(at))?);
        (end > at).then_some(Match { name: SKIP, regex: "", end, contextual: false })
    }

    /// The manual does not say whether a token may begin in a margin that a skip has led up to.
    pub fn is_margin_contested(&self) -> bool {
        let Some(blank) = self.break_in_brackets() else { return false };
        let matches = |at| self.reference.patterns.matches(Place { at, ..self.place }, true);
        let mut margin = self.place.at..blank.end;
        !matches(self.place.at).is_empty()
            && margin.any(|at| matches(at).iter().any(|it| it.name != SKIP))
    }

    /// A skip ends early at a break that counts.
    pub fn end_of_skip(&self, start: usize, skip: Match) -> usize {
        if !self.lines_count() || skip.regex == BLOCK_COMMENT.regex {
            return skip.end;
        }
        let skipped = &self.place.text[start..skip.end];
        let mut breaks = skipped.match_indices(['\r', '\n']).map(|(at, _)| at);
        breaks.find(|&at| !skipped[..at].ends_with('\\')).map_or(skip.end, |at| start + at)
    }

    /// Says whether a line ended here.
    pub fn end_line_at_break(&mut self) -> Result<bool, Stop> {
        let Place { text, at, .. } = self.place;
        let Some(end) = end_of_break(text, at).filter(|_| self.lines_count()) else {
            return Ok(false);
        };
        self.take("NEWLINE", at, end)?;
        self.begin_line()?;
        Ok(true)
    }

    pub fn end_last_line(&mut self) -> Result<(), Stop> {
        if self.lines_count() && self.lines.is_begun {
            self.take("NEWLINE", self.place.at, self.place.at)?;
            self.begin_line()?;
        }
        Ok(())
    }

    /// Passes all that stands before the next line's first token. None of it is a gap.
    pub fn begin_line(&mut self) -> Result<(), Stop> {
        if !self.lines_count() {
            return Ok(());
        }
        let Place { text, at: after_newline, .. } = self.place;
        let (start, first_token) = self.next_line_with_a_token()?;
        let end = end_of_margin(text, start);
        let (margin, levels) = (&text[start..end], &self.lines.levels);
        let innermost = levels.last().map_or("", String::as_str);
        if margin.len() > innermost.len() && margin.starts_with(innermost) {
            self.lines.levels.push(margin.into());
            self.take("INDENT", start, end)?;
            self.place.at = first_token;
            return Ok(());
        }
        let kept = match levels.iter().position(|level| level == margin) {
            Some(level) => level + 1,
            None if margin.is_empty() => 0,
            None => {
                self.events.insert(Event::BadMargin);
                return Err(Stop::ErrorAt(start));
            }
        };
        for _ in self.lines.levels.split_off(kept) {
            self.take("DEDENT", after_newline, after_newline)?;
            self.events.insert(Event::Dedent);
        }
        self.place.at = first_token;
        Ok(())
    }

    /// Where it starts and where its first token does. Both are the end of input if there is none.
    fn next_line_with_a_token(&self) -> Result<(usize, usize), Stop> {
        let Place { text, at: mut start, .. } = self.place;
        let mut at = end_of_margin(text, start);
        while at < text.len() {
            if let Some(end) = end_of_break(text, at) {
                (start, at) = (end, end_of_margin(text, end));
                continue;
            }
            let matches = self.reference.patterns.matches(Place { at, ..self.place }, true);
            let best = longest(matches.iter().filter(|it| !it.contextual));
            let Some(skip) = best.filter(|it| it.name == SKIP) else { return Ok((start, at)) };
            // What is possible depends on the margin, which counts only if the line has a token.
            if matches.iter().any(|it| it.contextual && it.end >= skip.end) {
                return Err(Stop::Unspecified);
            }
            at = self.end_of_skip(at, skip);
        }
        Ok((text.len(), text.len()))
    }
}
