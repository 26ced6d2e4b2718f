//! The message for a conflict.

use super::{RELATED, Words, list};
use crate::Findings;
use crate::cause::Cause;
use crate::written::group_of;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::{RuleId, SymbolId, SymbolKind, TokenSet};
use ll1_plan::analyse::{Conflict, ConflictKind, Pick, Stage};

/// The longest input that the first line quotes.
const PREFIX_WIDTH: usize = 40;

impl Words<'_> {
    pub fn conflict(&self, conflict: &Conflict, cause: &Cause, found: &Findings) -> Diagnostic {
        let (code, kind) = self.kind(conflict);
        let [first, second] = conflict.picks;
        let place = match (self.loose_operand(conflict, cause), second) {
            (Some(operand), _) => self.grammar[operand].place,
            (_, Pick::Leave(symbol)) if !matches!(first, Pick::Separator(_)) => {
                self.grammar[symbol].place
            }
            _ => self.place(first),
        };
        let headline = format!("{}{}", self.after(cause), self.dilemma(conflict, cause));
        let mut diagnostic = Diagnostic::new(code, place, headline);
        diagnostic = self.with_other_places(diagnostic, conflict, cause);
        diagnostic = self.with_template(diagnostic, first.rule(self.grammar));
        diagnostic = diagnostic.with(Heading::Note, self.summary(conflict, kind, cause));
        if let Some(note) = self.stage(conflict, cause) {
            diagnostic = diagnostic.with(Heading::Note, note);
        }
        diagnostic = self.with_examples(diagnostic, found);
        if let Some(why) = cause.scene.as_ref().and_then(|scene| self.why(scene)) {
            diagnostic = diagnostic.with(Heading::Why, why);
        }
        let obstacle =
            if let Stage::GaveUp(obstacle) = conflict.stage { Some(obstacle) } else { None };
        self.with_way_round(diagnostic, obstacle, found, &self.advice(conflict, found))
    }

    /// The symbol that lets an operator's rule stand right before that operator. It is at fault,
    /// as the operator would be sound without it.
    fn loose_operand(&self, conflict: &Conflict, cause: &Cause) -> Option<SymbolId> {
        let [first, Pick::Return(_)] = conflict.picks else { return None };
        cause.nesting.map(|(_, symbol)| symbol).filter(|_| first.is_operator(self.grammar))
    }

    fn kind(&self, conflict: &Conflict) -> (Code, &'static str) {
        let repeats = match conflict.picks[1] {
            Pick::Leave(symbol) => matches!(self.grammar[symbol].kind, SymbolKind::Repeat(_)),
            pick => matches!(pick, Pick::Return(_)),
        };
        match conflict.kind {
            ConflictKind::FirstFirst => (Code::FirstFirst, "a FIRST/FIRST conflict"),
            ConflictKind::BothEmpty => (Code::TwoEmpty, "a conflict of two empty alternatives"),
            _ if repeats => (Code::RepetitionExit, "a conflict at a repetition's exit"),
            _ => (Code::FirstFollow, "a FIRST/FOLLOW conflict"),
        }
    }

    fn after(&self, cause: &Cause) -> String {
        let Some(scene) = &cause.scene else { return String::new() };
        let prefix = self.input(&scene.example.parses[0].tokens[..scene.example.mark]);
        if prefix.is_empty() || prefix.chars().count() > PREFIX_WIDTH {
            return String::new();
        }
        format!("after `{prefix}`, ")
    }

    /// The other picks that the first one clashes with in the same way.
    fn rivals(&self, conflict: &Conflict, cause: &Cause) -> Vec<Pick> {
        let mut rivals = vec![conflict.picks[1]];
        for other in cause.conflicts() {
            let siblings =
                other.picks[1].rule(self.grammar) == conflict.picks[1].rule(self.grammar);
            let alike = siblings && other.kind == conflict.kind && other.tokens == conflict.tokens;
            if alike && other.picks[0] == conflict.picks[0] && !rivals.contains(&other.picks[1]) {
                rivals.push(other.picks[1]);
            }
        }
        rivals
    }

    fn dilemma(&self, conflict: &Conflict, cause: &Cause) -> String {
        let [first, second] = conflict.picks;
        let rivals = self.rivals(conflict, cause);
        let tokens = self.tokens(&conflict.tokens);
        let mut nouns = vec![self.noun(first)];
        for &rival in &rivals {
            nouns.push(self.noun(rival));
        }
        let rule = self.rule(conflict.rule);
        let midway = cause.scene.as_ref().is_some_and(|scene| scene.midway);
        let verb = if midway || conflict.stage == Stage::Factored { "continue" } else { "begin" };
        match (conflict.kind, second, cause.nesting) {
            // Rewriting has merged several ways into each pick, and no example tells which are meant.
            _ if cause.scene.is_none() && conflict.stage == Stage::Factored => {
                format!("{tokens} could come next in two ways in {rule}")
            }
            (ConflictKind::BothEmpty, Pick::Leave(symbol), _) if verb == "continue" => {
                format!("{rule} could end here both with and without {}", self.symbol(symbol))
            }
            (ConflictKind::BothEmpty, Pick::Leave(symbol), _) => format!(
                "{} can be empty, so nothing tells whether {} took it or left it out",
                self.noun(first),
                self.symbol(symbol)
            ),
            (ConflictKind::BothEmpty, ..) => {
                let state = if verb == "begin" { "be empty" } else { "end here" };
                let each = if rivals.len() == 1 { "both" } else { "all" };
                format!(
                    "{} can {each} {state}, so nothing tells which one {rule} matched",
                    list(nouns, "and")
                )
            }
            (ConflictKind::FirstFirst, ..) if self.noun(first) == self.noun(second) => {
                format!("{tokens} could {verb} either of the two {} in {rule}", self.noun(first))
            }
            (ConflictKind::FirstFirst, ..) => {
                let either = if rivals.len() == 1 { "either " } else { "" };
                format!("{tokens} could {verb} {either}{} in {rule}", list(nouns, "or"))
            }
            (_, _, Some((nested, operand))) if self.loose_operand(conflict, cause).is_some() => {
                format!(
                    "{tokens} could belong to the inner {} of {} or to the outer one",
                    self.rule(nested),
                    self.production_with(operand)
                )
            }
            (_, _, Some((nested, _))) => {
                format!("{tokens} could belong to the inner {} or the outer one", self.rule(nested))
            }
            (_, Pick::Leave(symbol), _) => {
                format!("{tokens} could belong to {} or to what follows it", self.symbol(symbol))
            }
            (_, Pick::Return(ended), _) => {
                format!("{tokens} could continue {} or come after it", self.rule(ended))
            }
            _ if verb == "continue" => {
                format!(
                    "{tokens} could continue {} or come after {}",
                    self.noun(first),
                    self.noun(second)
                )
            }
            _ => format!(
                "{tokens} could begin {} or come after an empty {}",
                self.noun(first),
                self.owner(second)
            ),
        }
    }

    pub(super) fn noun(&self, pick: Pick) -> String {
        match pick {
            Pick::Alternative(alt) => self.alternative(alt),
            Pick::Enter(symbol) => self.item(symbol),
            Pick::Separator(symbol) => format!("the separator of {}", self.symbol(symbol)),
            Pick::Leave(symbol) => format!("what follows {}", self.symbol(symbol)),
            Pick::Return(rule) => format!("what follows {}", self.rule(rule)),
        }
    }

    /// The rule, group, option or repetition that a pick is a way through.
    pub(super) fn owner(&self, pick: Pick) -> String {
        let rule = pick.rule(self.grammar);
        let symbol = match pick {
            Pick::Enter(symbol) | Pick::Separator(symbol) | Pick::Leave(symbol) => Some(symbol),
            Pick::Alternative(alt) => group_of(self.grammar, alt),
            Pick::Return(_) => None,
        };
        symbol.map_or_else(|| self.rule(rule), |symbol| self.symbol(symbol))
    }

    fn with_other_places(
        &self,
        mut d: Diagnostic,
        conflict: &Conflict,
        cause: &Cause,
    ) -> Diagnostic {
        let mut others = Vec::new();
        for pick in self.rivals(conflict, cause) {
            if let Pick::Alternative(_) = pick {
                others.push((self.place(pick), "the other alternative".to_owned()));
            }
        }
        let scene = cause.scene.as_ref().filter(|_| conflict.kind == ConflictKind::FirstFollow);
        match (
            cause.nesting,
            scene.and_then(|scene| Some((scene, *scene.follow.as_ref()?.first()?))),
        ) {
            _ if self.loose_operand(conflict, cause).is_some() => {
                others.push((
                    self.place(conflict.picks[0]),
                    "this operator could take either".to_owned(),
                ));
            }
            (Some((rule, symbol)), _) => {
                others.push((
                    self.grammar[symbol].place,
                    format!("the inner {} is here", self.rule(rule)),
                ));
            }
            (None, Some((scene, source))) => {
                let label = format!("{} can come after this", self.token(scene.token));
                let before = self.search.bnf.symbol(source);
                if conflict.picks[1] != Pick::Leave(before) {
                    others.push((self.grammar[before].place, label));
                }
            }
            _ => {}
        }
        if conflict.kind != ConflictKind::FirstFollow {
            for pick in cause.picks() {
                if let Pick::Alternative(_) = pick {
                    others.push((self.place(pick), "this one clashes too".to_owned()));
                }
            }
        }
        for (place, label) in others {
            let known = place == d.place || d.related.iter().any(|(other, _)| *other == place);
            if !known && d.related.len() < RELATED {
                d = d.related(place, label);
            }
        }
        d
    }

    fn summary(&self, conflict: &Conflict, kind: &str, cause: &Cause) -> String {
        let sight = match self.grammar[conflict.rule].lookahead {
            Some(k) if k > 1 => format!("the next {k} tokens"),
            _ => "the next token".to_owned(),
        };
        let mut text = format!("the parser must choose by {sight} alone; this is {kind}");
        let keys =
            |conflict: &Conflict| conflict.picks.each_ref().map(|&pick| pick.key(self.grammar));
        let mut rules: Vec<RuleId> = Vec::new();
        let mut tokens = TokenSet::new();
        for other in cause.conflicts() {
            tokens.add(&other.tokens);
            let elsewhere = keys(other) != keys(conflict);
            if (elsewhere || other.rule != conflict.rule) && !rules.contains(&other.rule) {
                rules.push(other.rule);
            }
        }
        let tokens = tokens.without(&conflict.tokens);
        if !tokens.is_empty() {
            text += &format!(
                "\nthe same happens with {} in {}",
                self.tokens(&tokens),
                self.rules(&rules)
            );
        } else if rules.iter().any(|&rule| rule != conflict.rule) {
            rules.retain(|&rule| rule != conflict.rule);
            text += &format!("\nthe same happens in {}", self.rules(&rules));
        }
        text
    }

    /// What to look at when no fix is known.
    fn advice(&self, conflict: &Conflict, found: &Findings) -> String {
        let [first, second] = conflict.picks;

        match conflict.kind {
            ConflictKind::FirstFollow if first.is_operator(self.grammar) => format!(
                "move {} into a rule of its own above the tighter operators, and name the lower rule where that token must follow",
                self.noun(first)
            ),
            ConflictKind::BothEmpty => "let only one of the two be empty".to_owned(),
            ConflictKind::FirstFollow => format!(
                "mark where {} ends with a token of its own, such as a closing bracket or a `;`",
                self.owner(second)
            ),
            _ if found.ambiguity.is_some() => {
                "decide which tree you mean, and change the other alternative so that it cannot match that input".to_owned()
            }
            _ => format!(
                "make {} and {} begin with different tokens, or let one rule accept both and tell them apart in an action",
                self.noun(first),
                self.noun(second)
            ),
        }
    }
}
