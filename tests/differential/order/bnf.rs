//! A grammar as plain productions, in which the order of each choice is that of a greedy parser.
//!
//! Operators and direct left recursion can be *flat*: `e ::= e "+" e | "-" e | "x"` becomes a row of
//! *pieces*, `"-"* "x" ("+" "-"* "x")*`. Order then picks the pieces, and levels group them later.

use super::trees::{Operand, Way};
use crate::cases::grammar::{Count, Grammar, Symbol};
use std::collections::BTreeMap;

/// Each token is one letter or sign. These are the texts of `ID` and of its soft keyword.
pub const NAME: u8 = b'x';
pub const KEYWORD: u8 = b'k';

/// No input has this token. It is expected in the place of an operator that `#[nonassoc]` bars.
pub const BAR: u8 = b'!';

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Token(u8),
    Rule(usize),
}

/// What a production makes of the trees of its parts.
#[derive(Clone, Copy)]
pub enum Role {
    /// Nothing: they go to its user.
    Helper,
    /// A node of the alternative with this number. That of a piece lacks its operands.
    Node(usize),
    /// They are a row of pieces, which it groups.
    Row,
}

pub struct Production {
    pub left: usize,
    pub right: Vec<Part>,
    pub role: Role,
}

/// The written rules keep their indices.
pub struct Bnf {
    pub productions: Vec<Production>,
    /// By rule: its productions, in the order in which they are tried.
    pub ways: Vec<Vec<usize>>,
    is_soft: bool,
    /// The repeated items that have no separator.
    repeated: Vec<Part>,
    places: BTreeMap<Place, usize>,
}

/// A place in a row of pieces. Each has a rule for the rest of the row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    rule: usize,
    after_operand: bool,
    /// A bit for each `nonassoc` level whose right operand is still open.
    barred: u32,
    /// The token after the row, if the row stands in the middle of an operator.
    closer: Option<u8>,
}

pub fn letter(token: &str) -> u8 {
    if token == "ID" { NAME } else { token.as_bytes()[0] }
}

impl Bnf {
    /// Levels are left out. They do not change the language, unless one is `nonassoc`.
    pub fn as_written(grammar: &Grammar, ways: &[Way]) -> Bnf {
        let mut bnf = Bnf::empty(grammar);
        for way in ways {
            let right = bnf.sequence(&way.symbols);
            bnf.add(way.rule, right, Role::Node(way.number));
        }
        bnf
    }

    pub fn flat(grammar: &Grammar, ways: &[Way]) -> Bnf {
        let mut bnf = Bnf::empty(grammar);
        for rule in 0..grammar.rules.len() {
            let row = bnf.rest_of_row(ways, Place::start(rule, None));
            bnf.add(rule, vec![row], Role::Row);
        }
        bnf
    }

    fn empty(grammar: &Grammar) -> Bnf {
        Bnf {
            productions: Vec::new(),
            ways: vec![Vec::new(); grammar.rules.len()],
            is_soft: grammar.soft,
            repeated: Vec::new(),
            places: BTreeMap::new(),
        }
    }

    pub fn fits(&self, wanted: u8, found: u8) -> bool {
        wanted == found || (self.is_soft && wanted == NAME && found == KEYWORD)
    }

    fn add(&mut self, left: usize, right: Vec<Part>, role: Role) {
        self.ways[left].push(self.productions.len());
        self.productions.push(Production { left, right, role });
    }

    fn new_rule(&mut self) -> usize {
        self.ways.push(Vec::new());
        self.ways.len() - 1
    }

    fn choice(&mut self, ways: Vec<Vec<Part>>, role: Role) -> Part {
        let rule = self.new_rule();
        ways.into_iter().for_each(|right| self.add(rule, right, role));
        Part::Rule(rule)
    }

    fn row(&mut self, ways: &[Way], rule: usize, closer: Option<u8>) -> Part {
        let row = self.rest_of_row(ways, Place::start(rule, closer));
        self.choice(vec![vec![row]], Role::Row)
    }

    fn rest_of_row(&mut self, ways: &[Way], place: Place) -> Part {
        if let Some(&rule) = self.places.get(&place) {
            return Part::Rule(rule);
        }
        let rule = self.new_rule();
        self.places.insert(place, rule);
        let fits =
            |way: &&Way| way.rule == place.rule && way.has(Operand::Left) == place.after_operand;
        // The first `and` closes the middle of `e "between" e "and" e`, so it is the last resort.
        let is_closer = |way: &&Way| {
            let is_infix = way.has(Operand::Left) && way.has(Operand::Right);
            is_infix
                && matches!(way.middle(), [Symbol::Token(it)] if Some(letter(it)) == place.closer)
        };
        let (late, early): (Vec<&Way>, Vec<&Way>) = ways.iter().filter(fits).partition(is_closer);
        early.into_iter().for_each(|way| self.add_piece(ways, way, place));
        if place.after_operand {
            self.add(rule, Vec::new(), Role::Helper);
        }
        late.into_iter().for_each(|way| self.add_piece(ways, way, place));
        Part::Rule(rule)
    }

