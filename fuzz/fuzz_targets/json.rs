#![no_main]

#[path = "../../examples/json/unescape.rs"]
mod unescape;

mod grammar {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

use grammar::Json;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Boxed, so that the sanitiser sees a read of even one byte past the end.
    let text = &*Box::<str>::from(String::from_utf8_lossy(bytes));
    ll1_fuzz::check(text, Json::value(text), Json::value_recovering(text), Json::value_tree(text));
});
