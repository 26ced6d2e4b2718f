//! The `help:` of a message.

use super::{Words, indented, list};
use crate::analyse::Pick;
use crate::diagnostic::Diagnostic;
use crate::explain::Findings;
use crate::explain::remedy::{Fix, Preference, Remedy};
use crate::model::RuleId;
use crate::print;

/// A longer rule is shown by its changed alternatives only.
const WHOLE_RULE: usize = 400;

impl Words<'_> {
    /// A `help:` for each fix, or `advice` if there is none.
    pub(super) fn with_help(
        &self,
        mut diagnostic: Diagnostic,
        found: &Findings,
        advice: &str,
    ) -> Diagnostic {
        for (index, fix) in found.fixes.iter().enumerate() {
            diagnostic = diagnostic.help(format!(
                "{}{}",
                if index == 0 { "" } else { "or " },
                self.fix(fix)
            ));
        }
        match (found.fixes.is_empty(), found.cut_short) {
            (false, _) => diagnostic,
            (true, true) => diagnostic.help(format!(
                "{advice}\nmend the other errors first, and this one may get a ready-made fix"
            )),
            (true, false) => diagnostic.help(format!(
                "no ready-made fix is known: no rewriting or attribute that was tried settles this\n{advice}"
            )),
        }
    }

    fn fix(&self, fix: &Fix) -> String {
        let on = self.attribute_targets(&fix.rules);
        let mut text = match fix.remedy {
            Remedy::Factor => "write what the ways share once, and choose after it".to_owned(),
            Remedy::Loop => "write it as a repetition".to_owned(),
            Remedy::List => "write it as one list".to_owned(),
            Remedy::TrailingSeparator => {
                "write a list with `%%`, which lets one separator trail".to_owned()
            }
            Remedy::NotEmpty => "take away the second way to match nothing".to_owned(),
            Remedy::WayOut => "make the recursion optional".to_owned(),
            Remedy::Tighten => {
                "let that operand be the rule itself, so that it binds tightest".to_owned()
            }
            Remedy::Precedence => {
                "say how the operators group; a higher number binds tighter".to_owned()
            }
            Remedy::Rewrite => format!("put `#[rewrite]` on {on}"),
            Remedy::Attribute => String::new(),
        };
        let pasted = !matches!(fix.remedy, Remedy::Rewrite | Remedy::Attribute);
        let mut add = |step: String| {
            text += &format!("{}{step}", if text.is_empty() { "" } else { ", and " })
        };
        if let Some((k, rules)) = &fix.lookahead {
            add(format!("put `#[lookahead({k})]` on {}", self.attribute_targets(rules)));
        }
        if let Some(preference) = &fix.preference {
            add(self.preference(fix, preference));
        }
        if fix.drops_preference {
            text = format!("remove the `#[prefer]`, and {text}");
        }
        if pasted || (fix.remedy == Remedy::Attribute && fix.preference.is_some()) {
            text += &format!(":{}", indented(&self.rules_to_paste(fix)));
        } else if fix.remedy == Remedy::Rewrite {
            text += ": ll1 then reshapes it for you, and its actions and values stay as written";
        } else if let Some((k, _)) = &fix.lookahead {
            text += &format!(": {k} tokens are enough to decide");
        }
        self.cautions(fix).iter().fold(text, |text, caution| format!("{text}\n{caution}"))
    }

    fn attribute_targets(&self, rules: &[RuleId]) -> String {
        let name = |&rule: &RuleId| match &self.grammar[rule].template {
            Some((template, _)) => format!("the template `{template}!`"),
            None => self.rule(rule),
        };
        let mut names: Vec<String> = rules.iter().map(name).collect();
        names.dedup();
        list(names, "and")
    }

    fn preference(&self, fix: &Fix, preference: &Preference) -> String {
        let fixed = Words { grammar: &fix.grammar, ..*self };
        let nouns = preference.winners.iter().map(|&alt| fixed.noun(Pick::Alternative(alt)));
        let (winners, tokens) = (list(nouns.collect(), "and"), self.tokens(&preference.tokens));
        let meaning = match preference.nearest {
            Some(rule) => format!("the nearest {} takes {tokens}", self.rule(rule)),
            None => format!("it always takes {tokens}"),
        };
        format!("put `#[prefer]` on {winners}, so that {meaning}")
    }

    fn cautions(&self, fix: &Fix) -> Vec<&'static str> {
        let mut cautions = Vec::new();
        if fix.drops_rust {
            cautions.push("(bindings and actions are left out here: add them back)");
        }
        if fix.preference.is_some() {
            cautions.push(
                "(an input that only the other way could parse, if there is one, is then refused)",
            );
        }
        match fix.remedy {
            Remedy::Precedence => {
                cautions.push("(the levels are the usual ones: check them against your language)")
            }
            Remedy::Tighten => {
                cautions.push("(this changes what the operand can be: check that you mean it)")
            }
            Remedy::TrailingSeparator if !fix.keeps_language => {
                cautions.push("(a separator alone, with no item before it, is then refused)");
            }
            _ => {}
        }
        cautions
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
        let new = fix.grammar[rule].alternatives.iter().map(|alt| print(&fix.grammar, alt));
        let (kept, changed): (Vec<String>, Vec<String>) = new.partition(|text| old.contains(text));
        if self.grammar[rule].template.is_none() && (whole.len() <= WHOLE_RULE || kept.is_empty()) {
            return whole;
        }
        let lines: String = changed.iter().map(|text| format!("\n| {text}")).collect();
        format!("// in {}, where the other alternatives stay as they are{lines}", self.rule(rule))
    }
}
