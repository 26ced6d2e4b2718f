//! Copies alternatives and symbols from the syntax tree into the grammar's arrays.
//!
//! Lowering `x*` adds a symbol for `x` and then one for the repetition, which holds the index of
//! the first. The body of a template is lowered once for each instance, so the limits on size are
//! checked as the arrays grow.

use super::names::Meaning;
use super::templates::Scope;
use super::{Definition, Limited, Resolver};
use crate::syntax;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::limits;
use ll1_model::{
    AltId, Alternative, Count, Item, Place, Repeat, RuleId, Separator, Symbol, SymbolId, SymbolKind,
};

/// Where a piece of syntax is being put.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub rule: RuleId,
    pub scope: Scope,
    /// How many groups are around it.
    pub depth: usize,
    /// The product of the counts around it.
    pub copies: usize,
}

impl Site {
    pub fn deeper(self, place: Place) -> Limited<Site> {
        if self.depth >= limits::GROUP_DEPTH {
            return Err(limits::too_deep(place));
        }
        Ok(Site { depth: self.depth + 1, ..self })
    }

    /// The site of the item and the separator of a repetition.
    fn inside(self, repeat: &syntax::Repeat) -> Limited<Site> {
        let own = repeat.count.map_or(1, Count::copies);
        let copies = self.copies.saturating_mul(own);
        if copies > limits::COPIES {
            return Err(limits::too_many_copies(repeat.place, own <= limits::COPIES));
        }
        Ok(Site { copies, ..self })
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn lower_rule(
        &mut self,
        rule: RuleId,
        definition: usize,
        scope: Scope,
    ) -> Limited<()> {
        let Definition { syntax, first_number, broken } = self.definitions[definition];
        if broken {
            self.report_undefined_in(syntax);
            self.lower_broken(rule, first_number);
            return self.check_size(syntax.name.place);
        }
        let alternatives =
            self.alternatives(&syntax.alternatives, Site { rule, scope, depth: 0, copies: 1 })?;
        for (index, &alt) in alternatives.iter().enumerate() {
            self.grammar[alt].number = Some(first_number + index as u32);
            self.grammar[alt].operator = syntax.alternatives[index].operator;
        }
        self.grammar[rule].alternatives = alternatives;
        Ok(())
    }

    /// Gives a rule one alternative, of one token that nothing else uses.
    pub(super) fn lower_broken(&mut self, rule: RuleId, number: u32) {
        let (name, place) = (self.grammar[rule].name.clone(), self.grammar[rule].place);
        let kind = SymbolKind::Token(self.stand_in(&name, place));
        let items = vec![Item { binding: None, symbol: self.add_symbol(kind, rule, place) }];
        self.grammar[rule].alternatives = vec![AltId::new(self.grammar.alternatives.len())];
        let number = Some(number);
        self.grammar
            .alternatives
            .push(Alternative { number, ..Alternative::new(rule, place, items) });
    }

    /// Checks the names of a body that is not lowered.
    pub(super) fn report_undefined_in(&mut self, rule: &'a syntax::Rule) {
        let locals = rule.parameter_names();
        for symbol in syntax::symbols_in(&rule.alternatives) {
            if let syntax::SymbolKind::Name(name) = &symbol.kind
                && !locals.contains(&name.as_str())
                && self.names.get(name.as_str()).is_none()
            {
                self.report_undefined(name, symbol.place, &locals);
            }
        }
    }

    pub(super) fn alternatives(
        &mut self,
        alternatives: &'a [syntax::Alternative],
        site: Site,
    ) -> Limited<Vec<AltId>> {
        let mut ids = Vec::new();
        for alternative in alternatives {
            ids.push(self.alternative(alternative, site)?);
        }
        Ok(ids)
    }

    fn alternative(&mut self, written: &'a syntax::Alternative, site: Site) -> Limited<AltId> {
        let id = AltId::new(self.grammar.alternatives.len());
        let when = written.when.as_ref().map(|condition| self.code(condition, site.scope));
        let plain = Alternative::new(site.rule, written.place, Vec::new());
        self.grammar.alternatives.push(Alternative { prefer: written.prefer, when, ..plain });
        self.check_size(written.place)?;
        for guard in &written.guards {
            let guard = self.guard(guard, site)?;
            self.grammar[id].guards.push(guard);
        }
        // A template's argument may bring bindings and actions into a guard, which runs none.
        let runs = !self.is_in_guard(site);
        let outer = self.bindings.len();
        for (binding, symbol) in &written.items {
            let symbol = self.symbol(symbol, site)?;
            let binding =
                binding.as_ref().filter(|_| runs).map(|binding| self.bind(binding, site.scope));
            self.grammar[id].items.push(Item { binding, symbol });
        }
        self.grammar[id].action =
            written.action.as_ref().filter(|_| runs).map(|code| self.code(code, site.scope));
        self.bindings.truncate(outer);
        Ok(id)
    }

    pub(super) fn symbol(&mut self, written: &'a syntax::Symbol, site: Site) -> Limited<SymbolId> {
        let place = written.place;
        let kind = match &written.kind {
            syntax::SymbolKind::Name(name) => match self.expansion.argument(site.scope, name) {
                Some(argument) => return self.mention(argument, site),
                None => self.named(name, place, site.scope),
            },
            syntax::SymbolKind::Literal(literal) => SymbolKind::Token(self.literal(literal)),
            syntax::SymbolKind::Group(alternatives) => {
                // The reader does not count `()` as a level of nesting, and the two must agree.
                let is_epsilon = matches!(&alternatives[..], [only] if only.items.is_empty());
                let site = if is_epsilon { site } else { site.deeper(place)? };
                SymbolKind::Group { alternatives: self.alternatives(alternatives, site)?, ty: None }
            }
            syntax::SymbolKind::Optional(inner) => SymbolKind::Optional(self.symbol(inner, site)?),
            syntax::SymbolKind::Spanned(inner) => SymbolKind::Spanned(self.symbol(inner, site)?),
            syntax::SymbolKind::Repeat(repeat) => {
                let syntax::Repeat { at_least_one, count, may_trail, place, .. } = **repeat;
                let site = site.inside(repeat)?;
                let item = self.symbol(&repeat.item, site)?;
                let separator = match &repeat.separator {
                    Some(symbol) => {
                        Some(Separator { symbol: self.symbol(symbol, site)?, may_trail })
                    }
                    None => None,
                };
                SymbolKind::Repeat(Repeat { item, at_least_one, count, separator, place })
            }
            syntax::SymbolKind::Template(name, arguments) => {
                match self.template_use(name, arguments, place, site)? {
                    Some(kind) => kind,
                    None => SymbolKind::Token(self.stand_in(&name.text, place)),
                }
            }
        };
        let id = self.add_symbol(kind, site.rule, place);
        self.counted_copies += site.copies - 1;
        self.check_size(place)?;
        Ok(id)
    }

    fn named(&mut self, name: &'a str, place: Place, scope: Scope) -> SymbolKind {
        match self.names.get(name) {
            Some(&(Meaning::Rule(rule, _), _)) => return SymbolKind::Rule(rule),
            Some(&(Meaning::Token(token), _)) => return SymbolKind::Token(token),
            Some(&(Meaning::Template(_), _)) => {
                let message = format!("`{name}` is a template, and needs arguments");
                let help = format!("write `{name}!(…)`");
                self.report(Diagnostic::new(Code::BadTemplate, place, message).help(help));
            }
            None => self.report_undefined(name, place, &self.expansion.parameters(scope)),
        }
        SymbolKind::Token(self.stand_in(name, place))
    }

    fn add_symbol(&mut self, kind: SymbolKind, rule: RuleId, place: Place) -> SymbolId {
        self.grammar.symbols.push(Symbol { kind, rule, place });
        SymbolId::new(self.grammar.symbols.len() - 1)
    }
}
