//! Grammars in awkward places, among awkward names.

#![cfg(test)]
#![deny(warnings)]

extern crate alloc;

use ll1 as generator;
use ll1::ll1;

#[expect(dead_code, unused_macros, reason = "they are here to be in the way")]
mod shadowed {
    struct Vec;
    struct Option;
    struct Result;
    struct Box;
    struct String;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Error;
    struct Parser;
    struct Default;
    struct From;
    struct Into;
    struct Iterator;
    struct IntoIterator;
    struct Clone;
    struct Copy;
    struct Sized;
    struct FnMut;
    fn drop() {}
    mod core {}
    mod alloc {}
    mod std {}
    mod ll1 {}
    macro_rules! vec {
        () => {};
    }
    macro_rules! matches {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    macro_rules! panic {
        () => {};
    }

    include!("../shared/features.rs");
}

#[no_implicit_prelude]
mod bare {
    ::ll1::ll1! {
        pub grammar Bare;
        token NUM = r"[0-9]+";
        pub sum -> u8 ::= #[left(1)] a:sum "+" b:sum { a + b } | "(" sum ")" | list;
        list -> u8 ::= xs:(n:NUM { n.parse::<u8>()? })+ % "," "!"? { xs[0] };
    }
}

#[test]
fn without_a_prelude() {
    assert_eq!(bare::Bare::sum("(1,9+2!)").unwrap(), 3);
}

#[test]
fn inside_a_function() {
    struct Local(usize);
    fn measure(text: &str) -> Local {
        Local(text.len())
    }
    ll1! {
        grammar Inner;
        pub measure -> Local ::= "x"+ { measure(text!()) };
    }
    assert_eq!(Inner::measure("xxx").unwrap().0, 3);
}

#[test]
fn inside_macro_rules() {
    macro_rules! keywords {
        ($vis:vis $name:ident::$rule:ident -> $ty:ty, $blank:literal, $($word:literal => $value:expr),*) => {
            ll1! {
                $vis grammar $name(scale: $ty);
                skip $blank;
                pub $rule -> Vec<$ty> ::= (n:word { n * scale })*;
                word -> $ty ::= $(| $word { $value })* | "?" { span!().start as $ty };
            }
        };
    }
    keywords!(Numbers::all -> u8, " ", "one" => 1, "two" => 1 + 1);
    keywords!(pub(crate) Signs::all -> i32, ",", "+" => 1, "-" => -1);
    assert_eq!(Numbers::all("two one ?", 3).unwrap(), [6, 3, 24]);
    assert_eq!(Signs::all("-,+", 2).unwrap(), [-2, 2]);
}

#[test]
fn attributes_reach_all_that_is_generated() {
    ll1! {
        #[allow(deprecated, unused_mut)]
        grammar Lenient;
        #[allow(unused_variables)]
        pub list ::= unused:"a" rest;
        #[allow(unused_variables)]
        rest ::= mut unused:"," list {} | ();
        unused ::= "b";
    }
    ll1! {
        #[cfg(false)]
        #[tree(Kind)]
        grammar Lenient;
        pub list -> Missing ::= "a";
    }
    struct Kind;
    let _ = Kind;
    assert!(Lenient::list("a,a").is_ok());
}

#[test]
fn bindings_may_have_the_names_of_generated_locals() {
    ll1! {
        grammar Locals(input: u8, depth: u8);
        pub all -> String ::= parser:"a" pos:"b" at:"c" p:"d" value:"e" start:"f" items:"g"* end:"h"
            { format!("{parser}{pos}{at}{p}{value}{start}{}{end}{input}{depth}", items.len()) };
    }
    assert_eq!(Locals::all("abcdefggh", 7, 8).unwrap(), "abcdef2h78");
}

ll1! {
    grammar Byte;
    token NUM = r"[0-9]+";
    pub byte -> u8 ::= n:NUM { n.parse()? };
}

#[test]
fn errors_go_into_anyhow() {
    fn parse(text: String) -> anyhow::Result<u8> {
        Ok(Byte::byte(&text)?)
    }
    let error = parse("300".to_owned()).unwrap_err();
    assert_eq!(error.downcast_ref::<ll1::Error>().unwrap().kind(), ll1::ErrorKind::Action);
    assert!(error.root_cause().is::<std::num::ParseIntError>());
}

#[test]
fn errors_go_into_a_box() {
    fn parse(text: String) -> Result<u8, Box<dyn std::error::Error + Send + Sync>> {
        Ok(Byte::byte(&text)?)
    }
    let error = parse(String::new()).unwrap_err();
    assert_eq!(error.to_string(), "expected NUM, found end of input at line 1, column 1");
}
