//! What a JSON parser costs a user's crate in time and size.

use std::fs;

use crate::harness::{BENCHES, CleanBuild, Project, Source, Table};
use crate::{Options, Result};

const MAIN: &str = "
mod common;
mod parser;
mod value;
use common::*;
use value::Value;

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    std::hint::black_box(parser::parse(&text));
}";

/// A time is the best of this many.
const BUILDS: usize = 3;

const NO_PARSER: &str = "pub fn parse(_: &str) -> Option<super::Value<'_>> { None }";
const LL1_PARSE: &str = "pub fn parse(text: &str) -> Option<Value<'_>> { Json::value(text).ok() }";

fn ll1_dependency() -> String {
    format!("ll1 = {{ path = {:?} }}", format!("{BENCHES}/.."))
}

fn project(name: &str, dependency: &str, parser: &str) -> Result<Project> {
    let project = Project::new(name, dependency)?;
    let import = if name == "ll1" { "use ll1::ll1;" } else { "" };
    project.write("main.rs", &format!("{import}{MAIN}"))?;
    project.write("common.rs", include_str!("../../peers/src/common.rs"))?;
    project.write("value.rs", include_str!("../../peers/src/json/value.rs"))?;
    project.write("parser.rs", parser)?;
    Ok(project)
}

fn projects() -> Result<Vec<(&'static str, Project)>> {
    let ll1 = format!("{}{LL1_PARSE}", include_str!("../grammars/json.rs"));
    let parsers = [
        ("ll1", &*ll1_dependency(), &*ll1),
        ("logos", r#"logos = "0.16""#, include_str!("../../peers/src/json/with_logos.rs")),
        ("peg", r#"peg = "0.8""#, include_str!("../../peers/src/json/with_peg.rs")),
        ("winnow", r#"winnow = "1""#, include_str!("../../peers/src/json/with_winnow.rs")),
        ("hand-written", "", include_str!("../../peers/src/json/by_hand.rs")),
    ];
    let mut projects = Vec::new();
    for (name, dependency, parser) in parsers {
        projects.push((name, project(name, dependency, parser)?));
    }
    Ok(projects)
}

pub fn clean(_: &Options) -> Result {
    let projects = projects()?;
    let mut rows = Vec::new();
    for (name, project) in &projects {
        rows.push((*name, project, Source::Registry, Vec::new()));
        if *name == "ll1" {
            rows.push(("ll1, by path", project, Source::Path, Vec::new()));
        }
    }
    for _ in 0..BUILDS {
        for (_, project, source, builds) in &mut rows {
            builds.push(project.clean_build(*source)?);
        }
    }

    let (.., logos) = rows.iter().find(|(name, ..)| *name == "logos").expect("logos has a row");
    let mut times = Table::new(
        "A clean debug build of a crate with a JSON parser, and its ratio to logos's",
        ["Parser", "Wall time, s", "CPU time, s", "Longest chain, s"],
    );
    let mut chains = String::new();
    for (name, _, _, builds) in &rows {
        times.row([
            name.to_string(),
            best_beside(builds, logos, |build| Some(build.wall_seconds)),
            best_beside(builds, logos, |build| build.cpu_seconds),
            best_beside(builds, logos, |build| Some(build.chain.seconds)),
        ]);
        let all = builds.iter().map(|build| &build.chain);
        let best = all.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there was a build");
        chains += &format!("- {name}: {}\n", best.crates.join(" → "));
    }
    println!("{times}\nThe longest chains:\n\n{chains}");
    Ok(())
}

/// The least of one figure over `builds`, and its ratio to the least over `reference`.
fn best_beside(
    builds: &[CleanBuild],
    reference: &[CleanBuild],
    figure: fn(&CleanBuild) -> Option<f64>,
) -> String {
    let best = |builds: &[CleanBuild]| builds.iter().filter_map(figure).reduce(f64::min);
    match (best(builds), best(reference)) {
        (Some(own), Some(other)) => format!("{own:.1} ({:.2}×)", own / other),
        _ => "unknown".into(),
    }
}

pub fn size(_: &Options) -> Result {
    let empty = project("empty", "", NO_PARSER)?.release_bytes()?;
    let mut table =
        Table::new("A crate with a JSON parser", ["Parser", "Crates", "Release size added, kB"]);
    for (name, project) in projects()? {
        table.row([
            name.to_string(),
            project.dependencies()?.to_string(),
            format!("{:.1}", (project.release_bytes()? - empty) as f64 / 1e3),
        ]);
    }
    println!("{table}");
    Ok(())
}

/// Grammars as the examples have them, each with a call and the files beside it.
const EXAMPLES: [(&str, &str, &str, &[&str]); 6] = [
    ("JSON", "json", "Json::value", &["unescape"]),
    ("Lua", "lua", "Lua::chunk", &["ast", "lexical"]),
    ("SPARQL", "sparql", "Sparql::QueryUnit", &[]),
    ("Script", "script", "Script::program", &[]),
    ("SQLite", "sqlite", "Sqlite::script", &[]),
    (ENLARGED, "sqlite", "Sqlite::script", &[]),
];

const ENLARGED: &str = "SQLite, enlarged to 500 rules";

/// Adds 450 rules in chains of ten, with 450 soft keywords. Each has a choice that needs lookahead, and
/// one that needs order.
fn enlarged(sqlite: &str) -> String {
    let (mut rules, mut firsts) = (String::new(), String::new());
    for n in 0..450 {
        let next = if n % 10 == 9 { "name".to_owned() } else { format!("rule{}", n + 1) };
        rules += &format!(
            r#"soft "word{n}" => NAME; rule{n} ::= "word{n}" ("word{n}" "=" expr ",")? {next} ("nulls" name)?;"#
        );
        if n % 10 == 0 {
            firsts += &format!(" | rule{n}");
        }
    }
    let larger = sqlite.replacen("| delete);", &format!("| delete{firsts}); {rules}"), 1);
    assert_ne!(larger, sqlite);
    larger
}

pub fn after_an_edit(_: &Options) -> Result {
    let project = Project::new("edited", &ll1_dependency())?;
    let mut table = Table::new(
        "Editing a grammar",
        ["Grammar", "Expansion, s", "Debug rebuild after editing a rule, s"],
    );
    for (name, folder, entry, siblings) in EXAMPLES {
        let read =
            |module| fs::read_to_string(format!("{BENCHES}/../examples/{folder}/{module}.rs"));
        let mut main = format!("fn main() {{ let _ = grammar::{entry}(\"\"); }}");
        for module in siblings.iter().chain(&["grammar"]) {
            main += &format!("mod {module};");
            project.write(&format!("{module}.rs"), &read(module)?)?;
        }
        project.write("main.rs", &main)?;
        project.debug_build_seconds()?;
        let grammar = read(&"grammar")?;
        let grammar = if name == ENLARGED { enlarged(&grammar) } else { grammar };
        let closer = if grammar.contains(r#" "]""#) { r#" "]""# } else { r#" "end""# };
        let (mut expansion, mut rebuild) = (f64::INFINITY, f64::INFINITY);
        for edit in 0..BUILDS {
            // A new literal changes the scanner as well as the rule.
            let edited = grammar.replacen(closer, &format!(r#"{closer} "\\{edit}""#), 1);
            assert_ne!(edited, grammar);
            project.write("grammar.rs", &edited)?;
            rebuild = rebuild.min(project.debug_build_seconds()?);
            expansion = expansion.min(project.expansion_seconds()?);
        }
        table.row([name.to_string(), format!("{expansion:.2}"), format!("{rebuild:.2}")]);
    }
    println!("{table}");
    Ok(())
}
