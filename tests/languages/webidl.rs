#[path = "../../examples/webidl/grammar.rs"]
mod grammar;

use crate::corpus;
use crate::support::{fails_at, nested, on_small_stack};
use grammar::WebIdl;
use ll1::ErrorKind;

#[test]
#[ignore = "needs LL1_CORPORA"]
fn gives_the_verdicts_of_the_public_suites() {
    let parse = |_: &str, text: &str| WebIdl::Definitions(text);
    corpus::accepts("webidl/accept", 166, parse);
    corpus::refuses("webidl/reject", 78, parse);
    corpus::accepts("webidl/semantic", 23, parse);
}

#[test]
fn each_form_of_extended_attribute_is_an_entry_point() {
    WebIdl::ExtendedAttributeNamedArgList("LegacyFactoryFunction=Image(DOMString src)").unwrap();
    fails_at(WebIdl::ExtendedAttributeIdentList("Exposed=(Window Worker)"), 16, ", )");
}

#[test]
fn a_comment_ends_at_its_first_closer() {
    fails_at(WebIdl::Definitions("enum /* a */ E /* b */ ;"), 23, "{");
}

#[test]
fn length_is_not_nesting() {
    on_small_stack(|| {
        WebIdl::Definitions(&"A includes B;".repeat(20_000)).unwrap();
        WebIdl::Definitions(&format!("[{}] A includes B;", "a(b)".repeat(20_000))).unwrap();
        WebIdl::Definitions(&format!("enum E {{ {} }};", "\"a\",".repeat(50_000))).unwrap();
        let typedef = |depth| format!("typedef {} T;", nested("sequence<", "long", ">", depth));
        WebIdl::Definitions(&typedef(250)).unwrap();
        assert_eq!(WebIdl::Definitions(&typedef(50_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    });
}