    fn add_piece(&mut self, ways: &[Way], way: &Way, place: Place) {
        let mut next = Place { after_operand: !way.has(Operand::Right), ..place };
        let mut middle = self.sequence(way.middle());
        if let Some((fixity, level)) = way.operator {
            if place.barred & (1 << level) != 0 {
                return self.add(self.places[&place], vec![Part::Token(BAR)], Role::Helper);
            }
            next.barred =
                (place.barred % (1 << level)) | (u32::from(fixity == "nonassoc") << level);
            for at in 1..middle.len() {
                if let [Part::Rule(inner), Part::Token(closer)] = middle[at - 1..=at]
                    && inner == way.rule
                {
                    middle[at - 1] = self.row(ways, inner, Some(closer));
                }
            }
        } else if let Some(last) = middle.last_mut().filter(|it| **it == Part::Rule(way.rule)) {
            // The closer also ends the last operand of `"fn" e`.
            *last = self.row(ways, way.rule, place.closer);
        }
        let right =
            vec![self.choice(vec![middle], Role::Node(way.number)), self.rest_of_row(ways, next)];
        self.add(self.places[&place], right, Role::Helper);
    }

    fn sequence(&mut self, symbols: &[Symbol]) -> Vec<Part> {
        symbols.iter().map(|symbol| self.symbol(symbol)).collect()
    }

    fn symbol(&mut self, symbol: &Symbol) -> Part {
        let ways = match symbol {
            Symbol::Token(token) => return Part::Token(letter(token)),
            Symbol::Rule(rule) => return Part::Rule(*rule),
            Symbol::Repeat { item, count, separator } => {
                return self.repeat(item, *count, *separator);
            }
            Symbol::Group(ways) => ways.iter().map(|way| self.sequence(&way.symbols)).collect(),
            Symbol::Optional(item) => vec![vec![self.symbol(item)], Vec::new()],
            Symbol::Spanned(_) | Symbol::Boxed(_) => unreachable!("these grammars have no values"),
        };
        self.choice(ways, Role::Helper)
    }

    /// There is a rule for what may follow each number of items.
    fn repeat(&mut self, item: &Symbol, count: Count, separator: Option<(&str, bool)>) -> Part {
        let (item, last) = (self.symbol(item), count.most.unwrap_or(count.least.max(1)));
        let rests = Vec::from_iter((0..=last).map(|_| self.new_rule()));
        self.repeated.extend(separator.is_none().then_some(item));
        for (taken, &rest) in rests.iter().enumerate() {
            let separator = separator.filter(|_| taken > 0);
            let sign = Vec::from_iter(separator.map(|(sign, _)| Part::Token(letter(sign))));
            if Some(taken) != count.most {
                let more = [item, Part::Rule(rests[last.min(taken + 1)])];
                self.add(rest, [&sign[..], &more].concat(), Role::Helper);
            }
            if taken >= count.least {
                if matches!(separator, Some((_, true))) {
                    self.add(rest, sign, Role::Helper);
                }
                self.add(rest, Vec::new(), Role::Helper);
            }
        }
        Part::Rule(rests[0])
    }

    /// By rule: a production whose tree can be the lowest, among those without tokens if asked.
    pub fn quickest(&self, without_tokens: bool) -> Vec<Option<usize>> {
        let mut quickest = vec![None; self.ways.len()];
        loop {
            let known = quickest.clone();
            let ends = |part: &Part| match *part {
                Part::Token(_) => !without_tokens,
                Part::Rule(rule) => known[rule].is_some(),
            };
            for (way, production) in self.productions.iter().enumerate() {
                if production.right.iter().all(ends) {
                    quickest[production.left].get_or_insert(way);
                }
            }
            if quickest == known {
                return quickest;
            }
        }
    }

    /// Whether each rule matches some text, and no repetition could go round on none.
    pub fn is_well_formed(&self) -> bool {
        let empty = self.quickest(true);
        let is_empty = |part: &Part| matches!(*part, Part::Rule(rule) if empty[rule].is_some());
        self.quickest(false).iter().all(Option::is_some) && !self.repeated.iter().any(is_empty)
    }

    pub fn is_left_recursive(&self) -> bool {
        let empty = self.quickest(true);
        let mut is_safe = vec![false; self.ways.len()];
        let begins_safely = |way: &usize, is_safe: &[bool]| {
            for part in &self.productions[*way].right {
                match *part {
                    Part::Rule(rule) if !is_safe[rule] => return false,
                    Part::Rule(rule) if empty[rule].is_some() => {}
                    _ => break,
                }
            }
            true
        };
        while let Some(rule) = (0..self.ways.len()).rev().find(|&rule| {
            !is_safe[rule] && self.ways[rule].iter().all(|way| begins_safely(way, &is_safe))
        }) {
            is_safe[rule] = true;
        }
        is_safe.contains(&false)
    }
}

impl Place {
    fn start(rule: usize, closer: Option<u8>) -> Place {
        Place { rule, after_operand: false, barred: 0, closer }
    }
}
