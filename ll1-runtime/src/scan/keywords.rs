//! Tells keywords from names, once a name has been scanned.
//!
//! An automaton that knows `while` from `whale` needs a state for each letter of each keyword. It
//! is quicker to scan both as a name and then look that up. For a name of up to eight bytes, the
//! look-up is usually one load, one multiplication and one comparison. The first eight bytes of a
//! word are its *head*, and the rest are its *tail*.

/// The bit by which ASCII letters differ in case, in each byte.
const CASE_BITS: u64 = u64::MAX / 0xFF * 0x20;

/// The golden ratio, which spreads a word over the top bits of its product.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// A free slot. It is out of range, so the bounds check of a look-up is also the test for it.
const FREE: u16 = u16::MAX;

/// An ASCII literal that a name token also matches.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    text: &'static [u8],
    /// Its first eight bytes, with `ignored` set.
    head: u64,
    /// The bits of the head that do not matter.
    ignored: u64,
    ignore_case: bool,
    kind: u16,
}

impl Keyword {
    pub const fn exact(text: &'static str, kind: u16) -> Keyword {
        let text = text.as_bytes();
        Keyword { text, head: head(text), ignored: 0, ignore_case: false, kind }
    }

    pub const fn any_case(text: &'static str, kind: u16) -> Keyword {
        let exact = Keyword::exact(text, kind);
        let mut ignored = 0;
        let mut at = 0;
        while at < exact.text.len() && at < 8 {
            if exact.text[at].is_ascii_alphabetic() {
                ignored |= 0x20 << (8 * at);
            }
            at += 1;
        }
        Keyword { head: exact.head | ignored, ignored, ignore_case: true, ..exact }
    }

    fn has_tail(&self, tail: &[u8]) -> bool {
        let own = self::tail(self.text);
        if self.ignore_case { own.eq_ignore_ascii_case(tail) } else { own == tail }
    }
}

/// A hash table, built at compile time. `SLOTS` is a power of two, well above the keywords' number.
#[derive(Debug)]
pub struct Keywords<const SLOTS: usize> {
    keywords: &'static [Keyword],
    longest: usize,
    /// Indices into `keywords`, or [`FREE`].
    slots: [u16; SLOTS],
}

impl<const SLOTS: usize> Keywords<SLOTS> {
    /// Where two of `keywords` fit the same text, the first is found.
    pub const fn new(keywords: &'static [Keyword]) -> Self {
        assert!(SLOTS.is_power_of_two() && SLOTS > keywords.len());
        let mut table = Keywords { keywords, longest: 0, slots: [FREE; SLOTS] };
        let mut index = 0;
        while index < keywords.len() {
            let Keyword { text, head, .. } = keywords[index];
            let mut slot = Self::first_slot(head, tail(text));
            while table.slots[slot] != FREE {
                slot = (slot + 1) % SLOTS;
            }
            table.slots[slot] = index as u16;
            if text.len() > table.longest {
                table.longest = text.len();
            }
            index += 1;
        }
        table
    }

    /// The kind of the keyword that `bytes[start..end]` spells, or else `name`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kind(&self, bytes: &[u8], start: usize, end: usize, name: u16) -> u16 {
        let length = end - start;
        let head = match bytes[start..].first_chunk() {
            Some(&word) => {
                u64::from_le_bytes(word) & u64::MAX >> (8 * 8_usize.saturating_sub(length))
            }
            None => head(&bytes[start..end]),
        };
        if self.longest <= 8 || length <= 8 {
            self.find(head, &[], length).unwrap_or(name)
        } else if length <= self.longest {
            self.find(head, &bytes[start + 8..end], length).unwrap_or(name)
        } else {
            name
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, head: u64, tail: &[u8], length: usize) -> Option<u16> {
        let mut slot = Self::first_slot(head, tail);
        loop {
            let keyword = self.keywords.get(usize::from(self.slots[slot]))?;
            if head | keyword.ignored == keyword.head
                && length == keyword.text.len()
                && (tail.is_empty() || keyword.has_tail(tail))
            {
                return Some(keyword.kind);
            }
            slot = (slot + 1) % SLOTS;
        }
    }

    #[inline]
    const fn first_slot(head: u64, mut tail: &[u8]) -> usize {
        let mut hash = (head | CASE_BITS).wrapping_mul(SPREAD);
        while let [byte, rest @ ..] = tail {
            hash = (hash.rotate_left(8) ^ (*byte as u64 | 0x20)).wrapping_mul(SPREAD);
            tail = rest;
        }
        (hash >> (64 - SLOTS.ilog2())) as usize
    }
}

/// The first eight bytes, filled up with zeros.
const fn head(text: &[u8]) -> u64 {
    let mut word = 0;
    let mut at = 0;
    while at < text.len() && at < 8 {
        word |= (text[at] as u64) << (8 * at);
        at += 1;
    }
    word
}

const fn tail(text: &[u8]) -> &[u8] {
    if text.len() > 8 { text.split_at(8).1 } else { &[] }
}
