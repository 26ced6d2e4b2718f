//! Classic grammars of compiler courses, against their known results.

use crate::support::{brackets, items, json, ll1, sorted, text, words};

const A: &str =
    "S → E · E → T E' · E' → + E | - E | ε · T → F T' · T' → * T | / T | ε · F → num | id";
const B: &str = "E → T X · X → + E | ε · T → ( E ) | int Y · Y → * T | ε";
const C: &str = "E → T E' · E' → + T E' | ε · T → F T' · T' → * F T' | ε · F → ( E ) | a | b";
const D: &str = "S → NP VP · NP → d AN | AN · VP → v NP · AN → a AN | n";
const E: &str = "S → B A · A → a B A | ε · B → C D · D → b C D | ε · C → c S c | d";
const F: &str = "E → ( E + E ) | num";
const G: &str = "E → E + T | T · T → T * F | F · F → ( E ) | a | b";
const H: &str = "S → a S | a";
const I: &str = "S → E + S | E · E → num | ( S )";
const J: &str = "E → T + E | T · T → int * T | int | ( E )";
const K: &str = "S → i E t S Q | a · Q → e S | ε · E → b";
const L: &str = "E → E + E | E * E | ( E ) | int";
const M: &str = "S → A | B · A → a A b | 0 · B → a B b b | 1";

#[test]
fn leftmost_analyses() {
    let names = ["--token", "num=[0-9]+", "--token", "id=[a-z]+"];
    let cases: [(_, _, &[&str], _); 7] = [
        (A, "x - 2 * y", &names, "1 2 6 11 9 4 2 6 10 7 6 11 9 5"),
        (A, "id-num*id", &[], "1 2 6 11 9 4 2 6 10 7 6 11 9 5"),
        (B, "int * int", &[], "1 5 6 5 7 3"),
        (C, "(a)*b", &[], "1 4 7 1 4 8 6 3 5 9 6 3"),
        (D, "d n v a n", &[], "1 2 6 4 3 5 6"),
        (E, "c d c b d a d", &[], "1 4 7 1 4 8 6 3 5 8 6 2 4 8 6 3"),
        (F, "(1 + (2 + 3))", &names[..2], "1 2 1 2 2"),
    ];
    for (grammar, input, options, analysis) in cases {
        ll1("check", grammar, &[]).says(0, "is LL(1)");
        for strategy in ["ll1", "backtrack"] {
            let trace = json(
                "trace",
                grammar,
                &[options, &["--text", input, "--strategy", strategy]].concat(),
            );
            assert_eq!(
                words(&trace["derivation"]["productions"]),
                analysis,
                "{strategy} on {grammar}"
            );
        }
    }
}

#[test]
fn sets() {
    // Name, nullable, FIRST and FOLLOW.
    let cases = [
        (
            A,
            "S;;num id;$ E;;num id;$ E';ε;+ -;$ T;;num id;+ - $ T';ε;* /;+ - $ F;;num id;+ - * / $",
        ),
        (B, "E;;( int;) $ X;ε;+;) $ T;;( int;+ ) $ Y;ε;*;+ ) $"),
        (C, "E;;( a b;) $ E';ε;+;) $ T;;( a b;+ ) $ T';ε;*;+ ) $ F;;( a b;* + ) $"),
        (D, "S;;d a n;$ NP;;d a n;v $ VP;;v;$ AN;;a n;v $"),
        (E, "S;;c d;c $ A;ε;a;c $ B;;c d;a c $ D;ε;b;a c $ C;;c d;a b c $"),
    ];
    for (grammar, expected) in cases {
        let answer = json("sets", grammar, &[]);
        assert_eq!(items(&answer["rules"]).len(), expected.matches('$').count());
        for (rule, row) in items(&answer["rules"]).iter().zip(expected.split_inclusive('$')) {
            let row: Vec<&str> = row.trim().split(';').collect();
            assert_eq!((text(&rule["name"]), &rule["nullable"]), (row[0], &(row[1] == "ε").into()));
            assert_eq!(sorted(&words(&rule["first"])), sorted(row[2]));
            assert_eq!(sorted(&words(&rule["follow"])), sorted(row[3]));
        }
    }
}

#[test]
fn expected_sets_are_exact() {
    for (input, expected) in [("int )", "* + $"), ("( int", "* + )")] {
        let error = &json("parse", B, &["--text", input])["errors"][0];
        assert_eq!(sorted(&words(&error["expected"])), sorted(expected));
        for strategy in ["ll1", "backtrack"] {
            let trace = json("trace", B, &["--text", input, "--strategy", strategy]);
            assert_eq!(sorted(&words(&trace["error"]["expected"])), sorted(expected));
        }
    }
}

#[test]
fn the_predictive_parser_step_by_step() {
    let trace = ll1("trace", B, &["--text", "int"]);
    let expected = r#"   stack        input  action
1  E $          int $  E → T X
2  T X $        int $  T → "int" Y
3  "int" Y X $  int $  match "int"
4  Y X $        $      Y → ε
5  X $          $      X → ε
6  $            $      accept

Leftmost derivation: 1 5 7 3
      E
  1 ⇒ T X
  5 ⇒ "int" Y X
  7 ⇒ "int" X
  3 ⇒ "int"
"#;
    assert_eq!(trace.out, expected);
}

