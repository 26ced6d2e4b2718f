//! A test grammar.

use super::scanner::Scanner;

pub const BOXED_ACTION: usize = 999;

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub scanner: Scanner,
    pub rules: Vec<Rule>,
    pub rewrite: bool,
    pub lookahead: Option<Lookahead>,
    /// Whether its tokens are `extern`, and spelled as their names.
    pub external: bool,
    /// Whether "get" also counts as `ID`.
    pub soft: bool,
    /// Whether it has a `#[max_height]`, which no input reaches but which changes the generated code.
    pub measures_height: bool,
    pub template_has_no_skip: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub alternatives: Vec<Alternative>,
    /// The first rule is an entry point in any case.
    pub is_public: bool,
    pub lookahead: Option<Lookahead>,
    pub rewrite: bool,
    pub recover: bool,
    pub no_skip: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lookahead {
    Tokens(usize),
    Unbounded,
    Ordered,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    /// The number that its action logs, if it has one.
    pub action: Option<usize>,
    /// An attribute's name, and the level.
    pub operator: Option<(&'static str, usize)>,
    pub mark: Option<Mark>,
    pub guards: Vec<Guard>,
}

#[derive(Clone, Debug)]
pub enum Guard {
    /// `#[ahead]` if the symbols are `wanted`, and `#[not_ahead]` if not.
    Ahead {
        wanted: bool,
        ways: Vec<Alternative>,
    },
    Gap(Gap),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gap {
    SameLine,
    NewLine,
    Adjacent,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Prefer,
    When(Condition),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Condition {
    Constant(bool),
    /// An index into the [`Flags`].
    Flag(usize),
}

/// The parameter that conditions read.
pub type Flags = [bool; 2];

impl Condition {
    pub fn holds(self, flags: Flags) -> bool {
        match self {
            Condition::Constant(value) => value,
            Condition::Flag(index) => flags[index],
        }
    }
}

#[derive(Clone, Debug)]
pub enum Symbol {
    /// A name in upper case, or else a literal.
    Token(&'static str),
    Rule(usize),
    Group(Vec<Alternative>),
    Optional(Box<Symbol>),
    Repeat {
        item: Box<Symbol>,
        count: Count,
        separator: Option<(&'static str, bool)>,
    },
    Spanned(Box<Symbol>),
    /// A use of the template `boxed!`.
    Boxed(Box<Symbol>),
}

/// How many items a repetition has.
#[derive(Clone, Copy, Debug)]
pub struct Count {
    pub least: usize,
    pub most: Option<usize>,
}

pub fn is_literal(token: &str) -> bool {
    !token.starts_with(|c: char| c.is_ascii_uppercase())
}

impl Grammar {
    /// With each flag replaced by the answer that `docs/command.md` says the command gives it,
    /// and without callbacks.
    pub fn as_the_command_runs_it(&self) -> Grammar {
        let mut grammar = self.clone();
        grammar.for_each_choice(guess_conditions);
        grammar.scanner.declared.iter_mut().for_each(|token| token.has_callback = false);
        grammar
    }

    /// Visits the alternatives of each rule and group, but not those of a guard.
    pub fn for_each_choice(&mut self, mut visit: impl FnMut(&mut [Alternative])) {
        self.rules.iter_mut().for_each(|rule| visit_choices(&mut rule.alternatives, &mut visit));
    }

    /// Those of the grammar and of its rules.
    pub fn lookaheads(&self) -> impl Iterator<Item = Lookahead> {
        self.rules.iter().filter_map(|rule| rule.lookahead).chain(self.lookahead)
    }

    pub fn rewrites(&self) -> bool {
        self.rewrite || self.rules.iter().any(|rule| rule.rewrite)
    }

    /// The tokens of a second entry point, which exist whatever the random rules use.
    pub fn always_used(&self) -> Vec<&'static str> {
        let mut tokens = vec!["<", ">"];
        tokens.extend(&self.scanner.split);
        tokens.extend(self.soft.then_some("get"));
        tokens.extend(self.scanner.named().map(|declared| declared.name));
        tokens
    }
}

fn guess_conditions(all: &mut [Alternative]) {
    let has_no_other_way = all.iter().all(|one| matches!(one.mark, Some(Mark::When(_))));
    for (index, alternative) in all.iter_mut().enumerate() {
        if let Some(Mark::When(condition @ Condition::Flag(_))) = &mut alternative.mark {
            *condition = Condition::Constant(has_no_other_way && index == 0);
        }
    }
}

fn visit_choices(all: &mut [Alternative], visit: &mut dyn FnMut(&mut [Alternative])) {
    visit(all);
    for mut symbol in all.iter_mut().flat_map(|alternative| &mut alternative.symbols) {
        while let Symbol::Optional(item)
        | Symbol::Spanned(item)
        | Symbol::Boxed(item)
        | Symbol::Repeat { item, .. } = symbol
        {
            symbol = item;
        }
        if let Symbol::Group(inner) = symbol {
            visit_choices(inner, visit);
        }
    }
}
