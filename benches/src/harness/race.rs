//! Times parsers in turn, round after round, so that whatever slows the machine slows them all.

use std::hint::black_box;
use std::time::{Duration, Instant};

use super::{Input, Table};

const ROUNDS: usize = 15;

/// A parser's turn goes on for this long, and for two samples at least. The first finds the caches
/// and the heap as another parser left them.
const TURN: Duration = Duration::from_millis(12);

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
        let mut seconds = vec![vec![f64::INFINITY; self.inputs.len()]; self.samplers.len()];
        for (column, input) in self.inputs.iter().enumerate() {
            for round in 0..ROUNDS {
                for turn in 0..self.samplers.len() {
                    let row = (round + turn) % self.samplers.len();
                    let (start, mut samples) = (Instant::now(), 0);
                    while samples < 2 || start.elapsed() < TURN {
                        seconds[row][column] = seconds[row][column].min(self.samplers[row](input));
                        samples += 1;
                    }
                }
            }
        }
        Results { inputs: self.inputs, names: self.names.clone(), seconds }
    }
}

pub struct Results<'a> {
    inputs: &'a [Input],
    pub names: Vec<String>,
    /// By parser, then by input: the fastest sample, as noise only ever adds time.
    pub seconds: Vec<Vec<f64>>,
}

impl Results<'_> {
    /// A parser's megabytes a second: the geometric mean over the inputs.
    pub fn speed(&self, row: usize) -> f64 {
        let logs = (0..self.inputs.len()).map(|column| self.speed_on(row, column).ln());
        (logs.sum::<f64>() / self.inputs.len() as f64).exp()
    }

    fn speed_on(&self, row: usize, column: usize) -> f64 {
        self.inputs[column].bytes() as f64 / self.seconds[row][column] / 1e6
    }

    /// Megabytes a second, and how many times as fast as each parser the first one is.
    pub fn table(&self, title: &str) -> Table {
        self.table_of(title, "MB/s", |row, column| self.speed_on(row, column))
    }

    /// The same in nanoseconds a pass, for short inputs.
    pub fn latency_table(&self, title: &str) -> Table {
        self.table_of(title, "ns", |row, column| self.seconds[row][column] * 1e9)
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
