//! A test grammar, and its text for the macro.

use super::scanner::{LITERALS, Scanner};

pub const BOXED_ACTION: usize = 999;

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub scanner: Scanner,
    pub rules: Vec<Rule>,
    pub rewrite: bool,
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
    pub lookahead: Option<usize>,
    pub rewrite: bool,
    pub recover: bool,
    pub no_skip: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    /// The number that its action logs, if it has one.
    pub action: Option<usize>,
    /// An attribute's name, and the level.
    pub operator: Option<(&'static str, usize)>,
    pub mark: Option<Mark>,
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

const TEMPLATE: &str = r#"boxed!(x -> T) -> Node ::= "<" inner:x ">" { node(log, 999, span!(), (inner,)) };
"#;

/// The header that the driver expects.
pub const HEADER: &str = "pub grammar G(log: &mut Vec<usize>, _flags: [bool; 2]);\n";

pub fn is_literal(token: &str) -> bool {
    !token.starts_with(|c: char| c.is_ascii_uppercase())
}

fn extern_block() -> String {
    let literals = LITERALS.iter().chain(&["<", ">"]);
    let literals = literals.map(|text| format!("{text:?} = Word::Literal({text:?}); "));
    let named = ["ID", "NUM", "OPEN", "TEXT", "CLOSE"]
        .map(|name| format!("{name} = Word::Named({name:?}, text) => text; "));
    format!("extern Word<'a> {{ {}}}\n", literals.chain(named).collect::<String>())
}

impl Grammar {
    /// With each flag replaced by the answer that `docs/command.md` says the command gives it,
    /// and without callbacks.
    pub fn as_the_command_runs_it(&self) -> Grammar {
        let mut grammar = self.clone();
        grammar.rules.iter_mut().for_each(|rule| guess_conditions(&mut rule.alternatives));
        grammar.scanner.declared.iter_mut().for_each(|token| token.has_callback = false);
        grammar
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

    pub fn source(&self) -> String {
        let mut text = String::from(if self.rewrite { "#[rewrite] " } else { "" });
        text += if self.measures_height { "#[max_height(1000000)] " } else { "" };
        text += if self.scanner.contextual { "#[contextual] " } else { "" };
        text += if self.scanner.keep_bom { "#[keep_bom] " } else { "" };
        text += HEADER;
        text += &if self.external { extern_block() } else { self.scanner.source() };
        let used = self.always_used().into_iter().map(|token| symbol(&Symbol::Token(token), 0));
        text += &format!("pub every_token ::= {};\n", Vec::from_iter(used).join(" "));
        text += if self.template_has_no_skip { "#[no_skip] " } else { "" };
        text += TEMPLATE;
        text += if self.soft { "soft \"get\" => ID;\n" } else { "" };
        for (index, rule) in self.rules.iter().enumerate() {
            text += &rule.lookahead.map_or(String::new(), |k| format!("#[lookahead({k})] "));
            text += if rule.rewrite { "#[rewrite] " } else { "" };
            text += if rule.recover { "#[recover(lost())] " } else { "" };
            text += if rule.no_skip { "#[no_skip] " } else { "" };
            let visibility = if index == 0 { "pub " } else { "" };
            let body = alternatives(&rule.alternatives, 0).join("\n    | ");
            text += &format!("{visibility}r{index} -> Node ::= {body};\n");
        }
        text
    }
}

fn guess_conditions(all: &mut [Alternative]) {
    let has_no_other_way = all.iter().all(|one| matches!(one.mark, Some(Mark::When(_))));
    for (index, alternative) in all.iter_mut().enumerate() {
        if let Some(Mark::When(condition @ Condition::Flag(_))) = &mut alternative.mark {
            *condition = Condition::Constant(has_no_other_way && index == 0);
        }
        alternative.symbols.iter_mut().for_each(guess_conditions_inside);
    }
}

fn guess_conditions_inside(symbol: &mut Symbol) {
    match symbol {
        Symbol::Token(_) | Symbol::Rule(_) => {}
        Symbol::Group(all) => guess_conditions(all),
        Symbol::Optional(item)
        | Symbol::Spanned(item)
        | Symbol::Boxed(item)
        | Symbol::Repeat { item, .. } => guess_conditions_inside(item),
    }
}

/// Bindings are named by depth and position, so that different rules use the same names.
fn alternatives(all: &[Alternative], depth: usize) -> Vec<String> {
    let one = |alternative: &Alternative| {
        let mut text = alternative
            .operator
            .map_or(String::new(), |(name, level)| format!("#[{name}({level})] "));
        text += &match alternative.mark {
            None => String::new(),
            Some(Mark::Prefer) => "#[prefer] ".to_owned(),
            Some(Mark::When(Condition::Constant(value))) => format!("#[when({value})] "),
            Some(Mark::When(Condition::Flag(index))) => format!("#[when(_flags[{index}])] "),
        };
        if alternative.symbols.is_empty() && alternative.action.is_none() {
            text += "() ";
        }
        let mut names = String::new();
        for (index, item) in alternative.symbols.iter().enumerate() {
            if alternative.action.is_some() {
                text += &format!("v{depth}_{index}:");
                names += &format!("v{depth}_{index},");
            }
            text += &(symbol(item, depth + 1) + " ");
        }
        text + &alternative
            .action
            .map_or(String::new(), |n| format!("{{ node(log, {n}, span!(), ({names})) }}"))
    };
    all.iter().map(one).collect()
}

fn symbol(symbol: &Symbol, depth: usize) -> String {
    let inner = |inner: &Symbol| match inner {
        Symbol::Token(_) | Symbol::Rule(_) | Symbol::Group(_) => self::symbol(inner, depth),
        _ => format!("({})", self::symbol(inner, depth)),
    };
    match symbol {
        Symbol::Token(token) if is_literal(token) => format!("{token:?}"),
        Symbol::Token(name) => name.to_string(),
        Symbol::Rule(index) => format!("r{index}"),
        Symbol::Group(all) => format!("({})", alternatives(all, depth).join("| ")),
        Symbol::Optional(item) => format!("{}?", inner(item)),
        Symbol::Spanned(item) => format!("@{}", inner(item)),
        Symbol::Boxed(item) => format!("boxed!({})", inner(item)),
        Symbol::Repeat { item, count, separator } => {
            let separator = separator.map_or(String::new(), |(text, may_trail)| {
                format!(" {} {text:?}", if may_trail { "%%" } else { "%" })
            });
            let count = match (count.least, count.most) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (least, None) => format!("^({least}..)"),
                (least, Some(most)) if least == most => format!("^{least}"),
                (least, Some(most)) => format!("^({least}..={most})"),
            };
            format!("{}{count}{separator}", inner(item))
        }
    }
}
