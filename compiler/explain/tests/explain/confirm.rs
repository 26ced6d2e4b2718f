//! Checks every claim of an explanation with the Earley parser.

use crate::case::Case;
use crate::earley::Bnf;
use ll1_explain::search::{self, Example};
use ll1_explain::{Explanation, Fix, Remedy};
use ll1_model::print;
use ll1_model::{Grammar, SymbolId, SymbolKind, TokenId};
use ll1_plan::analyse::{Fault, Pick, Stage};

/// Fixes are compared on all sentences of up to this many tokens.
const LENGTH: usize = 5;

/// A token that stands before the symbols of one pick, to prove that a parse takes it there.
const PROBE: &str = "probe!";

/// How many claims of each kind were confirmed.
#[derive(Debug, Default)]
pub struct Tally {
    pub errors: usize,
    pub examples: usize,
    /// Only where rewriting has moved a choice far from where it is written.
    pub conflicts_without_example: usize,
    pub ambiguities: usize,
    pub fixes: usize,
    pub errors_with_a_fix: usize,
}

impl Tally {
    pub fn confirm(&mut self, case: &Case) -> Vec<Explanation> {
        let explanations = case.explanations();

        let explained: usize = explanations.iter().map(|it| it.faults.len()).sum();
        assert_eq!(explained, case.faults.len(), "{}", case.source);
        let finishes = !case.faults.iter().any(|fault| matches!(fault, Fault::Endless(_)));
        for explanation in &explanations {
            let context = format!("{}\n{}", case.source, case.render(explanation));
            self.errors += 1;
            if let Some((example, picks)) = &explanation.example {
                example_is_real(case, example, *picks, &explanation.faults[0], &context);
                self.examples += 1;
            } else if finishes && is_reached_conflict(case, &explanation.faults[0]) {
                assert!(case.source.contains("#[rewrite]"), "no example\n{context}");
                self.conflicts_without_example += 1;
            }
            assert!(!context.contains("``"), "{context}");
            let is_twofold = |(it, _): &(Example, _)| it.parses[0].tokens == it.parses[1].tokens;
            if explanation.example.as_ref().is_some_and(is_twofold) {
                assert!(explanation.ambiguity.is_some(), "equal examples\n{context}");
            }
            assert_eq!(context.contains("ambiguous"), explanation.ambiguity.is_some(), "{context}");
            if let Some(witness) = &explanation.ambiguity {
                has_two_trees(&case.grammar, witness, &context);
                passes_through_its_choice(case, explanation, witness, &context);
                self.ambiguities += 1;
            }
            for fix in &explanation.fixes {
                fix_works(case, explanation, fix, &context);
                self.fixes += 1;
            }
            self.errors_with_a_fix += usize::from(!explanation.fixes.is_empty());
        }
        explanations
    }
}

fn is_reached_conflict(case: &Case, fault: &Fault) -> bool {
    matches!(fault, Fault::Conflict(conflict) if case.sets.is_reachable(conflict.rule))
}

fn names<'a>(grammar: &'a Grammar, tokens: &[TokenId]) -> Vec<&'a str> {
    tokens.iter().map(|&token| grammar[token].name.as_str()).collect()
}

pub fn has_two_trees(grammar: &Grammar, witness: &Example, context: &str) {
    let sentence = names(grammar, &witness.parses[0].tokens);
    let trees = plain(grammar, None).trees(&grammar[witness.start].name, &sentence, 2);
    assert!(trees.len() == 2 && trees[0] != trees[1], "not ambiguous\n{context}");
}

/// Each tree must take its own way where the two part, and that way must fit the sentence.
fn passes_through_its_choice(case: &Case, error: &Explanation, witness: &Example, context: &str) {
    let grammar = &case.grammar;
    let bnf = search::Bnf::new(grammar);
    let [a, b] = witness.parses.each_ref().map(|parse| &parse.steps);
    let same = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let Some(conflict) = error.faults[0].conflict() else {
        if let Fault::LeftRecursion(rules) = &error.faults[0] {
            let rule = bnf.rule_of(grammar, bnf.productions[a[same]].left);
            let is_empty = |steps: &[usize]| bnf.productions[steps[same]].parts.is_empty();
            assert!(
                rules.contains(&rule.unwrap()) || is_empty(a) || is_empty(b),
                "parts outside the recursion\n{context}"
            );
        }
        return;
    };
    let takes = |steps: &[usize], pick| {
        matches!(pick, Pick::Return(_))
            || steps[same..].iter().any(|&step| bnf.productions[step].pick == Some(pick))
    };
    let [x, y] = conflict.picks;
    assert!(takes(a, x) && takes(b, y) || takes(a, y) && takes(b, x), "not its own\n{context}");
    let (start, sentence) =
        (&grammar[witness.start].name, names(grammar, &witness.parses[0].tokens));
    for pick in conflict.picks.into_iter().filter(|pick| !matches!(pick, Pick::Return(_))) {
        let probed = plain(grammar, Some(pick));
        let takes_it_at = |at: usize| {
            probed.accepts(start, &[&sentence[..at], &[PROBE], &sentence[at..]].concat())
        };
        assert!((0..=sentence.len()).any(takes_it_at), "{pick:?} has no part\n{context}");
    }
}

