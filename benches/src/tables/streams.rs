//! What it costs to parse input that arrives in chunks, beside the same grammar on the whole text.

use std::hint::black_box;

use fastrand::Rng;
use ll1::Stream;
use peers::json::Value;
use peers::ndjson::{self, Tree};

use crate::grammars::Ndjson;
use crate::harness::{Contest, Input};
use crate::{Options, Result};

const CHUNK: usize = 64 * 1024;
const MB: usize = 1_000_000;

/// A stream parses an item once if it `IS_LINE`, and otherwise twice.
pub fn records(_: &Options) -> Result {
    race_records::<true>("NDJSON", "\n")?;
    race_records::<false>("JSON values with spaces between them", " ")
}

/// A value may borrow from its stream, so here every parser drops its values while the clock runs.
fn race_records<const IS_LINE: bool>(title: &str, separator: &str) -> Result {
    let inputs = [("100 B", 0), ("1 kB", 9), ("10 kB", 99)].map(|(size, children)| {
        let mut random = Rng::with_seed(1);
        let text = repeated(2 * MB, || record(&mut random, children) + separator);
        Input::new(format!("records of {size}"), [text])
    });
    for input in &inputs {
        check::<IS_LINE>(input, &[CHUNK])?;
    }
    let mut contest =
        Contest::new(&inputs, "ll1, 64 kB chunks", |text| count::<IS_LINE>(text, Some(CHUNK)))?;
    contest.enter("ll1, the whole text", |text| count::<IS_LINE>(text, None))?;
    contest.enter("serde_json, a borrowed tree", |text| {
        let mut count = 0;
        ndjson::trees(text.as_bytes(), |tree| count += one(tree)).map(|()| count)
    })?;
    contest.enter("serde_json into IgnoredAny", |text| ndjson::recognise(text.as_bytes()))?;
    println!("{}", contest.race.run().table(title));
    Ok(())
}

/// The time is linear if ten times the size leaves the speed as it is.
pub fn large_item(_: &Options) -> Result {
    let tokens = |size: usize| {
        let mut random = Rng::with_seed(1);
        let items = repeated(size * MB, || record(&mut random, 0) + ",");
        Input::new(format!("{size} MB of tokens"), [format!("[{items}null]\n")])
    };
    let string = |size: usize| {
        Input::new(format!("{size} MB string"), [format!("\"{}\"\n", "x".repeat(size * MB))])
    };
    let inputs = [tokens(1), tokens(10), string(1), string(10)];
    for input in &inputs {
        check::<true>(input, &[1, CHUNK])?;
    }
    let mut contest = Contest::new(&inputs, "the whole text", |text| count::<true>(text, None))?;
    contest.enter("64 kB chunks", |text| count::<true>(text, Some(CHUNK)))?;
    contest.enter("a byte at a time", |text| count::<true>(text, Some(1)))?;
    println!("{}", contest.race.run().table("One large item"));
    Ok(())
}

/// Parses through a stream if there is a size of `chunk`, and otherwise as one text.
fn parse<const IS_LINE: bool>(
    text: &str,
    chunk: Option<usize>,
    each: &mut impl FnMut(Value<'_>),
) -> Option<()> {
    let Some(size) = chunk else {
        return if IS_LINE {
            Ndjson::lines(text, each).ok()
        } else {
            Ndjson::items(text, each).ok()
        };
    };
    let mut next = |stream: &mut Stream| {
        if IS_LINE { Ndjson::line_next(stream, each) } else { Ndjson::item_next(stream, each) }.ok()
    };
    let mut stream = Stream::new();
    for chunk in text.as_bytes().chunks(size) {
        stream.feed(chunk);
        while next(&mut stream)?.is_some() {}
    }
    stream.close();
    next(&mut stream)?.is_none().then_some(())
}

fn count<const IS_LINE: bool>(text: &str, chunk: Option<usize>) -> Option<usize> {
    let mut count = 0;
    parse::<IS_LINE>(text, chunk, &mut |value| count += one(value)).map(|()| count)
}

/// Makes sure that the value is built.
fn one<T>(value: T) -> usize {
    black_box(&value);
    1
}

/// The values of the whole text and of each size of chunk must be those of `serde_json`.
fn check<const IS_LINE: bool>(input: &Input, sizes: &[usize]) -> Result {
    let (text, mut expected) = (&input.texts[0], Vec::new());
    ndjson::trees(text.as_bytes(), |tree| expected.push(spell_tree(&tree)));
    for chunk in sizes.iter().copied().map(Some).chain([None]) {
        let mut values = Vec::new();
        parse::<IS_LINE>(text, chunk, &mut |value| values.push(spell(&value)));
        if values != expected {
            return Err(format!("ll1 and serde_json differ on {}", input.name).into());
        }
    }
    Ok(())
}

/// The inputs have only whole numbers and no escapes, so both kinds of tree can be spelled alike.
fn spell(value: &Value<'_>) -> String {
    match value {
        Value::Null => "null".into(),
        Value::Bool(value) => value.to_string(),
        Value::Number(text) | Value::String(text) => text.to_string(),
        Value::Array(items) => list(items, spell),
        Value::Object(members) => list(members, |(key, value)| format!("{key}:{}", spell(value))),
    }
}

fn spell_tree(tree: &Tree<'_>) -> String {
    match tree {
        Tree::Null => "null".into(),
        Tree::Bool(value) => value.to_string(),
        Tree::Number(value) => value.to_string(),
        Tree::String(text) => format!("\"{text}\""),
        Tree::Array(items) => list(items, spell_tree),
        Tree::Object(members) => {
            list(members, |(key, value)| format!("{}:{}", spell_tree(key), spell_tree(value)))
        }
    }
}

fn list<T>(items: &[T], spell: impl Fn(&T) -> String) -> String {
    format!("[{}]", items.iter().map(spell).collect::<Vec<_>>().join(","))
}

fn repeated(size: usize, mut piece: impl FnMut() -> String) -> String {
    let mut text = String::new();
    while text.len() < size {
        text += &piece();
    }
    text
}

/// An entry of a log. It has about 100 bytes, and so has each of its children.
fn record(random: &mut Rng, children: usize) -> String {
    const WORDS: [&str; 6] = ["request", "served", "from", "cache", "café", "upstream"];
    let message: Vec<&str> = (0..random.usize(2..7)).map(|_| WORDS[random.usize(..6)]).collect();
    let children: Vec<String> = (0..children).map(|_| record(random, 0)).collect();
    format!(
        r#"{{"time":{},"status":{},"ok":{},"user":null,"message":"{}","spans":[{}]}}"#,
        random.u32(..),
        random.u16(200..600),
        random.bool(),
        message.join(" "),
        children.join(",")
    )
}
