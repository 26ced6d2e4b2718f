//! The page on the architecture follows one rule through the compiler. What it shows must be current.

const PAGE: &str = include_str!("../../../../docs/architecture.md");

/// The first fenced block under `heading`.
fn block_under(heading: &str) -> &'static str {
    let (_, section) = PAGE.split_once(&format!("\n### {heading}\n")).expect(heading);
    let (_, fenced) = section.split_once("```text\n").unwrap();
    fenced.split_once("```").unwrap().0
}

#[test]
fn each_stage_is_shown_as_the_compiler_makes_it() {
    let stages = ll1_inspect::compile(block_under("The source")).unwrap();
    assert_eq!(ll1_inspect::program_text(&stages.program), block_under("The program"));
    assert_eq!(ll1_inspect::rule_functions(&stages.expansion).unwrap(), block_under("The Rust"));
    assert_eq!(ll1_inspect::listing(&stages.program), block_under("The table"));
}