fn example_is_real(case: &Case, example: &Example, picks: [Pick; 2], fault: &Fault, context: &str) {
    let grammar = &case.grammar;
    let (start, mark) = (&grammar[example.start].name, example.mark);
    let sentences = example.parses.each_ref().map(|parse| names(grammar, &parse.tokens));
    assert_eq!(sentences[0][..mark], sentences[1][..mark], "{context}");
    // After a shared prefix or a left operand, the picks begin before the mark.
    let opted_in = case.source.contains("#[");
    for (sentence, pick) in sentences.iter().zip(picks) {
        let probed = plain(grammar, Some(pick));
        assert!(probed.accepts(start, sentence), "not a sentence\n{context}");
        let takes_it_at = |at: usize| {
            probed.accepts(start, &[&sentence[..at], &[PROBE], &sentence[at..]].concat())
        };
        let mut places = if opted_in { 0..=mark } else { mark..=mark };
        assert!(matches!(pick, Pick::Return(_)) || places.any(takes_it_at), "{pick:?}\n{context}");
    }
    let Fault::Conflict(conflict) = fault else { return };
    let next =
        example.parses.each_ref().map(|p| p.tokens.get(mark).copied().unwrap_or(TokenId::END));
    assert!(next[0] == next[1] && conflict.tokens.contains(next[0]), "{context}");
    if conflict.stage == Stage::AsWritten && !opted_in {
        part_in_one_context(grammar, example, picks, context);
    }
}

/// Some two leftmost derivations of the sentences must agree on every step before the picks.
fn part_in_one_context(grammar: &Grammar, example: &Example, picks: [Pick; 2], context: &str) {
    const TREES: usize = 12;
    let Plain { productions, .. } = Plain::new(grammar);
    let bnf = plain(grammar, None);
    let [a, b] = example.parses.each_ref().map(|parse| {
        let trees = bnf.trees(&grammar[example.start].name, &names(grammar, &parse.tokens), TREES);
        trees.iter().map(|tree| tree.leftmost()).collect::<Vec<_>>()
    });
    // In `(a | b)?` an alternative is one step below the choice to enter.
    let takes = |steps: &[(usize, usize)], pick| {
        steps
            .iter()
            .take(2)
            .any(|&(step, at)| at == example.mark && productions[step].2 == Some(pick))
    };
    let part = |x: &Vec<(usize, usize)>, y: &Vec<(usize, usize)>| {
        let same = x.iter().zip(y).take_while(|(x, y)| x == y).count();
        takes(&x[same..], picks[0]) && takes(&y[same..], picks[1])
    };
    let all_seen = a.len() < TREES && b.len() < TREES;
    assert!(!all_seen || a.iter().any(|x| b.iter().any(|y| part(x, y))), "two contexts\n{context}");
}

fn fix_works(case: &Case, explanation: &Explanation, fix: &Fix, context: &str) {
    if case.grammar.rules.iter().any(|rule| rule.template.is_some()) {
        return;
    }
    if !matches!(
        fix.remedy,
        Remedy::Rewrite | Remedy::Attribute | Remedy::Reserve | Remedy::Reorder(..)
    ) && !context.contains("// ")
    {
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let rule = print::rule_with_rust(&fix.grammar, fix.rules[0]);
        assert!(squeezed(context).contains(&squeezed(&rule)), "{rule} is not shown\n{context}");
    }
    let fixed = Case::from_source(&print::grammar(&fix.grammar));
    let gone = match explanation.faults[0] {
        Fault::EmptyRepetition(_) => 1,
        _ => explanation.faults.len(),
    };
    let known = case.faults.len() + case.proof.unexamined.len();
    assert!(fixed.faults.len() + gone <= known, "{:?}\n{context}", fixed.faults);
    assert!(
        fixed.proof.dead_parts.len() <= case.proof.dead_parts.len()
            || (fix.preference.is_none() && !fix.orders()),
        "{context}"
    );
    let recursive = |fault: &Fault| matches!(fault, Fault::LeftRecursion(_));
    assert!(fix.lookahead.is_none() || !fixed.faults.iter().any(recursive), "unproved\n{context}");
    if fix.remedy == Remedy::Guard {
        guard_tells_the_examples_apart(case, explanation, fix, context);
    }
    let (before, after) = (plain(&case.grammar, None), plain(&fixed.grammar, None));
    // The reference ignores attributes, so a `#[prefer]` or a guard does not change what it accepts.
    if fix.keeps_language || fix.preference.is_some() || fix.remedy == Remedy::Guard {
        for start in case.grammar.entry_points().map(|rule| &case.grammar[rule].name) {
            let length = if case.grammar.tokens.len() > 9 { LENGTH - 1 } else { LENGTH };
            assert_eq!(
                before.sentences(start, length),
                after.sentences(start, length),
                "{context}"
            );
        }
    }
}

