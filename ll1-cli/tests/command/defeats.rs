//! The scanner's warnings on random grammars over overlapping tokens, held to the real parser.
//!
//! The compiler reads each example with a model of the scanner. Here the runtime must refuse it, and
//! must accept it with the fixed grammar, which is printed and read again first.

use fastrand::Rng;
use ll1_explain::{Compiled, Scope, compile, defeats};
use ll1_model::{RuleId, print};
use std::collections::BTreeMap;

const PATTERNS: &[&str] = &[
    "[a-z]+",
    "[0-9]+",
    "[0-9]{2}",
    "[0-9]{4}",
    r"[0-9]+\.[0-9]+",
    r"[^\n]+",
    "/[^/]+/",
    "<[^>]*>",
    "[a-z0-9.]+",
    "[a-z]+ [a-z]+",
    "=.*",
    r"[a-z]+\b",
    "[0-9]+(?![.])",
    "[a-z]+(?==)",
    "^[a-z=]+",
    "[^=/]+",
    "<.*?>",
    "[a-z]",
];

const LITERALS: &[&str] =
    &["=", ".", "/", "<", ">", ">>", "<=", "if", "x", "1", "-", "--", r"\n", " ", "if x"];

const SKIPS: &[&str] = &["", "", r#"skip " ";"#, r#"skip r"\s+";"#, r#"skip " +"; skip "--.*";"#];

struct Writer {
    rng: Rng,
    terminals: Vec<String>,
}

impl Writer {
    fn pick(&mut self, all: &[&'static str]) -> &'static str {
        all[self.rng.usize(..all.len())]
    }

    fn rarely(&mut self, one_in: usize, text: &'static str) -> &'static str {
        if self.rng.usize(..one_in) == 0 { text } else { "" }
    }

    fn token(&mut self, name: &str) -> String {
        self.terminals.push(name.to_owned());
        let (mark, pattern) = (self.rarely(6, "#[contextual]"), self.pick(PATTERNS));
        format!("{mark} token {name} = r\"{pattern}\";\n")
    }

    fn grammar(&mut self) -> String {
        let (mark, rewrite) = (self.rarely(6, "#[contextual]"), self.rarely(3, "#[rewrite]"));
        let mut text = format!("{mark} {rewrite} grammar G; {}\n", self.pick(SKIPS));
        for name in &["A", "B", "C"][..self.rng.usize(2..=3)] {
            text += &self.token(name);
        }
        for _ in 0..3 {
            let literal = self.pick(LITERALS);
            self.terminals.push(format!("\"{literal}\""));
        }
        let mut start = self.sequence(0);
        match self.rng.usize(..12) {
            0..=2 => {
                let (inner, skip) = (self.token("M"), self.pick(SKIPS));
                text += r#"token OPEN = r"\[" => push(inner);"#;
                text += &format!(r#"mode inner {{ {skip} {inner} token CLOSE = r"\]" => pop; }}"#);
                self.terminals.pop();
                start += &format!(" OPEN M? {} CLOSE", self.symbol(0));
            }
            3 => (text, start) = (text + "indent NL IN OUT;", start + " NL (IN r1 NL OUT)?"),
            4 => (text, start) = (text + r#"split ">>";"#, start + r#" ">" ">" ">>"?"#),
            5 => (text, start) = (text + r#"soft "if" => A;"#, start + r#" "if" A"#),
            _ => {}
        }
        text += &format!("\npub r0 ::= {start} | \"!\" r1 | \"?\" r2;\n");
        for rule in 1..=2 {
            let marks = [self.rarely(4, "#[no_skip]"), self.rarely(6, "#[lookahead(2)]")].concat();
            text += &format!("{marks} r{rule} ::= {}", self.sequence(rule));
            match self.rng.usize(..6) {
                0 | 1 => {
                    text += &format!(" | {} {}", self.rarely(4, "#[prefer]"), self.sequence(rule))
                }
                2 => {
                    let fixity = self.pick(&["left", "right", "nonassoc"]);
                    text += &format!(" | #[{fixity}(1)] r{rule} {} r{rule}", self.terminal());
                }
                _ => {}
            }
            text += ";\n";
        }
        text
    }

    fn terminal(&mut self) -> String {
        self.terminals[self.rng.usize(..self.terminals.len())].clone()
    }

    fn sequence(&mut self, rule: usize) -> String {
        let symbols: Vec<String> = (0..self.rng.usize(1..=3)).map(|_| self.symbol(rule)).collect();
        symbols.join(" ")
    }

    fn symbol(&mut self, rule: usize) -> String {
        let (first, second) = (self.terminal(), self.terminal());
        match self.rng.usize(..14) {
            0 | 1 if rule < 2 => format!("r{}", self.rng.usize(rule + 1..=2)),
            2 => format!("({} {first} {second})*", self.rarely(3, "#[prefer]")),
            3 => format!("({first}+ % {second})"),
            4 => format!("{first}?"),
            5 => format!("{first}^2"),
            _ => first,
        }
    }
}

fn compiled(source: &str) -> Option<Compiled> {
    let (grammar, diagnostics) = ll1_read::text(source);
    Some(compile(grammar, diagnostics)).filter(|compiled| compiled.plan.is_some())
}

fn accepts(compiled: &Compiled, start: RuleId, input: &str) -> bool {
    let grammar =
        ll1_inspect::load(&compiled.program(), compiled.lexicon.as_ref().map(|it| it.tables()));
    let trace = grammar.trace_until(&compiled.grammar[start].name, input, 0);
    trace.unwrap().error().is_none()
}

/// How many defeats of each kind the grammars of these seeds had.
fn confirm(seeds: std::ops::Range<u64>) -> BTreeMap<&'static str, usize> {
    let mut counts = BTreeMap::new();
    for seed in seeds {
        let source = Writer { rng: Rng::with_seed(seed), terminals: Vec::new() }.grammar();
        let Some(faulty) = compiled(&source) else { continue };
        for defeat in
            defeats(&faulty.grammar, &faulty.sets, faulty.lexicon.as_ref().unwrap(), Scope::All)
        {
            let case = format!("seed {seed}\n{source}\n{:#?}", defeat.diagnostic);
            assert!(!accepts(&faulty, defeat.start, &defeat.input), "accepted: {case}");
            let kind =
                if defeat.mended.is_some() { defeat.diagnostic.code.as_str() } else { "note" };
            *counts.entry(kind).or_default() += 1;
            if defeat.diagnostic.message.ends_with("always follows it") {
                *counts.entry("unended").or_default() += 1;
            }
            let Some(grammar) = defeat.mended else { continue };
            let printed = print::grammar(&grammar);
            let mended = compiled(&printed).unwrap_or_else(|| panic!("errors: {case}\n{printed}"));
            assert!(
                accepts(&mended, defeat.start, &defeat.input),
                "still refused: {case}\n{printed}"
            );
        }
    }
    counts
}

#[test]
fn each_example_is_refused_and_its_fix_has_it_accepted() {
    let counts = confirm(0..1500);
    for kind in ["W005", "W006", "W007", "note"] {
        assert!(counts.get(kind).is_some_and(|&count| count >= 5), "{counts:?}");
    }
}

#[test]
#[ignore = "slow"]
fn the_same_for_many_more_grammars() {
    println!("{:?}", confirm(1500..15_000));
}
