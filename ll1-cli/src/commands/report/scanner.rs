//! The report shows the scanner's patterns, and the automaton that they became.
//!
//! A drawing can only be read while it is small, so a large automaton is listed as a table.

use super::html::{Escaped, svg, width};
use crate::output::{brief, count};
use ll1_lexicon::Lexicon;
use ll1_model::{Grammar, ModeId, Pattern};
use std::collections::BTreeMap;

/// An automaton with more moves is listed, and not drawn.
const MAX_DRAWN: usize = 160;
const MAX_LISTED: usize = 2000;

// These sizes are in pixels.
const RADIUS: usize = 14;
const ROW: usize = 36;
const LOOP: usize = 34;

/// The live states, numbered as a search from the starts meets them.
struct Automaton {
    starts: Vec<(String, usize)>,
    states: Vec<State>,
}

struct State {
    accepts: Option<String>,
    /// Each target, with the characters that lead to it.
    moves: Vec<(usize, String)>,
}

pub fn section(grammar: &Grammar, lexicon: &Lexicon) -> String {
    let automaton = Automaton::new(grammar, lexicon);
    let states = count(automaton.states.len(), "state");
    let moves: usize = automaton.states.iter().map(|state| state.moves.len()).sum();
    let body = if moves <= MAX_DRAWN {
        format!(
            "<p>The minimal automaton has {states}. A double ring accepts, and the longest match \
             wins. A dashed ring stands for a state that is drawn elsewhere.</p>\
             <div class=card>{}</div>",
            automaton.draw()
        )
    } else {
        format!(
            "<details><summary>The minimal automaton: {states}</summary>{}</details>",
            automaton.list()
        )
    };
    let mut html = patterns(grammar);
    if !lexicon.rivals().is_empty() {
        html += "<p>A contextual token is looked for only where the parser can take it, so a state \
                 may accept one of several tokens.</p>";
    }
    html + &body
}

fn patterns(grammar: &Grammar) -> String {
    let row = |name: &str, source: &str| {
        format!("<tr><th>{}<td class=wrap>{}", Escaped(name), Escaped(source))
    };
    let tokens = grammar.tokens.iter().filter_map(|token| match &token.pattern {
        Pattern::Regex { source, .. } if token.contextual => {
            Some(row(&format!("{} (contextual)", token.name), source))
        }
        Pattern::Regex { source, .. } => Some(row(&token.name, source)),
        Pattern::Layout(_) if !token.skip => Some(row(&token.name, "made by the lines")),
        _ => None,
    });
    let fragments =
        grammar.fragments.iter().map(|part| row(&format!("(?&{})", part.name), &part.source));
    let rows: String = tokens.chain(fragments).collect();
    format!("<div class=frame><table><thead><tr><th>name<th>pattern<tbody>{rows}</table></div>")
}

/// Spells a set of characters as `a–z 0–9`, or as `not "` if it is shorter to say what the set
/// lacks.
fn characters(ranges: &[(char, char)], is_bytes: bool) -> String {
    let greatest = if is_bytes { '\u{FF}' } else { char::MAX };
    let show = |c: char| match c {
        ' ' => "␣".to_owned(),
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        _ if is_bytes && !c.is_ascii_graphic() => format!("\\x{:02x}", c as u32),
        _ if c.is_ascii_graphic() || c.is_alphanumeric() && c < '\u{590}' => c.to_string(),
        _ => format!("U+{:04X}", c as u32),
    };
    let range = |(first, last): (char, char)| match last as u32 - first as u32 {
        0 => show(first),
        1 => format!("{} {}", show(first), show(last)),
        _ => format!("{}–{}", show(first), show(last)),
    };
    let join =
        |ranges: &[(char, char)]| ranges.iter().copied().map(range).collect::<Vec<_>>().join(" ");
    if ranges.last().is_none_or(|last| last.1 != greatest) {
        return join(ranges);
    }
    let mut lacking = Vec::new();
    let mut from = Some('\0');
    for &(first, last) in ranges {
        lacking.extend(from.and_then(|from| Some((from, (from..first).next_back()?))));
        from = (last..=greatest).nth(1);
    }
    if lacking.is_empty() {
        "any".into()
    } else if is_bytes && ranges.len() <= lacking.len() {
        join(ranges)
    } else {
        format!("not {}", join(&lacking))
    }
}

impl Automaton {
    fn new(grammar: &Grammar, lexicon: &Lexicon) -> Automaton {
        let mut order = Vec::new();
        let mut numbers = BTreeMap::new();
        let mut number = |state: usize, order: &mut Vec<usize>| {
            *numbers.entry(state).or_insert_with(|| {
                order.push(state);
                order.len() - 1
            })
        };
        let mut automaton = Automaton { starts: Vec::new(), states: Vec::new() };
        for (index, mode) in grammar.modes.iter().enumerate() {
            let start = number(lexicon.start(ModeId::new(index)), &mut order);
            let name = if grammar.modes.len() > 1 { &mode.name } else { "start" };
            automaton.starts.push((name.to_owned(), start));
        }
        while let Some(&state) = order.get(automaton.states.len()) {
            let mut edges: Vec<_> = lexicon.edges(state).into_iter().collect();
            edges.sort_by_key(|(_, ranges)| ranges.first().copied());
            let moves = edges.iter().map(|(to, ranges)| {
                (number(*to, &mut order), brief(&characters(ranges, grammar.header.bytes), 80))
            });
            let winners = lexicon.winners(grammar, state);
            let names: Vec<&str> = winners.iter().map(|&it| grammar[it].name.as_str()).collect();
            let accepts = (!names.is_empty()).then(|| names.join(" or "));
            automaton.states.push(State { accepts, moves: moves.collect() });
        }
        automaton
    }

