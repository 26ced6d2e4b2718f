//! What a JSON parser costs a user's crate in time and size.

use crate::harness::{BENCHES, Project, Table};
use crate::{Options, Result};

const MAIN: &str = "
mod parser;
mod value;
use value::Value;

const MAX_DEPTH: u32 = 256;

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    std::hint::black_box(parser::parse(&text));
}";

const NO_PARSER: &str = "pub fn parse(_: &str) -> Option<super::Value<'_>> { None }";
const LL1_PARSE: &str = "pub fn parse(text: &str) -> Option<Value<'_>> { Json::value(text).ok() }";

pub fn ll1_dependency() -> String {
    format!("ll1 = {{ path = {:?} }}", format!("{BENCHES}/.."))
}

fn project(name: &str, dependency: &str, parser: &str) -> Result<Project> {
    let project = Project::new(name, dependency)?;
    let import = if name == "ll1" { "use ll1::ll1;" } else { "" };
    project.write("main.rs", &format!("{import}{MAIN}"))?;
    project.write("value.rs", include_str!("../../peers/src/json/value.rs"))?;
    project.write("parser.rs", parser)?;
    Ok(project)
}

pub fn clean(_: &Options) -> Result {
    let ll1 = format!("{}{LL1_PARSE}", include_str!("../grammars/json.rs"));
    let parsers = [
        ("ll1", &*ll1_dependency(), &*ll1),
        ("logos", r#"logos = "0.16""#, include_str!("../../peers/src/json/with_logos.rs")),
        ("peg", r#"peg = "0.8""#, include_str!("../../peers/src/json/with_peg.rs")),
        ("winnow", r#"winnow = "1""#, include_str!("../../peers/src/json/with_winnow.rs")),
        ("hand-written", "", include_str!("../../peers/src/json/by_hand.rs")),
    ];
    let empty = project("empty", "", NO_PARSER)?.release_bytes()?;
    let mut table = Table::new(
        "A crate with a JSON parser",
        ["Parser", "Clean debug build, s", "Crates", "Release size added, kB"],
    );
    for (name, dependency, parser) in parsers {
        let project = project(name, dependency, parser)?;
        table.row([
            name.to_string(),
            format!("{:.1}", project.debug_build_seconds()?),
            project.dependencies()?.to_string(),
            format!("{:.1}", (project.release_bytes()? - empty) as f64 / 1e3),
        ]);
    }
    println!("{table}");
    Ok(())
}
