//! The second back end: a [`Program`] as the tables that the runtime's engine follows.
//!
//! Trees, traces, recovery and the `ll1` command all run on these. The `ll1-format` crate says what
//! each number means. Nothing here may look at the grammar.

mod analysis;
mod choices;
mod encode;
mod flatten;
mod guide;
mod pending;
mod shortest;
mod vocabulary;

pub use flatten::{Code, Instruction, Label, flatten};
pub use vocabulary::{NamedSet, Vocabulary};

use crate::program::Program;
use ll1_model::collections::Set;

#[derive(Debug)]
pub struct Tables {
    pub vocabulary: Vocabulary,
    /// The sections of [`ll1_format::parser`].
    pub parser: Vec<u8>,
    /// The sections of [`ll1_format::guide`], if the scanner is guided.
    pub guide: Option<Vec<u8>>,
    /// The sections of [`ll1_format::far`], if the program looks far.
    pub far: Option<Vec<u8>>,
    /// What a tree calls each rule's nodes.
    pub node_names: Vec<String>,
    /// The sections of [`ll1_format::analysis`], and the text of the strings that they refer to.
    pub analysis: Vec<u8>,
    pub text: String,
}

impl Tables {
    pub fn new(program: &Program) -> Tables {
        let mut code = flatten(program);
        let (parser, far, addresses) = encode::parser(program, &code);
        let guide = program.guide.as_ref().map(|it| {
            let places = encode::prospect_addresses(it, &code, &addresses);
            guide::table(program, it, &places, encode::aliases(program, true))
        });
        let analysis = analysis::analysis(program, &mut code, &addresses);
        Tables {
            vocabulary: Vocabulary::new(program),
            parser,
            guide,
            far,
            node_names: program.rules.iter().map(|rule| rule.node_name().clone()).collect(),
            analysis,
            text: code.strings.text,
        }
    }
}

/// One table, of these sections.
pub fn join_sections(sections: &[Vec<u32>]) -> Vec<u8> {
    let mut bytes = Vec::new();
    ll1_format::write_sections(sections, &mut bytes);
    bytes
}

/// Strings, each kept once, end to end.
#[derive(Default)]
struct Strings {
    text: String,
    ends: Vec<u32>,
    known: Set<String>,
}

impl Strings {
    fn add(&mut self, string: &str) -> u32 {
        let index = self.known.number(string.to_owned());
        if index == self.ends.len() {
            self.text.push_str(string);
            self.ends.push(self.text.len() as u32);
        }
        index as u32
    }
}
