#[path = "../../examples/mini/ast.rs"]
mod ast;
#[path = "../../examples/mini/grammar.rs"]
mod grammar;
#[path = "../../examples/mini/interpreter.rs"]
mod interpreter;

use crate::support::on_small_stack;

fn run(source: &str) -> Result<Vec<i64>, ll1::Error> {
    let mut printed = Vec::new();
    interpreter::run(source, &mut |value| printed.push(value)).map(|()| printed)
}

#[test]
fn the_sample_runs() {
    let printed = run(include_str!("../../examples/mini/primes.mini")).unwrap();
    assert_eq!(printed, [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 3_628_800]);
}

#[test]
fn else_belongs_to_the_nearest_if() {
    assert_eq!(run("if (1) if (0) print 1; else print 2;").unwrap(), [2]);
    assert_eq!(run("if (0) if (0) print 1; else print 2;").unwrap(), [0; 0]);
}

#[test]
fn errors_have_spans() {
    for (source, part) in
        [("print 1 + 4 / 0;", "4 / 0"), ("{ let a = 1; } a = 2;", "a"), ("let a = ;", ";")]
    {
        assert_eq!(&source[run(source).unwrap_err().span()], part);
    }
    assert!(run("let a = ;").unwrap_err().to_string().starts_with("expected an expression, found"));
}

#[test]
fn endless_recursion_and_long_chains_are_errors() {
    on_small_stack(|| {
        let chain = format!("print 1{};", "+1".repeat(100_000));
        for source in ["fn f(n) return f(n); f(1);", &chain] {
            let message = run(source).unwrap_err().to_string();
            assert!(message.contains("deep"), "{message}");
        }
    });
}
