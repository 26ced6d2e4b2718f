//! Hands a program to the runtime's engine, so that a test can parse without compiling Rust.

use ll1_plan::program::Program;
use ll1_plan::tables::{Tables, Vocabulary};
use ll1_runtime::__private::Loaded;
use ll1_runtime::Grammar;

/// `scanner` is the table of the grammar's lexicon, if it has one. The tables are never freed.
pub fn load(program: &Program, scanner: Option<&[u8]>) -> Grammar {
    let Tables { vocabulary, parser, guide, far, node_names, analysis, text } =
        Tables::new(program);
    let Vocabulary { names, labels, literals, skips } = vocabulary;
    let labels = labels.into_iter().map(|it| (it.text, it.tokens, it.of_token)).collect();
    let lexicon = scanner.map(<[u8]>::to_vec);
    Loaded {
        names,
        labels,
        literals,
        skips,
        lexicon,
        guide,
        far,
        parser,
        node_names,
        analysis,
        text,
    }
    .leak()
}
