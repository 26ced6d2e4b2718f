use peers::arithmetic::evaluate;

use crate::grammars::{Levels, Operators, portable};
use crate::harness::{Contest, Input, Race};
use crate::{Options, Result};

pub fn long(_: &Options) -> Result {
    let inputs = [Input::new("1 MB", [program(1_000_000)])];
    println!("{}", race(&inputs)?.run().table("Arithmetic with ten levels, evaluated"));
    Ok(())
}

pub fn race(inputs: &[Input]) -> Result<Race<'_>> {
    let mut contest = Contest::new(inputs, "ll1", |text| Operators::program(text).ok())?;
    contest.enter("ll1, portable", |text| portable::Operators::program(text).ok())?;
    contest.enter("ll1, a rule for each level", |text| Levels::program(text).ok())?;
    contest.enter("logos + hand-written Pratt loop", evaluate)?;
    Ok(contest.race)
}

/// Random expressions, the same on every run, and too many for a branch predictor to learn.
fn program(bytes: usize) -> String {
    let mut writer = Writer { text: String::new(), state: 1 };
    while writer.text.len() < bytes {
        writer.expression(3);
        writer.text += ";\n";
    }
    writer.text
}

struct Writer {
    text: String,
    state: u64,
}

impl Writer {
    /// Knuth's linear congruential generator.
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    fn expression(&mut self, depth: u32) {
        const OPERATORS: [&str; 18] = [
            "||", "&&", "|", "^", "&", "==", "!=", "<", "<=", ">", ">=", "<<", ">>", "+", "-", "*",
            "/", "%",
        ];
        self.operand(depth);
        for _ in 0..=self.below(5) {
            let operator = OPERATORS[self.below(OPERATORS.len())];
            self.text += &format!(" {operator} ");
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: u32) {
        let prefix = ["-", "!"].get(self.below(20)).unwrap_or(&"");
        self.text += prefix;
        if depth > 0 && self.below(5) == 0 {
            self.text += "(";
            self.expression(depth - 1);
            self.text += ")";
        } else {
            let bound = [10, 100, 1000, 100_000][self.below(4)];
            let number = self.below(bound);
            self.text += &number.to_string();
        }
    }
}
