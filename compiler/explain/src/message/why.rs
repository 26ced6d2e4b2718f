//! Writes the `why:` of a message: the chain of rules that brings a token to a choice.
//!
//! The token of a conflict is often written far from it. So the message says, for instance, that
//! `statement` can begin with `call`, and `call` with `ID`.

use super::Phraser;
use crate::search::{Evidence, Origin, Part, Use};
use ll1_model::{RuleId, TokenId};
use ll1_plan::analyse::{ConflictKind, Pick};

/// The most links of a chain that are shown.
const LINKS: usize = 5;

impl Phraser<'_> {
    /// `None` if the token stands in plain sight in both alternatives.
    pub(super) fn why(&self, evidence: &Evidence) -> Option<String> {
        let conflict = &evidence.conflict;
        let mut lines = Vec::new();
        for (rest, &pick) in evidence.rests.iter().zip(&conflict.picks) {
            let begins = self.search.path_to(rest, evidence.token);
            match begins.filter(|_| conflict.kind != ConflictKind::BothEmpty) {
                Some((index, path)) => {
                    lines.extend(self.why_empty(&rest[..index]));
                    lines.extend(self.why_begins(&path, evidence.token));
                }
                None if matches!(pick, Pick::Leave(_) | Pick::Return(_)) => {}
                None => lines.extend(self.why_empty(rest)),
            }
        }
        if let Some(follow) =
            evidence.follow.as_ref().filter(|_| conflict.kind != ConflictKind::BothEmpty)
        {
            lines.extend(self.why_follows(conflict.picks[1], follow, evidence.token));
        }
        lines.dedup();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }

    /// The rules that a path goes through, from the top.
    pub(super) fn rules_along(&self, path: &[Use]) -> Vec<RuleId> {
        let bnf = &self.search.bnf;
        let rule = |&at: &Use| match bnf.nonterminals[bnf.user(at)].origin {
            Origin::Rule(rule) => Some(rule),
            _ => None,
        };
        path.iter().filter_map(rule).collect()
    }

    fn why_begins(&self, path: &[Use], token: TokenId) -> Option<String> {
        let bnf = &self.search.bnf;
        let mut names: Vec<String> = self.rules_along(path).iter().map(|&r| self.rule(r)).collect();
        let soft = path.last().and_then(|&at| match bnf.nonterminals[bnf.user(at)].origin {
            Origin::Soft(name) if name != token => Some(name),
            _ => None,
        });
        names.push(self.token(soft.unwrap_or(token)));
        let soft = soft
            .map(|name| format!("`soft` lets {} count as {}", self.token(token), self.token(name)));
        let begins = (names.len() > 1).then(|| chain(&names, "can begin with", "with"));
        match (begins, soft) {
            (Some(begins), Some(soft)) => Some(format!("{begins}; {soft}")),
            (begins, soft) => begins.or(soft),
        }
    }

    fn why_follows(&self, pick: Pick, follow: &[Use], token: TokenId) -> Vec<String> {
        let bnf = &self.search.bnf;
        let Some((&source, below)) = follow.split_first() else { return Vec::new() };
        let mut lines = Vec::new();
        let mut ended: Vec<String> =
            self.rules_along(below).iter().map(|&r| self.rule(r)).collect();
        if !ended.is_empty() {
            let owner = if let Pick::Alternative(_) = pick {
                self.owner_at(follow)
            } else {
                self.owner(pick)
            };
            ended.push(owner);
            lines.push(chain(&ended, "can end with", "with"));
        }
        let before = bnf.symbol(source);
        let Some((index, path)) = self.search.path_to(bnf.after(source), token) else {
            return lines;
        };
        let next = bnf.symbol(Use { index: source.index + 1 + index, ..source });
        let mut line = format!(
            "in {}, {} can come after {}",
            self.production_with(before),
            self.token(token),
            self.symbol(before)
        );
        let again = matches!(bnf.after(source)[index], Part::Nonterminal(node)
            if matches!(bnf.nonterminals[node].origin, Origin::Rest(_)) || node == bnf.user(source))
            && self.grammar.children(next).contains(&before);
        if again {
            line += ", when it repeats";
        }
        if let Some(begins) = self.why_begins(&path, token) {
            line += &format!("{} {begins}", if again { ":" } else { ", as" });
        }
        lines.push(line);
        lines
    }

    /// The symbol at the bottom of a path.
    fn owner_at(&self, path: &[Use]) -> String {
        self.symbol(self.search.bnf.symbol(*path.last().expect("the path is not empty")))
    }

    /// How the rules among `parts` match nothing. `None` if there are no rules among them.
    pub(super) fn why_empty(&self, parts: &[Part]) -> Option<String> {
        let bnf = &self.search.bnf;
        let mut reasons: Vec<String> = Vec::new();
        let mut first = None;
        for step in self.search.shortest_steps(parts)? {
            let production = &bnf.productions[step];
            if let (Origin::Rule(rule), Some(Pick::Alternative(alt))) =
                (bnf.nonterminals[production.left].origin, production.pick)
            {
                first.get_or_insert(rule);
                let reason = self.production(alt);
                if !reasons.contains(&reason) && reasons.len() <= LINKS {
                    reasons.push(reason);
                }
            }
        }
        Some(format!("{} can be empty, by {}", self.rule(first?), super::list(reasons, "and")))
    }
}

/// "`a` can begin with `b`, `b` with `c`, and `c` with `d`"
pub(super) fn chain(names: &[String], verb: &str, again: &str) -> String {
    let link = |(index, pair): (usize, &[String])| {
        format!("{} {} {}", pair[0], if index == 0 { verb } else { again }, pair[1])
    };
    let mut links: Vec<String> = names.windows(2).enumerate().map(link).collect();
    if links.len() > LINKS {
        links.splice(2..links.len() - 2, vec!["…".to_owned()]);
    }
    match links.pop() {
        Some(last) if !links.is_empty() => format!("{}, and {last}", links.join(", ")),
        last => last.unwrap_or_default(),
    }
}
