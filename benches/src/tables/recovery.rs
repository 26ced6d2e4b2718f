//! How well recovery mends slips in real files, beside plain panic mode.

use std::collections::BTreeMap;

use fastrand::Rng;
use ll1::{Grammar, Parse, Span};

use super::lua;
use crate::grammars::lua::grammar::Lua;
use crate::grammars::{JsonRecogniser, sparql::Sparql, webidl::WebIdl};
use crate::harness::{Table, texts};
use crate::{Options, Result};

const SINGLE_SLIPS: usize = 3000;
const TRIPLE_SLIPS: usize = 500;
/// A file takes three slips only if they can lie this many tokens apart.
const FAR_APART: usize = 15;
/// The JSON files are few and large, so their values of this size stand in for files.
const JSON_BYTES: std::ops::Range<usize> = 500..20_000;

struct Language {
    name: &'static str,
    grammar: Grammar,
    files: Vec<File>,
    /// For each kind of token in the files, one text.
    words: Vec<String>,
}

struct File {
    rule: &'static str,
    text: String,
    tokens: Vec<Span>,
}

/// The text that stands in place of one token.
struct Slip {
    token: Span,
    text: String,
}

pub fn slips(options: &Options) -> Result {
    let header = [
        "Language",
        "Recovery",
        "One error",
        "and at most one token dropped",
        "Errors per slip",
        "Tokens dropped",
    ];
    let mut single = Table::new("Recovery from a one-token slip", header);
    let mut triple =
        Table::new("Recovery from three slips", ["Language", "Those three errors and no other"]);
    for language in languages(options)? {
        let mut random = Rng::with_seed(1);
        for (way, cells) in
            ["ll1", "panic mode"].into_iter().zip(language.single_slips(&mut random))
        {
            single.row([language.name.into(), way.into()].into_iter().chain(cells));
        }
        triple.row([language.name.into(), language.triple_slips(&mut random)]);
    }
    println!("{single}\n{triple}\n{}", faulty_programs()?);
    Ok(())
}

fn languages(options: &Options) -> Result<[Language; 4]> {
    let mut json = Vec::new();
    for text in options.json()?.iter().flat_map(|input| &input.texts) {
        let parse = JsonRecogniser::value_tree(text);
        let fits = |node: &ll1::Node<'_, _>| {
            node.name() == "value" && JSON_BYTES.contains(&node.span().len())
        };
        let values: Vec<_> = parse.tree.root().descendants().filter(fits).collect();
        json.extend(
            Rng::with_seed(1)
                .choose_multiple(values.iter(), 100)
                .iter()
                .map(|node| node.text().into()),
        );
    }
    Ok([
        Language::new("Lua", Lua::GRAMMAR, &["chunk"], lua::files()?)?,
        Language::new("JSON", JsonRecogniser::GRAMMAR, &["value"], json)?,
        Language::new(
            "SPARQL",
            Sparql::GRAMMAR,
            &["QueryUnit", "UpdateUnit"],
            texts("sparql11/accept")?,
        )?,
        Language::new("Web IDL", WebIdl::GRAMMAR, &["Definitions"], texts("webidl/accept")?)?,
    ])
}

