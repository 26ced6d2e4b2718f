//! Whether the example and the `toml` crate have read the same values. The benchmarks use it too.

use super::{Table, Value, toml};

pub fn same_table(ours: &Table, theirs: &toml::Table) -> bool {
    let is_there = |(key, value)| theirs.get::<String>(key).is_some_and(|it| same(value, it));
    ours.entries.len() == theirs.len() && ours.entries.iter().all(is_there)
}

fn same(ours: &Value, theirs: &toml::Value) -> bool {
    match (ours, theirs) {
        (Value::String(a), toml::Value::String(b)) => a == b,
        (Value::Integer(a), toml::Value::Integer(b)) => a == b,
        (Value::Float(a), toml::Value::Float(b)) => a.to_bits() == b.to_bits(),
        (Value::Boolean(a), toml::Value::Boolean(b)) => a == b,
        (Value::DateTime(a), toml::Value::Datetime(b)) => a.to_string() == with_seconds(*b),
        (Value::Table(a), toml::Value::Table(b)) => same_table(a, b),
        (Value::Array(a), toml::Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        (Value::Tables(a), toml::Value::Array(b)) => {
            let same = |(a, b): (_, &toml::Value)| b.as_table().is_some_and(|b| same_table(a, b));
            a.len() == b.len() && a.iter().zip(b).all(same)
        }
        _ => false,
    }
}

/// The crate remembers whether the seconds and their fraction were written, and the example does not.
fn with_seconds(mut date_time: toml::value::Datetime) -> String {
    if let Some(time) = &mut date_time.time {
        time.second.get_or_insert(0);
        time.nanosecond = time.nanosecond.filter(|&fraction| fraction > 0);
    }
    date_time.to_string()
}
