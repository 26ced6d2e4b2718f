//! A test grammar, and its text for the macro.

#[derive(Clone, Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub rewrite: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub alternatives: Vec<Alternative>,
    pub lookahead: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    /// The number that its action logs, if it has one.
    pub action: Option<usize>,
    /// An attribute's name, and the level.
    pub operator: Option<(&'static str, usize)>,
    pub prefer: bool,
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
        at_least_one: bool,
        separator: Option<(&'static str, bool)>,
    },
    Spanned(Box<Symbol>),
    /// A use of the template `boxed!`.
    Boxed(Box<Symbol>),
}

pub const BOXED_ACTION: usize = 999;

const PREFER: &str = "#[prefer] ";

const TOKENS: &str = r#"
    skip " ";
    token ID = r"[\p{Greek}g-z]+";
    token NUM = "[0-9]+";
    token OPEN = "`" => push(text);
    mode text { skip " "; token TEXT = "[^ ']+"; token CLOSE = "'" => pop; }
    soft "get" => ID;
    split ">>";
    pub every_token ::= "get" ">>" ">" OPEN TEXT CLOSE ID NUM;
    boxed!(x -> T) -> Node ::= "<" inner:x ">" { node(log, 999, span!(), (inner,)) };
"#;

pub fn is_literal(token: &str) -> bool {
    !token.starts_with(|c: char| c.is_ascii_uppercase())
}

/// The header that the driver expects.
pub fn header(attributes: &str) -> String {
    format!("{attributes} pub grammar G(log: &mut Vec<usize>);\n")
}

impl Grammar {
    /// Without `opt_ins`, only its operators keep their attributes.
    pub fn source(&self, opt_ins: bool) -> String {
        let mut text = header(if opt_ins && self.rewrite { "#[rewrite]" } else { "" }) + TOKENS;
        for (index, rule) in self.rules.iter().enumerate() {
            if let Some(k) = rule.lookahead.filter(|_| opt_ins) {
                text += &format!("#[lookahead({k})] ");
            }
            let visibility = if index == 0 { "pub " } else { "" };
            let body = alternatives(&rule.alternatives, 0).join("\n    | ");
            text += &format!("{visibility}r{index} -> Node ::= {body};\n");
        }
        if opt_ins { text } else { text.replace(PREFER, "") }
    }
}

/// Bindings are named by depth and position, so that different rules use the same names.
fn alternatives(all: &[Alternative], depth: usize) -> Vec<String> {
    let one = |alternative: &Alternative| {
        let mut text = alternative
            .operator
            .map_or(String::new(), |(name, level)| format!("#[{name}({level})] "));
        text += if alternative.prefer { PREFER } else { "" };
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
        Symbol::Repeat { item, at_least_one, separator } => {
            let separator = separator.map_or(String::new(), |(text, may_trail)| {
                format!(" {} {text:?}", if may_trail { "%%" } else { "%" })
            });
            format!("{}{}{separator}", inner(item), if *at_least_one { "+" } else { "*" })
        }
    }
}
