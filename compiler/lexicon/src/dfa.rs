//! A deterministic automaton over classes.

use super::alphabet::Alphabet;
use ll1_model::TokenId;

/// The state from which nothing matches.
pub const DEAD: usize = ll1_format::scanner::DEAD;

#[derive(Debug)]
pub struct Dfa {
    pub classes: usize,
    /// A row of `classes` for each state.
    pub targets: Vec<usize>,
    /// By state.
    pub labels: Vec<Label>,
    /// By mode.
    pub starts: Vec<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label {
    /// What the state accepts.
    pub token: Option<TokenId>,
    /// If that is a literal: the regex that would win without literals.
    pub name: Option<TokenId>,
}

impl Dfa {
    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn row(&self, state: usize) -> &[usize] {
        &self.targets[state * self.classes..][..self.classes]
    }

    /// By state: the other live states that it leads to, each once.
    pub fn successors(&self) -> Vec<Vec<usize>> {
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
            let same = kept.iter().position(|&other| columns[other] == *column);
            new_classes.push(same.unwrap_or(kept.len()));
            if same.is_none() {
                kept.push(class);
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
