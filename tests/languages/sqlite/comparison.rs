//! Compares verdicts with SQLite's own parser, and traces each difference to its cause.

use super::causes::{Cause, without_causes};
use super::example::Sqlite;
use super::{SAMPLE, tree, writer};
use std::collections::BTreeMap;
use std::io::Write;
use std::process::{Command, Stdio};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Verdict {
    Parsed,
    Refused,
    /// An error of meaning ended the parse early, so the syntax of the rest is not known.
    Stopped,
}

/// SQLite's verdict on each statement, and its message.
fn reference(statements: &[String]) -> Vec<(Verdict, String)> {
    let mut python = Command::new("python3");
    python.args(["-I", "-X", "utf8", "-c", include_str!("reference.py")]);
    let python = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut python = python.expect("python3 does not run");
    let input = statements.iter().map(|it| format!("{it}\0")).collect::<String>();
    python.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = python.wait_with_output().unwrap();
    assert!(output.status.success());
    let read = |row: &str| match row.split_once('\t').unwrap() {
        ("parsed", message) => (Verdict::Parsed, message.to_owned()),
        ("refused", message) => (Verdict::Refused, message.to_owned()),
        (_, message) => (Verdict::Stopped, message.to_owned()),
    };
    let rows: Vec<_> = String::from_utf8(output.stdout).unwrap().lines().map(read).collect();
    assert_eq!(rows.len(), statements.len());
    rows
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    BothAccept,
    BothRefuse,
    NoVerdict,
    OnlyWeAccept(Vec<Cause>),
}

/// How the verdicts on each statement compare. Panics if they differ for no known cause.
fn compare(statements: &[String]) -> Vec<Outcome> {
    let mut outcomes = Vec::new();
    let (mut unexplained, mut suspects, mut mended) = (Vec::new(), Vec::new(), Vec::new());
    for (statement, (verdict, _)) in statements.iter().zip(reference(statements)) {
        match (Sqlite::script(statement).err(), verdict) {
            (None, Verdict::Parsed) => outcomes.push(Outcome::BothAccept),
            (Some(_), Verdict::Refused) => outcomes.push(Outcome::BothRefuse),
            (_, Verdict::Stopped) => outcomes.push(Outcome::NoVerdict),
            (Some(error), Verdict::Parsed) => unexplained.push(format!("{statement}\n  {error}")),
            (None, Verdict::Refused) => {
                let (causes, without) = without_causes(tree(statement).tree.root());
                outcomes.push(Outcome::OnlyWeAccept(causes));
                suspects.push(statement);
                mended.push(without);
            }
        }
    }
    // A cause explains a difference only if the difference goes away with it.
    for (statement, (verdict, message)) in suspects.iter().zip(reference(&mended)) {
        if verdict == Verdict::Refused {
            unexplained.push(format!("{statement}\n  SQLite: {message}"));
        }
    }
    assert!(unexplained.is_empty(), "{} differ:\n{}", unexplained.len(), unexplained.join("\n"));
    outcomes
}

/// Prints how often each outcome occurs, and gives the share that both accept.
fn tally(title: &str, statements: &[String]) -> f64 {
    let mut counts = BTreeMap::<Outcome, usize>::new();
    for outcome in compare(statements) {
        *counts.entry(outcome).or_default() += 1;
    }
    println!("{} {title}:", statements.len());
    for (outcome, count) in &counts {
        println!("{count:>8} {outcome:?}");
    }
    let silent = counts.get(&Outcome::NoVerdict).copied().unwrap_or(0);
    assert!(silent * 50 < statements.len(), "SQLite gave no verdict on {silent}");
    counts[&Outcome::BothAccept] as f64 / statements.len() as f64
}

#[test]
#[ignore = "needs python3 with SQLite 3.40"]
fn agrees_with_sqlite_on_random_statements() {
    let count = std::env::var("LL1_SQLITE_STATEMENTS").map_or(2_000, |it| it.parse().unwrap());
    let (mut generated, mut damaged) = (Vec::new(), Vec::new());
    for seed in 0..count {
        let mut random = fastrand::Rng::with_seed(seed);
        let words = writer::statement(&mut random);
        generated.push(words.join(" "));
        damaged.extend((0..3).map(|_| writer::damaged(&mut random, &words)));
    }
    assert!(tally("generated statements", &generated) > 0.8);
    assert!((0.1..0.5).contains(&tally("damaged statements", &damaged)));
}

#[test]
#[ignore = "needs python3 with SQLite 3.40"]
fn agrees_with_sqlite_on_each_keyword_as_a_name() {
    let places = [
        "select _",
        "select _.a",
        "select _.*",
        "select a._",
        "select _(1)",
        "select (_)",
        "select 1 _",
        "select 1 as _",
        "select 1 collate _",
        "select cast(1 as _)",
        "select f() over _",
        "select f() over (_)",
        "select f() over (rows _ preceding)",
        "select 1 from _",
        "select 1 from a _",
        "select 1 from (a) _ left join b",
        "select 1 window _ as ()",
        "with _ as (select 1) select 1",
        "update a set _ = 1",
    ];
    let fill = |keyword| places.map(|place| place.replace('_', keyword));
    let statements: Vec<String> = writer::KEYWORDS.split(' ').flat_map(fill).collect();
    assert_eq!(statements.len(), 147 * places.len());
    tally("keywords in the place of a name", &statements);
}

#[test]
#[ignore = "needs python3 with SQLite 3.40"]
fn each_kind_of_difference_is_traced_to_its_cause() {
    let differs = |cause| Outcome::OnlyWeAccept(vec![cause]);
    let cases = [
        ("select a like", differs(Cause::KeywordAsName)),
        ("select f() over filter", differs(Cause::ScannerGuess)),
        ("select case when a then window end as b", differs(Cause::ScannerGuess)),
        ("insert into a select * from b on conflict do nothing", differs(Cause::UpsertAfterTable)),
        ("select a between b or c and d", differs(Cause::OrInBetween)),
        ("select a escape b", differs(Cause::LoneEscape)),
        ("with a as (select 1), a as (select 2) select 1 1", Outcome::NoVerdict),
        ("select 0x1g", Outcome::BothAccept),
        ("select 1g", Outcome::BothRefuse),
        ("delete from a where", Outcome::BothRefuse),
    ];
    let (statements, expected): (Vec<_>, Vec<_>) =
        cases.into_iter().map(|(text, outcome)| (text.to_owned(), outcome)).unzip();
    assert_eq!(compare(&statements), expected);
}

#[test]
#[ignore = "needs python3 with SQLite 3.40"]
fn sqlite_parses_the_sample() {
    let statements: Vec<String> = SAMPLE.trim().split_terminator(';').map(String::from).collect();
    assert_eq!(compare(&statements), vec![Outcome::BothAccept; 5]);
}
