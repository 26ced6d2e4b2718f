#![no_main]

// Only rustc can call a procedural macro, so the part that does the work is compiled again here.
#[path = "../../ll1-macros/src/expand.rs"]
mod expand;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Or proc-macro2 keeps every text that it has read.
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(body) = String::from_utf8_lossy(bytes).parse() else { return };
    let rust = expand::grammar(&quote::quote!(::ll1), body).to_string();
    assert!(rust.contains("compile_error") || rust.contains("__Parser"), "{rust}");
});
