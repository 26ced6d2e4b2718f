//! A deterministic automaton (DFA), as a table with a row for each state and a column for each
//! class.
//!
//! After a character of class `c`, the automaton goes from `state` to `dfa.row(state)[c]`. The
//! scanner follows it up to the dead state, and takes the token of the last state that accepted
//! one.

use super::alphabet::Alphabet;
use ll1_model::TokenId;

/// The state from which nothing matches.
pub(crate) const DEAD: usize = ll1_format::scanner::DEAD;

#[derive(Debug)]
pub(crate) struct Dfa {
    /// How many classes of characters there are.
    pub classes: usize,
    /// The rows of all states, end to end.
    pub targets: Vec<usize>,
    /// What each state accepts.
    pub labels: Vec<Label>,
    /// The start state of each mode.
    pub starts: Vec<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Label {
    /// The token that the state accepts.
    pub token: Option<TokenId>,
    /// If that is a literal, the regex token that would win without literals, as `IDENT` for
    /// `"if"`.
    pub name: Option<TokenId>,
    /// In a selective scanner: the index of the list of all tokens that match.
    pub matches: Option<usize>,
}

impl Dfa {
    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn row(&self, state: usize) -> &[usize] {
        &self.targets[state * self.classes..][..self.classes]
    }

    /// For each state, the other live states that it leads to, each once.
    pub fn successors(&self) -> Vec<Vec<usize>> {
        // The last state that was found to lead to each. The dead state leads to no live one.
        let mut last_source = vec![DEAD; self.len()];
        let mut successors = vec![Vec::new(); self.len()];
        for (state, found) in successors.iter_mut().enumerate() {
            for &target in self.row(state) {
                if target != DEAD && target != state && last_source[target] != state {
                    last_source[target] = state;
                    found.push(target);
                }
            }
        }
        successors
    }

    /// Adds a class that every state treats as it does `class`, and gives its number.
    pub fn add_column(&mut self, class: usize) -> usize {
        let mut targets = Vec::with_capacity(self.targets.len() + self.len());
        for row in self.targets.chunks(self.classes) {
            targets.extend_from_slice(row);
            targets.push(row[class]);
        }
        (self.targets, self.classes) = (targets, self.classes + 1);
        self.classes - 1
    }

    /// Joins the classes that no state tells apart.
    pub fn merge_classes(self, alphabet: &Alphabet) -> (Dfa, Alphabet) {
        let mut columns = vec![Vec::with_capacity(self.len()); self.classes];
        for row in self.targets.chunks(self.classes) {
            for (column, &target) in columns.iter_mut().zip(row) {
                column.push(target);
            }
        }
        let mut kept: Vec<usize> = Vec::new();
        let mut new_classes = Vec::new();
        for (class, column) in columns.iter().enumerate() {
            match kept.iter().position(|&other| columns[other] == *column) {
                Some(same) => new_classes.push(same),
                None => {
                    new_classes.push(kept.len());
                    kept.push(class);
                }
            }
        }
        let mut targets = Vec::with_capacity(self.len() * kept.len());
        for row in self.targets.chunks(self.classes) {
            for &class in &kept {
                targets.push(row[class]);
            }
        }
        (Dfa { classes: kept.len(), targets, ..self }, alphabet.merged(&new_classes))
    }
}
