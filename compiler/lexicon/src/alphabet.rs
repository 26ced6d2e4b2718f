//! Sorts all characters into *classes* that no pattern tells apart.
//!
//! An automaton cannot have a column for each of a million characters. With the patterns `[a-z]+`
//! and `if`, four columns are enough: `f`, `i`, the other small letters, and everything else.
//!
//! Unicode is first cut into *ranges* wherever a set of some pattern begins or ends. Ranges that
//! lie in the same sets then form one class.

use super::expr::CharSet;
use super::refinement::Refinement;
use ll1_format::scanner::is_in_word;
use ll1_model::limits::SCANNER_STEPS;

const ASCII_END: u32 = 0x80;
const BYTES_END: u32 = 0x100;
const UNICODE_END: u32 = 0x11_0000;

/// Ranges of the characters that make the best samples, the best first.
const READABLE: &[(char, char)] = &[
    ('x', 'z'),
    ('1', '1'),
    ('a', 'w'),
    ('2', '9'),
    ('A', 'Z'),
    ('0', '0'),
    ('"', '"'),
    ('!', '~'),
    (' ', ' '),
    ('é', 'é'),
    ('λ', 'λ'),
    ('\n', '\n'),
];

/// Classes are numbered by their least character, so those with ASCII in them are below 128.
#[derive(Debug)]
pub(crate) struct Alphabet {
    /// The first code point of each range, in order from 0. One range starts where ASCII ends.
    starts: Vec<u32>,
    /// The class of each range.
    classes: Vec<usize>,
    /// How many classes there are.
    len: usize,
    /// Whether each character stands for a byte. No range then starts beyond the last byte.
    pub bytes: bool,
}

impl Alphabet {
    /// The alphabet, and the classes that make up each of `sets`. `None` if it takes too long.
    pub fn new(sets: &[CharSet], bytes: bool) -> Option<(Alphabet, Vec<Vec<usize>>)> {
        let mut starts = vec![0, ASCII_END, UNICODE_END];
        for set in sets {
            for &(first, last) in set {
                starts.push(first);
                starts.push(last + 1);
            }
        }
        starts.sort();
        starts.dedup();

        let mut steps = 0;
        let mut ranges_of_sets = Vec::new();
        for set in sets {
            let mut ranges = Vec::new();
            let mut range = 0;
            for &(first, last) in set {
                while starts[range] < first {
                    range += 1;
                }
                while starts[range] <= last {
                    ranges.push(range);
                    range += 1;
                }
            }
            // Passing over a range costs less than keeping one.
            steps += range / 4 + ranges.len();
            if steps > SCANNER_STEPS {
                return None;
            }
            ranges_of_sets.push(ranges);
        }
        // `UNICODE_END` only ended the loops above. No range starts there.
        starts.pop();

        let mut refinement = Refinement::new(starts.len());
        for ranges in &ranges_of_sets {
            refinement.split(ranges);
        }
        let alphabet = Alphabet::from_groups(&starts, &refinement.group_of, bytes);
        let mut members = Vec::new();
        for ranges in &ranges_of_sets {
            let mut seen = vec![false; alphabet.len];
            let mut classes = Vec::new();
            for &range in ranges {
                let class = alphabet.classes[range];
                if !seen[class] {
                    seen[class] = true;
                    classes.push(class);
                }
            }
            members.push(classes);
        }
        Some((alphabet, members))
    }

    /// Makes a class of each group. `groups` has the group of each range.
    fn from_groups(starts: &[u32], groups: &[usize], bytes: bool) -> Alphabet {
        let last_group = groups.iter().max().expect("ASCII is always a range");
        let mut numbers = vec![None; last_group + 1];
        let mut len = 0;
        let mut classes = Vec::new();
        for &group in groups {
            let class = *numbers[group].get_or_insert(len);
            len = len.max(class + 1);
            classes.push(class);
        }
        Alphabet { starts: starts.to_vec(), classes, len, bytes }
    }

    /// Joins classes. `new_classes` has the new class of each old one, numbered by first
    /// appearance.
    pub fn merged(&self, new_classes: &[usize]) -> Alphabet {
        let (mut starts, mut groups) = (Vec::new(), Vec::new());
        for (&start, &class) in self.starts.iter().zip(&self.classes) {
            if start == ASCII_END || groups.last() != Some(&new_classes[class]) {
                starts.push(start);
                groups.push(new_classes[class]);
            }
        }
        Alphabet::from_groups(&starts, &groups, self.bytes)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn class_of(&self, character: char) -> usize {
        self.classes[self.starts.partition_point(|&start| start <= u32::from(character)) - 1]
    }

    /// Whether it is a letter, a digit or `_`. Among bytes, only ASCII has those.
    pub fn is_in_word(&self, character: char) -> bool {
        is_in_word(character) && (character.is_ascii() || !self.bytes)
    }

    /// The class of each ASCII byte.
    pub fn ascii_classes(&self) -> Vec<usize> {
        let mut classes = Vec::new();
        for character in '\0'..='\x7F' {
            classes.push(self.class_of(character));
        }
        classes
    }

    /// The first and last character of each range, and its class.
    pub fn ranges(&self) -> impl Iterator<Item = (char, char, usize)> {
        // A range may end among the surrogates, which are no characters.
        let character = |point| char::from_u32(point).unwrap_or('\u{D7FF}');
        let last_end = if self.bytes { BYTES_END } else { UNICODE_END };
        (0..self.starts.len()).map(move |range| {
            let end = *self.starts.get(range + 1).unwrap_or(&last_end);
            (character(self.starts[range]), character(end - 1), self.classes[range])
        })
    }

    /// The first code point and the class of each range beyond ASCII.
    pub fn wide_ranges(&self) -> Vec<(u32, usize)> {
        let mut ranges = Vec::new();
        for (&start, &class) in self.starts.iter().zip(&self.classes) {
            if start >= ASCII_END {
                ranges.push((start, class));
            }
        }
        ranges
    }

    /// Each class with its most readable character, the most readable first.
    pub fn representatives(&self) -> Vec<(usize, char)> {
        let mut seen = vec![false; self.len];
        let mut found = Vec::new();
        let mut offer = |class: usize, character: char| {
            if !std::mem::replace(&mut seen[class], true) {
                found.push((class, character));
            }
        };
        for &(first, last) in READABLE.iter().filter(|(first, _)| first.is_ascii() || !self.bytes) {
            for character in first..=last {
                offer(self.class_of(character), character);
            }
        }
        for only_letters in [true, false] {
            for (first, _, class) in self.ranges() {
                if !only_letters || (first.is_alphanumeric() && !self.bytes) {
                    offer(class, first);
                }
            }
        }
        found
    }
}
