//! What rustc prints for faulty grammars. After `TRYBUILD=overwrite`, read each changed snapshot.

#![cfg(test)]

#[test]
fn messages_match_their_snapshots() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
