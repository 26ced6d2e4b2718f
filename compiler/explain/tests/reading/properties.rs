//! Seeded random grammars, whole and damaged.

use crate::forms::EVERYTHING;
use crate::{lexemes, rules, sound};
use ll1_explain::compile;
use ll1_model::print;
use ll1_model::{Grammar, SymbolKind};

struct Random(fastrand::Rng);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0.usize(..bound)
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    fn alternatives(&mut self, depth: usize) -> String {
        let alternatives: Vec<_> = (0..=self.below(3)).map(|_| self.alternative(depth)).collect();
        alternatives.join(" | ")
    }

    fn alternative(&mut self, depth: usize) -> String {
        let mut parts: Vec<String> = Vec::new();
        for _ in 0..self.below(4) {
            let binding = self.pick(&["", "", "x:", "mut y:", "_:", "(a, _):"]);
            let at = self.pick(&["", "", "@"]);
            let mut symbol = format!("{binding}{at}{}", self.primary(depth));
            symbol += self.pick(&["", "", "?", "*", "+", "* % ", "+ %% "]);
            if symbol.ends_with(' ') {
                symbol += &self.primary(depth);
            }
            parts.push(symbol);
        }
        match self.pick(&["", "", "{ f(x)? }"]) {
            "" if parts.is_empty() => parts.push("()".to_owned()),
            "" => {}
            action => parts.push(action.to_owned()),
        }
        format!("{}{}", self.pick(&["", "", "#[prefer] ", "#[when(a < b)] "]), parts.join(" "))
    }

    fn primary(&mut self, depth: usize) -> String {
        if depth > 0 && self.below(4) == 0 {
            return format!("({})", self.alternatives(depth - 1));
        }
        let leaves = ["s", "skip", "N", "\"a\"", "\"a\"i", "\"é\"i", "\"\\\"\\n\"", "\"|\""];
        self.pick(&leaves).to_owned()
    }
}

#[test]
fn printing_and_reading_are_inverses() {
    let on_one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for seed in 0..300 {
        let mut random = Random(fastrand::Rng::with_seed(seed));
        let written = [
            format!("pub s -> Vec<u8> ::= {};", random.alternatives(2)),
            format!("skip ::= {};", random.alternatives(2)),
        ];
        let grammar = sound(&format!("grammar G; token N = \"1\"; {}", written.join(" ")));
        let printed: Vec<_> = rules(&grammar).iter().map(|rule| on_one_line(rule)).collect();
        assert_eq!(printed, written, "seed {seed}");
        assert_eq!(rules(&sound(&print::grammar(&grammar))), rules(&grammar), "seed {seed}");
    }
}

/// What every later pass relies on.
fn assert_whole(grammar: &Grammar) {
    let mut owners = vec![0; grammar.alternatives.len()];
    let groups = grammar.symbols.iter().filter_map(|symbol| match &symbol.kind {
        SymbolKind::Group { alternatives, .. } => Some(alternatives),
        _ => None,
    });
    for alternatives in grammar.rules.iter().map(|rule| &rule.alternatives).chain(groups) {
        assert!(!alternatives.is_empty());
        alternatives.iter().for_each(|alt| owners[alt.index()] += 1);
    }
    assert!(owners.iter().all(|&count| count == 1));
    let mut seen = vec![false; grammar.symbols.len()];
    for rule in grammar.rule_ids() {
        for symbol in grammar.symbols_of(rule) {
            assert_eq!(grammar[symbol].rule, rule);
            assert!(!std::mem::replace(&mut seen[symbol.index()], true));
        }
    }
    print::grammar(grammar);
}

#[test]
fn damage_never_panics_and_leaves_a_whole_grammar() {
    let others = r#"#[tree(K)] grammar G; extern T<'a> { "a" = T::A; N = T::N(n) => n; }
        pub <a-b> -> u8 ::= t!(N*, "a" { 1 }) u!(<a-b>);
        t!(x -> X, y) -> X ::= n:x u!(y) { n }; u!(z -> Z) ::= z | "a" u!(N);"#;
    let mut refused = 0;
    for seed in 0..600 {
        let mut random = Random(fastrand::Rng::with_seed(seed));
        // A lone `'` is no token.
        let mut parts = lexemes(&[EVERYTHING, others][seed as usize % 2].replace("'a", "a"));
        let loose: Vec<usize> =
            (0..parts.len()).filter(|&at| !"(){}[]".contains(parts[at].as_str())).collect();
        for _ in 0..=random.below(4) {
            let (at, other) = (loose[random.below(loose.len())], loose[random.below(loose.len())]);
            parts[at] = match random.below(4) {
                0 => String::new(),
                1 => parts[other].clone(),
                2 => format!("{} {}", parts[at], parts[other]),
                _ => {
                    format!("{} {}", parts[at], random.pick(&["()", "{}", "[]", ";", "::=", "->"]))
                }
            };
        }
        let source = parts.join(" ");
        let (grammar, diagnostics) = ll1_read::text(&source);
        assert_whole(&grammar);
        let diagnostics = compile(grammar, diagnostics).diagnostics;
        let length = lexemes(&source).len() as u32;
        for place in diagnostics.iter().map(|diagnostic| diagnostic.place) {
            assert!(place.first <= place.last && place.last < length, "{source}");
        }
        refused += usize::from(seed % 2 == 0 && diagnostics.iter().any(|d| d.is_error()));
    }
    assert!(refused > 200, "only {refused} of 300 were refused");
}
