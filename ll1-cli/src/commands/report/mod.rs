//! `ll1 report` puts the answers of the other commands on one HTML page.
//!
//! The page must work as a single file that is mailed or archived, so it has no script and fetches
//! nothing.

mod diagram;
mod html;
mod rules;
mod scanner;
mod tree;

use crate::arguments::{Report, Strategy};
use crate::commands::classify::Classes;
use crate::commands::trace::{Parser, Trace};
use crate::engine::Engine;
use crate::files;
use crate::finding::Finding;
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use crate::output::{self, brief, count};
use crate::plain::Plain;
use crate::subject::Subject;
use crate::tree::{Kind, Tree};
use html::{Escaped, from_terminal};
use ll1_explain::Compiled;
use ll1_runtime::Parse;

/// How many steps of a trace the page shows.
const MAX_STEPS: usize = 2000;

/// How many errors in the input it shows.
const MAX_ERRORS: usize = 50;

struct Section {
    id: &'static str,
    title: &'static str,
    body: String,
}

pub fn run(report: &Report) -> Outcome {
    let mut subject = Subject::open(&report.source)?;
    let mut input = None;
    if report.input.input.is_some() || report.input.text.is_some() {
        input = Some(files::input(&report.input, &report.source, &subject.grammar)?);
        subject = subject.for_input();
    }
    let page = page(&subject, input.as_ref(), report.strategy)?;
    match &report.output {
        Some(path) => std::fs::write(path, page)
            .map_err(|error| Failure::Usage(format!("cannot write {}: {error}", path.display())))?,
        None => output::verbatim(|out| out.write_all(page.as_bytes()))?,
    }
    Ok(Status::Success)
}

fn page(
    subject: &Subject,
    input: Option<&Input>,
    strategy: Option<Strategy>,
) -> Result<String, Failure> {
    let grammar = &subject.grammar;
    let compiled = subject.compile();
    let plain = Plain::new(grammar, &subject.sets);
    let findings = subject.findings(&compiled.diagnostics);
    let classes = Classes::new(&plain);
    let run = input.map(|input| trial(subject, &compiled, &plain, input, strategy)).transpose()?;
    let sections = [
        ("classes", "Classes", Some(verdicts(&classes))),
        ("diagnostics", "Diagnostics", (!findings.is_empty()).then(|| diagnostics(&findings))),
        ("ambiguity", "Ambiguity", ambiguity(&classes, compiled.plan.is_some())),
        ("input", "Input", run),
        ("rules", "Rules", Some(rules::cards(subject))),
        ("table", "LL(1) table", Some(rules::table(&plain))),
        ("scanner", "Scanner", compiled.lexicon.as_ref().map(|l| scanner::section(grammar, l))),
    ];
    let sections: Vec<Section> = sections
        .into_iter()
        .filter_map(|(id, title, body)| Some(Section { id, title, body: body? }))
        .collect();
    Ok(frame(subject, &findings, &sections))
}

fn frame(subject: &Subject, findings: &[Finding], sections: &[Section]) -> String {
    let grammar = &subject.grammar;
    let name = Escaped(grammar.header.name.as_ref().map(ToString::to_string).unwrap_or_default());
    let verdict = match findings.iter().filter(|finding| finding.is_error()).count() {
        0 => "<span class=\"tag good\">passes</span>".to_owned(),
        errors => format!("<a class=\"tag bad\" href=#diagnostics>{}</a>", count(errors, "error")),
    };
    let rules = count(grammar.written_rules().count(), "rule");
    let tokens = count(grammar.tokens.iter().skip(1).filter(|token| !token.skip).count(), "token");
    let contents: String =
        sections.iter().map(|s| format!("<a href=#{}>{}</a>", s.id, s.title)).collect();
    let index: String = grammar.written_rules().map(|rule| rules::link(grammar, rule)).collect();
    let section = |Section { id, title, body }: &Section| {
        format!("<section id={id}><h2>{title}</h2>\n{body}</section>\n")
    };
    let body: String = sections.iter().map(section).collect();
    format!(
        "<!doctype html>\n<html lang=en><meta charset=utf-8>\n\
         <meta name=viewport content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{name}: grammar report</title>\n<style>\n{}</style>\n\
         <nav><b>{name}</b>{contents}<div class=index>{index}</div></nav>\n\
         <main><h1>{name} {verdict}</h1><p class=faint>{rules} and {tokens}</p>\n{body}</main></html>\n",
        include_str!("page.css"),
    )
}

