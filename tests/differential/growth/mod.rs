//! Work grows in step with the input, however faulty that is.
//!
//! To *pump* an input is to repeat some pieces of it. Each parser gets a pumped input at two sizes,
//! and counts its steps and the bytes that it allocates. No clock is read.

mod choices;
mod scanning;
mod shapes;
mod streams;

use crate::cases::features::ROUND;
use crate::cases::source::HEADER;
use crate::cases::{self, Case};
use crate::scratch::{self, Module, Printed, Profile};
use fastrand::Rng;
use shapes::{SHAPES, Shape};

/// About how many bytes the repeated pieces have in the smaller input. The other has ten times that.
const SMALL: usize = 1_000;

/// With a drawn scanner, what an error costs may go on rising for the first few thousand bytes.
const SMALL_WITH_SCANNER: usize = 4_000;

/// The most that steps may then grow. Quadratic work grows a hundred times.
const STEP_GROWTH: u64 = 14;
/// The same for allocations. A vector that doubles may be just full at one size and half at the other.
const BYTE_GROWTH: u64 = 22;

const PUMPS_PER_GRAMMAR: usize = 6;

/// Pieces of text. Every other one is repeated, from the second on.
struct Pump {
    pieces: Vec<String>,
    flags: [bool; 2],
    /// Whether its one piece is a line, which is repeated ever deeper.
    is_stairs: bool,
    small: usize,
}

impl Pump {
    fn of(pieces: &[&str]) -> Pump {
        Pump {
            pieces: pieces.iter().map(|piece| piece.to_string()).collect(),
            flags: [true, false],
            is_stairs: false,
            small: SMALL,
        }
    }

    /// Cuts an input of the case into five pieces, of which the second is not empty. Two stretches
    /// are repeated, so that some pumps nest. Half of the pumps have a stray word in each repetition.
    fn draw(case: &Case, small: usize, rng: &mut Rng) -> Pump {
        let trials = Vec::from_iter(case.trials.iter().filter(|trial| !trial.text.is_empty()));
        let [trial, other] = [(); 2].map(|()| *rng.choice(&trials).unwrap());
        let words = Vec::from_iter(trial.text.split(' ').map(|word| format!("{word} ")));
        let mut cuts = [(); 4].map(|()| rng.usize(..words.len()));
        cuts.sort();
        let bounds = [0, cuts[0], cuts[1] + 1, cuts[2] + 1, cuts[3] + 1, words.len()];
        let mut pieces =
            Vec::from_iter(bounds.windows(2).map(|ends| words[ends[0]..ends[1]].concat()));
        if rng.bool() {
            let stray = *rng.choice(&Vec::from_iter(other.text.split(' '))).unwrap();
            pieces[if rng.bool() { 1 } else { 3 }] += &format!("{stray} ");
        }
        Pump { pieces, flags: trial.flags, is_stairs: false, small }
    }

    /// How many bytes each repetition adds.
    fn repeated(&self) -> usize {
        self.pieces.iter().skip(1).step_by(2).map(String::len).sum()
    }

    fn inputs(&self) -> [(String, [bool; 2]); 2] {
        if self.is_stairs {
            return [1, 10]
                .map(|scale| (scanning::stairs(scale * self.small, &self.pieces[0]), self.flags));
        }
        [1, 10].map(|scale| {
            let times = [1, scale * self.small.div_ceil(self.repeated())].into_iter().cycle();
            (
                self.pieces.iter().zip(times).map(|(piece, times)| piece.repeat(times)).collect(),
                self.flags,
            )
        })
    }
}

/// A grammar's text, and what is pumped through it.
struct Member {
    source: String,
    pumps: Vec<Pump>,
}

fn inputs(pumps: &[Pump]) -> Vec<(String, [bool; 2])> {
    pumps.iter().flat_map(Pump::inputs).collect()
}

fn written(shape: &Shape) -> (Member, Module) {
    let is_stairs = shape.name == scanning::STAIRS.name;
    let pumps = shape.pumps.iter().map(|pieces| Pump { is_stairs, ..Pump::of(pieces) });
    with_pumps(shape.name, shape.items, shape.parsers, pumps.collect())
}

