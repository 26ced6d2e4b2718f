//! The part of a hash table that need not know the type of its keys.

use std::hash::Hasher;

/// Finds the number of a key from its hash, by linear probing. Keys are numbered as they are added.
#[derive(Default, Clone)]
pub(super) struct Table {
    /// By number.
    hashes: Vec<u64>,
    /// The numbers of the keys. There are no slots, or a power of two of which at least half are free.
    slots: Vec<Option<usize>>,
}

impl Table {
    pub fn find(&self, hash: u64, is_key: &dyn Fn(usize) -> bool) -> Option<usize> {
        if self.slots.is_empty() {
            return None;
        }
        let mut slot = hash as usize;
        loop {
            slot &= self.slots.len() - 1;
            match self.slots[slot] {
                None => return None,
                Some(number) if self.hashes[number] == hash && is_key(number) => {
                    return Some(number);
                }
                _ => slot += 1,
            }
        }
    }

    pub fn add(&mut self, hash: u64) -> usize {
        let number = self.hashes.len();
        self.hashes.push(hash);
        if 2 * number >= self.slots.len() {
            self.slots = vec![None; 4 * self.slots.len().max(4)];
            for earlier in 0..number {
                self.place(earlier);
            }
        }
        self.place(number);
        number
    }

    fn place(&mut self, number: usize) {
        let mask = self.slots.len() - 1;
        let mut slot = self.hashes[number] as usize & mask;
        while self.slots[slot].is_some() {
            slot = (slot + 1) & mask;
        }
        self.slots[slot] = Some(number);
    }
}

/// One multiplication for each word, which stays quick without optimisation.
#[derive(Default)]
pub(super) struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write_u64(&mut self, word: u64) {
        // The high half of the product depends on every bit, and the table takes the low bits.
        let product = (self.0 ^ word ^ 0x5555_5555_5555_5555) as u128 * 0x9E37_79B9_7F4A_7C15;
        self.0 = (product >> 64) as u64 ^ product as u64;
    }

    fn write_u8(&mut self, word: u8) {
        self.write_u64(word as u64);
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        for &word in words {
            self.write_u64(u64::from_le_bytes(word));
        }
        for &byte in rest {
            self.write_u8(byte);
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
