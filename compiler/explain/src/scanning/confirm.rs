//! Turns a suspect into a defeat, or drops it.
//!
//! A search that finds `NUM "." NUM` cut off by a `FLOAT` has not shown that `1.1` is refused: the
//! rules may take a `FLOAT` there too. So each suspect is spelled and read. It counts only if the
//! text is refused, and the first thing to go wrong is what the search expected.

use super::reading::Misreading;
use super::repair::Edit;
use super::spelling::{Spelled, Word};
use super::{Defeat, Finder, Scope, Subject, Suspect};
use ll1_model::diagnostic::Code;

impl Finder<'_, '_> {
    /// Records at most one defeat, and none for a thief that has one already.
    pub(super) fn confirm(&mut self, suspect: &Suspect) {
        let (subject, mut texts, mut unmended) = (self.subject, Vec::new(), None);
        for (plainest, is_joined) in [(true, false), (true, true), (false, false)] {
            let joined = 0..if is_joined && suspect.code != Code::Misread { usize::MAX } else { 0 };
            let Some(spelled) = subject.spell(&suspect.sentence, plainest, joined) else {
                continue;
            };
            if texts.contains(&spelled.text) {
                continue;
            }
            texts.push(spelled.text.clone());
            let Some(misreading) = subject.refusal(suspect, &spelled, plainest) else { continue };
            // A stray is lost whatever is scanned in its place.
            let thief = misreading.thief.as_ref().filter(|_| suspect.strays.is_empty());
            let thief = thief.map(|word| word.token);
            if thief.is_some_and(|thief| self.warned_of.contains(thief)) {
                return;
            }
            let mut repair = None;
            if thief.is_none() || !subject.is_normal(suspect.code, &spelled, &misreading) {
                repair = self.repair(suspect, &spelled, &misreading);
            }
            let diagnostic = self.diagnostic(suspect, &spelled, &misreading, repair.as_ref());
            let defeat =
                Defeat { diagnostic, start: spelled.start, input: spelled.text, mended: None };
            let Some((edits, copy)) = repair else {
                unmended.get_or_insert((thief, defeat));
                continue;
            };
            self.warned_of.extend(thief);
            self.found.push(Defeat { mended: Some(copy), ..defeat });
            // Such a fix changes how every token is scanned, so the searches end here.
            if edits.iter().any(|edit| matches!(edit, Edit::AllContextual)) {
                subject.steps.set(0);
            }
            return;
        }
        if let Some((thief, defeat)) = unmended
            && self.scope == Scope::All
            && thief.is_none_or(|thief| !self.noted.contains(thief))
        {
            self.noted.extend(thief);
            self.found.push(defeat);
        }
    }
}

impl Subject<'_> {
    /// Where the text goes wrong, if it is refused for the reason that was suspected.
    fn refusal(&self, suspect: &Suspect, spelled: &Spelled, plainest: bool) -> Option<Misreading> {
        let (reading, mark) = (self.read(spelled, self.grammar)?, suspect.sentence.mark);
        let misreading = reading.misreading.filter(|_| !reading.is_accepted)?;
        if !suspect.strays.is_empty() {
            return (misreading.index == mark).then_some(misreading);
        }
        let end = misreading.thief.as_ref()?.span.end;
        let taken = spelled.words.partition_point(|word| word.span.start < end);
        if misreading.index + 1 != mark || taken <= mark {
            return None;
        }
        // A grammar may tell `#1` from `# 1` on purpose.
        if suspect.code == Code::Misread {
            let joined = self.spell(&suspect.sentence, plainest, mark..taken)?;
            self.read(&joined, self.grammar)?.misreading?;
        }
        Some(misreading)
    }

    /// Whether the thief does only what such tokens are written for. A phrase such as `\(\s*\)` is
    /// meant to win over its own words, and names that run together only need a blank between them.
    fn is_normal(&self, code: Code, spelled: &Spelled, misreading: &Misreading) -> bool {
        let (grammar, words) = (self.grammar, &spelled.words[misreading.index..]);
        let Some(thief) = &misreading.thief else { return false };
        let stolen = &words[..words.partition_point(|word| word.span.start < thief.span.end)];
        let text_of = |word: &Word| grammar[word.token].only_text();
        match code {
            Code::Misread => stolen.iter().all(|word| text_of(word).is_some()),
            Code::CutOff if !grammar.tokens.iter().any(|token| token.skip) => {
                let matcher = self.lexicon.matcher();
                let spaced = format!("{} ", &spelled.text[words[0].span.clone()]);
                let is_name = |word: &Word| {
                    word.token == thief.token
                        || text_of(word).is_some_and(|text| text.ends_with(char::is_alphabetic))
                };
                stolen.iter().take(2).all(is_name)
                    && matcher.walk(matcher.start(misreading.mode), &spaced).is_none()
            }
            _ => false,
        }
    }
}
