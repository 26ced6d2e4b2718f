//! Writes the errors about the shape of rules: left recursion as in `a ::= a "x" | "y"`, a
//! repetition of nothing as in `("x"?)*`, and a rule that never finishes as in `a ::= "x" a`.

use super::why::chain;
use super::{LISTED, Phraser};
use crate::Findings;
use crate::cause::Cause;
use crate::search::{Origin, Part, Use};
use crate::written::callee;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::{AltId, RuleId, SymbolId, SymbolKind};
use ll1_plan::analyse::Fault;

impl Phraser<'_> {
    pub fn recursion(
        &self,
        rule: RuleId,
        cycle: &[Use],
        cause: &Cause,
        found: &Findings,
    ) -> Diagnostic {
        let mut calls: Vec<_> = cycle.iter().map(|&at| self.search.bnf.symbol(at)).collect();
        calls.retain(|&symbol| callee(self.grammar, symbol).is_some());
        let place =
            calls.first().map_or(self.grammar[rule].place, |&call| self.grammar[call].place);
        let name = self.rule(rule);
        let obstacle = match cause.faults[0] {
            Fault::StuckRecursion(_, obstacle) => Some(*obstacle),
            _ => None,
        };
        let mut diagnostic = match obstacle {
            None => {
                let headline =
                    format!("{name} can begin with itself, so the parser would call it for ever");
                let note = "each call would come before any token is taken; this is left recursion";
                Diagnostic::new(Code::LeftRecursion, place, headline).with(Heading::Note, note)
            }
            Some(obstacle) => {
                let headline = format!(
                    "{name} can begin with itself, and `#[rewrite]` cannot make a loop of that"
                );
                let note = format!("{}; this is left recursion", self.obstacle(obstacle));
                Diagnostic::new(Code::CannotRewrite, place, headline).with(Heading::Note, note)
            }
        };
        if let [_, .., last] = calls[..] {
            diagnostic = diagnostic
                .related(self.grammar[last].place, format!("it comes back to {name} here"));
        }
        diagnostic = self.with_examples(self.with_template(diagnostic, rule), found);
        if let Some(why) = self.why_recursive(rule, cycle, &calls) {
            diagnostic = diagnostic.with(Heading::Why, why);
        }
        let advice = match found.despite_rewrite {
            Some(_) => format!("put `#[rewrite]` on {name} to have that conflict explained"),
            None => {
                format!("write {name} as what it begins with, then a repetition: `first (more)*`")
            }
        };
        self.with_way_round(diagnostic, obstacle, found, &advice)
    }

    fn why_recursive(&self, rule: RuleId, cycle: &[Use], calls: &[SymbolId]) -> Option<String> {
        let bnf = &self.search.bnf;
        let mut lines = Vec::new();
        if let [only] = calls {
            lines.push(format!(
                "{} comes first in {}",
                self.rule(rule),
                self.production_with(*only)
            ));
        } else {
            let mut names: Vec<_> =
                self.rules_along(cycle).iter().map(|&rule| self.rule(rule)).collect();
            names.push(self.rule(rule));
            lines.push(chain(&names, "can begin with", "with"));
        }
        for &at in cycle.iter().filter(|at| at.index > 0).take(LISTED) {
            let before = (0..at.index).map(|index| self.symbol(bnf.symbol(Use { index, ..at })));
            let before = super::list(before.collect(), "and");
            lines.push(format!(
                "in {}, {before} need not take a token",
                self.production_with(bnf.symbol(at))
            ));
        }
        (!calls.is_empty()).then(|| lines.join("\n"))
    }

    pub fn empty_repetition(
        &self,
        symbol: SymbolId,
        cause: &Cause,
        found: &Findings,
    ) -> Diagnostic {
        let star = |symbol: SymbolId| match self.grammar[symbol].kind {
            SymbolKind::Repeat(repeat) => repeat.place,
            _ => self.grammar[symbol].place,
        };
        let (whole, item) = (self.symbol(symbol), self.item(symbol));
        let separated = self.grammar.children(symbol).len() > 1;
        let bounded =
            matches!(self.grammar[symbol].kind, SymbolKind::Repeat(it) if it.most().is_some());
        let headline = if separated || bounded {
            format!("{item} can be empty, so the input does not show how many items {whole} has")
        } else {
            format!(
                "{item} can be empty, so {whole} could go round for ever without taking a token"
            )
        };
        let mut diagnostic = Diagnostic::new(Code::EmptyRepetition, star(symbol), headline);
        for fault in cause.faults.iter().skip(1).take(LISTED) {
            if let Fault::EmptyRepetition(other) = **fault
                && star(other) != diagnostic.place
            {
                diagnostic = diagnostic.related(star(other), "it is repeated here too");
            }
        }
        diagnostic = self.with_template(diagnostic, self.grammar[symbol].rule);
        let bnf = &self.search.bnf;
        let node = bnf.nonterminals.iter().find(|node| node.origin == Origin::Symbol(symbol));
        let parts: &[Part] =
            node.map_or(&[], |node| &bnf.productions[node.productions[0]].parts[..1]);
        if let Some(why) = self.why_empty(parts) {
            diagnostic = diagnostic.with(Heading::Why, why);
        }
        let advice =
            format!("make {item} take at least one token: the repetition already allows for less");
        self.with_help(diagnostic, found, &advice)
    }

    pub fn endless(&self, rules: &[RuleId], found: &Findings) -> Diagnostic {
        let rule = rules[0];
        let name = self.rule(rule);
        let headline = match rules {
            [_] => {
                format!("{name} can never finish: each of its alternatives needs another {name}")
            }
            _ => format!("{} can never finish: they always need each other", self.rules(rules)),
        };
        let mut diagnostic = Diagnostic::new(Code::EndlessRule, self.grammar[rule].place, headline);
        let needs = |&alt: &AltId| {
            let symbols = self.grammar.descendants(self.grammar.sequence(alt));
            let needed = symbols.iter().rev().find_map(|&symbol| {
                callee(self.grammar, symbol).filter(|callee| rules.contains(callee))
            })?;
            Some(format!("{} needs {}", self.production(alt), self.rule(needed)))
        };
        let mut lines = Vec::new();
        for &rule in rules {
            for alt in &self.grammar[rule].alternatives {
                if lines.len() < LISTED + 2 {
                    lines.extend(needs(alt));
                }
            }
        }
        if lines.len() > LISTED + 1 {
            lines[LISTED + 1] = "and so on".to_owned();
        }
        diagnostic = self.with_template(diagnostic, rule).with(Heading::Why, lines.join("\n"));
        let needed =
            if rules.len() == 1 { format!("no {name}") } else { "none of them".to_owned() };
        let advice =
            format!("give {name} an alternative that needs {needed}, such as a single token");
        let or = if found.fixes.is_empty() { "" } else { "or " };
        self.with_fixes(diagnostic, found).help(format!("{or}{advice}"))
    }
}
