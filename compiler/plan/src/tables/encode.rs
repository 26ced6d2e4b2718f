//! Instructions as numbers, and the other sections of [`ll1_format::parser`].

use super::flatten::{Code, FAIL, Instruction, Label};
use super::join_sections;
use super::shortest::{endings, shortest_branches};
use crate::program::{Guide, Passed, Program, TreeStep};
use ll1_format::{EXIT, PROLOGUE, UNCUT, far, op, parser, test};
use ll1_model::{Brackets, SURE_SHAPES, Test, TokenSet};

/// The parser's table, that for looking far if there is one, and the address of each instruction.
pub(super) fn parser(program: &Program, code: &Code) -> (Vec<u8>, Option<Vec<u8>>, Vec<u32>) {
    let mut encoder = Encoder { code, words: Vec::new(), links: Vec::new() };
    let mut addresses = Vec::new();
    for (instruction, shortest) in code.instructions.iter().zip(shortest_branches(code)) {
        addresses.push(encoder.words.len() as u32);
        encoder.instruction(instruction, shortest);
    }
    let landings: Vec<u32> =
        (0..code.labels.len()).map(|label| addresses[landing(code, label)]).collect();
    let Encoder { mut words, links, .. } = encoder;
    for link in links {
        words[link] = landings[words[link] as usize];
    }

    let mut sections = token_sections(program);
    sections[parser::LOOKAHEAD] = vec![program.lookahead as u32];
    sections[parser::ALIASES] =
        aliases(program, program.guide.as_ref().is_none_or(|it| it.parser_cuts));
    sections[parser::CODE] = words;
    sections[parser::ENTRIES] = code.entries.iter().map(|&entry| landings[entry]).collect();
    sections[parser::RULES] =
        program.alternatives.iter().map(|it| it.rule.index() as u32).collect();
    sections[parser::CONDITIONS] = code.conditions.as_flattened().to_vec();
    let far = program.looks_far.then(|| far(program, code, &addresses));
    (join_sections(&sections), far, addresses)
}

/// The sections of [`ll1_format::far`].
fn far(program: &Program, code: &Code, addresses: &[u32]) -> Vec<u8> {
    let mut sections = vec![Vec::new(); far::SECTIONS];
    let has_guards = program.rules.iter().any(|rule| rule.is_guard);
    let can_end = if has_guards { endings(code) } else { Vec::new() };
    let mut sites = Vec::new();
    for (index, instruction) in code.instructions.iter().enumerate() {
        match instruction {
            Instruction::Branches(site, _) => sites.push((*site, addresses[index - 1])),
            Instruction::Call { .. } | Instruction::Token(..)
                if has_guards && can_end[index + 1] =>
            {
                sections[far::ENDINGS].push(addresses[index + 1]);
            }
            _ => {}
        }
    }
    sites.sort();
    sections[far::SITES] = sites.into_iter().map(|(_, address)| address).collect();
    for token in &program.tokens {
        let brackets = Brackets::of(token);
        let bits = |shape: usize| match brackets.sign(shape) {
            1 => far::opens(shape),
            -1 => far::closes(shape),
            _ => 0,
        };
        sections[far::BRACKETS].push((0..SURE_SHAPES).map(bits).sum());
    }
    join_sections(&sections)
}

pub(super) fn aliases(program: &Program, with_cuts: bool) -> Vec<u32> {
    let mut rows = Vec::new();
    for alias in program.aliases.iter().filter(|alias| with_cuts || alias.cut.is_none()) {
        let row = [alias.scanned.index(), alias.taken_as.index(), alias.cut.unwrap_or(UNCUT)];
        rows.extend(row.map(|number| number as u32));
    }
    rows
}

/// By prospect: where the code goes on. Only a guide that foresees has a prospect for each place.
pub(super) fn prospect_addresses(guide: &Guide, code: &Code, addresses: &[u32]) -> Vec<u32> {
    let mut places = vec![EXIT; guide.prospects.len()];
    for (rule, [start, _]) in &guide.entries {
        places[start.0] = addresses[code.labels[code.entries[rule.index()]]];
    }
    for (index, instruction) in code.instructions.iter().enumerate() {
        match instruction {
            Instruction::Token(_, Some(prospect)) => places[prospect.0] = addresses[index + 1],
            // The call stands between.
            Instruction::PushCaller(prospect) => places[prospect.0] = addresses[index + 2],
            _ => {}
        }
    }
    places
}

/// All sections, of which some about tokens are filled.
fn token_sections(program: &Program) -> Vec<Vec<u32>> {
    let mut sections = vec![Vec::new(); parser::SECTIONS];
    let mut add_row = |section: usize, row: &[usize]| {
        for &number in row {
            sections[section].push(number as u32);
        }
    };
    for (opener, closer) in &program.bracket_pairs {
        add_row(parser::BRACKET_PAIRS, &[opener.index(), closer.index()]);
    }
    for (kind, token) in program.tokens.iter().enumerate() {
        for (shape, (closed, opened)) in Brackets::of(token).sure().into_iter().enumerate() {
            if closed != opened {
                add_row(parser::BRACKET_COUNTS, &[kind, shape, closed as usize, opened as usize]);
            }
        }
        if token.only_text().is_some() {
            add_row(parser::LITERALS, &[kind]);
        }
    }
    sections
}

/// The instruction that a jump to `label` comes to, past any further jumps.
fn landing(code: &Code, mut label: Label) -> usize {
    while let Instruction::Jump(next) = code.instructions[code.labels[label]] {
        label = next;
    }
    code.labels[label]
}

