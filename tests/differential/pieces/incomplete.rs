//! `is_incomplete`, for a text that is cut at every place.
//!
//! Once a cut is wrong, all longer ones are. So the reference need only look at the two cuts around that
//! place: it must get further with some continuation of the first, and with none of the second.

use super::findings::{Fault, Findings};
use crate::cases::grammar::{Flags, Grammar, is_literal};
use crate::cases::reference::Reference;
use crate::scratch::Printed;
use std::collections::BTreeSet;

/// What the samples lack: ends of comments, margins, and characters for the context of a pattern.
const GLUE: [&str; 16] =
    ["", " ", "\n", "\t", "  ", "\n ", "*/", "a/", "λ", "0", ".", ";", "a", "_", "→", "-"];

/// From the empty text to the whole. Another lexer gives only whole words.
pub fn cuts(text: &str, is_extern: bool) -> Vec<&str> {
    let is_cut = |&at: &usize| match is_extern {
        true => at == 0 || at == text.len() || text.as_bytes()[at] == b' ',
        false => text.is_char_boundary(at),
    };
    (0..=text.len()).filter(is_cut).map(|at| &text[..at]).collect()
}

/// Ways to begin a line at each margin of `text`, or deeper.
fn margins(text: &str) -> Vec<String> {
    let margins =
        text.split(['\r', '\n']).map(|line| &line[..line.len() - line.trim_start().len()]);
    margins.flat_map(|it| [format!("\n{it}"), format!("\n{it} "), format!("{it} ")]).collect()
}

pub struct Judge<'r> {
    reference: Option<&'r Reference>,
    is_extern: bool,
    /// Texts of every token and skip.
    samples: BTreeSet<&'static str>,
}

impl<'r> Judge<'r> {
    pub fn new(known: Option<(&Grammar, &'r Reference)>) -> Judge<'r> {
        let (grammar, reference) = known.unzip();
        let is_extern = grammar.is_some_and(|it| it.external);
        let tokens = reference.into_iter().flat_map(Reference::tokens);
        let mut samples = BTreeSet::from_iter(tokens.filter(|it| is_extern || is_literal(it)));
        if let Some(grammar) = grammar.filter(|_| !is_extern) {
            samples.extend(grammar.scanner.declared.iter().flat_map(|it| it.samples));
        }
        Judge { reference, is_extern, samples }
    }

    /// `verdicts` is called once for each cut, in order.
    pub fn fault(
        &self,
        text: &str,
        flags: Flags,
        verdicts: &mut dyn FnMut(&str) -> Printed,
        findings: &mut Findings,
    ) -> Option<Fault> {
        let all =
            Vec::from_iter(cuts(text, self.is_extern).into_iter().map(|it| (it, verdicts(it))));
        for (cut, printed) in &all {
            findings.count("cuts", true);
            if printed.iter().any(|(_, it)| *it != printed[0].1 || it == "a panic") {
                return Fault::new("the verdicts differ", cut, format!("{flags:?} {printed:?}"));
            }
        }
        let is = |at: usize, verdict: &str| all[at].1[0].1 == verdict;
        let first_wrong = (0..all.len()).find(|&at| is(at, "wrong"));
        if let Some(at) = first_wrong {
            let cut = all[at].0;
            for verdict in ["accepted", "incomplete"] {
                if let Some(later) = (at..all.len()).find(|&later| is(later, verdict)) {
                    let details = format!("{flags:?} {:?} is {verdict}", all[later].0);
                    let kind = match verdict {
                        "accepted" => "the beginning of a valid text is wrong",
                        _ => "the beginning of an incomplete text is wrong",
                    };
                    return Fault::new(kind, cut, details);
                }
            }
            findings.count("texts that turn wrong", true);
            // An `#[ahead]` can close every way that the reference still counts on.
            let is_exact = self.reference.is_some_and(|it| !it.has_ahead());
            let mut likely = self.completions(cut).into_iter().filter(|_| is_exact);
            if let Some(more) = likely.find(|it| self.moves_on(cut, it, flags) == Some(true)) {
                let details = format!("{flags:?} the reference goes on with {more:?}");
                return Fault::new("a text that can go on is wrong", cut, details);
            }
        }
        findings.count("valid texts that were cut", is(all.len() - 1, "accepted"));
        let last = first_wrong.unwrap_or(all.len()).checked_sub(1)?;
        let cut = all[last].0;
        if is(last, "incomplete") && self.is_hopeless(cut, flags, findings) {
            return Fault::new("a hopeless text is incomplete", cut, format!("{flags:?}"));
        }
        None
    }

    /// Nothing, and the rest of each sample whose beginning ends the text.
    fn completions(&self, text: &str) -> Vec<&'static str> {
        let samples = self.samples.iter().filter(|_| !self.is_extern);
        let halves =
            samples.flat_map(|it| it.char_indices().skip(1).map(|(at, _)| it.split_at(at)));
        let rests = halves.filter(|(head, _)| text.ends_with(head)).map(|(_, rest)| rest);
        Vec::from_iter(BTreeSet::from_iter(rests.chain([""])))
    }

    /// Whether `more` lets the reference take all of `text`. `None` if it cannot tell.
    fn moves_on(&self, text: &str, more: &str, flags: Flags) -> Option<bool> {
        let progress = self.reference?.progress(&format!("{text}{more}"), flags)?;
        Some(progress.is_alive || progress.taken_end > text.len())
    }

    fn is_hopeless(&self, text: &str, flags: Flags, findings: &mut Findings) -> bool {
        let Some(reference) = self.reference else { return false };
        let may_move_on = |more: &str| self.moves_on(text, more, flags) != Some(false);
        findings.count("incomplete texts whose error is before their end", !may_move_on(""));
        let margins = margins(text);
        let firsts = match (self.is_extern, text) {
            (true, "") => vec![""],
            (true, _) if text.ends_with('^') => vec![" "],
            (true, _) => vec![" ", "^ "],
            (false, _) => {
                let tails =
                    self.samples.iter().flat_map(|it| it.char_indices().map(|(at, _)| &it[at..]));
                let others = BTreeSet::from_iter(
                    tails.chain(GLUE).chain(margins.iter().map(String::as_str)),
                );
                self.completions(text).into_iter().chain(others).collect()
            }
        };
        let seconds =
            || self.samples.iter().copied().chain(GLUE.into_iter().filter(|_| !self.is_extern));
        let mut pairs =
            firsts.iter().flat_map(|first| seconds().map(move |it| format!("{first}{it}")));
        if may_move_on("") || firsts.iter().any(|it| !self.is_extern && may_move_on(it)) {
            return false;
        }
        // `is_incomplete` is known to be too hopeful there.
        if reference.end_is_contested(text, flags) {
            return false;
        }
        // A guard may need any number of tokens more.
        !reference.guard_sees_the_end(text, flags) && !pairs.any(|more| may_move_on(&more))
    }
}
