//! Sets of tokens, as bits.
//!
//! The proof joins and compares such sets in its inner loops. Token 70 is bit 6 of word 1, so that
//! work takes one operation for every 64 tokens.

use super::TokenId;

/// The last word is never zero, so equal sets are equal vectors.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet(Vec<u64>);

impl TokenSet {
    pub const fn new() -> TokenSet {
        TokenSet(Vec::new())
    }

    pub fn of(token: TokenId) -> TokenSet {
        let mut set = TokenSet::new();
        set.insert(token);
        set
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn contains(&self, token: TokenId) -> bool {
        let word = token.index() / 64;
        word < self.0.len() && self.0[word] >> (token.index() % 64) & 1 == 1
    }

    pub fn insert(&mut self, token: TokenId) {
        let word = token.index() / 64;
        if self.0.len() <= word {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (token.index() % 64);
    }

    /// Adds every token of `other`, and says whether any was new.
    pub fn add(&mut self, other: &TokenSet) -> bool {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        let mut grew = false;
        for (mine, theirs) in self.0.iter_mut().zip(&other.0) {
            grew |= theirs & !*mine != 0;
            *mine |= theirs;
        }
        grew
    }

    pub fn union(&self, other: &TokenSet) -> TokenSet {
        let mut union = self.clone();
        union.add(other);
        union
    }

    pub fn intersection(&self, other: &TokenSet) -> TokenSet {
        let mut words = Vec::new();
        for (mine, theirs) in self.0.iter().zip(&other.0) {
            words.push(mine & theirs);
        }
        TokenSet::trimmed(words)
    }

    pub fn without(&self, other: &TokenSet) -> TokenSet {
        let mut words = self.0.clone();
        for (mine, theirs) in words.iter_mut().zip(&other.0) {
            *mine &= !theirs;
        }
        TokenSet::trimmed(words)
    }

    pub fn intersects(&self, other: &TokenSet) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub fn is_subset(&self, other: &TokenSet) -> bool {
        self.0.len() <= other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    /// The tokens, in order of id.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> {
        Members { words: &self.0, next_word: 0, bits: 0 }
    }

    /// The set as the runtime's tables hold it, 32 tokens to a word, in a grammar of `tokens` tokens.
    pub fn words(&self, tokens: usize) -> Vec<u32> {
        let mut words = vec![0; tokens.div_ceil(32)];
        for token in self.iter() {
            words[token.index() / 32] |= 1 << (token.index() % 32);
        }
        words
    }

    fn trimmed(mut words: Vec<u64>) -> TokenSet {
        while words.last() == Some(&0) {
            words.pop();
        }
        TokenSet(words)
    }
}

struct Members<'a> {
    words: &'a [u64],
    next_word: usize,
    /// The bits of the word before `next_word` that have not been given yet.
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = TokenId;

    fn next(&mut self) -> Option<TokenId> {
        while self.bits == 0 {
            self.bits = *self.words.get(self.next_word)?;
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(TokenId::new((self.next_word - 1) * 64 + bit))
    }
}

impl Extend<TokenId> for TokenSet {
    fn extend<I: IntoIterator<Item = TokenId>>(&mut self, tokens: I) {
        for token in tokens {
            self.insert(token);
        }
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = TokenId>>(tokens: I) -> TokenSet {
        let mut set = TokenSet::new();
        set.extend(tokens);
        set
    }
}

impl std::fmt::Debug for TokenSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.iter().map(TokenId::index)).finish()
    }
}