impl Language {
    fn new(
        name: &'static str,
        grammar: Grammar,
        rules: &[&'static str],
        texts: Vec<String>,
    ) -> Result<Self> {
        let (mut files, mut words) = (Vec::new(), BTreeMap::new());
        for text in texts {
            let accepts = |rule: &&&str| {
                grammar.tree(rule, &text).is_some_and(|parse| parse.errors.is_empty())
            };
            let rule = rules.iter().find(accepts).ok_or(format!("a {name} file has an error"))?;
            let mut tokens = Vec::new();
            for token in grammar.tokens(&text).flatten() {
                words.entry(token.name()).or_insert_with(|| token.text().to_owned());
                tokens.push(token.span());
            }
            files.extend((!tokens.is_empty()).then_some(File { rule, text, tokens }));
        }
        Ok(Language { name, grammar, files, words: words.into_values().collect() })
    }

    fn parse(&self, file: &File, text: &str) -> Parse<()> {
        self.grammar.tree(file.rule, text).expect("the rule has parsed this file before")
    }

    /// Deletes one of `tokens`, puts a word before it, or replaces it by a word.
    fn slip(&self, file: &File, tokens: &[Span], random: &mut Rng) -> Slip {
        let (token, word) =
            (tokens[random.usize(..tokens.len())], &self.words[random.usize(..self.words.len())]);
        let text = match random.usize(..3) {
            0 => " ".into(),
            1 => format!(" {word} {}", &file.text[token]),
            _ => format!(" {word} "),
        };
        Slip { token, text }
    }

    fn single_slips(&self, random: &mut Rng) -> [[String; 4]; 2] {
        let (mut slips, mut tokens) = (0, 0);
        let [mut alone, mut mended, mut errors, mut dropped] = [[0; 2]; 4];
        while slips < SINGLE_SLIPS {
            let file = &self.files[random.usize(..self.files.len())];
            let text = file.with(&[self.slip(file, &file.tokens, random)], None);
            let parse = self.parse(file, &text);
            if parse.errors.is_empty() {
                continue;
            }
            (slips, tokens) = (slips + 1, tokens + file.tokens.len());
            let plain = self.grammar.tree_by_panic_mode(file.rule, &text);
            for (way, parse) in [parse].into_iter().chain(plain).enumerate() {
                let leaves =
                    parse.tree.root().descendants().filter(|node| node.name() == "error").count();
                alone[way] += usize::from(parse.errors.len() == 1);
                mended[way] += usize::from(parse.errors.len() == 1 && leaves <= 1);
                errors[way] += parse.errors.len();
                dropped[way] += leaves;
            }
        }
        [0, 1].map(|way| {
            let mean = format!("{:.3}", errors[way] as f64 / slips as f64);
            [
                percent(alone[way], slips, 2),
                percent(mended[way], slips, 2),
                mean,
                percent(dropped[way], tokens, 2),
            ]
        })
    }

    /// A slip's place is where the first error is when it is the only slip.
    fn triple_slips(&self, random: &mut Rng) -> String {
        let files: Vec<&File> =
            self.files.iter().filter(|file| file.tokens.len() >= 5 * FAR_APART).collect();
        let (mut rounds, mut placed) = (0, 0);
        while rounds < TRIPLE_SLIPS {
            let file = files[random.usize(..files.len())];
            let fifth = file.tokens.len() / 5;
            let slips = [0, 2, 4]
                .map(|part| self.slip(file, &file.tokens[part * fifth..][..fifth], random));
            let starts = |only| {
                let errors = self.parse(file, &file.with(&slips, only)).errors;
                errors.iter().map(|error| error.span().start).collect::<Vec<_>>()
            };
            let places: Option<Vec<usize>> =
                (0..3).map(|only| starts(Some(only)).first().copied()).collect();
            let Some(mut places) = places else { continue };
            places.sort_unstable();
            rounds += 1;
            placed += usize::from(starts(None) == places);
        }
        percent(placed, rounds, 1)
    }
}

impl File {
    /// With all of `slips`, or `only` one. Blanks keep every offset the same either way.
    fn with(&self, slips: &[Slip], only: Option<usize>) -> String {
        let mut text = self.text.clone();
        for (index, slip) in slips.iter().enumerate().rev() {
            let original = &self.text[slip.token];
            let put = if only.is_none_or(|only| only == index) { &slip.text } else { original };
            let padding = " ".repeat(original.len().max(slip.text.len()) - put.len());
            text.replace_range(slip.token.start..slip.token.end, &(padding + put));
        }
        text
    }
}

fn faulty_programs() -> Result<Table> {
    let header = ["Folder", "Files", "One error", "Errors per file", "in panic mode"];
    let mut table = Table::new("Recovery on short faulty Lua programs", header);
    for folder in ["recovery/reject", "recovery/extended"] {
        let texts = texts(folder)?;
        let ours: Vec<usize> =
            texts.iter().map(|text| Lua::chunk_tree(text).errors.len()).collect();
        let plain = texts.iter().filter_map(|text| Lua::GRAMMAR.tree_by_panic_mode("chunk", text));
        let mean = |total: usize| format!("{:.2}", total as f64 / texts.len() as f64);
        let alone = ours.iter().filter(|&&errors| errors == 1).count();
        let means = [mean(ours.iter().sum()), mean(plain.map(|parse| parse.errors.len()).sum())];
        table.row(
            [folder.into(), texts.len().to_string(), alone.to_string()].into_iter().chain(means),
        );
    }
    Ok(table)
}

fn percent(count: usize, total: usize, decimals: usize) -> String {
    format!("{:.decimals$}%", 100.0 * count as f64 / total as f64)
}
