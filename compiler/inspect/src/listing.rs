//! The engine's instructions as text, before they are encoded as numbers.

use crate::program_text::{passed, test, token_names, tree_step};
use ll1_model::TokenSet;
use ll1_plan::program::Program;
use ll1_plan::tables::{Code, Instruction, Label, flatten};

/// Each line has the index of its instruction, by which jumps name it.
pub fn listing(program: &Program) -> String {
    let code = flatten(program);
    let mut text = String::new();
    for (index, instruction) in code.instructions.iter().enumerate() {
        for function in program.functions() {
            if code.labels[code.entries[function.rule.index()]] == index {
                text += &format!("{}:\n", program[function.rule].name);
            }
        }
        text += &format!("{index:4}  {}\n", describe(program, &code, instruction));
    }
    text
}

fn describe(program: &Program, code: &Code, instruction: &Instruction) -> String {
    let at = |label: &Label| code.labels[*label];
    let row = |arms: &[(TokenSet, Label)], otherwise: &Label| {
        let arms = arms
            .iter()
            .map(|(tokens, label)| format!("{} -> {}, ", token_names(program, tokens), at(label)));
        format!("{}else -> {}", arms.collect::<String>(), at(otherwise))
    };
    match instruction {
        Instruction::PushCaller(prospect) => format!("push caller, prospect {}", prospect.0),
        Instruction::PopCaller => "pop caller".into(),
        Instruction::Token(token, Some(prospect)) => {
            format!("take {}, prospect {}", program[*token].name, prospect.0)
        }
        Instruction::Token(token, None) => format!("take {}", program[*token].name),
        Instruction::Call { function, floor: 0, .. } => format!("call {}", at(function)),
        Instruction::Call { function, floor, .. } => {
            format!("call {} with floor {floor}", at(function))
        }
        Instruction::Jump(label) => format!("jump {}", at(label)),
        Instruction::Decide { arms, fallback, .. } => format!("decide {}", row(arms, fallback)),
        Instruction::Peek { arms, otherwise: Some(otherwise), .. } => {
            format!("peek {}", row(arms, otherwise))
        }
        Instruction::Peek { arms, passes, .. } => {
            format!("look far{}: {}", passed(program, *passes), row(arms, &0))
        }
        Instruction::Branches(site, _) => format!("the branches of far site {site}"),
        Instruction::Test { test: asked, tokens, then } => {
            let asked = asked.map(|it| format!(" if {}", test(program, it))).unwrap_or_default();
            format!("on {}{asked} -> {}", token_names(program, tokens), at(then))
        }
        Instruction::Guard { power, bar, otherwise } => {
            let power = power.map(|power| format!(" floor <= {power}")).unwrap_or_default();
            let bar = bar.map(|level| format!(" level {level} is not barred")).unwrap_or_default();
            format!("guard{power}{bar}, else -> {}", at(otherwise))
        }
        Instruction::When { site, tokens, then } => {
            format!("on {}, ask condition {site} -> {}", token_names(program, tokens), at(then))
        }
        Instruction::Tree(step) => tree_step(program, *step),
        plain => format!("{plain:?}").to_lowercase(),
    }
}
