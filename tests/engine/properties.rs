//! Random grammars, with rewriting or lookahead, against an Earley parser.

use crate::earley::Bnf;
use crate::support::{check_tree, try_load};
use fastrand::Rng;
use ll1::Grammar;
use std::collections::BTreeSet;

const RULES: [&str; 4] = ["s", "t", "u", "v"];
const TOKENS: [&str; 4] = [r#""a""#, r#""b""#, r#""c""#, r#""d""#];

/// In source order, so that production `n` is alternative `n + 1`.
fn productions(random: &mut Rng) -> Vec<(&'static str, Vec<&'static str>)> {
    let rules = &RULES[..1 + random.usize(..RULES.len())];
    let mut productions = Vec::new();
    for &rule in rules {
        for _ in 0..1 + random.usize(..3) {
            let length = random.usize(..4);
            let mut symbol = |_| {
                if random.usize(..5) < 2 {
                    rules[random.usize(..rules.len())]
                } else {
                    TOKENS[random.usize(..TOKENS.len())]
                }
            };
            productions.push((rule, (0..length).map(&mut symbol).collect()));
        }
    }
    productions
}

fn source(productions: &[(&str, Vec<&str>)], attribute: &str) -> String {
    let mut source = String::from(r#"grammar G; skip " +";"#);
    for rule in productions.chunk_by(|a, b| a.0 == b.0) {
        let alternatives: Vec<String> =
            rule.iter().map(|(_, symbols)| symbols.join(" ") + " ()").collect();
        let alternatives = alternatives.join(" | ").replace("\" ()", "\"");
        let visibility = if rule[0].0 == "s" { "pub" } else { "" };
        source += &format!("{attribute} {visibility} {} ::= {alternatives};", rule[0].0);
    }
    RULES.iter().fold(source, |source, rule| source.replace(&format!("{rule} ()"), rule))
}

fn compare(grammar: Grammar, bnf: &Bnf, tokens: &[&str]) {
    let input: String = tokens.iter().map(|token| token.replace('"', "") + " ").collect();
    let context = format!("{grammar:?} on {input:?}");
    let (trace, parse) = (grammar.trace("s", &input).unwrap(), grammar.tree("s", &input).unwrap());
    check_tree(&parse, &input);
    assert!(trace.to_string().starts_with("stack"));
    if let [tree] = &bnf.trees("s", tokens, 1)[..] {
        assert_eq!((trace.error(), &parse.errors[..]), (None, &[][..]), "{context}");
        let leftmost = tree.leftmost();
        assert!(
            trace.leftmost().eq(leftmost.iter().map(|(production, _)| production + 1)),
            "{context}"
        );
        let rules =
            parse.tree.root().descendants().filter(|node| !node.is_token()).map(|node| node.name());
        assert!(
            rules.eq(leftmost.iter().map(|&(production, _)| bnf.productions()[production].0)),
            "{context}"
        );
        return;
    }
    let viable = bnf.viable_length("s", tokens);
    let expected = (2 * viable, bnf.next_tokens("s", &tokens[..viable]));
    for error in [trace.error().expect(&context), &parse.errors[0]] {
        assert_eq!(
            (error.span().start, error.expected().collect::<BTreeSet<_>>()),
            expected,
            "{context}"
        );
    }
}

#[test]
fn the_engine_agrees_with_earley_on_random_grammars() {
    let seeds = std::env::var("LL1_SEEDS").map_or(1000, |count| count.parse().unwrap());
    let mut compared = [0; 3];
    for seed in 0..seeds {
        let mut random = Rng::with_seed(seed);
        let productions = productions(&mut random);
        let attributes = ["", "#[rewrite]", "#[lookahead(3)]"];
        let plain = try_load(&source(&productions, ""));
        let opt_in = if plain.is_some() { 0 } else { 1 + seed as usize % 2 };
        let Some(grammar) = plain.or_else(|| try_load(&source(&productions, attributes[opt_in])))
        else {
            continue;
        };
        compared[opt_in] += 1;
        let bnf = Bnf::new(&productions);
        let sentences: Vec<Vec<&str>> = bnf.sentences("s", 6).into_iter().collect();
        for round in 0..8 {
            let mut tokens = random.choice(&sentences).cloned().unwrap_or_default();
            for _ in 0..round / 2 {
                let at = random.usize(..tokens.len() + 1);
                let dropped = random.usize(..2).min(tokens.len() - at);
                tokens.splice(
                    at..at + dropped,
                    (random.usize(..3) > 0).then(|| TOKENS[random.usize(..TOKENS.len())]),
                );
            }
            compare(grammar, &bnf, &tokens);
        }
    }
    assert!(compared.iter().all(|&count| count >= 20), "{compared:?}");
}
