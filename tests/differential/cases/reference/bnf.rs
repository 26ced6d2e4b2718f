//! A grammar as plain productions. Groups, repetitions and operator levels become rules of their own.

use super::productions::{Part, Production, Target, Test, Value};
use crate::cases::grammar::{Alternative, BOXED_ACTION, Count, Grammar, Guard, Symbol, is_literal};

pub const START: usize = 0;

pub struct Bnf {
    pub productions: Vec<Production>,
    /// By rule: its productions, in the order written.
    pub ways: Vec<Vec<usize>>,
    /// By rule: a production whose tree can be the lowest.
    pub quickest: Vec<Option<usize>>,
    /// Those of all guards.
    pub tests: Vec<Test>,
    /// What `ID` in a rule stands for.
    name: Target,
    /// The written rule that is being turned into productions, and whether it has `#[no_skip]`.
    owner: usize,
    no_skip: bool,
    template_has_no_skip: bool,
}

fn part(target: Target) -> Part {
    Part { target, is_kept: true, is_call: false, is_operand: false }
}

fn helper(rule: usize) -> Part {
    part(Target::Rule(rule))
}

fn punctuation(token: &'static str) -> Part {
    Part { is_kept: false, ..part(Target::Token(token)) }
}

impl Bnf {
    pub fn new(grammar: &Grammar) -> Bnf {
        let ways = vec![Vec::new(); grammar.rules.len()];
        let mut bnf = Bnf {
            productions: Vec::new(),
            ways,
            quickest: Vec::new(),
            tests: Vec::new(),
            name: Target::Token("ID"),
            owner: 0,
            no_skip: false,
            template_has_no_skip: grammar.template_has_no_skip,
        };
        if grammar.soft {
            let name = bnf.new_rule();
            bnf.add(name, &[part(Target::Token("ID"))], Value::Parts);
            bnf.add(name, &[part(Target::Token("get"))], Value::Parts);
            bnf.name = Target::Rule(name);
        }
        for (index, rule) in grammar.rules.iter().enumerate() {
            (bnf.owner, bnf.no_skip) = (index, rule.no_skip);
            bnf.rule(index, &rule.alternatives);
        }
        bnf.quickest = vec![None; bnf.ways.len()];
        while bnf.find_more_that_end() {}
        bnf
    }

    fn find_more_that_end(&mut self) -> bool {
        let known = self.quickest.clone();
        let ends =
            |part: &Part| !matches!(part.target, Target::Rule(rule) if known[rule].is_none());
        for (way, production) in self.productions.iter().enumerate() {
            if production.right.iter().all(ends) {
                self.quickest[production.left].get_or_insert(way);
            }
        }
        self.quickest != known
    }

    /// Whether `production` takes a token as `ID`, in a grammar with a soft keyword.
    pub fn takes_a_name(&self, production: usize) -> bool {
        Target::Rule(self.productions[production].left) == self.name
    }

    pub fn has_soft_keyword(&self) -> bool {
        matches!(self.name, Target::Rule(_))
    }

    pub fn forbids_skips(&self) -> bool {
        self.productions.iter().any(|production| production.no_skip)
    }

    fn new_rule(&mut self) -> usize {
        self.ways.push(Vec::new());
        self.ways.len() - 1
    }

    fn add(&mut self, left: usize, right: &[Part], value: Value) -> &mut Production {
        self.ways[left].push(self.productions.len());
        self.productions.push(Production {
            left,
            right: right.to_vec(),
            value,
            node: None,
            mark: None,
            tests: Vec::new(),
            is_level: false,
            extends: false,
            enters_group: false,
            no_skip: self.no_skip,
            owner: self.owner,
        });
        self.productions.last_mut().unwrap()
    }

    /// Operators become a rule for each level, as a textbook would write them.
    fn rule(&mut self, rule: usize, alternatives: &[Alternative]) {
        let levels = alternatives.iter().filter_map(|alternative| Some(alternative.operator?.1));
        let top = levels.max().unwrap_or(0);
        // Level 1 is the first of these, and the operands are the last.
        let mut levels = vec![rule];
        for lower in 0..top {
            levels.push(self.new_rule());
            self.add(levels[lower], &[helper(levels[lower + 1])], Value::Parts).is_level = true;
        }
        for alternative in alternatives {
            let (fixity, level) = alternative.operator.unwrap_or(("", top + 1));
            let own = level - 1;
            let production = self.alternative(levels[own], alternative);
            production.node = Some(format!("r{rule}"));
            production.extends =
                production.right.first().is_some_and(|part| part.target == Target::Rule(rule));
            let last = production.right.len().saturating_sub(1);
            let operands = match fixity {
                "left" => vec![(0, own), (last, own + 1)],
                "right" => vec![(0, own + 1), (last, own)],
                "nonassoc" => vec![(0, own + 1), (last, own + 1)],
                "prefix" => vec![(last, own)],
                "postfix" => vec![(0, own)],
                _ if production.extends => vec![(0, 0)],
                _ => Vec::new(),
            };
            for (index, operand) in operands {
                production.right[index].target = Target::Rule(levels[operand]);
                production.right[index].is_operand = true;
            }
        }
    }

