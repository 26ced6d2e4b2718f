#![no_main]

use ll1_cli::decode::{decode, normalise};
use ll1_cli::finding::{Finding, Text};
use ll1_cli::notation::{self, Additions, Notation, Notation::*, Reading};
use ll1_model::diagnostic::Diagnostic;

const NOTATIONS: [Notation; 6] = [Rust, Textbook, W3c, Ebnf, Pgen, Webidl];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Or proc-macro2 keeps every text that it has read.
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(decoded) = decode(bytes, None) else { return };
    let file = Text { name: "file".into(), text: normalise(&decoded.text) };
    let detected = notation::detect(&file.text).ok();
    for notation in NOTATIONS {
        for reading in notation::read(&file.text, notation, &Additions::default()) {
            let Reading { grammar, mut diagnostics, places, .. } = reading;
            if detected == Some(notation) && !diagnostics.iter().any(Diagnostic::is_error) {
                let compiled = ll1_explain::compile(grammar, diagnostics);
                diagnostics = compiled.diagnostics;
                assert_eq!(compiled.plan.is_none(), diagnostics.iter().any(Diagnostic::is_error));
            }
            for finding in Finding::all(&file, &places, &diagnostics) {
                assert!(finding.rendered.contains(finding.severity), "{}", finding.rendered);
            }
        }
    }
});
