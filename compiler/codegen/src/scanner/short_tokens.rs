//! Builds the table of the tokens that one or two bytes tell, which the runtime's `ShortTokens`
//! reads.
//!
//! Telling `<` from `<=` and `<<` by code takes branches that are hard to predict. The table has a
//! row for each first byte and a column for each second. A cell holds twice the kind, plus one if
//! the second byte belongs to the token, or else [`UNTOLD`].

use ll1_format::scanner::UNTOLD;
use ll1_lexicon::{ByteDfa, Edge, WIDE};
use ll1_model::{Token, TokenId};
use ll1_plan::program::Program;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A row has a cell for each ASCII byte, one for all others, and then this one.
const END_OF_INPUT: usize = WIDE as usize + 1;

/// For a first byte without a row. The runtime's bounds check is also its test for this.
const NO_ROW: u8 = u8::MAX;

type Row = [u16; END_OF_INPUT + 1];

pub struct ShortTokenTable {
    /// Each with its first byte.
    rows: Vec<(u8, Row)>,
}

impl ShortTokenTable {
    /// `first_bytes` has the tokens that are known by their first byte alone.
    pub fn new(
        program: &Program,
        dfa: &ByteDfa,
        first_bytes: &[Option<TokenId>],
    ) -> ShortTokenTable {
        let cell = |token: TokenId, length: u16| token.index() as u16 * 2 + (length - 1);
        // Only literals get a cell. To tell a name of one letter from a longer one here would add
        // a branch that is hard to predict.
        let literal_cell = |token: Option<TokenId>, length: u16| match token {
            Some(id) if is_plain_literal(&program[id]) => cell(id, length),
            _ => UNTOLD,
        };
        let mut rows = Vec::new();
        for (edge, firsts) in &dfa.states[dfa.starts[0]].edges {
            let Edge::To(state) = *edge else { continue };
            let mut row = [literal_cell(dfa.states[state].accepts, 1); END_OF_INPUT + 1];
            for (edge, seconds) in &dfa.states[state].edges {
                let last = match *edge {
                    Edge::To(next) => dfa.states[next].last_of(),
                    Edge::Tables => None,
                };
                let both = literal_cell(last, 2);
                for &second in seconds.iter() {
                    row[usize::from(second)] = both;
                }
            }
            for &first in firsts.iter().filter(|&&first| first < WIDE) {
                match first_bytes[usize::from(first)] {
                    Some(token) => rows.push((first, [cell(token, 1); END_OF_INPUT + 1])),
                    None if row != [UNTOLD; END_OF_INPUT + 1] => rows.push((first, row)),
                    None => {}
                }
            }
        }
        ShortTokenTable { rows }
    }

    /// Whether the table tells the token after this first byte, whatever follows.
    pub fn always_tells(&self, byte: u8) -> bool {
        self.rows.iter().any(|(first, row)| *first == byte && !row.contains(&UNTOLD))
    }

    /// `const SHORT_TOKENS`, with equal columns merged.
    pub fn constant(&self) -> TokenStream {
        let column = |second: usize| self.rows.iter().map(|(_, row)| row[second]).collect();
        let mut distinct: Vec<Vec<u16>> = vec![column(END_OF_INPUT)];
        let mut columns = [0; 256];
        for second in 0..END_OF_INPUT {
            let cells = column(second);
            let index = distinct.iter().position(|known| *known == cells);
            columns[second..].fill(index.unwrap_or(distinct.len()) as u8);
            if index.is_none() {
                distinct.push(cells);
            }
        }
        let width = distinct.len().next_power_of_two();
        let (mut rows, mut cells) = ([NO_ROW; 256], TokenStream::new());
        for (index, (first, _)) in self.rows.iter().enumerate() {
            rows[usize::from(*first)] = index as u8;
            let cell = |column: usize| distinct.get(column).map_or(UNTOLD, |cells| cells[index]);
            let row = (0..width).map(cell).map(Literal::u16_unsuffixed);
            cells.extend(quote!([#(#row),*],));
        }
        let (rows, columns) = (Literal::byte_string(&rows), Literal::byte_string(&columns));
        let width = Literal::usize_unsuffixed(width);
        quote! {
            const SHORT_TOKENS: runtime::ShortTokens<#width> =
                runtime::ShortTokens { rows: #rows, columns: #columns, cells: &[#cells] };
        }
    }
}

fn is_plain_literal(token: &Token) -> bool {
    token.literal().is_some() && token.effect.is_none()
}