struct Encoder<'a> {
    code: &'a Code,
    words: Vec<u32>,
    /// The words that hold a [`Label`] until the addresses are known.
    links: Vec<usize>,
}

impl Encoder<'_> {
    fn op(&mut self, opcode: u8, operand: usize) {
        self.words.push(u32::from(opcode) | (operand as u32) << 8);
    }

    fn link(&mut self, label: Label) {
        self.links.push(self.words.len());
        self.words.push(label as u32);
    }

    /// `shortest` is the branch that recovery forces, if the instruction decides.
    fn instruction(&mut self, instruction: &Instruction, shortest: Label) {
        match instruction {
            Instruction::Fail => self.words.extend_from_slice(&PROLOGUE),
            Instruction::Token(token, None) => self.op(op::TOKEN, token.index()),
            Instruction::Token(token, Some(prospect)) => {
                self.op(op::GUIDED_TOKEN, token.index());
                self.words.push(prospect.0 as u32);
            }
            Instruction::PushCaller(prospect) => self.op(op::PUSH_CALLER, prospect.0),
            Instruction::PopCaller => self.op(op::POP_CALLER, 0),
            Instruction::Call { function, floor, label_bit } => {
                self.op(op::CALL, label_bit.unwrap_or(0));
                self.link(*function);
                self.words.push(*floor);
            }
            Instruction::Return => self.op(op::RETURN, 0),
            Instruction::Jump(label) => self.jump(*label),
            Instruction::Decide { arms, fallback, .. } => {
                self.row(op::DECIDE, arms, *fallback, shortest);
            }
            Instruction::Peek { arms, otherwise, cut, passes, candidates } => {
                let (opcode, otherwise) =
                    otherwise.map_or((op::FAR, FAIL), |label| (op::PEEK, label));
                self.row(opcode, arms, otherwise, otherwise);
                self.words.push(match passes {
                    None => cut.unwrap_or(UNCUT),
                    Some(Passed::Group(shape)) => far::GROUP + shape,
                    Some(Passed::Rule(rule)) => far::RULE + rule.index(),
                } as u32);
                self.list(candidates);
            }
            Instruction::Branches(_, branches) => self.list(branches),
            Instruction::Test { test, tokens, then } => {
                let (code, rule) = match *test {
                    None => (test::ALWAYS, 0),
                    Some(Test::SameLine) => (test::SAME_LINE, 0),
                    Some(Test::NewLine) => (test::NEW_LINE, 0),
                    Some(Test::Adjacent) => (test::ADJACENT, 0),
                    Some(Test::Ahead(rule)) => (test::AHEAD, rule.index()),
                    Some(Test::NotAhead(rule)) => (test::NOT_AHEAD, rule.index()),
                };
                self.op(op::TEST, rule << test::BITS | code);
                self.row(op::TEST, &[(tokens.clone(), *then)], FAIL, FAIL);
            }
            Instruction::Guard { power, bar, otherwise } => {
                self.op(op::GUARD, bar.map_or(0, |bar| bar + 1));
                // No floor is above the largest number.
                self.words.push(power.unwrap_or(u32::MAX));
                self.link(*otherwise);
            }
            Instruction::Conditions { first_site, count } => {
                self.op(op::CONDITIONS, *first_site);
                self.words.push(*count as u32);
            }
            Instruction::When { site, tokens, then } => {
                self.op(op::WHEN, *site);
                self.row(op::WHEN, &[(tokens.clone(), *then)], FAIL, FAIL);
            }
            Instruction::Effect => self.op(op::EFFECT, 0),
            Instruction::Bar(bar) => self.op(op::BAR, bar + 1),
            Instruction::Tree(step) => self.tree_step(*step),
            Instruction::Branch(index) => self.op(op::BRANCH, *index),
            Instruction::Enter => self.op(op::ENTER, 0),
            Instruction::Leave => self.op(op::LEAVE, 0),
        }
    }

    fn list(&mut self, labels: &[Label]) {
        self.words.push(labels.len() as u32);
        for &label in labels {
            self.link(label);
        }
    }

    fn jump(&mut self, label: Label) {
        if let Instruction::Return = self.code.instructions[landing(self.code, label)] {
            self.op(op::RETURN, 0);
        } else {
            self.op(op::JUMP, 0);
            self.link(label);
        }
    }

    fn tree_step(&mut self, step: TreeStep) {
        match step {
            TreeStep::Begin(alt) => self.op(op::BEGIN, alt.index()),
            TreeStep::Finish(alt) => self.op(op::FINISH, alt.index()),
            TreeStep::Gather => self.op(op::GATHER, 0),
            TreeStep::Hold(slot) => self.op(op::HOLD, slot.0 as usize),
            TreeStep::HoldLast(slot) => self.op(op::HOLD_LAST, slot.0 as usize),
            TreeStep::Release(slot) => self.op(op::RELEASE, slot.0 as usize),
        }
    }

    /// A target for each kind from the lowest in `arms` to the highest.
    fn row(&mut self, opcode: u8, arms: &[(TokenSet, Label)], default: Label, forced: Label) {
        let mut row = Vec::new();
        for (tokens, label) in arms {
            for token in tokens.iter() {
                row.resize(row.len().max(token.index() + 1), default);
                row[token.index()] = *label;
            }
        }
        let lowest = row.iter().position(|&label| label != default).unwrap_or(row.len());
        self.op(opcode, row.len() - lowest);
        self.words.push(lowest as u32);
        self.link(default);
        self.link(forced);
        for &label in &row[lowest..] {
            self.link(label);
        }
    }
}
