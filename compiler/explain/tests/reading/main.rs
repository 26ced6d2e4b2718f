//! Grammar text to the model, and back.

mod bytes;
mod catalogue;
mod counts;
mod faults;
mod forms;
mod guards;
mod inner_operands;
mod limits;
mod pasted;
mod properties;
mod streams;
mod templates;

use ll1_model::diagnostic::Diagnostic;
use ll1_model::print;
use ll1_model::{Grammar, Place};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Reads a grammar that must have no errors.
#[track_caller]
fn sound(source: &str) -> Grammar {
    let (grammar, diagnostics) = ll1_read::text(source);
    assert!(!diagnostics.iter().any(Diagnostic::is_error), "{source}\n{diagnostics:#?}");
    grammar
}

fn rules(grammar: &Grammar) -> Vec<String> {
    grammar.rule_ids().map(|rule| print::rule_with_rust(grammar, rule)).collect()
}

/// Each token of `source` as text, brackets too. A place indexes this list.
fn lexemes(source: &str) -> Vec<String> {
    fn add(stream: TokenStream, list: &mut Vec<String>) {
        for tree in stream {
            let TokenTree::Group(group) = &tree else {
                list.push(tree.to_string());
                continue;
            };
            let (open, close) = match group.delimiter() {
                Delimiter::Brace => ("{", "}"),
                Delimiter::Bracket => ("[", "]"),
                _ => ("(", ")"),
            };
            list.push(open.to_owned());
            add(group.stream(), list);
            list.push(close.to_owned());
        }
    }
    let mut list = Vec::new();
    add(source.parse().unwrap(), &mut list);
    list
}

/// What stands at `place`, without blanks.
fn text_at(source: &str, place: Place) -> String {
    lexemes(source)[place.first as usize..=place.last as usize].concat()
}

/// Asserts that `items`, after a header, draw one diagnostic, and what its message or help says.
#[track_caller]
fn one_fault(items: &str, code: &str, at: &str, says: &str) {
    let source = format!("grammar G; {items}");
    only_fault(&source, code, at, says);
}

#[track_caller]
fn only_fault(source: &str, code: &str, at: &str, says: &str) {
    let (_, diagnostics) = ll1_read::text(source);
    let [only] = &diagnostics[..] else { panic!("{}\n{diagnostics:#?}", print::brief(source)) };
    let texts = only.notes.iter().map(|(_, text)| text).chain([&only.message]);
    assert!(texts.into_iter().any(|text| text.contains(says)), "{only:#?}");
    assert_eq!((only.code.as_str(), text_at(source, only.place).as_str()), (code, at), "{only:#?}");
}
