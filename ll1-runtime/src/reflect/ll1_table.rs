//! The LL(1) table as text.

use super::{Alternative, Grammar};
use crate::error::width::width;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use ll1_format::END_OF_INPUT;

#[derive(Clone, Copy)]
pub(super) struct Ll1Table(pub Grammar);

impl fmt::Display for Ll1Table {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Ll1Table(grammar) = *self;
        let mut alternatives: Vec<Alternative> =
            grammar.rules().flat_map(|rule| rule.alternatives()).collect();
        alternatives.sort_by_key(|alternative| alternative.number());
        let is_used = |&kind: &usize| {
            kind == END_OF_INPUT.into() || alternatives.iter().any(|alt| alt.is_selected_by(kind))
        };
        let kinds: Vec<usize> = grammar.0.kinds().filter(is_used).collect();

        let names = kinds.iter().map(|&kind| grammar.0.table.vocabulary.names[kind]);
        let mut rows: Vec<Vec<String>> =
            alloc::vec![[""].into_iter().chain(names).map(String::from).collect()];
        for rule in grammar.rules() {
            let cell = |&kind: &usize| {
                let selected = rule.alternatives().filter(|alt| alt.is_selected_by(kind));
                selected.map(|alt| alt.number().to_string()).collect::<Vec<_>>().join(",")
            };
            rows.push([rule.name().into()].into_iter().chain(kinds.iter().map(cell)).collect());
        }
        write_columns(f, || rows.iter().cloned())?;
        f.write_str("\n")?;
        let digits = alternatives.last().map_or(0, |last| last.number().to_string().len());
        alternatives.iter().try_for_each(|alt| write!(f, "\n{:digits$}  {alt}", alt.number()))
    }
}

impl fmt::Debug for Ll1Table {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Aligns rows of equal length. It makes them twice, to measure and to write, and keeps none.
pub(super) fn write_columns<Rows: Iterator<Item = Vec<String>>>(
    f: &mut fmt::Formatter<'_>,
    rows: impl Fn() -> Rows,
) -> fmt::Result {
    let columns = |cell: &str| cell.chars().map(width).sum::<usize>();
    let mut widths = Vec::new();
    for row in rows() {
        widths.resize(row.len(), 0);
        for (most, cell) in widths.iter_mut().zip(&row) {
            *most = columns(cell).max(*most);
        }
    }
    for (index, row) in rows().enumerate() {
        let mut line = String::from(if index == 0 { "" } else { "\n" });
        for (cell, most) in row.iter().zip(&widths) {
            line.push_str(cell);
            line.extend(core::iter::repeat_n(' ', most - columns(cell) + 2));
        }
        f.write_str(line.trim_end_matches(' '))?;
    }
    Ok(())
}
