//! Builds the tables of a document, and refuses what TOML forbids beyond its syntax.
//!
//! A table may be defined only once. `[a.b]` defines `a.b` and merely implies `a`, so `[a]` may
//! still follow. `a.b = 1` defines `a`, so it may not. Each table remembers how it came to be.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use ll1::{Error, Spanned};

use super::date_time::DateTime;

/// Each part nests a table, and Rust drops those by recursion.
pub const MAX_KEY_PARTS: usize = 32;

/// The parts of a dotted key. There is at least one.
pub type Key = Vec<Part>;
type Part = Spanned<String>;

#[derive(Debug)]
pub enum Value {
    String(String),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    DateTime(DateTime),
    Array(Vec<Value>),
    Table(Table),
    /// The tables of `[[key]]` headers. Unlike an array, it can grow.
    Tables(Vec<Table>),
}

#[derive(Debug, Default)]
pub struct Table {
    pub entries: BTreeMap<String, Value>,
    origin: Origin,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Origin {
    /// The header of a table inside it has named it.
    Implied,
    #[default]
    Header,
    DottedKey,
    Inline,
}

/// One line of a document.
pub enum Expression {
    Blank,
    KeyVal(Key, Value),
    StdTable(Key),
    ArrayTable(Key),
}

#[derive(Default)]
pub struct Document {
    pub root: Table,
    /// The key of the last header.
    section: Key,
}

impl Document {
    pub fn add(&mut self, expression: Expression) -> Result<(), Error> {
        match expression {
            Expression::Blank => {}
            Expression::KeyVal(key, value) => self.root.open(&self.section)?.insert(&key, value)?,
            Expression::StdTable(key) => {
                let (last, parents) = split(&key);
                match self.root.open(parents)?.entry_or(last, Origin::Implied) {
                    Value::Table(Table { origin: origin @ Origin::Implied, .. }) => {
                        *origin = Origin::Header;
                    }
                    other => return Err(taken(last, other)),
                }
                self.section = key;
            }
            Expression::ArrayTable(key) => {
                let (last, parents) = split(&key);
                let entry = self.root.open(parents)?.entries.entry(last.value.clone());
                match entry.or_insert(Value::Tables(Vec::new())) {
                    Value::Tables(tables) => tables.push(Table::default()),
                    other => return Err(taken(last, other)),
                }
                self.section = key;
            }
        }
        Ok(())
    }
}

impl Table {
    pub fn inline(pairs: Vec<(Key, Value)>) -> Result<Table, Error> {
        let mut table = Table { entries: BTreeMap::new(), origin: Origin::Inline };
        for (key, value) in pairs {
            table.insert(&key, value)?;
        }
        Ok(table)
    }

    /// The table that a header names. In an array of tables, that is the last one.
    fn open(&mut self, path: &[Part]) -> Result<&mut Table, Error> {
        let [part, rest @ ..] = path else { return Ok(self) };
        match self.entry_or(part, Origin::Implied) {
            closed @ Value::Table(Table { origin: Origin::Inline, .. }) => Err(taken(part, closed)),
            Value::Table(table) => table.open(rest),
            Value::Tables(tables) => tables.last_mut().expect("a header adds one").open(rest),
            other => Err(taken(part, other)),
        }
    }

    fn insert(&mut self, key: &[Part], value: Value) -> Result<(), Error> {
        let (last, parents) = split(key);
        let mut table = self;
        for part in parents {
            table = match table.entry_or(part, Origin::DottedKey) {
                Value::Table(inner @ Table { origin: Origin::Implied | Origin::DottedKey, .. }) => {
                    inner
                }
                other => return Err(taken(part, other)),
            };
            table.origin = Origin::DottedKey;
        }
        match table.entries.entry(last.value.clone()) {
            Entry::Occupied(old) => return Err(taken(last, old.get())),
            Entry::Vacant(free) => free.insert(value),
        };
        Ok(())
    }

    /// The value of `part`, which is a new table of that `origin` if there was none.
    fn entry_or(&mut self, part: &Part, origin: Origin) -> &mut Value {
        let table = Table { entries: BTreeMap::new(), origin };
        self.entries.entry(part.value.clone()).or_insert(Value::Table(table))
    }
}

fn split(key: &[Part]) -> (&Part, &[Part]) {
    key.split_last().expect("a key has at least one part")
}

fn taken(part: &Part, old: &Value) -> Error {
    let what = match old {
        Value::Table(Table { origin: Origin::Inline, .. }) => "an inline table",
        Value::Table(Table { origin: Origin::DottedKey, .. }) => "a table, by a dotted key",
        Value::Table(_) => "a table, by a header",
        Value::Tables(_) => "an array of tables",
        _ => "a value",
    };
    Error::at(part.span, format!("{:?} is already defined as {what}", part.value))
}
