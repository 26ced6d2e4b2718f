//! Writes the `help:` of a message.
//!
//! Each fix gets a sentence that says what to do, any rules to paste, and a caution for everything
//! else that it changes. If there is no fix, the help says what was tried and why that failed.

use super::{Phraser, indented, list, quote};
use crate::Findings;
use crate::remedy::{Fix, Preference, Remedy};
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::limits::LOOKAHEAD;
use ll1_model::{Lookahead, MadeFor, RuleId, print};
use ll1_plan::analyse::Pick;

/// A longer rule is shown by its changed alternatives only.
const WHOLE_RULE: usize = 400;

const ORDER: &str =
    ": the earlier or longer way then wins where both match the same text, and no input is lost";

impl Phraser<'_> {
    /// A `help:` for each fix.
    pub(super) fn with_fixes(&self, mut diagnostic: Diagnostic, found: &Findings) -> Diagnostic {
        for fix in &found.fixes {
            let or = if diagnostic.notes.iter().any(|note| note.0 == Heading::Help) {
                "or "
            } else {
                ""
            };
            let mut text = format!("{or}{}", self.fix(fix, diagnostic.code));
            if !fix.unused.is_empty() {
                text += &format!("\n(nothing uses {} then)", self.rules(&fix.unused));
            }
            for caution in self.reading(fix, found).as_deref().into_iter().chain(cautions(fix)) {
                text += &format!("\n({caution})");
            }
            diagnostic = diagnostic.help(text);
        }
        diagnostic
    }

    /// Which tree of the ambiguous input `#[ordered]` or a `#[prefer]` keeps.
    fn reading(&self, fix: &Fix, found: &Findings) -> Option<String> {
        if let Some(side) = fix.first_in_order.filter(|_| fix.orders()) {
            let picks = found.example.as_ref()?.1;
            let (picks, way) = ([picks[side], picks[1 - side]], self.way(picks[side]));
            let Some(witness) = &found.ambiguity else {
                return Some(format!("where both fit, the parser then {way}"));
            };
            let tree = self.search.winning_tree(witness, picks, side, fix.grammar.rewrites());
            return Some(format!("the {} tree then wins, which {way}", ["first", "second"][tree]));
        }
        let (witness, preference) = (found.ambiguity.as_ref()?, fix.preference.as_ref()?);
        let Preference { losers, tokens, .. } = preference;
        let lost = witness.parses.each_ref().map(|it| self.search.takes_before(it, losers, tokens));
        let side = lost.iter().position(|&lost| !lost).filter(|_| lost[0] != lost[1])?;
        let way = self.way(found.example.as_ref()?.1[side]);
        let tree = ["first", "second"][side];
        Some(format!("{} then keeps only the {tree} tree, which {way}", self.sentence(witness)))
    }

    /// The fixes, or `advice` if there is none.
    pub(super) fn with_help(
        &self,
        diagnostic: Diagnostic,
        found: &Findings,
        advice: &str,
    ) -> Diagnostic {
        if !found.fixes.is_empty() {
            return self.with_fixes(diagnostic, found);
        }
        let verdict = if found.no_trials_left {
            "no fix was looked for, as the search met its limit on earlier errors: mend those first"
                .to_owned()
        } else if found.cut_short {
            let failures = self.what_failed(found, diagnostic.code);
            format!("the search for a ready-made fix met its limit{failures}")
        } else if found.waits_for_recursion {
            "no ready-made fix is known yet: `#[lookahead]` can only be tried once the errors \
             about recursion are mended"
                .to_owned()
        } else {
            format!("no ready-made fix is known{}", self.what_failed(found, diagnostic.code))
        };
        diagnostic.help(format!("{verdict}\n{advice}"))
    }

    fn what_failed(&self, found: &Findings, code: Code) -> String {
        let rewrite = found.despite_rewrite.as_ref().map(|left| match code {
            Code::LeftRecursion => format!(
                "`#[rewrite]` removes the recursion, but leaves a conflict on {} in {}",
                self.tokens(&left.tokens),
                self.rule(left.rule)
            ),
            _ => "`#[rewrite]` does not settle it".to_owned(),
        });
        // A note has already said why no lookahead is enough.
        let lookahead = found.despite_lookahead.as_ref().filter(|_| found.despite_order.is_none());
        let lookahead = lookahead.map(|tokens| {
            format!("even `#[lookahead({LOOKAHEAD})]` sees {} both ways", self.run(tokens))
        });
        let preference = found.dead_by_preference.as_ref();
        let preference =
            preference.map(|part| format!("`#[prefer]` would cut off {}", quote(part)));
        let order = found.dead_by_order.as_ref();
        let order = order.map(|part| format!("`#[ordered]` would cut off {}", quote(part)));
        let failures: Vec<String> =
            [rewrite, lookahead, order, preference].into_iter().flatten().collect();
        if failures.is_empty() { String::new() } else { format!(": {}", failures.join(", and ")) }
    }

    fn fix(&self, fix: &Fix, code: Code) -> String {
        let remedy = match fix.remedy {
            Remedy::Factor if code != Code::TwoEmpty => "write the shared beginning once",
            Remedy::NotEmpty if code == Code::EmptyRepetition => "make each round take a token",
            Remedy::Factor | Remedy::NotEmpty => "leave only one way to match nothing",
            Remedy::Loop => "write it as a repetition",
            Remedy::List => "write it as one list",
            Remedy::TrailingSeparator => "write a list with `%%`, which lets one separator trail",
            Remedy::Counted => "write a list whose separators tell how many items it has",
            Remedy::Reserve => {
                let (tokens, names) = (self.tokens(&fix.reserved), fix.reserved.len());
                let effect = if names == 1 { "it is then never" } else { "they are then never" };
                return format!(
                    "take {tokens} out of `soft`: {effect} read as a name, here or elsewhere"
                );
            }
            Remedy::WayOut => "make the recursion optional",
            Remedy::Tighten => {
                "apply the operator to the nearest operand, not to a whole expression"
            }
            Remedy::Precedence => {
                "say how the operators group, where a higher number binds tighter"
            }
            Remedy::Rewrite => {
                &format!("put `#[rewrite]` on {}", self.attribute_targets(&fix.rules))
            }
            Remedy::Reorder(first, second) => {
                &format!("write {} before {}", self.alternative(first), self.alternative(second))
            }
            Remedy::Guard => "let a guard try one way first, and take that way if it fits",
            Remedy::Attribute => "",
        };
        let mut steps = Vec::new();
        if fix.drops_preference {
            steps.push("remove the `#[prefer]`".to_owned());
        }
        if !remedy.is_empty() {
            steps.push(remedy.to_owned());
        }
        if let Some((reach, rules)) = &fix.lookahead {
            steps.push(format!("put `{}` on {}", reach.attribute(), self.attribute_targets(rules)));
        }
        if let Some(preference) = &fix.preference {
            steps.push(self.preference(fix, preference));
        }
        let outcome = match (fix.remedy, &fix.lookahead, &fix.preference) {
            (Remedy::Rewrite, _, Some(_)) => "; your actions stay as written".to_owned(),
            (Remedy::Rewrite, ..) if fix.orders() => ORDER.to_owned(),
            (Remedy::Rewrite, ..) if code == Code::LeftRecursion => {
                ": ll1 then makes the loop itself, and your actions stay as written".to_owned()
            }
            (Remedy::Rewrite, ..) => {
                ": ll1 then reads the shared part once, and your actions stay as written".to_owned()
            }
            (Remedy::Attribute, Some((reach, _)), _) => match reach {
                Lookahead::Tokens(k) => format!(": {k} tokens are enough to decide"),
                Lookahead::Unbounded => ": the parser then looks as far as it must".to_owned(),
                Lookahead::Ordered => ORDER.to_owned(),
            },
            (Remedy::Reorder(..), ..) => ORDER.to_owned(),
            _ => format!(":{}", indented(&self.rules_to_paste(fix))),
        };
        list(steps, "and") + &outcome
    }

    fn attribute_targets(&self, rules: &[RuleId]) -> String {
        let name = |&rule: &RuleId| match &self.grammar[rule].template {
            _ if self.grammar[rule].made_for == Some(MadeFor::Guard) => "the grammar".to_owned(),
            Some((template, _)) => format!("the template `{template}!`"),
            None => self.rule(rule),
        };
        let mut names: Vec<String> = rules.iter().map(name).collect();
        names.dedup();
        list(names, "and")
    }

    fn preference(&self, fix: &Fix, preference: &Preference) -> String {
        let fixed = Phraser { grammar: &fix.grammar, ..*self };
        let nouns = preference.winners.iter().map(|&alt| fixed.noun(Pick::Alternative(alt)));
        let (winners, tokens) = (list(nouns.collect(), "and"), self.tokens(&preference.tokens));
        if preference.gives_way {
            return format!(
                "put `#[prefer]` on an empty alternative, so that {tokens} goes to what follows"
            );
        }
        let meaning = match preference.nearest {
            Some(rule) => format!("the nearest {} takes {tokens}", self.rule(rule)),
            None => format!("it takes {tokens} whenever it can"),
        };
        format!("put `#[prefer]` on {winners}, so that {meaning}")
    }

    fn rules_to_paste(&self, fix: &Fix) -> String {
        let mut texts: Vec<String> =
            fix.rules.iter().map(|&rule| self.rule_to_paste(fix, rule)).collect();
        if texts.len() > super::LISTED {
            let more = texts.split_off(super::LISTED - 1).len();
            texts.push(format!("// and likewise in {more} more rules"));
        }
        texts.join("\n")
    }

    fn rule_to_paste(&self, fix: &Fix, rule: RuleId) -> String {
        let whole = print::rule_with_rust(&fix.grammar, rule);
        let print = |grammar, &alt| print::alternative_with_rust(grammar, alt);
        let old: Vec<String> =
            self.grammar[rule].alternatives.iter().map(|alt| print(self.grammar, alt)).collect();
        let mut changed: Vec<_> =
            fix.grammar[rule].alternatives.iter().map(|alt| print(&fix.grammar, alt)).collect();
        changed.retain(|text| !old.contains(text));
        let keeps_none = changed.len() == fix.grammar[rule].alternatives.len();
        if self.grammar[rule].template.is_none() && (whole.len() <= WHOLE_RULE || keeps_none) {
            return whole;
        }
        let lines: String = changed.iter().map(|text| format!("\n| {text}")).collect();
        format!("// in {}, where the other alternatives stay as they are{lines}", self.rule(rule))
    }
}

fn cautions(fix: &Fix) -> Vec<&'static str> {
    let mut cautions = Vec::new();
    if fix.drops_rust {
        cautions.push("bindings and actions are left out here: add them back");
    }
    cautions.extend_from_slice(&fix.changes);
    if fix.preference.is_some() {
        cautions.push(
            "the parser never goes back, so any input that only fits the other way is then refused",
        );
    }
    match fix.remedy {
        Remedy::Precedence => {
            cautions.push("these levels are a guess: check them against your language")
        }
        Remedy::Guard => cautions.push(
            "this is not proved: input that begins with those symbols but only fits the other way is then refused",
        ),
        Remedy::Tighten => cautions.push("this changes what the operator applies to"),
        Remedy::TrailingSeparator if !fix.keeps_language && !fix.drops_preference => {
            cautions.push("a separator with no item before it is then refused");
        }
        _ => {}
    }
    cautions
}
