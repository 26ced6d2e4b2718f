//! Random operator tables, against a shift-reduce parser that compares levels as yacc does.

use super::source::HEADER;
use super::{Answer, Reading, Trial};
use fastrand::Rng;

#[derive(Clone, Copy)]
struct Operator {
    number: usize,
    fixity: &'static str,
    level: usize,
}

/// Operator `n` is spelled `on`. Each level has one fixity, in any order.
pub fn draw(rng: &mut Rng, inputs: usize) -> (String, Vec<Trial>) {
    let mut table: Vec<Operator> = Vec::new();
    for level in 0..rng.usize(2..8) {
        let fixity = ["left", "right", "nonassoc", "prefix", "postfix"][rng.usize(..5)];
        for _ in 0..rng.usize(1..3) {
            table.push(Operator { number: table.len() + 1, fixity, level });
        }
    }
    let mut source =
        HEADER.to_owned() + r#"skip " "; pub r0 -> Node ::= x:"x" { node(log, 0, span!(), (x,)) }"#;
    for Operator { number, fixity, level } in &table {
        let (left, a) = if *fixity == "prefix" { ("", "") } else { ("a:r0", "a,") };
        let (right, b) = if *fixity == "postfix" { ("", "") } else { ("b:r0", "b,") };
        source += &format!(
            "\n| #[{fixity}({level})] {left} o:\"o{number}\" {right} {{ node(log, {number}, span!(), ({a} o, {b})) }}"
        );
    }
    let trials = (0..inputs).map(|_| {
        let words = expression(&table, rng);
        let text = words.iter().map(spelling).collect::<Vec<_>>().join(" ");
        Trial { text, flags: [false; 2], answer: Some(answer(&table, &words)), events: [].into() }
    });
    (source + ";", trials.collect())
}

/// `None` is the operand `x`.
type Word = Option<Operator>;

fn spelling(word: &Word) -> String {
    word.map_or("x".into(), |operator| format!("o{}", operator.number))
}

fn every_word(table: &[Operator]) -> impl Iterator<Item = Word> {
    table.iter().copied().map(Some).chain([None])
}

fn begins_operand(word: &Word) -> bool {
    word.is_none_or(|operator| operator.fixity == "prefix")
}

fn ends_operand(word: &Word) -> bool {
    word.is_none_or(|operator| operator.fixity == "postfix")
}

fn expression(table: &[Operator], rng: &mut Rng) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    for _ in 0..rng.usize(1..14) {
        let wants_operand = !words.last().is_some_and(ends_operand);
        let fitting: Vec<Word> =
            every_word(table).filter(|word| begins_operand(word) == wants_operand).collect();
        words.extend(rng.choice(fitting));
    }
    if !words.last().is_some_and(ends_operand) && rng.u8(..4) > 0 {
        words.push(None);
    }
    words
}

struct Operand {
    typed: String,
    tree: String,
    start: usize,
    end: usize,
}

#[derive(Default)]
struct Stacks {
    operands: Vec<Operand>,
    waiting: Vec<(Operator, usize)>,
    log: Vec<usize>,
}

impl Stacks {
    fn reduce(&mut self, word: Word, at: usize) {
        let right = (!ends_operand(&word)).then(|| self.operands.pop().unwrap());
        let left = (!begins_operand(&word)).then(|| self.operands.pop().unwrap());
        let (name, number) = (spelling(&word) + " ", word.map_or(0, |operator| operator.number));
        let own = Operand { typed: name.clone(), start: at, end: at + name.len() - 1, tree: name };
        let parts: Vec<Operand> = [left, Some(own), right].into_iter().flatten().collect();
        let (start, end) = (parts[0].start, parts[parts.len() - 1].end);
        let (typed, tree): (String, String) =
            parts.into_iter().map(|part| (part.typed, part.tree)).unzip();
        self.log.push(number);
        let (typed, tree) =
            (format!("({number}@{start}..{end} {typed}) "), format!("(r0 {tree}) "));
        self.operands.push(Operand { typed, tree, start, end });
    }

    /// `false` if the word cannot come here.
    fn take(&mut self, word: Word, at: usize) -> bool {
        if let Some(next) = word.filter(|_| !begins_operand(&word)) {
            while let Some(&(top, top_at)) = self.waiting.last() {
                if top.level < next.level || top.level == next.level && next.fixity == "right" {
                    break;
                }
                if top.level == next.level && next.fixity == "nonassoc" {
                    return false;
                }
                self.waiting.pop();
                self.reduce(Some(top), top_at);
            }
        }
        match word {
            Some(operator) if !ends_operand(&word) => self.waiting.push((operator, at)),
            _ => self.reduce(word, at),
        }
        true
    }
}

/// The stacks after `words`, or the index and offset of the first that cannot come.
fn run(words: &[Word]) -> Result<Stacks, (usize, usize)> {
    let (mut stacks, mut at) = (Stacks::default(), 0);
    for (index, word) in words.iter().enumerate() {
        if begins_operand(word) == words[..index].last().is_some_and(ends_operand)
            || !stacks.take(*word, at)
        {
            return Err((index, at));
        }
        at += spelling(word).len() + 1;
    }
    Ok(stacks)
}

fn answer(table: &[Operator], words: &[Word]) -> Answer {
    let (index, at) = match run(words) {
        Ok(mut stacks) if words.last().is_some_and(ends_operand) => {
            while let Some((operator, at)) = stacks.waiting.pop() {
                stacks.reduce(Some(operator), at);
            }
            let Operand { typed, tree, .. } = stacks.operands.remove(0);
            let value = format!("{typed}{:?}", stacks.log);
            return Answer::Accepted(vec![Reading { value, tree }]);
        }
        Ok(_) => {
            (words.len(), words.iter().map(|word| spelling(word).len() + 1).sum::<usize>() - 1)
        }
        Err(place) => place,
    };
    let before = &words[..index];
    let fitting = every_word(table).filter(|word| run(&[before, &[*word]].concat()).is_ok());
    let mut expected: Vec<String> = fitting.map(|word| spelling(&word)).collect();
    expected.extend(before.last().is_some_and(ends_operand).then(|| "$".into()));
    Answer::Refused { at, expected: expected.into_iter().collect() }
}
