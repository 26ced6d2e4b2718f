//! Each example's own grammar, and the twins that `build.rs` derives from it.

#![allow(dead_code, reason = "only the grammars are used")]

macro_rules! twin {
    ($file:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $file, ".rs"));
    };
}

#[path = "../../../../examples/json"]
pub mod json {
    pub mod grammar;
    mod unescape;

    pub mod stream {
        twin!("json_stream");
    }
    pub mod text {
        twin!("json_text");
    }
    pub mod bytes {
        twin!("json_bytes");
    }
}

#[path = "../../../../examples/toml"]
pub mod toml {
    mod date_time;
    pub mod document;
    pub mod grammar;
    mod scalars;

    pub mod stream {
        twin!("toml_stream");
    }
    pub mod text {
        twin!("toml_text");
    }
    pub mod bytes {
        twin!("toml_bytes");
    }
}

#[path = "../../../../examples/lua"]
pub mod lua {
    pub mod ast;
    pub mod grammar;
    mod lexical;

    pub mod stream {
        twin!("lua_stream");
    }
    pub mod text {
        use super::lexical::{long_bracket, numeral_ends};
        twin!("lua_text");
    }
    pub mod bytes {
        twin!("lua_bytes");

        fn long_bracket(opener: &[u8], rest: &[u8]) -> Option<usize> {
            super::lexical::long_bracket(ascii(opener), ascii(rest))
        }

        fn numeral_ends(numeral: &[u8], rest: &[u8]) -> Option<usize> {
            super::lexical::numeral_ends(ascii(numeral), ascii(rest))
        }

        fn ascii(bytes: &[u8]) -> &str {
            str::from_utf8(bytes).unwrap()
        }
    }
}