#[test]
fn grammars_that_are_not_ll1_still_have_sets_and_a_table() {
    for grammar in [G, H, I, J, K, L, M] {
        ll1("check", grammar, &[]).says(1, "error[L2");
        ll1("sets", grammar, &[]).says(0, "FOLLOW");
        ll1("table", grammar, &[]).says(0, "marks a conflict");
    }
    let table = json("table", K, &[]);
    let cells = serde_json::json!([
        {"token": "\"e\"", "productions": [3, 4]},
        {"token": "end of input", "productions": [4]},
    ]);
    assert_eq!((&table["rows"][1]["cells"], &table["conflicts"]), (&cells, &1.into()));
    ll1("table", K, &[]).says(0, "!3/4");
}

#[test]
fn the_textbooks_rewritings_are_printed() {
    let printed = |grammar| ll1("rewrite", grammar, &[]).out.replace('"', "");
    assert_eq!(
        printed(G),
        "E   -> T E'\nE'  -> + T E' | ε\nT   -> F T'\nT'  -> * F T' | ε\nF   -> ( E ) | a | b\n"
    );
    assert_eq!(printed(J), "E   -> T E'\nE'  -> + E | ε\nT   -> int T' | ( E )\nT'  -> * T | ε\n");
}

#[test]
fn rewriting() {
    let productions = |grammar: &str| json("table", grammar, &[])["productions"].clone();
    assert_eq!(productions(&ll1("rewrite", G, &[]).out), productions(C));
    let b = "E → T E' · E' → + E | ε · T → int T' | ( E ) · T' → * T | ε";
    assert_eq!(productions(&ll1("rewrite", J, &[]).out), productions(b));
    for grammar in [G, H, I, J] {
        ll1("check", ll1("rewrite", grammar, &[]).out, &[]).says(0, "is LL(1)");
    }
    ll1("rewrite", M, &[]).says(0, "conflicts remain");
    let tree = json("parse", G, &["--rewrite", "--text", "a+b+a"]);
    assert_eq!(brackets(&tree["tree"]), "(E (E (E (T (F a))) + (T (F b))) + (T (F a)))");
}

#[test]
fn classes() {
    assert_eq!(json("classify", H, &[])["least_k"], 2);
    for grammar in [G, I, M] {
        let classes = json("classify", grammar, &[]);
        assert!(classes["least_k"].is_null() && items(&classes["undecided"]).is_empty());
        assert_eq!(classes["ambiguous"], false);
    }
    assert_eq!(json("classify", M, &[])["lr0"], true);
    assert_eq!(words(&json("classify", K, &[])["witness"]["tokens"]), "i b t i b t a e a");
    let witness = &json("classify", L, &[])["witness"];
    assert_eq!(items(&witness["tokens"]).len(), 5);
    assert_ne!(witness["trees"][0], witness["trees"][1]);
}

#[test]
fn backtracking() {
    let options = ["--strategy", "backtrack", "--text", "int * int + int"];
    let trace = json("trace", J, &options);
    assert_eq!(words(&trace["derivation"]["productions"]), "1 3 4 2 4");
    assert!(items(&trace["steps"]).iter().any(|step| step["action"] == "backtrack"));
    ll1("trace", G, &options).says(1, "`E` is left-recursive");
    let nested = format!("{}int{}", "(".repeat(40), ")".repeat(40));
    ll1("trace", J, &["--strategy", "backtrack", "--text", &nested])
        .says(1, "Stopped after 10000 steps");
}

#[test]
fn shift_reduce() {
    let trace = json("trace", J, &["--strategy", "shift-reduce", "--text", "int * int + int"]);
    let steps: Vec<String> =
        items(&trace["steps"]).iter().map(|s| text(&s["text"]).replace('"', "")).collect();
    assert_eq!(
        steps.join(", "),
        "shift, shift, shift, reduce T → int, reduce T → int * T, shift, shift, reduce T → int, \
         reduce E → T, reduce E → T + E, accept"
    );
    assert_eq!(trace["derivation"]["order"], "rightmost");
    assert_eq!(words(&trace["derivation"]["productions"]), "1 2 4 3 4");
}

#[test]
fn precedence_settles_shift_reduce_conflicts() {
    let run = |declarations: &str, input| {
        ll1(
            "trace",
            format!("{declarations}\n{L}"),
            &["--strategy", "shift-reduce", "--text", input],
        )
    };
    let usual = "%left +\n%left *";
    run(usual, "int * int + int").says(0, "derivation: 1 4 2 4 4\n");
    run(usual, "int + int * int").says(0, "derivation: 1 2 4 4 4\n");
    run(usual, "int + int + int").says(0, "derivation: 1 4 1 4 4\n");
    run("%right +", "int + int + int").says(0, "derivation: 1 1 4 4 4\n");
    run("%nonassoc +", "int + int + int").says(1, "not associative");
    assert_eq!(run(usual, "int * int + int").err, "");
    run("", "int * int + int").says(0, "a conflict that nothing settles");
}

#[test]
fn declarations_mean_the_same_to_the_predictive_parser() {
    let grammar = "%left -\n%left *\n%precedence NEG\nE -> E - E | E * E | - E %prec NEG | n";
    let tree = json("parse", grammar, &["--text", "-n*n-n"]);
    assert_eq!(brackets(&tree["tree"]), "(E (E (E - (E n)) * (E n)) - (E n))");
    ll1("trace", grammar, &["--strategy", "shift-reduce", "--text", "-n*n-n"])
        .says(0, "derivation: 1 4 2 4 3 4\n");
}
