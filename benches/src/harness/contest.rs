use super::{Input, Race};
use crate::Result;

/// A race among parsers that do the same work: each must give the first one's value for every text.
pub struct Contest<'a, T> {
    pub race: Race<'a>,
    inputs: &'a [Input],
    first: fn(&'a str) -> Option<T>,
}

impl<'a, T: PartialEq + 'a> Contest<'a, T> {
    pub fn new(inputs: &'a [Input], name: &str, first: fn(&'a str) -> Option<T>) -> Result<Self> {
        let mut contest = Self { race: Race::new(inputs), inputs, first };
        contest.enter(name, first)?;
        Ok(contest)
    }

    pub fn enter(&mut self, name: &str, parse: impl Fn(&'a str) -> Option<T> + 'a) -> Result {
        for input in self.inputs {
            for (index, text) in input.texts.iter().enumerate() {
                let fault = match parse(text) {
                    None => "refuses",
                    value if value != (self.first)(text) => "gives another value for",
                    Some(_) => continue,
                };
                return Err(format!("{name} {fault} text {} of {}", index + 1, input.name).into());
            }
        }
        self.race.enter(name, parse);
        Ok(())
    }
}
