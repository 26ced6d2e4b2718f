//! A rule is easier to follow as a railroad diagram, in which each path from left to right is a way
//! to match it.
//!
//! The `railroad` crate does the drawing. This module chooses the shapes, and folds a long rule so
//! that it fits the page.

use super::html::anchor;
use crate::output::brief;
use ll1_model::print;
use ll1_model::{AltId, Grammar, Repeat, RuleId, SymbolId, SymbolKind};
use railroad::{Choice, Comment, Empty, Link, MultiChoice, Node, NonTerminal, Optional};
use railroad::{Sequence, SimpleEnd, SimpleStart, Stack, Terminal};

/// The width of a row in pixels. A wider sequence goes on in the next row.
const ROW_WIDTH: i64 = 760;

/// A choice with more short alternatives than this is drawn in several columns.
const COLUMN_HEIGHT: usize = 8;

type Drawing = Box<dyn Node>;

pub fn diagram(grammar: &Grammar, rule: RuleId) -> String {
    let body = choice(grammar, &grammar[rule].alternatives);
    let whole: Vec<Drawing> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
    let mut diagram = railroad::Diagram::new(Sequence::new(whole));
    let size = diagram.compute_geometry();
    diagram.attr("width".into()).or_insert(size.width.to_string());
    diagram.attr("height".into()).or_insert(size.height.to_string());
    diagram.to_string()
}

fn width(drawing: &Drawing) -> i64 {
    drawing.compute_geometry().width
}

fn choice(grammar: &Grammar, alternatives: &[AltId]) -> Drawing {
    let mut ways: Vec<Drawing> =
        alternatives.iter().map(|&alt| alternative(grammar, alt)).collect();
    if ways.len() == 1 {
        return ways.remove(0);
    }
    let widest = ways.iter().map(width).max().unwrap_or(0);
    let columns = ways.len().div_ceil(COLUMN_HEIGHT).min((ROW_WIDTH / (widest + 60)) as usize);
    if columns < 2 {
        return Box::new(Choice::new(ways));
    }
    let height = ways.len().div_ceil(columns);
    let mut ways = ways.into_iter();
    let column = || Some(ways.by_ref().take(height).collect::<Vec<_>>()).filter(|c| !c.is_empty());
    Box::new(MultiChoice::new(std::iter::from_fn(column).collect()))
}

fn alternative(grammar: &Grammar, alt: AltId) -> Drawing {
    let attributes = [
        grammar[alt].operator.map(print::operator),
        grammar[alt].prefer.map(|_| "#[prefer]".to_owned()),
        grammar[alt].when.as_ref().map(|_| "#[when]".to_owned()),
    ];
    let guards = grammar[alt].guards.iter().map(|&it| print::brief(&print::guard(grammar, it)));
    let comments = attributes
        .into_iter()
        .flatten()
        .chain(guards)
        .map(|text| Box::new(Comment::new(text)) as Drawing);
    let mut rows: Vec<Vec<Drawing>> = Vec::new();
    let mut used = ROW_WIDTH;
    for item in comments.chain(grammar.sequence(alt).map(|id| symbol(grammar, id))) {
        let needed = width(&item) + 10;
        match rows.last_mut() {
            Some(row) if used + needed <= ROW_WIDTH => {
                row.push(item);
                used += needed;
            }
            _ => {
                rows.push(vec![item]);
                used = needed;
            }
        }
    }
    match rows.len() {
        0 => Box::new(Empty),
        1 => Box::new(Sequence::new(rows.remove(0))),
        _ => Box::new(Stack::new(rows.into_iter().map(Sequence::new).collect())),
    }
}

fn symbol(grammar: &Grammar, id: SymbolId) -> Drawing {
    match &grammar[id].kind {
        SymbolKind::Token(token) => {
            let is_legible =
                |text: &&str| text.trim() == *text && (text.is_ascii() || !grammar.header.bytes);
            let literal = grammar[*token].literal().filter(is_legible);
            let mut terminal = Terminal::new(brief(literal.unwrap_or(&grammar[*token].name), 60));
            if grammar[*token].literal().is_none() {
                terminal.attr("data-named".into()).or_default();
            }
            Box::new(terminal)
        }
        SymbolKind::Rule(rule) => {
            let name = NonTerminal::new(brief(&grammar[*rule].name, 60));
            Box::new(Link::new(name, format!("#{}", anchor(*rule))))
        }
        SymbolKind::Group { alternatives, .. } => choice(grammar, alternatives),
        SymbolKind::Optional(inner) => Box::new(Optional::new(symbol(grammar, *inner))),
        SymbolKind::Spanned(inner) => symbol(grammar, *inner),
        SymbolKind::Repeat(repeat) if !repeat.allows(1) => Box::new(Empty),
        SymbolKind::Repeat(repeat) => repetition(grammar, repeat),
    }
}

/// The words on the way back of a counted repetition.
fn times(repeat: &Repeat) -> String {
    match (repeat.least(), repeat.most()) {
        (1, Some(1)) => "once".to_owned(),
        (least, Some(most)) if least == most => format!("{least} times"),
        (least, Some(most)) => format!("{least} to {most} times"),
        (least, None) => format!("{least} or more times"),
    }
}

fn repetition(grammar: &Grammar, repeat: &Repeat) -> Drawing {
    let mut back: Drawing = match repeat.separator {
        Some(separator) => symbol(grammar, separator.symbol),
        None => Box::new(Empty),
    };
    if repeat.count.is_some() {
        back = Box::new(Sequence::new(vec![back, Box::new(Comment::new(times(repeat)))]));
    }
    let mut list: Drawing = Box::new(railroad::Repeat::new(symbol(grammar, repeat.item), back));
    if let Some(separator) = repeat.separator.filter(|separator| separator.may_trail) {
        // A group is shown as text, because drawing it again would double the work at each level of
        // nesting.
        let trailing: Drawing = match grammar[separator.symbol].kind {
            SymbolKind::Token(_) | SymbolKind::Rule(_) => symbol(grammar, separator.symbol),
            _ => Box::new(Comment::new(brief(&print::symbol(grammar, separator.symbol), 40))),
        };
        list = Box::new(Sequence::new(vec![list, Box::new(Optional::new(trailing))]));
    }
    if repeat.at_least_one { list } else { Box::new(Optional::new(list)) }
}
