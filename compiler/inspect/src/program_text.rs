//! A program as text, a step to a line. `%3` is slot 3, and `@1` is the loop or state 1.

use ll1_model::{AltId, Test, TokenSet, print};
use ll1_plan::program::{
    Arm, Block, Branch, CallKind, Choice, Exit, Guard, NoteId, Op, Passed, Program, Slot, Step,
    Take, Target, TreeStep, Value,
};

pub fn program_text(program: &Program) -> String {
    let mut printer = Printer { program, text: String::new(), depth: 0 };
    for function in program.functions() {
        let floor = if function.takes_floor { "(floor)" } else { "" };
        printer.line(&format!("function {}{floor}", program[function.rule].name));
        printer.indented(|printer| {
            printer.note("note", function.entry_note);
            printer.block(&function.body);
        });
    }
    for group in &program.tail_groups {
        let names: Vec<&str> = group.iter().map(|&rule| program[rule].name.as_str()).collect();
        printer.line(&format!("tail group {}", names.join(" ")));
    }
    for (number, prospect) in program.guide.iter().flat_map(|it| &it.prospects).enumerate() {
        let [directly, after_skip, passes] =
            [&prospect.takes[0], &prospect.takes[1], &prospect.passes]
                .map(|set| token_names(program, set));
        printer.line(&format!(
            "prospect {number} takes {directly}; after a skip {after_skip}; passes {passes}"
        ));
    }
    printer.line(&format!("errors {:?}", program.errors));
    printer.text
}

pub fn token_names(program: &Program, tokens: &TokenSet) -> String {
    let name = |index: usize| program.tokens.get(index).map_or("invalid", |token| &token.name);
    tokens.iter().map(|token| name(token.index())).collect::<Vec<&str>>().join(" ")
}

/// `sum#2` for the grammar's second alternative, which is of the rule `sum`.
fn alternative_name(program: &Program, alt: AltId) -> String {
    let rule = &program[program[alt].rule].name;
    match program[alt].number {
        Some(number) => format!("{rule}#{number}"),
        None => format!("a group of {rule}"),
    }
}

pub fn tree_step(program: &Program, step: TreeStep) -> String {
    match step {
        TreeStep::Begin(alt) => format!("begin {}", alternative_name(program, alt)),
        TreeStep::Finish(alt) => format!("finish {}", alternative_name(program, alt)),
        TreeStep::Gather => "gather".into(),
        TreeStep::Hold(slot) => format!("hold as {}", slot_name(slot)),
        TreeStep::HoldLast(slot) => format!("hold last as {}", slot_name(slot)),
        TreeStep::Release(slot) => format!("release {}", slot_name(slot)),
    }
}

fn slot_name(slot: Slot) -> String {
    format!("%{}", slot.0)
}

struct Printer<'p> {
    program: &'p Program,
    text: String,
    depth: usize,
}

