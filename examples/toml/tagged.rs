//! Prints a document as the JSON of `toml-test`, in which each value says its type:
//! `a = 1` gives `{"a": {"type": "integer", "value": "1"}}`.

use super::date_time::DateTime;
use super::document::{Table, Value};

pub fn json(root: &Table) -> String {
    let mut printer = Printer { text: String::new(), depth: 0 };
    printer.table(root);
    printer.text + "\n"
}

struct Printer {
    text: String,
    /// How many brackets are open. The grammar's limits bound it, and so the recursion.
    depth: usize,
}

impl Printer {
    fn table(&mut self, table: &Table) {
        self.list(['{', '}'], &table.entries, |printer, (key, value)| {
            printer.text += &(quoted(key) + ": ");
            printer.value(value);
        });
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::String(text) => self.tagged("string", text),
            Value::Integer(number) => self.tagged("integer", number),
            Value::Float(number) => self.float(*number),
            Value::Boolean(truth) => self.tagged("bool", truth),
            Value::DateTime(it @ DateTime::Offset(..)) => self.tagged("datetime", it),
            Value::DateTime(it @ DateTime::Local(..)) => self.tagged("datetime-local", it),
            Value::DateTime(it @ DateTime::LocalDate(_)) => self.tagged("date-local", it),
            Value::DateTime(it @ DateTime::LocalTime(_)) => self.tagged("time-local", it),
            Value::Table(table) => self.table(table),
            Value::Array(items) => self.list(['[', ']'], items, Printer::value),
            Value::Tables(tables) => self.list(['[', ']'], tables, Printer::table),
        }
    }

    fn float(&mut self, number: f64) {
        self.tagged("float", &format!("{number:?}").to_lowercase());
    }

    fn tagged(&mut self, tag: &str, value: &dyn ToString) {
        self.text += &format!(r#"{{"type": "{tag}", "value": {}}}"#, quoted(&value.to_string()));
    }

    fn list<T>(
        &mut self,
        [open, close]: [char; 2],
        items: impl IntoIterator<Item = T>,
        print: fn(&mut Printer, T),
    ) {
        self.text.push(open);
        self.depth += 1;
        let mut is_empty = true;
        for item in items {
            self.text += if is_empty { "\n" } else { ",\n" };
            self.text += &"  ".repeat(self.depth);
            print(self, item);
            is_empty = false;
        }
        self.depth -= 1;
        if !is_empty {
            self.text.push('\n');
            self.text += &"  ".repeat(self.depth);
        }
        self.text.push(close);
    }
}

fn quoted(text: &str) -> String {
    let mut json = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => json.extend(['\\', c]),
            '\n' => json += "\\n",
            _ if c.is_control() => json += &format!("\\u{:04x}", u32::from(c)),
            _ => json.push(c),
        }
    }
    json + "\""
}