fn verdicts(classes: &Classes) -> String {
    let (mut tiles, mut reasons) = (String::new(), String::new());
    for verdict in classes.verdicts() {
        let class = verdict.holds.map_or("faint", |holds| if holds { "good" } else { "bad" });
        tiles += &format!(
            "<div class=card>{}<b class={class}>{}</b></div>",
            verdict.class, verdict.word
        );
        if !verdict.reason.is_empty() {
            reasons += &format!("<dt>{}<dd>{}", verdict.class, Escaped(verdict.reason));
        }
    }
    if !reasons.is_empty() {
        reasons = format!("<details><summary>Why not</summary><dl>{reasons}</dl></details>");
    }
    format!("<div class=tiles>{tiles}</div>{reasons}")
}

fn diagnostics(findings: &[Finding]) -> String {
    findings.iter().map(|finding| terminal(&finding.rendered)).collect()
}

fn terminal(text: &str) -> String {
    format!("<pre class=\"card scroll\">{}</pre>", from_terminal(text))
}

fn ambiguity(classes: &Classes, is_settled: bool) -> Option<String> {
    let witness = classes.witness.as_ref()?;
    let trees: String =
        witness.trees.iter().map(|t| format!("<div class=card>{}</div>", tree::draw(t))).collect();
    let settled = if is_settled { " The grammar's opt-ins choose between them." } else { "" };
    let sentence = Escaped(witness.sentence());
    Some(format!(
        "<p><code>{sentence}</code> has two trees.{settled}</p><div class=pair>{trees}</div>"
    ))
}

/// The input's errors, tree and trace.
fn trial(
    subject: &Subject,
    compiled: &Compiled,
    plain: &Plain,
    input: &Input,
    strategy: Option<Strategy>,
) -> Result<String, Failure> {
    let fallback = if compiled.plan.is_some() { Strategy::Ll1 } else { Strategy::ShiftReduce };
    let parser = Parser::new(strategy.unwrap_or(fallback), || Engine::new(subject, compiled))?;
    let trace = Trace::new(subject, plain, input, &parser, MAX_STEPS)?;
    let mut html = format!("<pre class=\"card scroll\">{}</pre>", Escaped(excerpt(&input.whole())));
    let parser = match parser {
        Parser::Predictive(engine) => {
            html += &match input {
                Input::Text(text) => parsed(&engine.parse(subject.start, text.as_str()), input),
                Input::Bytes(bytes) => {
                    parsed(&engine.parse(subject.start, bytes.as_slice()), input)
                }
            };
            "predictive parser"
        }
        other => {
            html += &outcome(trace.error.iter().map(|error| error.rendered.clone()), &trace.tree);
            if matches!(other, Parser::Backtrack) {
                "backtracking search"
            } else {
                "shift-reduce parser"
            }
        }
    };
    let row = |(number, [stack, rest, action]): (usize, [String; 3])| {
        format!(
            "<tr><th>{number}<td>{}<td>{}<td class=wrap>{}\n",
            Escaped(stack),
            Escaped(rest),
            Escaped(action)
        )
    };
    let rows: String = (1..).zip(trace.rows()).map(row).collect();
    Ok(format!(
        "{html}<p>The steps of the {parser}. {}</p><div class=frame><table><thead>\
         <tr><th>step<th>stack<th>input<th>action<tbody>{rows}</table></div>",
        Escaped(trace.summary().unwrap_or_default()),
    ))
}

fn parsed<S: ?Sized>(parse: &Parse<Kind, S>, input: &Input) -> String {
    let nodes = crate::tree::flatten(&parse.tree, input).take(tree::MAX_NODES + 1);
    outcome(parse.errors.iter().map(|error| input.render(error)), &Tree(nodes.collect()))
}

fn outcome(errors: impl ExactSizeIterator<Item = String>, tree: &Tree) -> String {
    let more = errors.len().saturating_sub(MAX_ERRORS);
    let mut html: String = errors.take(MAX_ERRORS).map(|error| terminal(&error)).collect();
    if more > 0 {
        html += &format!("<p class=faint>Left out: {}.</p>", count(more, "more error"));
    }
    if !tree.0.is_empty() {
        html += &format!("<div class=card>{}</div>", tree::draw(tree));
    }
    html
}

fn excerpt(text: &str) -> String {
    let mut lines = text.trim_start_matches('\u{FEFF}').lines();
    let shown: Vec<String> =
        lines.by_ref().take(20).map(|line| brief(&line.replace('\t', "    "), 200)).collect();
    shown.join("\n") + if lines.next().is_some() { "\n…" } else { "" }
}
