//! The faults that were found, and how often each hard case occurred.

use crate::cases;
use std::collections::BTreeMap;

pub struct Fault {
    /// The property that does not hold.
    pub kind: &'static str,
    pub input: String,
    pub details: String,
}

impl Fault {
    pub fn new(kind: &'static str, input: &str, details: String) -> Option<Fault> {
        Some(Fault { kind, input: input.to_owned(), details })
    }
}

/// Shows the shortest input for each kind of fault.
pub fn report(name: &str, source: &str, mut faults: Vec<Fault>) -> Option<String> {
    faults.sort_by_key(|fault| (fault.kind, fault.input.len()));
    let show = |alike: &[Fault]| {
        let Fault { kind, input, details } = &alike[0];
        format!("{kind} ({} inputs), on {input:?}\n  {details}\n", alike.len())
    };
    let shown: String = faults.chunk_by(|a, b| a.kind == b.kind).map(show).collect();
    (!shown.is_empty()).then(|| format!("{name}\n{source}\n{shown}"))
}

#[derive(Default)]
pub struct Findings {
    pub reports: Vec<String>,
    /// Faults of a known kind, which are shown and do not fail a test.
    pub held_back: Vec<String>,
    counts: BTreeMap<&'static str, usize>,
}

impl Findings {
    pub fn count(&mut self, case: &'static str, has_occurred: bool) {
        *self.counts.entry(case).or_default() += usize::from(has_occurred);
    }

    pub fn assert_no_faults(&self) {
        self.counts.iter().for_each(|(case, count)| println!("{count:>8} {case}"));
        self.held_back.iter().for_each(|fault| println!("known: {fault}"));
        cases::assert_none(&self.reports);
    }

    /// There must be so many `cases`, and each must have occurred `least` times. A few chosen seeds need not
    /// have them all.
    pub fn assert_coverage(&self, cases: usize, least: usize) {
        if std::env::var_os("LL1_DIFFERENTIAL_SEEDS").is_none() {
            assert_eq!(self.counts.len(), cases, "{:?}", self.counts);
            assert!(self.counts.values().all(|&count| count >= least), "{:#?}", self.counts);
        }
    }
}
