//! A test grammar's text for the macro.

use super::grammar::{
    Alternative, Condition, Gap, Grammar, Guard, Lookahead, Mark, Symbol, is_literal,
};
use super::scanner::LITERALS;

const TEMPLATE: &str = r#"boxed!(x -> T) -> Node ::= "<" inner:x ">" { node(log, 999, span!(), (inner,)) };
"#;

/// The header that the driver expects.
pub const HEADER: &str = "pub grammar G(log: &mut Vec<usize>, _flags: [bool; 2]);\n";

fn extern_block() -> String {
    let literals = LITERALS.iter().chain(&["<", ">"]);
    let literals = literals.map(|text| format!("{text:?} = Word::Literal({text:?}); "));
    let named = ["ID", "NUM", "OPEN", "TEXT", "CLOSE"]
        .map(|name| format!("{name} = Word::Named({name:?}, text) => text; "));
    format!("extern Word<'a> {{ {}}}\n", literals.chain(named).collect::<String>())
}

impl Grammar {
    pub fn source(&self) -> String {
        let mut text = opt_ins(self.rewrite, self.lookahead);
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
            text += &opt_ins(rule.rewrite, rule.lookahead);
            text += if rule.recover { "#[recover(lost())] " } else { "" };
            text += if rule.no_skip { "#[no_skip] " } else { "" };
            let visibility = if index == 0 || rule.is_public { "pub " } else { "" };
            let body = alternatives(&rule.alternatives, 0).join("\n    | ");
            text += &format!("{visibility}r{index} -> Node ::= {body};\n");
        }
        text
    }
}

/// The attributes that may stand on a rule or on the grammar.
pub fn opt_ins(rewrite: bool, lookahead: Option<Lookahead>) -> String {
    let lookahead = match lookahead {
        None => String::new(),
        Some(Lookahead::Tokens(k)) => format!("#[lookahead({k})] "),
        Some(Lookahead::Unbounded) => "#[lookahead] ".to_owned(),
        Some(Lookahead::Ordered) => "#[ordered] ".to_owned(),
    };
    lookahead + if rewrite { "#[rewrite] " } else { "" }
}

/// Bindings are named by depth and position, so that different rules use the same names.
pub fn alternatives(all: &[Alternative], depth: usize) -> Vec<String> {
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
        text.extend(alternative.guards.iter().map(|one| format!("#[{}] ", guard(one))));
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

fn guard(guard: &Guard) -> String {
    match guard {
        Guard::Ahead { wanted, ways } => {
            format!(
                "{}ahead({})",
                if *wanted { "" } else { "not_" },
                alternatives(ways, 0).join("| ")
            )
        }
        Guard::Gap(Gap::SameLine) => "same_line".into(),
        Guard::Gap(Gap::NewLine) => "new_line".into(),
        Guard::Gap(Gap::Adjacent) => "adjacent".into(),
    }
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
                format!(" {} {}", if may_trail { "%%" } else { "%" }, inner(&Symbol::Token(text)))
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
