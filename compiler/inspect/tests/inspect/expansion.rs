//! Generated code is part of the product, so a change in it must be read.

use std::path::Path;

#[test]
fn the_calculator_expands_as_recorded() {
    let stages = ll1_inspect::compile(include_str!("calculator.ll1")).unwrap();
    let functions = ll1_inspect::rule_functions(&stages.expansion).expect("rustfmt is installed");
    let recorded = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inspect/calculator.expanded");
    assert!(
        functions == std::fs::read_to_string(recorded).unwrap(),
        "the expansion has changed to:\n{functions}\nIf that reads well, record it with \
         `cargo run -p ll1-inspect -- rust < calculator.ll1 > calculator.expanded`."
    );
}
