//! Typed indices into a [`Grammar`].
//!
//! The parts of a grammar refer to each other in cycles, so they hold indices and not references.
//! Each array has a type of index to itself: `grammar[rule]` is a [`Rule`] and `grammar[token]` a
//! [`Token`].

use super::{Alternative, Grammar, Mode, Rule, Symbol, Token};

macro_rules! id {
    ($(#[$doc:meta])* $name:ident => $field:ident: $target:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$name> for Grammar {
            type Output = $target;

            fn index(&self, id: $name) -> &$target {
                &self.$field[id.0 as usize]
            }
        }

        impl std::ops::IndexMut<$name> for Grammar {
            fn index_mut(&mut self, id: $name) -> &mut $target {
                &mut self.$field[id.0 as usize]
            }
        }
    };
}

id!(RuleId => rules: Rule);
id!(AltId => alternatives: Alternative);
id!(SymbolId => symbols: Symbol);
id!(ModeId => modes: Mode);
id!(
    /// Its index is also the token's kind at run time.
    TokenId => tokens: Token
);

impl TokenId {
    /// The end of input.
    pub const END: TokenId = TokenId(0);
}

impl ModeId {
    /// The mode in which scanning starts.
    pub const MAIN: ModeId = ModeId(0);
}
