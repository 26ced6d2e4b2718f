//! Writes the error for a conflict.
//!
//! It has a headline, the other places that are involved, a note that names the kind of conflict,
//! an example, the reason that the token fits both ways, and the fixes or else some advice.

use super::{Phraser, RELATED};
use crate::Findings;
use crate::cause::Cause;
use crate::written::group_of;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::{Lookahead, RuleId, SymbolId, SymbolKind, TokenSet};
use ll1_plan::analyse::{Conflict, ConflictKind, Pick, Stage};

impl Phraser<'_> {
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
        // Two trees are reason enough.
        let is_unsettled =
            found.ambiguity.is_none() && !found.fixes.iter().any(|fix| fix.keeps_language);
        if is_unsettled && !matches!(conflict.stage, Stage::Inseparable(..)) {
            let note = found.despite_order.as_ref().and_then(|left| self.inseparable(left));
            diagnostic.notes.extend(note.map(|note| (Heading::Note, note)));
        }
        if conflict.kind == ConflictKind::FirstFollow && self.grammar[conflict.rule].no_skip {
            let note = "`#[no_skip]` does not choose by a gap, it only makes one an error. If a gap \
                        is to end this part, put `#[adjacent]` on it: `(#[adjacent] x)?`";
            diagnostic = diagnostic.with(Heading::Note, note);
        }
        diagnostic = self.with_examples(diagnostic, found);
        if let Some(why) = cause.evidence.as_ref().and_then(|evidence| self.why(evidence)) {
            diagnostic = diagnostic.with(Heading::Why, why);
        }
        let obstacle =
            if let Stage::GaveUp(obstacle) = conflict.stage { Some(obstacle) } else { None };
        self.with_way_round(diagnostic, obstacle, found, &self.advice(conflict, found))
    }

    /// The symbol that lets an operator's rule stand right before that operator. It is at fault,
    /// as the operator would be sound without it.
    pub(super) fn loose_operand(&self, conflict: &Conflict, cause: &Cause) -> Option<SymbolId> {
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
        let evidence =
            cause.evidence.as_ref().filter(|_| conflict.kind == ConflictKind::FirstFollow);
        match (
            cause.nesting,
            evidence.and_then(|evidence| Some((evidence, *evidence.follow.as_ref()?.first()?))),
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
            (None, Some((evidence, source))) => {
                let label = format!("{} can come after this", self.token(evidence.token));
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
        let sight = match self.grammar.lookahead(conflict.rule) {
            Some(Lookahead::Tokens(k)) if k > 1 => format!("the next {k} tokens alone"),
            Some(Lookahead::Unbounded) => "the tokens ahead, however many it takes".to_owned(),
            Some(Lookahead::Ordered) => {
                "the tokens ahead, or by order where that loses no input".to_owned()
            }
            _ => "the next token alone".to_owned(),
        };
        let mut text = format!("the parser must choose by {sight}; this is {kind}");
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
        let left = found.despite_order.as_ref().filter(|_| found.ambiguity.is_none());
        let left = left.unwrap_or(conflict);
        if let Some(way_out) = self.way_out(left) {
            return way_out;
        }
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
