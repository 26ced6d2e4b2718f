//! Where the syntax is JavaScript's or TypeScript's, so are the expected trees.

#[path = "../../examples/script/grammar.rs"]
mod example;

use crate::marks::{checked, fails_at_dot, is_compound, marked, unmarked};
use crate::slips::Sample;
use crate::support::{nested, on_small_stack};
use example::{Kind, Script};
use ll1::{ErrorKind, Node, Parse};

const SAMPLE: &str = include_str!("../../examples/script/orders.script");

#[track_caller]
fn tree(source: &str) -> Parse<Kind> {
    checked(source, Script::program_tree(source), Script::program(source))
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

#[track_caller]
fn groups(cases: &[&str]) {
    has_nodes(|node| node.kind() == Kind::Expr && is_compound(node), cases);
}

#[test]
fn operators_group_by_their_levels() {
    groups(&[
        "‹a = ‹b += ‹c || ‹d && ‹e == ‹f < ‹g >> ‹h + ‹i * ‹j ** ‹k ** l›››››››››››",
        "‹‹‹a - b› - c› < ‹‹-d› * e››",
        "‹a ? b : ‹c ? ‹d = e› : f››",
        "‹await ‹‹‹‹a.b›?.c›[d]›(e)››",
    ]);
}

#[test]
fn an_arrow_takes_all_that_it_can() {
    groups(&[
        "‹a => ‹b => ‹a + b›››",
        "‹f = ‹(a) => ‹a ? b : c›››",
        "‹a ? ‹(b)› : ‹c => d››",
        "‹f(‹a => ‹a.b››, c)›",
    ]);
}

#[test]
fn brackets_are_parameters_only_before_an_arrow() {
    has(
        Kind::Signature,
        &[
            "(); ‹()› => a; (a); ‹(a)› => a; (a, b); ‹(a, b)› => a",
            "([a, b = 1], {c, d: [e]}); ‹([a, b = 1], {c, d: [e]})› => a",
            "((a, b), c = ‹(d)› => d); ‹((a, b), c = ‹(d)› => d)› => a",
            "‹(a: int, ...b: [int]) -> (int) -> int› => a",
            "async(a, b); async ‹(a, b)› => a",
            // These brackets are text, and must not be counted on the way to the arrow.
            "‹(a = /[)]\\(/, b = `)${(c)}(`, d = ')' /* ) */)› => a",
            "(a = /[)]\\(/, b = `) => ${c / d}(`, e = f.if / 2)",
        ],
    );
    has(Kind::Tuple, &["‹()›; (a); ‹(a,)›; ‹(a, ‹(b, c)›)›; (a, (b, c)) => ‹(a, b)›"]);
}

#[test]
fn a_brace_is_a_block_where_one_may_stand() {
    has(Kind::Block, &["‹{ a }›", "a = { b }", "a => ‹{ a }›", "a => ({ a })"]);
}

#[test]
fn angles_hold_types_only_before_a_call() {
    has(
        Kind::TypeArguments,
        &[
            "f‹<a>›(b); f < a > b; f < a + 1 > (b)",
            "g(f‹<a, b>›(c)); g(f < a, b > c)",
            "f‹<Map‹<a, List‹<b>›>›>›(c); f < a < b >> c",
            "f‹<(a) -> { b: [c] } | null>›()",
            "let a: List‹<b>›= c >= d",
        ],
    );
    groups(&["‹a + ‹‹b.c›<d>(e)››", "‹‹a < b› > c›", "‹a < ‹b >> c››"]);
}

#[test]
fn a_slash_begins_a_regex_only_where_an_operand_stands() {
    has(
        Kind::Regex,
        &[
            "a / b / c; (a) / b / c; a[0] / b /g; a /= b / c",
            "a / ‹/b/g›; ‹/=/›.test(a); f(‹/[/]\\//›)",
            "if (a) ‹/b/›.test(c)",
            "function f() { return ‹/a/› }\n‹/b/›",
            "a\n/ b / c",
            "a // b / c",
        ],
    );
}

#[test]
fn templates_nest_and_keep_their_blanks() {
    has(Kind::Hole, &["`a ‹${ `b ‹${ {c}.c }›` }› \\${d} $‹${e}›$`"]);
    has(Kind::Text, &["`‹ // a\n›${ b /* c */ }‹ /* d */ if ›`"]);
}

#[test]
fn a_line_break_ends_a_statement_that_cannot_go_on() {
    has(
        Kind::Statement,
        &[
            "‹a›\n‹b;› ‹c›",
            "‹a\n  .b()\n  // c\n  ?.d›\n‹e›",
            "‹a\n;›‹b›",
            "‹a\n- b +\nc›",
            "‹let a\n= b›\n‹let c›\n‹d›",
            "‹a› /*\n*/ ‹b›",
            "‹{ ‹a› }›",
            "‹return›\n‹a›",
            "‹if (a) ‹b›\nelse ‹c››",
            "‹if (a) ‹if (b) ‹c;› else ‹d›››",
            // JavaScript would read a call and an index here.
            "‹a›\n‹(b, c) = d›\n‹[e] = f›",
        ],
    );
}

#[test]
fn contextual_keywords_are_names_elsewhere() {
    has(
        Kind::Name,
        &[
            "type ‹type› = ‹of›; ‹type› = ‹as›; ‹type›\n‹get› = 1",
            "import { ‹as› as ‹as›, ‹from› } from 'a'; import ‹from› from 'a'",
            "for (const ‹of› of ‹of›) ‹set›",
            "async ‹async› => ‹async›; ‹async› => 1; ‹async›()",
            "async function ‹f›() {}\n‹async›\nfunction ‹g›() {}",
            "({ ‹get›, ‹get›: 1, ‹get›() {}, get ‹get›() {}, set [‹set›](‹a›) {} })",
            "‹a›.if.type?.null",
        ],
    );
}

#[test]
fn an_error_is_at_the_first_token_that_does_not_fit() {
    for faulty in [
        "a •b",
        "let •if = 1",
        "(a + 1) •=> a",
        "(a: int) •+ 1",
        "(a, ...b)•",
        "(a, [b, •;]) => a",
        // What follows the brackets chooses a way, and the error is that way's.
        "({ a •= 1 })",
        "({ a: •1 }) => a",
        "f<a>(b•",
        "a = •/b",
        "`a ${b •c}`",
        "`a ${b}•",
        "if (a) b •else c",
        "type a •b",
    ] {
        fails_at_dot(faulty, tree);
    }
}

#[test]
fn recovery_keeps_the_other_statements() {
    let slips = [
        ("lines as linesOf", "lines linesOf", 2, 0),
        ("(T, Order) ->", "(T Order) ->", 5, 2),
        ("convert<int>(cents)", "convert<int>(cents cents)", 12, 4),
        ("{ cents = 0 }, ...rest", "{ cents = }, ...rest", 19, 5),
        ("(error) =>", "(error) => =>", 28, 6),
        ("order.cents > 0", "order.cents > # 0", 18, 5),
        ("(sum, count), next)", "(sum, count, next)", 23, 5),
        ("${cents} ct", "${cents +} ct", 24, 5),
    ];
    let parse = |source: &str| {
        let (parse, recovered) = (tree(source), Script::program_recovering(source));
        assert_eq!((recovered.value, &recovered.errors), (Some(()), &parse.errors));
        parse
    };
    let sample = Sample { text: SAMPLE, statement: Kind::Statement, statements: 7, parse };
    for slips in slips.chunks(1).chain([&slips[..5]]) {
        sample.recovers_from(slips);
    }
}

#[test]
fn a_tree_is_lossless_whatever_is_missing() {
    for at in (0..SAMPLE.len()).step_by(23) {
        let _ = tree(&SAMPLE[..at]);
        let _ = tree(&[&SAMPLE[..at], &SAMPLE[at + 1..]].concat());
    }
}

#[test]
fn long_and_deep_input_is_parsed_or_refused() {
    on_small_stack(|| {
        for source in [
            format!("({}) => a", "a, ".repeat(1_000)),
            format!("{}a", "a < ".repeat(1_000)),
            format!("a{}", "\n.b()".repeat(1_000)),
            nested("(a = ", "a", ") => a", 50),
            nested("`${", "a", "}`", 50),
        ] {
            assert_eq!(tree(&source).errors, []);
        }
        assert_eq!(Script::program(&"(".repeat(50_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    });
}