    fn alternative(&mut self, left: usize, alternative: &Alternative) -> &mut Production {
        let keeps_all = alternative.action.is_some() || alternative.symbols.len() == 1;
        let mut right = Vec::new();
        for symbol in &alternative.symbols {
            let is_bare_literal = matches!(symbol, Symbol::Token(token) if is_literal(token));
            right.push(Part { is_kept: keeps_all || !is_bare_literal, ..self.symbol(symbol) });
        }
        let tests = alternative.guards.iter().map(|guard| self.test(guard)).collect();
        let production =
            self.add(left, &right, alternative.action.map_or(Value::Parts, Value::Action));
        (production.mark, production.tests) = (alternative.mark, tests);
        production
    }

    fn test(&mut self, guard: &Guard) -> usize {
        let test = match guard {
            Guard::Gap(gap) => Test::Gap(*gap),
            Guard::Ahead { wanted, ways } => {
                let rule = self.new_rule();
                ways.iter().for_each(|way| _ = self.alternative(rule, way));
                Test::Ahead { wanted: *wanted, rule }
            }
        };
        self.tests.push(test);
        self.tests.len() - 1
    }

    fn symbol(&mut self, symbol: &Symbol) -> Part {
        match symbol {
            Symbol::Token("ID") => part(self.name),
            Symbol::Token(token) => part(Target::Token(token)),
            Symbol::Rule(index) => Part { is_call: true, ..helper(*index) },
            Symbol::Group(alternatives) => {
                let group = self.new_rule();
                for alternative in alternatives {
                    let production = self.alternative(group, alternative);
                    if let ([_], [], Some(number)) =
                        (&alternatives[..], &alternative.symbols[..], alternative.action)
                    {
                        production.value = Value::MidRuleAction(number);
                    }
                }
                helper(group)
            }
            Symbol::Optional(item) => {
                let (option, inner) = (self.new_rule(), self.symbol(item));
                self.add(option, &[inner], Value::List).enters_group =
                    matches!(**item, Symbol::Group(_));
                self.add(option, &[], Value::List);
                helper(option)
            }
            Symbol::Spanned(item) => {
                let (spanned, inner) = (self.new_rule(), self.symbol(item));
                self.add(spanned, &[inner], Value::Spanned);
                helper(spanned)
            }
            Symbol::Boxed(item) => {
                // The argument becomes part of the template's rule.
                let outside = std::mem::replace(&mut self.no_skip, self.template_has_no_skip);
                let boxed = self.new_rule();
                let parts = [punctuation("<"), self.symbol(item), punctuation(">")];
                self.add(boxed, &parts, Value::Action(BOXED_ACTION)).node = Some("boxed".into());
                self.no_skip = outside;
                helper(boxed)
            }
            Symbol::Repeat { item, count, separator } => self.repeat(item, *count, *separator),
        }
    }

    /// In the form where going on and leaving are the two ways of one choice, in that order.
    fn repeat(
        &mut self,
        item: &Symbol,
        Count { least, most }: Count,
        separator: Option<(&'static str, bool)>,
    ) -> Part {
        let (is_group, item) = (matches!(item, Symbol::Group(_)), self.symbol(item));
        let [list, mut items] = [(); 2].map(|()| self.new_rule());
        self.add(list, &[helper(items)], Value::List).enters_group = is_group;
        if least == 0 {
            self.add(list, &[], Value::List);
        }
        let last = most.unwrap_or(least.max(1));
        for taken in 1..=last {
            let more = self.new_rule();
            self.add(items, &[item, helper(more)], Value::Parts).enters_group = is_group;
            let (may_end, may_go_on) = (taken >= least, Some(taken) != most);
            let separator = separator.filter(|it| may_go_on || it.1);
            let mut next = more;
            if let Some((separator, _)) = separator {
                next = self.new_rule();
                self.add(more, &[punctuation(separator), helper(next)], Value::Parts);
            }
            if taken < last {
                items = self.new_rule();
            }
            if may_go_on {
                self.add(next, &[helper(items)], Value::Parts).enters_group = is_group;
            }
            if may_end && matches!(separator, Some((_, true))) {
                self.add(next, &[], Value::Parts);
            }
            if may_end {
                self.add(more, &[], Value::Parts);
            }
        }
        helper(list)
    }
}
