//! A grammar as a tree, before its names are resolved.
//!
//! The types mirror those of [`ll1_model`], but they own their parts and hold names as text. In
//! `a ::= b;`, nothing says yet whether `b` is a rule, a token or a mistake. A reader of any
//! notation can build a [`File`] and pass it to [`crate::resolve::resolve`], as the command does
//! for other notations.

use ll1_model::{
    Binding, Count, Fragment, GuardKind, Header, Lookahead, Operator, Pattern, Place, Rust,
};
use proc_macro2::TokenStream;

#[derive(Clone, Default)]
pub struct File {
    pub header: Header,
    /// In source order.
    pub items: Vec<Item>,
    /// Whether the reader reported an error. Then nothing may be called unused or missing.
    pub damaged: bool,
    /// The names in text that could not be read, sorted. That text may have defined them.
    pub lost_names: Vec<String>,
}

#[derive(Clone)]
pub enum Item {
    Rule(Box<Rule>),
    Token(TokenDeclaration),
    Fragment(Fragment),
    /// `mode name { … }`
    Mode(Name, Vec<TokenDeclaration>),
    /// `soft "get" "set" => IDENT;`
    Soft(Vec<Literal>, Name),
    /// `split ">>" ">=";`
    Split(Vec<Literal>),
    /// `indent NEWLINE INDENT DEDENT;`, as the tokens that it declares.
    Indent(Vec<TokenDeclaration>),
    /// `extern Type { … }`. Its tokens have [`Pattern::External`].
    Extern(Rust, Vec<TokenDeclaration>),
}

#[derive(Clone, Default)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

#[derive(Clone)]
pub struct Literal {
    pub text: String,
    /// Whether it is written as `b"…"`. Its text is then held as [`ll1_model::bytes`] says.
    pub is_bytes: bool,
    pub ignore_case: bool,
    pub place: Place,
}

impl Literal {
    /// The literal as it can be written, without its suffix.
    pub(crate) fn quoted(&self) -> String {
        ll1_model::print::literal(&self.text, self.is_bytes)
    }
}

/// A `token`, a `skip`, or a line of an `extern` block.
#[derive(Clone)]
pub struct TokenDeclaration {
    /// Only its place counts for a skip, and for a literal in an `extern` block.
    pub name: Name,
    /// [`Pattern::None`] if it could not be read, or if the notation gives none.
    pub pattern: Pattern,
    pub skip: bool,
    pub effect: Option<Effect>,
    pub label: Option<String>,
    pub contextual: bool,
}

impl TokenDeclaration {
    pub fn new(name: Name, pattern: Pattern) -> TokenDeclaration {
        TokenDeclaration {
            name,
            pattern,
            skip: false,
            effect: None,
            label: None,
            contextual: false,
        }
    }
}

#[derive(Clone)]
pub enum Effect {
    Callback(Rust),
    Push(Name),
    Pop,
}

/// A rule, or a template if it has parameters.
#[derive(Clone, Default)]
pub struct Rule {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub attributes: TokenStream,
    pub visibility: Option<TokenStream>,
    pub ty: Option<Rust>,
    /// This is empty if the body could not be read.
    pub alternatives: Vec<Alternative>,
    pub rewrite: bool,
    pub no_skip: bool,
    pub partial: Option<Place>,
    pub stream: Option<Place>,
    pub lookahead: Option<Lookahead>,
    pub label: Option<String>,
    pub recover: Option<Rust>,
}

impl Rule {
    pub(crate) fn parameter_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for parameter in &self.parameters {
            names.push(parameter.name.text.as_str());
        }
        names
    }
}

/// `body` or `body -> T`
#[derive(Clone)]
pub struct Parameter {
    pub name: Name,
    pub ty: Option<String>,
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub place: Place,
    pub items: Vec<(Option<Binding>, Symbol)>,
    pub action: Option<Rust>,
    pub prefer: Option<Place>,
    pub when: Option<Rust>,
    pub guards: Vec<Guard>,
    pub operator: Option<Operator>,
}

/// `#[ahead(symbols)]`, `#[same_line]` and the like.
#[derive(Clone)]
pub struct Guard {
    pub kind: GuardKind,
    /// Empty if its kind takes none.
    pub symbols: Vec<Alternative>,
    pub place: Place,
}

impl Alternative {
    /// A plain sequence, with no bindings, action or attributes.
    pub fn new(place: Place, symbols: Vec<Symbol>) -> Alternative {
        let mut items = Vec::new();
        for symbol in symbols {
            items.push((None, symbol));
        }
        Alternative { place, items, ..Alternative::default() }
    }
}

/// A reader must not nest groups deeper than [`ll1_model::limits::GROUP_DEPTH`].
#[derive(Clone)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub place: Place,
}

#[derive(Clone)]
pub enum SymbolKind {
    /// A rule, a declared token, or a parameter of the template.
    Name(String),
    Literal(Literal),
    Group(Vec<Alternative>),
    Optional(Box<Symbol>),
    Repeat(Box<Repeat>),
    Spanned(Box<Symbol>),
    /// `name!(a, b)`
    Template(Name, Vec<Symbol>),
}

#[derive(Clone)]
pub struct Repeat {
    pub item: Symbol,
    pub at_least_one: bool,
    pub count: Option<Count>,
    pub separator: Option<Symbol>,
    /// `%%`
    pub may_trail: bool,
    /// The place of the `*`, the `+`, or the `^` and its count.
    pub place: Place,
}

/// Every symbol in `alternatives`, at any depth and in guards too, in source order.
pub(crate) fn symbols_in(alternatives: &[Alternative]) -> Vec<&Symbol> {
    let mut found = Vec::new();
    for alternative in alternatives {
        for guard in &alternative.guards {
            found.append(&mut symbols_in(&guard.symbols));
        }
        for (_, symbol) in &alternative.items {
            symbol.collect(&mut found);
        }
    }
    found
}

impl Symbol {
    /// Whether it is a `?`, `*`, `+` or `@` of another symbol.
    pub(crate) fn has_affix(&self) -> bool {
        matches!(
            self.kind,
            SymbolKind::Optional(_) | SymbolKind::Repeat(_) | SymbolKind::Spanned(_)
        )
    }

    /// This symbol and every symbol inside it, in source order.
    pub(crate) fn descendants(&self) -> Vec<&Symbol> {
        let mut found = Vec::new();
        self.collect(&mut found);
        found
    }

    fn collect<'a>(&'a self, found: &mut Vec<&'a Symbol>) {
        found.push(self);
        match &self.kind {
            SymbolKind::Name(_) | SymbolKind::Literal(_) => {}
            SymbolKind::Group(alternatives) => found.append(&mut symbols_in(alternatives)),
            SymbolKind::Optional(inner) | SymbolKind::Spanned(inner) => inner.collect(found),
            SymbolKind::Repeat(repeat) => {
                repeat.item.collect(found);
                if let Some(separator) = &repeat.separator {
                    separator.collect(found);
                }
            }
            SymbolKind::Template(_, arguments) => {
                for argument in arguments {
                    argument.collect(found);
                }
            }
        }
    }
}
