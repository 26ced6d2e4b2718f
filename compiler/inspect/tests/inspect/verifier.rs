//! The verifier notices each kind of damage. `tests/differential` runs it on random grammars.

use ll1_model::{RuleId, TokenId};
use ll1_plan::program::{
    Block, CallKind, Choice, ExactErrors, Exit, Op, Program, Slot, StateId, Step, TreeStep,
};

const GRAMMAR: &str = r#"grammar G; pub s -> u8 ::= "(" x:s ")" { x } | "a" { 1 };"#;

fn program(source: &str) -> Program {
    ll1_inspect::compile(source).unwrap().program
}

fn choice(program: &mut Program) -> &mut Choice {
    match &mut program.rules[0].function.as_mut().unwrap().body.steps[0] {
        Step::Fill(_, Op::Choice(choice)) => choice,
        other => panic!("{other:?}"),
    }
}

fn brackets(program: &mut Program) -> &mut Block {
    &mut choice(program).branches[0].block
}

fn set_call_kind(program: &mut Program, kind: CallKind) {
    for step in &mut brackets(program).steps {
        if let Step::Fill(_, Op::Call(call)) = step {
            call.kind = kind;
        }
    }
}

#[track_caller]
fn notices(complaint: &str, damage: impl FnOnce(&mut Program)) {
    let mut program = program(GRAMMAR);
    damage(&mut program);
    let found = ll1_inspect::verify(&program).unwrap_err();
    assert!(found.ends_with(complaint), "{found}");
}

#[test]
fn damage_to_a_choice() {
    notices("a token has two arms", |it| {
        choice(it).arms[1].tokens = choice(it).arms[0].tokens.clone()
    });
    notices("an arm leads nowhere", |it| choice(it).branches.truncate(1));
    notices("holds it impossible", |it| choice(it).arms[0].tokens.insert(TokenId::END));
    notices("a choice can fail without a note", |it| choice(it).expects = None);
    notices("a note does not exist", |it| it.notes.clear());
    notices("with lookahead or conditions", |it| it.lookahead = 2);
}

#[test]
fn damage_to_a_path() {
    notices("an empty slot is read", |it| brackets(it).steps.retain(|step| step.call().is_none()));
    notices("a block ends with an empty slot", |it| brackets(it).exit = Exit::Value(Slot(999)));
    notices("a step with a jump in it is not the last", |it| {
        brackets(it).exit = Exit::Repeat(StateId(999));
        it.rules[0].function.as_mut().unwrap().body.steps.push(Step::Nest);
    });
    notices("a jump goes to nothing around it", |it| {
        brackets(it).exit = Exit::Repeat(StateId(999))
    });
    notices("two ways leave different nodes open", |it| {
        brackets(it).steps.push(Step::Tree(TreeStep::Gather))
    });
    notices("a slot is released that holds nothing", |it| {
        brackets(it).steps.push(Step::Tree(TreeStep::Release(Slot(999))));
    });
}

#[test]
fn damage_to_calls() {
    notices("a nested call is not checked", |it| {
        brackets(it).steps.retain(|step| !matches!(step, Step::Nest))
    });
    notices("a cycle of calls has no check of its depth", |it| set_call_kind(it, CallKind::Plain));
    notices("a tail call leaves its group", |it| set_call_kind(it, CallKind::Tail));
    notices("a frame takes input", |it| {
        set_call_kind(it, CallKind::Tail);
        it.tail_groups.push(vec![RuleId::new(0)]);
    });
}

#[test]
fn a_step_before_the_machine_of_a_tail_group() {
    let mut program = program(include_str!("calculator.ll1"));
    program.rules[0].function.as_mut().unwrap().body.steps.insert(0, Step::Nest);
    let found = ll1_inspect::verify(&program).unwrap_err();
    assert!(found.ends_with("the machine that is the whole body"), "{found}");
}

#[test]
fn ways_that_look_alike_share_their_lookahead() {
    let source = r#"grammar G; #[lookahead(3)] pub s ::= ("a" "m" | "b" "n") "x" | ("a" "m" | "b" "n") "y";"#;
    let mut program = program(source);
    assert_eq!((program.lookahead, program.errors), (3, ExactErrors::ByEngine));
    // One state after "a" and one after "b", and then the same one for "x" or "y".
    assert_eq!(choice(&mut program).lookahead.len(), 3);
}
