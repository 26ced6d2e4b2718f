//! Times parsers in turn, round after round, so that whatever slows the machine slows them all.

use std::hint::black_box;
use std::time::{Duration, Instant};

use super::{Input, Table, memory};

const ROUNDS: usize = 15;

/// A parser's turn goes on for this long, and for two samples at least. The first finds the caches
/// and the heap as another parser left them.
const TURN: Duration = Duration::from_millis(8);

/// A sample repeats a short input until it has read this much, to dwarf the cost of the clock.
const SAMPLE_BYTES: usize = 32 * 1024;

/// Gives the seconds that one pass over the input takes.
type Sampler<'a> = Box<dyn Fn(&'a Input) -> f64 + 'a>;

pub struct Race<'a> {
    inputs: &'a [Input],
    names: Vec<String>,
    samplers: Vec<Sampler<'a>>,
}

impl<'a> Race<'a> {
    pub fn new(inputs: &'a [Input]) -> Self {
        Self { inputs, names: Vec::new(), samplers: Vec::new() }
    }

    /// Adds a parser. What it returns is dropped after the clock has stopped.
    pub fn enter<T>(&mut self, name: &str, parse: impl Fn(&'a str) -> T + 'a) -> &mut Self {
        self.names.push(name.into());
        self.samplers.push(Box::new(move |input| {
            // All are called alike. Inlining into this loop moves a short parse by up to half.
            let parse: &dyn Fn(&'a str) -> T = black_box(&parse);
            let passes = SAMPLE_BYTES.div_ceil(input.bytes().max(1));
            let mut outputs = Vec::with_capacity(passes * input.texts.len());
            let start = Instant::now();
            for _ in 0..passes {
                outputs.extend(input.texts.iter().map(|text| black_box(parse(black_box(text)))));
            }
            start.elapsed().as_secs_f64() / passes as f64
        }));
        self
    }

    pub fn run(&self) -> Results<'a> {
        memory::keep_heap();
        let mut rounds = vec![Vec::new(); self.inputs.len()];
        for round in 0..ROUNDS {
            for (input, rounds) in self.inputs.iter().zip(&mut rounds) {
                rounds.push(self.round(input, round));
            }
        }
        let seconds = rounds.iter().map(|rounds| typical(rounds)).collect();
        Results { inputs: self.inputs, names: self.names.clone(), seconds }
    }

    /// Each parser's fastest sample. A different parser starts each round.
    fn round(&self, input: &'a Input, number: usize) -> Vec<f64> {
        let mut fastest = vec![f64::INFINITY; self.samplers.len()];
        for turn in 0..self.samplers.len() {
            let row = (number + turn) % self.samplers.len();
            let (start, mut samples) = (Instant::now(), 0);
            while samples < 2 || start.elapsed() < TURN {
                fastest[row] = fastest[row].min(self.samplers[row](input));
                samples += 1;
            }
        }
        fastest
    }
}

/// Each parser's median time. A shared machine changes pace by the second, so times are compared
/// within their round, and then scaled to the median round.
fn typical(rounds: &[Vec<f64>]) -> Vec<f64> {
    let pace = |round: &Vec<f64>| geometric_mean(round.iter().copied());
    let usual = median(rounds.iter().map(pace));
    let share = |row| median(rounds.iter().map(|round: &Vec<f64>| round[row] / pace(round)));
    (0..rounds[0].len()).map(|row: usize| usual * share(row)).collect()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

pub struct Results<'a> {
    inputs: &'a [Input],
    pub names: Vec<String>,
    /// For one pass: by input, then by parser.
    pub seconds: Vec<Vec<f64>>,
}

impl Results<'_> {
    /// A parser's megabytes a second: the geometric mean over the inputs.
    pub fn speed(&self, row: usize) -> f64 {
        geometric_mean((0..self.inputs.len()).map(|column| self.speed_on(row, column)))
    }

    fn speed_on(&self, row: usize, column: usize) -> f64 {
        self.inputs[column].bytes() as f64 / self.seconds[column][row] / 1e6
    }

    /// Megabytes a second, and how many times as fast as each parser the first one is.
    pub fn table(&self, title: &str) -> Table {
        self.table_of(title, "MB/s", |row, column| self.speed_on(row, column))
    }

    /// The same in nanoseconds a pass, for short inputs.
    pub fn latency_table(&self, title: &str) -> Table {
        self.table_of(title, "ns", |row, column| self.seconds[column][row] * 1e9)
    }

    fn table_of(&self, title: &str, unit: &str, cell: impl Fn(usize, usize) -> f64) -> Table {
        let mut header = vec!["Parser".to_string()];
        header.extend(self.inputs.iter().map(|input| format!("{}, {unit}", input.name)));
        header.push(format!("{} is", self.names[0]));
        let mut table = Table::new(title, header);
        for (row, name) in self.names.iter().enumerate() {
            let mut cells = vec![name.clone()];
            cells.extend((0..self.inputs.len()).map(|column| match cell(row, column) {
                small if small < 10.0 => format!("{small:.1}"),
                large => format!("{large:.0}"),
            }));
            let ratio = self.speed(0) / self.speed(row);
            cells.push(if row == 0 { String::new() } else { format!("{ratio:.2}×") });
            table.row(cells);
        }
        table
    }
}
