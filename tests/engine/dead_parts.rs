//! The warning for a part that no input matches, against parsing every short input.

use crate::support::try_load;
use fastrand::Rng;
use ll1_model::print;
use ll1_plan::analyse::{Pick, Sets};
use std::collections::BTreeSet;

const LETTERS: [&str; 3] = ["a", "b", "c"];

/// Each part is a rule that is named once, so that a tree shows whether it was matched.
fn random_rules(random: &mut Rng) -> String {
    let mut parts = Vec::new();
    let mut rules = String::new();
    for (rule, lead) in LETTERS.iter().enumerate() {
        let mut groups = Vec::new();
        for _ in 0..random.usize(1..=2) {
            let mut ways = Vec::new();
            for _ in 0..random.usize(1..=2) {
                let letter = LETTERS[random.usize(..3)];
                let call = format!("r{}", random.usize(rule.min(1) + 1..3));
                let body = if rule < 2 && random.bool() { call } else { format!("{letter:?}") };
                let prefer = if random.bool() { "#[prefer] " } else { "" };
                ways.push(format!("{prefer}p{}", parts.len()));
                parts.push(format!("p{} ::= {body};", parts.len()));
            }
            groups.push(format!("({}){}", ways.join(" | "), ["", "?", "*"][random.usize(..3)]));
        }
        let lead = if rule == 0 { String::new() } else { format!("{lead:?}") };
        rules += &format!("r{rule} ::= {lead} {};\n", groups.join(" "));
    }
    format!("pub {rules}{}", parts.join("\n"))
}

#[test]
fn no_tree_has_a_part_that_is_called_dead() {
    let mut checked = 0;
    for seed in 0..3_000 {
        let rewrite = if seed % 8 == 0 { "#[rewrite]" } else { "" };
        let source = format!("{rewrite} grammar G; {}", random_rules(&mut Rng::with_seed(seed)));
        let (grammar, _) = ll1_read::text(&source);
        let proof = ll1_plan::prove(&grammar, &Sets::new(&grammar));
        if proof.plan.is_none() || proof.dead_parts.is_empty() {
            continue;
        }
        let name = |part: &ll1_plan::DeadPart| match part.pick {
            Pick::Alternative(alt) if grammar[grammar[alt].rule].name.starts_with('p') => {
                Some(grammar[grammar[alt].rule].name.clone())
            }
            Pick::Alternative(alt) => {
                grammar.sequence(alt).next().map(|it| print::symbol(&grammar, it))
            }
            _ => None,
        };
        let dead: BTreeSet<String> = proof.dead_parts.iter().filter_map(name).collect();
        let parser = try_load(&source).unwrap();
        let mut inputs = vec![String::new()];
        while let Some(input) = inputs.pop() {
            let parse = parser.tree("r0", &input).unwrap();
            let mut names = parse.tree.root().descendants().map(|node| node.name());
            assert!(
                !parse.errors.is_empty() || !names.any(|it| dead.contains(it)),
                "{source}\n{input}"
            );
            if input.len() < 5 {
                inputs.extend(LETTERS.map(|letter| format!("{input}{letter}")));
            }
        }
        checked += 1;
    }
    assert!(checked >= 20, "{checked}");
}
