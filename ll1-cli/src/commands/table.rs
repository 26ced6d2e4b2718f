//! `ll1 table` prints the LL(1) table: the production that each token selects in each rule.
//!
//! A cell with several productions is a conflict. A grid that is too wide for a terminal is printed
//! as a list.

use super::sets::{MAX_ENTRIES, PAGE_WIDTH};
use crate::arguments::Question;
use crate::outcome::{Outcome, finish};
use crate::output::{self, Answer, BAD, Columns, FAINT, HEADING, PLAIN, count, short};
use crate::plain::Plain;
use crate::subject::Subject;
use ll1_explain::search::Part;
use ll1_model::TokenId;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
pub struct Table {
    pub productions: Vec<Production>,
    /// The tokens that head the columns.
    pub tokens: Vec<String>,
    pub rows: Vec<Row>,
    /// How many cells hold several productions.
    pub conflicts: usize,
}

#[derive(Serialize)]
pub struct Production {
    pub number: usize,
    pub rule: String,
    pub symbols: Vec<String>,
}

#[derive(Serialize)]
pub struct Row {
    pub rule: String,
    /// The cells that are not empty.
    pub cells: Vec<Cell>,
}

#[derive(Serialize)]
pub struct Cell {
    pub token: String,
    pub productions: Vec<usize>,
}

pub fn run(question: &Question) -> Outcome {
    let subject = Subject::open(&question.source)?;
    let plain = Plain::new(&subject.grammar, &subject.sets);
    if Table::entries(&plain) > MAX_ENTRIES {
        return Err(subject.too_large(format!("the table has more than {MAX_ENTRIES} entries")));
    }
    let table = Table::new(&plain);
    let outcome = finish(&table, question.json, true);
    if table.conflicts > 0 && ll1_plan::build(&subject.grammar, &subject.sets).is_ok() {
        output::note(
            "this is the table of the rules as written; the grammar's opt-ins settle its conflicts",
        );
    }
    outcome
}

impl Production {
    pub fn all(plain: &Plain) -> Vec<Production> {
        let production = |production| Production {
            number: plain.number(production),
            rule: plain.name(Part::Nonterminal(plain.left(production))).into(),
            symbols: plain.parts(production).iter().map(|&part| plain.name(part).into()).collect(),
        };
        plain.by_number().into_iter().map(production).collect()
    }

    pub fn right_side(&self) -> String {
        if self.symbols.is_empty() { "ε".into() } else { self.symbols.join(" ") }
    }

    pub fn show(&self) -> String {
        format!("{} → {}", self.rule, self.right_side())
    }
}

impl Cell {
    pub fn is_conflict(&self) -> bool {
        self.productions.len() > 1
    }

    pub fn numbers(&self) -> String {
        self.productions.iter().map(usize::to_string).collect::<Vec<_>>().join("/")
    }
}

impl Row {
    /// Groups the cells that hold the same productions, and gives each group's tokens.
    pub fn grouped(&self) -> Vec<(&Cell, Vec<&str>)> {
        let mut groups = std::collections::BTreeMap::<&[usize], (&Cell, Vec<&str>)>::new();
        for cell in &self.cells {
            groups.entry(&cell.productions).or_insert((cell, Vec::new())).1.push(&cell.token);
        }
        groups.into_values().collect()
    }
}

impl Table {
    pub fn entries(plain: &Plain) -> usize {
        (0..plain.bnf.productions.len()).map(|production| plain.lookahead(production).len()).sum()
    }

    pub fn new(plain: &Plain) -> Table {
        let grammar = plain.grammar;
        let row = |&node: &usize| {
            let mut cells = plain.row(node);
            cells.sort_by_key(|(token, _)| *token == TokenId::END);
            let cell = |(token, productions): (TokenId, Vec<usize>)| Cell {
                token: grammar[token].name.clone(),
                productions: productions.into_iter().map(|p| plain.number(p)).collect(),
            };
            Row {
                rule: plain.name(Part::Nonterminal(node)).into(),
                cells: cells.into_iter().map(cell).collect(),
            }
        };
        let rows: Vec<Row> = plain.order.iter().map(row).collect();
        Table {
            productions: Production::all(plain),
            tokens: output::token_names(grammar, grammar.token_ids().filter(|&t| !grammar[t].skip)),
            conflicts: rows
                .iter()
                .flat_map(|row| &row.cells)
                .filter(|cell| cell.is_conflict())
                .count(),
            rows,
        }
    }

    /// Gives an entry for each column, which is `None` where the row's cell is empty.
    pub fn spread<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = Option<&'a Cell>> {
        let mut cells = row.cells.iter().peekable();
        self.tokens.iter().map(move |token| cells.next_if(|cell| cell.token == *token))
    }

    fn grid(&self) -> Columns {
        let mut grid =
            Columns::new([""].into_iter().chain(self.tokens.iter().map(|name| short(name))));
        for row in &self.rows {
            let cells = self.spread(row).map(|cell| cell.map_or((FAINT, "·".into()), marked));
            grid.row([(HEADING, row.rule.clone())].into_iter().chain(cells));
        }
        grid
    }

    fn list(&self) -> Columns {
        let mut list = Columns::new(["rule", "takes", "on"]);
        for row in &self.rows {
            for (index, (cell, tokens)) in row.grouped().into_iter().enumerate() {
                let rule = if index == 0 { row.rule.clone() } else { String::new() };
                let tokens: Vec<&str> = tokens.into_iter().map(short).collect();
                list.row([(HEADING, rule), marked(cell), (PLAIN, tokens.join(" "))]);
            }
        }
        list
    }
}

/// The mark is text, so that it shows without colour.
fn marked(cell: &Cell) -> (anstyle::Style, String) {
    if cell.is_conflict() { (BAD, format!("!{}", cell.numbers())) } else { (PLAIN, cell.numbers()) }
}

impl Answer for Table {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut productions = Columns::default();
        for production in &self.productions {
            productions.row([(FAINT, production.number.to_string()), (PLAIN, production.show())]);
        }
        productions.write(out)?;
        writeln!(out)?;
        let grid = (3 * self.tokens.len() <= PAGE_WIDTH).then(|| self.grid());
        grid.filter(|grid| grid.width() <= PAGE_WIDTH).unwrap_or_else(|| self.list()).write(out)?;
        match self.conflicts {
            0 => Ok(()),
            cells => writeln!(out, "\n{BAD}!{BAD:#} marks a conflict: {}", count(cells, "cell")),
        }
    }
}
