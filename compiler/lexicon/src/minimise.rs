//! Merges the states of an automaton that no text tells apart, by Hopcroft's algorithm.
//!
//! For `ab|cb`, the states after `a` and after `c` become one. States start in *blocks* by what
//! they accept. A block is split when a class of characters leads some of its states into another
//! block, the *splitter*, and the rest elsewhere. The blocks that remain are the new states.
//!
//! Most edges lead to the dead state. Its block is never a splitter, so they are never looked at.

use super::dfa::{DEAD, Dfa};

/// The minimal automaton. Its dead state is first, and its accepting states are last.
pub(crate) fn minimise(dfa: &Dfa) -> Dfa {
    let mut incoming = vec![Vec::new(); dfa.len()];
    for source in 0..dfa.len() {
        for (class, &target) in dfa.row(source).iter().enumerate() {
            if target != DEAD {
                incoming[target].push((class, source));
            }
        }
    }

    let mut partition = Partition::by_label(dfa);
    let mut sources = vec![Vec::new(); dfa.classes];
    let mut classes = Vec::new();
    while let Some(splitter) = partition.pending.pop() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in &partition.states[start..end] {
            for &(class, source) in &incoming[state] {
                if sources[class].is_empty() {
                    classes.push(class);
                }
                sources[class].push(source);
            }
        }
        while let Some(class) = classes.pop() {
            partition.split(&sources[class]);
            sources[class].clear();
        }
    }
    partition.quotient(dfa)
}

struct Partition {
    /// Each block is a stretch of this.
    states: Vec<usize>,
    /// For each state, where it is in `states`.
    positions: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    /// The blocks that have yet to split others.
    pending: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    /// During a split, the marked states are moved to before this position.
    marked_end: usize,
    end: usize,
}

impl Partition {
    fn by_label(dfa: &Dfa) -> Partition {
        let mut states: Vec<usize> = (0..dfa.len()).collect();
        states.sort_by_key(|&state| dfa.labels[state]);
        let (mut positions, mut block_of) = (vec![0; dfa.len()], vec![0; dfa.len()]);
        let mut blocks = Vec::new();
        let mut end = 0;
        for block in states.chunk_by(|&a, &b| dfa.labels[a] == dfa.labels[b]) {
            blocks.push(Block { start: end, marked_end: end, end: end + block.len() });
            for &state in block {
                (positions[state], block_of[state]) = (end, blocks.len() - 1);
                end += 1;
            }
        }
        let mut pending: Vec<usize> = (0..blocks.len()).collect();
        pending.remove(block_of[DEAD]);
        Partition { states, positions, block_of, blocks, pending }
    }

    /// Parts `marked` from the other states of their blocks.
    fn split(&mut self, marked: &[usize]) {
        let mut touched = Vec::new();
        for &state in marked {
            let block = &mut self.blocks[self.block_of[state]];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                touched.push(self.block_of[state]);
            }
            let (from, to) = (self.positions[state], block.marked_end);
            let other = self.states[to];
            (self.states[from], self.positions[other]) = (other, from);
            (self.states[to], self.positions[state]) = (state, to);
            block.marked_end += 1;
        }
        for old in touched {
            let Block { start, marked_end: middle, end } = self.blocks[old];
            self.blocks[old].marked_end = start;
            if middle == end {
                continue;
            }
            // The new block is the one to split by: the smaller, unless that holds the dead state.
            let first = Block { start, marked_end: start, end: middle };
            let second = Block { start: middle, marked_end: middle, end };
            let first_is_new = middle - start <= end - middle || old == self.block_of[DEAD];
            let (new, kept) = if first_is_new { (first, second) } else { (second, first) };
            for &state in &self.states[new.start..new.end] {
                self.block_of[state] = self.blocks.len();
            }
            self.blocks[old] = kept;
            self.pending.push(self.blocks.len());
            self.blocks.push(new);
        }
    }

    /// The automaton that has one state for each block.
    fn quotient(&self, dfa: &Dfa) -> Dfa {
        let mut numbers = vec![None; self.blocks.len()];
        let mut kept = Vec::new();
        for accepting in [false, true] {
            for state in 0..dfa.len() {
                let number = &mut numbers[self.block_of[state]];
                if dfa.labels[state].token.is_some() == accepting && number.is_none() {
                    *number = Some(kept.len());
                    kept.push(state);
                }
            }
        }
        let mut renamed = Vec::new();
        for &block in &self.block_of {
            renamed.push(numbers[block].expect("each block has a number"));
        }
        let mut labels = Vec::new();
        let mut targets = Vec::with_capacity(kept.len() * dfa.classes);
        for &state in &kept {
            labels.push(dfa.labels[state]);
            for &target in dfa.row(state) {
                targets.push(renamed[target]);
            }
        }
        let mut starts = Vec::new();
        for &state in &dfa.starts {
            starts.push(renamed[state]);
        }
        Dfa { classes: dfa.classes, targets, labels, starts }
    }
}
