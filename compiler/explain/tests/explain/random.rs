//! Seeded random grammars, most of them faulty.

use crate::case::Case;
use crate::confirm::Tally;

struct Generator {
    random: fastrand::Rng,
    rules: usize,
    /// Whether to use groups, options and repetitions.
    extended: bool,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.random.usize(..bound)
    }

    fn token(&mut self) -> String {
        format!("\"{}\"", ["a", "b", "c", "d"][self.below(4)])
    }

    fn symbol(&mut self, depth: usize) -> String {
        let atom = match self.below(10) {
            0..3 => format!("r{}", self.below(self.rules)),
            3 if self.extended && depth == 0 => format!("({})", self.choice(1)),
            _ => self.token(),
        };
        match self.below(if self.extended { 24 } else { 1 }) {
            1..4 => format!("{atom}?"),
            4 | 5 => format!("{atom}*"),
            6 => format!("{atom}+"),
            7 => {
                format!("{atom}{} {}", ["* %", "+ %", "* %%", "+ %%"][self.below(4)], self.token())
            }
            _ => atom,
        }
    }

    fn choice(&mut self, depth: usize) -> String {
        let count = 1 + self.below(3 - depth);
        let alternative = |_| match [0, 1, 1, 2, 2, 2, 3, 3][self.below(8)] {
            0 => "()".to_owned(),
            length => (0..length).map(|_| self.symbol(depth)).collect::<Vec<_>>().join(" "),
        };
        (0..count).map(alternative).collect::<Vec<_>>().join(" | ")
    }

    /// A rule of operators, some with operands in the middle or without a level.
    fn expression(&mut self) -> String {
        let mut ways = vec![self.token()];
        for level in 1..=2 + self.below(3) {
            let (a, b) = (self.token(), self.token());
            ways.push(match self.below(8) {
                0 => format!("#[prefix({level})] {a} r0"),
                1 => format!("#[postfix({level})] r0 {a}"),
                2 => format!("#[left({level})] r0 {a} r0 {b} r0"),
                3 => format!("#[right({level})] r0 {a} r0"),
                4 => format!("{a} r0?"),
                5 => format!("{a}? {b}"),
                _ => format!("#[left({level})] r0 {a} r0"),
            });
        }
        format!("pub r0 ::= {};", ways.join(" | "))
    }
}

/// `LL1_SEEDS` asks for a longer run.
fn confirm_each(seeds: u64, extended: bool, rules: impl Fn(&mut Generator) -> String) {
    let mut tally = Tally::default();
    let more = std::env::var("LL1_SEEDS").ok().and_then(|count| count.parse().ok());
    for seed in 0..more.unwrap_or(seeds) {
        let random = fastrand::Rng::with_seed(seed);
        let mut generator = Generator { random, rules: 1 + seed as usize % 3, extended };
        let rules = rules(&mut generator);
        tally.confirm(&Case::from_source(&format!("grammar G; skip \" \";\n{rules}")));
    }
    println!("{tally:?}");
    assert!(tally.examples > 10 && tally.ambiguities > 3 && tally.fixes > 3, "{tally:?}");
}

fn confirm_many(attribute: &str, extended: bool, seeds: u64) {
    confirm_each(seeds, extended, |generator| {
        let count = generator.rules;
        let rule = |rule| {
            let visibility = if rule == 0 { "pub " } else { "" };
            format!("{attribute} {visibility}r{rule} ::= {};\n", generator.choice(0))
        };
        (0..count).map(rule).collect()
    });
}

#[test]
fn claims_hold_for_operators() {
    confirm_each(40, false, Generator::expression);
}

#[test]
fn claims_hold_for_plain_bnf() {
    confirm_many("", false, 100);
}

#[test]
fn claims_hold_with_groups_and_repetitions() {
    confirm_many("", true, 40);
}

#[test]
fn claims_hold_for_what_rewriting_leaves() {
    confirm_many("#[rewrite]", true, 24);
}

#[test]
fn claims_hold_for_what_lookahead_leaves() {
    confirm_many("#[lookahead(2)]", true, 40);
}

#[test]
fn claims_hold_for_what_unbounded_lookahead_leaves() {
    confirm_many("#[lookahead]", true, 40);
}

#[test]
fn claims_hold_for_what_order_leaves() {
    confirm_many("#[ordered]", true, 80);
}