fn with_pumps(
    name: &str,
    items: &str,
    parsers: &[&'static str],
    pumps: Vec<Pump>,
) -> (Member, Module) {
    let source = format!("{HEADER}{items}");
    let lexer = if items.starts_with("extern") { "words" } else { "std::convert::identity" };
    let module = Module::new(name.into(), &source, lexer, parsers.into(), inputs(&pumps));
    (Member { source, pumps }, module)
}

fn drawn(case: Case, seed: u64, small: usize) -> (Member, Module) {
    let mut rng = Rng::with_seed(seed);
    let pumps = Vec::from_iter((0..PUMPS_PER_GRAMMAR).map(|_| Pump::draw(&case, small, &mut rng)));
    let module = Module::of(&case, inputs(&pumps));
    (Member { source: case.source, pumps }, module)
}

/// Steps, bytes and errors. `None` after a panic.
fn counts(printed: &str) -> Option<[u64; 3]> {
    let numbers: Option<Vec<u64>> = printed.split(' ').map(|word| word.parse().ok()).collect();
    numbers?.try_into().ok()
}

fn grows_linearly(small: &str, large: &str) -> bool {
    let (Some(small), Some(large)) = (counts(small), counts(large)) else { return false };
    large[0] <= STEP_GROWTH * small[0] && large[1] <= BYTE_GROWTH * small[1]
}

/// On each pump that some parser works too hard for.
fn report(name: &str, member: &Member, printed: &[Printed]) -> Option<String> {
    let mut faults = String::new();
    for (Pump { pieces, flags, .. }, sizes) in member.pumps.iter().zip(printed.chunks(2)) {
        for ((parser, small), (_, large)) in sizes[0].iter().zip(&sizes[1]) {
            if !grows_linearly(small, large) {
                faults += &format!(
                    "pumping {pieces:?}, with the flags {flags:?}\n  \
                     {parser}: steps, bytes and errors grow from {small} to {large}\n"
                );
            }
        }
    }
    (!faults.is_empty()).then(|| format!("{name}\n{}\n{faults}", member.source))
}

/// Gives what each parser printed.
fn assert_linear(label: &str, all: impl Iterator<Item = (Member, Module)>) -> Vec<Vec<Printed>> {
    let (members, modules): (Vec<Member>, Vec<Module>) = all.unzip();
    let printed =
        scratch::run(label, &modules, Profile::Counting).unwrap_or_else(|why| panic!("{why}"));
    let reports = (0..members.len())
        .filter_map(|index| report(&modules[index].name, &members[index], &printed[index]));
    cases::assert_none(&Vec::from_iter(reports));

    let runs = printed.iter().flatten().flatten().filter_map(|(_, printed)| counts(printed));
    let with_many_errors = runs.filter(|&[.., errors]| errors > 100).count();
    assert!(with_many_errors >= 10, "only {with_many_errors} runs put recovery to work");
    printed
}

#[test]
#[ignore = "optimising the runtime is slow"]
fn ten_times_the_input_takes_about_ten_times_the_work() {
    let plain = cases::seeds(0..ROUND).map(|seed| drawn(Case::new(seed, false), seed, SMALL));
    let with_scanner = cases::seeds(0..4)
        .map(|seed| drawn(Case::with_scanner(seed, false).0, seed, SMALL_WITH_SCANNER));
    let shapes = SHAPES.iter().chain(scanning::SHAPES).chain([&scanning::STAIRS]).map(written);
    assert_linear("growth", shapes.chain(plain).chain(with_scanner));
}

#[test]
#[ignore = "optimising the runtime is slow"]
fn so_it_does_in_random_grammars_whose_choices_look_far() {
    let draw = |seed| drawn(Case::with_choices(seed, false).0, seed, SMALL_WITH_SCANNER);
    assert_linear("far", cases::seeds(0..14).map(draw));
}

#[test]
#[ignore = "optimising the runtime is slow"]
fn so_it_does_in_a_stream_however_that_is_cut() {
    streams::assert_verdicts(&assert_linear("streams", streams::members()));
}