    fn list(&self) -> String {
        let row = |(index, state): (usize, &State)| {
            let link = |(to, on): &(usize, String)| {
                let target =
                    if *to < MAX_LISTED { format!(" href=#state-{to}") } else { String::new() };
                format!("<span class=move>{} → <a{target}>{to}</a></span> ", Escaped(on))
            };
            let moves: String = state.moves.iter().map(link).collect();
            let accepts = Escaped(state.accepts.as_deref().unwrap_or(""));
            format!("<tr id=state-{index}><th>{index}<td>{accepts}<td class=wrap>{moves}")
        };
        let rows: String = self.states.iter().enumerate().take(MAX_LISTED).map(row).collect();
        let rest = match self.states.len().saturating_sub(MAX_LISTED) {
            0 => String::new(),
            more => format!("<p class=faint>Left out: {}.</p>", count(more, "more state")),
        };
        format!(
            "<div class=frame><table><thead><tr><th>state<th>accepts<th>moves<tbody>{rows}</table></div>{rest}"
        )
    }

    /// As a tree from left to right, so that no lines cross. Each state is drawn under the first
    /// that leads to it.
    fn draw(&self) -> String {
        let mut parents = vec![None; self.states.len()];
        for (from, state) in self.states.iter().enumerate() {
            for &(to, _) in state.moves.iter().filter(|(to, _)| *to > from) {
                parents[to].get_or_insert(from);
            }
        }
        let mut pen = Pen { automaton: self, parents, body: String::new(), right: 0, bottom: 0 };
        for (name, start) in &self.starts {
            pen.parents[*start] = None;
            pen.branch(name, *start, true, 4, None);
        }
        let arrow = "<marker id=arrow viewBox=\"0 0 8 8\" refX=8 refY=4 markerWidth=6 \
                     markerHeight=6 orient=auto><path d=\"M0 0L8 4L0 8z\"/></marker>";
        svg(
            "automaton",
            "The automaton",
            (pen.right + 8, pen.bottom + 4),
            &(arrow.to_owned() + &pen.body),
        )
    }
}

struct Pen<'a> {
    automaton: &'a Automaton,
    parents: Vec<Option<usize>>,
    body: String,
    right: usize,
    /// Where the next free row begins.
    bottom: usize,
}

impl Pen<'_> {
    /// Draws an arrow in the next row, down from the height `from` if there is one, and all that it
    /// leads to.
    fn branch(&mut self, on: &str, to: usize, is_home: bool, left: usize, from: Option<usize>) {
        let state = &self.automaton.states[to];
        let own_loop = state.moves.iter().find(|(target, _)| is_home && *target == to);
        self.bottom += if own_loop.is_some() { LOOP } else { 0 };
        let y = self.bottom + ROW / 2 + 4;
        self.bottom += ROW;
        let label = brief(on, 24);
        let x = left + width(&label) + 36 + RADIUS;
        let start = match from {
            Some(from) => format!("M{left} {}V{}q0 8 8 8", from + RADIUS, y - 8),
            None => format!("M{left} {y}"),
        };
        self.body += &format!(
            "<path class=arrow d=\"{start}H{}\"/><text x={} y={}><title>{}</title>{}</text>",
            x - RADIUS,
            (left + x - RADIUS) / 2,
            y - 6,
            Escaped(on),
            Escaped(&label),
        );
        let accepts = state.accepts.as_deref().filter(|_| is_home).map(|name| brief(name, 40));
        self.ring(to, (x, y), is_home, accepts.as_deref());
        if let Some((_, on)) = own_loop {
            let label = brief(on, 24);
            self.body += &format!(
                "<path class=arrow d=\"M{} {}c-10-24 24-24 14 0\"/><text class=beside x={} y={}>\
                 <title>{}</title>{}</text>",
                x - 7,
                y - 12,
                x + 16,
                y - 24,
                Escaped(on),
                Escaped(&label),
            );
            self.right = self.right.max(x + 16 + width(&label));
        }
        let has_loop =
            |state: usize| self.automaton.states[state].moves.iter().any(|m| m.0 == state);
        // A keyword's letters stay in one row.
        if let [(target, on)] = state.moves.as_slice()
            && is_home
            && accepts.is_none()
            && !has_loop(*target)
        {
            self.bottom -= ROW;
            return self.branch(on, *target, self.parents[*target] == Some(to), x + RADIUS, None);
        }
        for (target, on) in state.moves.iter().filter(|(target, _)| is_home && *target != to) {
            self.branch(on, *target, self.parents[*target] == Some(to), x, Some(y));
        }
    }

    fn ring(&mut self, state: usize, (x, y): (usize, usize), is_home: bool, accepts: Option<&str>) {
        let circle = |radius| format!("<circle cx={x} cy={y} r={radius} />");
        let (class, inner, name) = match accepts {
            Some(name) => ("terminal", circle(RADIUS - 3), name),
            None => (if is_home { "nonterminal" } else { "elsewhere" }, String::new(), ""),
        };
        let (outer, baseline, beside) = (circle(RADIUS), y + 4, x + RADIUS + 8);
        self.body += &format!(
            "<g class={class}>{outer}{inner}<text class=small x={x} y={baseline}>{state}</text>\
             <text class=\"beside bold\" x={beside} y={baseline}>{}</text></g>",
            Escaped(name),
        );
        self.right = self.right.max(beside + width(name));
    }
}
