#[path = "../../examples/query/grammar.rs"]
mod grammar;

use crate::support::fails_at;
use grammar::Query;

#[test]
fn the_sample_uses_keywords_as_names_and_shifts_both_ways() {
    assert_eq!(
        Query::query(include_str!("../../examples/query/orders.txt")).unwrap(),
        "SELECT `cast`, CAST(`by` AS map<text, list<int>>) FROM `order` \
         WHERE ((`limit` >> 2) > 1) ORDER BY `order` LIMIT 10"
    );
}

#[test]
fn soft_keywords_keep_their_case_as_names() {
    assert_eq!(
        Query::query("Select Limit FROM t LiMiT 1").unwrap(),
        "SELECT `Limit` FROM `t` LIMIT 1"
    );
    fails_at(Query::query("select a from where"), 14, "NAME");
}

#[test]
fn a_shift_closes_only_the_brackets_that_are_open() {
    assert!(Query::query("select cast(a as b<c<d<e>>>) from t").is_ok());
    fails_at(Query::query("select cast(a as b<c>>) from t"), 21, ")");
}
