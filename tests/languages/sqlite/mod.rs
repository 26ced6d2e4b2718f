#[path = "../../../examples/sqlite/grammar.rs"]
mod example;

mod causes;
mod comparison;
mod writer;

use crate::marks::{checked, fails_at_dot, is_compound, marked, unmarked};
use crate::slips::Sample;
use crate::support::{nested, on_small_stack};
use example::{Kind, Sqlite};
use ll1::{ErrorKind, Node, Parse};

const SAMPLE: &str = include_str!("../../../examples/sqlite/shop.sql");

#[track_caller]
fn tree(source: &str) -> Parse<Kind> {
    checked(source, Sqlite::script_tree(source), Sqlite::script(source))
}

/// Checks that each case is valid, and that its marks are around just the `wanted` nodes.
#[track_caller]
fn has_nodes(wanted: impl Fn(Node<'_, Kind>) -> bool, cases: &[&str]) {
    for case in cases {
        let parse = tree(&unmarked(case));
        assert_eq!(parse.errors, [], "{case}");
        assert_eq!(marked(parse.tree.root(), &wanted), *case);
    }
}

#[track_caller]
fn has(kind: Kind, cases: &[&str]) {
    has_nodes(|node| node.kind() == kind, cases);
}

#[test]
fn operators_group_as_sqlite_documents() {
    has_nodes(
        |node| node.kind() == Kind::Expr && is_compound(node),
        &[
            "select ‹a or ‹b and ‹not ‹c = ‹d < ‹e & ‹f + ‹g * ‹h || ‹‹-i› collate j››››››››››",
            "select ‹‹a between ‹b + 1› and c› and d›",
            "select ‹‹a not between b and c› between d and e›",
            "select ‹‹a is not b› is not distinct from ‹c + 1››",
            "select ‹‹a like ‹‹b || c› escape ‹d || e››› and f›",
            "select ‹‹‹a = b› not in (c)› not null›",
            "select ‹‹a isnull› + 1›, ‹1 + ‹not ‹a = b›››",
        ],
    );
}

#[test]
fn a_keyword_is_a_name_where_it_cannot_be_itself() {
    has(
        Kind::NameToken,
        &[
            "select ‹like› like ‹like› ‹desc› from ‹by› order by ‹desc› desc nulls last",
            "select case ‹end› when ‹end› then ‹end› end ‹end› limit ‹offset› offset ‹offset›",
            "select ‹f›() ‹over›, ‹f›() over ‹over›, ‹f›() ‹filter› from ‹t› ‹window›",
            "select 1 from ‹t› window ‹window› as (rows ‹current› preceding)",
            "select ‹f›() over (rows between unbounded preceding and ‹row› following)",
            "with ‹replace› as (select current_date) replace into ‹with› select * from ‹replace›",
            "SeLeCt cast(‹Rows› AS ‹Plan›), raise(IGNORE), ‹replace›(‹ignore›)",
        ],
    );
    has(Kind::Alias, &["select left ‹'a'›, b ‹as left› from left left join c ‹d› indexed by e"]);
}

#[test]
fn clauses_belong_to_the_right_statement() {
    has(Kind::Core, &["‹select 1› union all values (2) except ‹select 3 where 4› order by 5"]);
    has(
        Kind::Upsert,
        &["insert into t select * from a join b on conflict(c) ‹on conflict do nothing›"],
    );
}

#[test]
fn an_error_is_at_the_first_token_that_nothing_can_take() {
    for faulty in [
        "select •table",
        "select 1 •left",
        "select 1 order by 1 •union select 2",
        "values (1) •limit 1",
        "select a between b•",
        "select a like b escape c •escape d",
        "select a.b.c•.d",
        "select (select 1 from •)",
        "select •x'f'",
        "select 1 from t •on a",
        "with a as (select 1) •values_",
        "insert into t values (1) on conflict do nothing •on conflict do nothing",
    ] {
        fails_at_dot(faulty, tree);
    }
}

#[test]
fn recovery_keeps_the_other_statements() {
    let slips = [
        ("(WHERE state", "(WHERE WHERE state", 8, 0),
        ("plan.rows offset,", "plan.rows offset,,", 21, 1),
        ("DO UPDATE SET", "DO UPDATE", 24, 2),
        ("AS TEXT)", "AS TEXT", 27, 3),
        ("ISNULL THEN", "ISNULL", 31, 4),
        ("root, id) AS", "root, id AS", 2, 0),
        ("2 PRECEDING", "2", 14, 0),
        ("('rice', 40)", "('rice' ^ 40 ^ ^)", 23, 2),
    ];
    let parse = |source: &str| {
        let (parse, recovered) = (tree(source), Sqlite::script_recovering(source));
        assert_eq!((recovered.value, &recovered.errors), (Some(()), &parse.errors));
        parse
    };
    let sample = Sample { text: SAMPLE, statement: Kind::Statement, statements: 5, parse };
    for slips in slips.chunks(1).chain([&slips[..5]]) {
        sample.recovers_from(slips);
    }
}

#[test]
fn the_tree_and_the_strict_parser_agree_on_random_statements() {
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let words = writer::statement(&mut random);
        let _ = tree(&words.join(" "));
        let _ = tree(&writer::damaged(&mut random, &words));
    }
}

#[test]
fn long_and_deep_input_is_parsed_or_refused() {
    on_small_stack(|| {
        for source in [
            format!("{}select 1", "select a union ".repeat(5_000)),
            format!("select {}a", "a between b and c and ".repeat(5_000)),
            format!("with {}b as (select 1) delete from t", "a as (select 1), ".repeat(5_000)),
            nested("select (", "1", ")", 50),
        ] {
            assert_eq!(tree(&source).errors, []);
        }
        let error = Sqlite::script(&format!("select {}", "(".repeat(50_000))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    });
}
