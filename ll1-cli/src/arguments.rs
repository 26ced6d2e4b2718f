//! This module declares the command line. Its doc comments are the text of `--help`, so they are
//! written for users.

use crate::notation::Notation;
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  ll1 check src/parser.rs
  echo 'S -> a S b | ε' | ll1 table -
  ll1 trace sums.txt --strategy shift-reduce --text 'int * int + int'
  ll1 report sparql.ebnf --output sparql.html

Exit status: 0 for success, 1 if the grammar or the input is at fault,
2 for a mistake in the command or a file that cannot be read.";

/// A workbench for designing, debugging and teaching grammars
#[derive(Parser)]
#[command(name = "ll1", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour; `auto` follows the terminal and NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report what the macro would: conflicts, mistakes and warnings
    #[command(after_help = "Example:\n  ll1 check src/parser.rs")]
    Check(Question),
    /// Show which rules can be empty, and their FIRST and FOLLOW sets
    #[command(after_help = "Example:\n  echo 'S -> a S b | ε' | ll1 sets -")]
    Sets(Question),
    /// Show the LL(1) table, with its conflicts marked
    #[command(after_help = "Example:\n  echo 'S -> a S | a' | ll1 table -")]
    Table(Question),
    /// List the tokens of an input
    #[command(after_help = "Example:\n  ll1 tokens src/parser.rs --text '2 * (3 + 4)'")]
    Tokens(Trial),
    /// Show the tree of an input, and all its errors
    #[command(after_help = "Example:\n  ll1 parse src/json.rs data.json")]
    Parse(Trial),
    /// Show each step that a parser takes, and the derivation
    #[command(
        after_help = "Example:\n  ll1 trace sums.txt --strategy backtrack --text 'int * int'"
    )]
    Trace(Trace),
    /// Say whether the grammar is LL(k), LR(0), SLR(1), LALR(1), LR(1) or ambiguous
    #[command(after_help = "Example:\n  echo 'E -> E + E | n' | ll1 classify -")]
    Classify(Question),
    /// Print the grammar as plain BNF, without left recursion and common prefixes
    #[command(after_help = "Example:\n  echo 'E -> E + n | n' | ll1 rewrite -")]
    Rewrite(Question),
    /// Make sentences of the grammar
    #[command(after_help = "Example:\n  ll1 generate src/parser.rs --count 5 --seed 7")]
    Generate(Generate),
    /// Print the grammar as an `ll1!` block
    #[command(after_help = "Example:\n  ll1 import turtle.ebnf --skip '#[^\\n]*' > src/turtle.rs")]
    Import(Source),
    /// Write one HTML page with diagrams, sets, the table, conflicts and the scanner
    #[command(after_help = "Example:\n  ll1 report sums.txt --text 'int * int' --output sums.html")]
    Report(Report),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(ll1 completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Source {
    /// The file with the grammar, or `-` for standard input
    pub file: PathBuf,
    #[command(flatten, next_help_heading = "Reading the grammar")]
    pub options: Reading,
}

#[derive(Args)]
pub struct Reading {
    /// Which `ll1!` block of the file to take
    #[arg(long, short, value_name = "NAME")]
    pub grammar: Option<String>,
    /// The rule to start from [default: the first start rule]
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
    /// Read the grammar as if it had `#[rewrite]`
    #[arg(long)]
    pub rewrite: bool,
    /// The notation, where the file leaves it in doubt
    #[arg(long)]
    pub notation: Option<Notation>,
    /// The encoding of files without a byte-order mark, such as `windows-1253`
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
    /// A pattern for a terminal (not for Rust files)
    #[arg(long, value_name = "NAME=REGEX", value_parser = token)]
    pub token: Vec<(String, String)>,
    /// Text to skip as well as blanks, such as comments (not for Rust files)
    #[arg(long, value_name = "REGEX", value_parser = regex, allow_hyphen_values = true)]
    pub skip: Vec<String>,
    /// Match literals in any letter case (not for Rust files)
    #[arg(long)]
    pub ignore_case: bool,
}

#[derive(Args)]
pub struct Question {
    /// Print the answer as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
#[command(next_help_heading = None)]
pub struct Input {
    /// The file with the input, or `-` for standard input
    pub input: Option<PathBuf>,
    /// The input itself
    #[arg(long, short, conflicts_with = "input", allow_hyphen_values = true)]
    pub text: Option<OsString>,
}

#[derive(Args)]
pub struct Trial {
    #[command(flatten)]
    pub question: Question,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Trace {
    /// The parser to follow
    #[arg(long, short, default_value = "ll1")]
    pub strategy: Strategy,
    /// Stop after this many steps
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    pub max_steps: usize,
    #[command(flatten)]
    pub trial: Trial,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Strategy {
    /// Predictive: the parser that the macro builds
    Ll1,
    /// Top-down search, which tries alternatives in order
    Backtrack,
    /// Bottom-up, with an LALR(1) or LR(1) table
    ShiftReduce,
}

#[derive(Args)]
pub struct Generate {
    /// How many sentences to make
    #[arg(long, short = 'n', value_name = "N", default_value_t = 10)]
    pub count: usize,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// The most tokens in a sentence, unless the shortest has more
    #[arg(long, value_name = "N", default_value_t = 30)]
    pub max_tokens: u16,
    /// Make a set of short sentences that uses every alternative
    #[arg(long, conflicts_with_all = ["count", "max_tokens"])]
    pub cover: bool,
    #[command(flatten)]
    pub question: Question,
}

#[derive(Args)]
pub struct Report {
    /// Write the page here, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The parser to follow on the input [default: ll1, or shift-reduce where that has conflicts]
    #[arg(long, short)]
    pub strategy: Option<Strategy>,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub input: Input,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let known = Encoding::for_label_no_replacement(label.as_bytes());
    known.ok_or("no encoding has this label; try `utf-8`, `utf-16le` or `windows-1252`")
}

fn regex(source: &str) -> Result<String, String> {
    regex_syntax::parse(source).map(|_| source.to_owned()).map_err(|error| error.to_string())
}

fn token(definition: &str) -> Result<(String, String), String> {
    let (name, source) = definition.split_once('=').ok_or("write it as `num=[0-9]+`")?;
    Ok((name.to_owned(), regex(source)?))
}