/// The new guard must fail on one of the two examples, or it would cut that way off.
fn guard_tells_the_examples_apart(case: &Case, error: &Explanation, fix: &Fix, context: &str) {
    let (example, _) = error.example.as_ref().expect("a guard is made from an example");
    let (guard, bnf) = (fix.grammar.rules.last().unwrap(), plain(&fix.grammar, None));
    let holds = example.parses.each_ref().map(|parse| {
        let ahead = names(&case.grammar, &parse.tokens[example.mark..]);
        (0..=ahead.len()).any(|length| bnf.accepts(&guard.name, &ahead[..length]))
    });
    assert!(holds[0] != holds[1], "{holds:?}\n{context}");
}

/// The grammar for the reference parser. `probed` may also be taken with a [`PROBE`] before it.
pub fn plain(grammar: &Grammar, probed: Option<Pick>) -> Bnf {
    let all = Plain::new(grammar).productions;
    let mut productions: Vec<_> = all.iter().map(|(l, r, _)| (l.clone(), r.clone())).collect();
    for (left, right, _) in all.iter().filter(|(.., pick)| pick.is_some() && *pick == probed) {
        productions.push((left.clone(), [&[PROBE.to_owned()], &right[..]].concat()));
    }
    Bnf::new(&productions)
}

struct Plain<'a> {
    grammar: &'a Grammar,
    productions: Vec<(String, Vec<String>, Option<Pick>)>,
}

impl Plain<'_> {
    fn new(grammar: &Grammar) -> Plain<'_> {
        let mut plain = Plain { grammar, productions: Vec::new() };
        for rule in &grammar.rules {
            plain.choice(&rule.name, &rule.alternatives);
        }
        plain
    }

    fn choice(&mut self, name: &str, alternatives: &[ll1_model::AltId]) {
        for &alt in alternatives {
            let right = self.grammar.sequence(alt).map(|symbol| self.symbol(symbol)).collect();
            self.productions.push((name.to_owned(), right, Some(Pick::Alternative(alt))));
        }
    }

    fn add(&mut self, left: &str, right: &[&str], pick: Option<Pick>) {
        self.productions.push((
            left.to_owned(),
            right.iter().map(|&s| s.to_owned()).collect(),
            pick,
        ));
    }

    fn symbol(&mut self, id: SymbolId) -> String {
        let grammar = self.grammar;
        let [name, more, trail] =
            ["#", "more#", "trail#"].map(|tag| format!("{tag}{}", id.index()));
        let (enter, leave) = (Some(Pick::Enter(id)), Some(Pick::Leave(id)));
        match &grammar[id].kind {
            SymbolKind::Token(token) if grammar[*token].soft_keywords.is_empty() => {
                return grammar[*token].name.clone();
            }
            SymbolKind::Token(token) => {
                for &word in grammar[*token].soft_keywords.iter().chain([token]) {
                    self.add(&name, &[&grammar[word].name], None);
                }
            }
            SymbolKind::Rule(rule) => return grammar[*rule].name.clone(),
            SymbolKind::Spanned(inner) => return self.symbol(*inner),
            SymbolKind::Group { alternatives, .. } => self.choice(&name, alternatives),
            SymbolKind::Optional(inner) => {
                let inner = self.symbol(*inner);
                self.add(&name, &[&inner], enter);
                self.add(&name, &[], leave);
            }
            SymbolKind::Repeat(repeat) => {
                let item = self.symbol(repeat.item);
                self.add(&name, &[&item, &more], enter.filter(|_| !repeat.at_least_one));
                if !repeat.at_least_one {
                    self.add(&name, &[], leave);
                }
                self.add(&more, &[], leave);
                let Some(separator) = repeat.separator else {
                    self.add(&more, &[&item, &more], enter);
                    return name;
                };
                let (comma, separate) = (self.symbol(separator.symbol), Some(Pick::Separator(id)));
                if separator.may_trail {
                    self.add(&more, &[&comma, &trail], separate);
                    self.add(&trail, &[&item, &more], enter);
                    self.add(&trail, &[], leave);
                } else {
                    self.add(&more, &[&comma, &item, &more], separate);
                }
            }
        }
        name
    }
}