impl Printer<'_> {
    fn line(&mut self, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(self.depth));
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.depth += 1;
        print(self);
        self.depth -= 1;
    }

    fn note(&mut self, verb: &str, note: Option<NoteId>) {
        let Some(note) = note else { return };
        let expectation = &self.program.notes[note.0];
        let mut line = format!("{verb} {}", token_names(self.program, &expectation.tokens));
        for &rule in &expectation.labels {
            line += &format!(" <{}>", self.program[rule].name);
        }
        self.line(&line);
    }

    fn block(&mut self, block: &Block) {
        for step in &block.steps {
            match step {
                Step::Fill(out, op) => self.op(*out, op),
                Step::Nest => self.line("nest"),
                Step::Bar(level) => self.line(&format!("bar level {level}")),
                Step::PushCaller(prospect) => {
                    self.line(&format!("push caller, prospect {}", prospect.0))
                }
                Step::PopCaller => self.line("pop caller"),
                Step::Await => self.line("await"),
                Step::EndAwait => self.line("end await"),
                Step::Tree(step) => self.line(&tree_step(self.program, *step)),
            }
        }
        match block.exit {
            // The blocks inside the last step have said what it gives.
            Exit::Value(_) if block.last_op().is_some_and(|op| !op.blocks().is_empty()) => {}
            Exit::Value(value) => self.line(&format!("give {}", slot_name(value))),
            Exit::Repeat(id) => self.line(&format!("repeat @{}", id.0)),
            Exit::Extend(id, value) => {
                self.line(&format!("go to @{} with {}", id.0, slot_name(value)))
            }
        }
    }

    fn op(&mut self, out: Slot, op: &Op) {
        let head = match op {
            Op::Take(take) => match take.prospect {
                Some(it) => format!("{}, prospect {}", self.take(take), it.0),
                None => self.take(take),
            },
            Op::Call(call) => {
                let kind = match call.kind {
                    CallKind::Plain => "",
                    CallKind::Nested => "nested ",
                    CallKind::Tail => "tail ",
                };
                let floor = if call.floor > 0 {
                    format!(" with floor {}", call.floor)
                } else {
                    String::new()
                };
                format!("{kind}call {}{floor}", self.program[call.rule].name)
            }
            Op::Value(value) => self.value(value),
            Op::Choice(_) => "choose".into(),
            Op::Scope(_) => "scope".into(),
            Op::Loop(repetition) => {
                format!("loop @{} with list {}", repetition.id.0, slot_name(repetition.list))
            }
            Op::Machine(machine) => format!("machine from {}", slot_name(machine.start)),
        };
        self.line(&format!("{} = {head}", slot_name(out)));
        self.indented(|printer| match op {
            Op::Choice(choice) => printer.choice(choice),
            Op::Machine(machine) => {
                printer.line("seed");
                printer.indented(|printer| printer.block(&machine.seed));
                for state in &machine.states {
                    let rule = &printer.program[state.rule].name;
                    printer.line(&format!(
                        "state @{}, after {rule} {}",
                        state.id.0,
                        slot_name(state.value)
                    ));
                    printer.indented(|printer| printer.block(&state.body));
                }
            }
            _ => op.blocks().into_iter().for_each(|block| printer.block(block)),
        });
    }

    fn take(&self, take: &Take) -> String {
        let mut text = format!("take {}", token_names(self.program, &take.accepts));
        for &(whole, length) in &take.cuts {
            text += &format!(", or {length} of {}", self.program[whole].name);
        }
        if take.possible.as_ref().is_some_and(|possible| possible.is_subset(&take.accepts)) {
            text += ", which is next";
        }
        text
    }

    fn value(&self, value: &Value) -> String {
        let slots =
            |slots: Vec<Slot>| slots.into_iter().map(slot_name).collect::<Vec<_>>().join(" ");
        let name = match value {
            Value::Action(action) => {
                let code =
                    self.program[action.alt].action.as_ref().map(|it| print::rust(&it.tokens));
                let bindings = slots(action.bindings.iter().map(|&(_, slot)| slot).collect());
                return format!("action {} {bindings}", code.unwrap_or_default()).trim_end().into();
            }
            Value::NextStart => "next start",
            Value::TakenEnd => "taken end",
            Value::Move(_) | Value::OfSymbol(..) | Value::OfRule(..) => "move",
            Value::Tuple(_) => "tuple",
            Value::Some(_) => "some",
            Value::None => "none",
            Value::Spanned(..) => "spanned",
            Value::EmptyList => "empty list",
            Value::Push { .. } => "push",
            Value::Prepend { .. } => "prepend",
            Value::Bind { .. } => "bind",
            Value::Bound { .. } => "read binding",
        };
        format!("{name} {}", slots(value.inputs())).trim_end().into()
    }

    fn arms(&self, arms: &[Arm]) -> Vec<String> {
        let arm = |arm: &Arm| {
            let tokens = token_names(self.program, &arm.tokens);
            match arm.target {
                Target::Branch(index) => format!("{tokens} -> branch {index}"),
                Target::Lookahead(index) => format!("{tokens} -> lookahead {index}"),
            }
        };
        arms.iter().map(arm).collect()
    }

    fn choice(&mut self, choice: &Choice) {
        let mut ways = Vec::new();
        for (index, tokens) in &choice.conditional {
            ways.push(format!("{} -> try branch {index}", token_names(self.program, tokens)));
        }
        ways.append(&mut self.arms(&choice.arms));
        ways.extend(choice.fallback.map(|index| format!("else -> branch {index}")));
        self.line(&ways.join(", "));
        self.note("else fail, expecting", choice.expects);
        for (index, state) in choice.lookahead.iter().enumerate() {
            let arms = self.arms(&state.arms).join(", ");
            let group = passed(self.program, state.passes);
            let otherwise =
                state.otherwise.map_or("the furthest".into(), |it| format!("branch {it}"));
            self.line(&format!("lookahead {index}{group}: {arms}, else -> {otherwise}"));
        }
        for (index, branch) in choice.branches.iter().enumerate() {
            self.branch(index, branch);
        }
    }

    fn branch(&mut self, index: usize, branch: &Branch) {
        let mut head = format!("branch {index}");
        for guard in &branch.guards {
            head += &match *guard {
                Guard::Binds(power) => format!(", if floor <= {power}"),
                Guard::Unbarred(level) => format!(", if level {level} is not barred"),
                Guard::Condition(alt) => {
                    let condition = self.program[alt].condition.as_ref();
                    format!(
                        ", if {}",
                        condition.map(|it| print::rust(&it.code.tokens)).unwrap_or_default()
                    )
                }
            };
        }
        for &it in &branch.tests {
            head += &format!(", if {}", test(self.program, it));
        }
        self.line(&head);
        self.indented(|printer| {
            printer.note("offered as", branch.offer);
            printer.note("note", branch.note);
            printer.block(&branch.block);
        });
    }
}

pub fn test(program: &Program, test: Test) -> String {
    match test {
        Test::Ahead(rule) | Test::NotAhead(rule) => program[rule].name.clone(),
        Test::SameLine => "same_line".into(),
        Test::NewLine => "new_line".into(),
        Test::Adjacent => "adjacent".into(),
    }
}

pub fn passed(program: &Program, passes: Option<Passed>) -> String {
    match passes {
        None => String::new(),
        Some(Passed::Group(_)) => " past the group".into(),
        Some(Passed::Rule(rule)) => format!(" past {}", program[rule].name),
    }
}
