//! The table of a guided scanner, in the sections of [`ll1_format::guide`].

use super::join_sections;
use crate::program::{Guide, Program};
use ll1_format::guide::{self, header, prospect};
use ll1_model::collections::Set;
use ll1_model::{Brackets, Effect, TokenId};

/// `addresses` has, by prospect, where the parser's code goes on. `aliases` is that section.
pub(super) fn table(
    program: &Program,
    guide: &Guide,
    addresses: &[u32],
    aliases: Vec<u32>,
) -> Vec<u8> {
    let mut sections = vec![Vec::new(); guide::SECTIONS];
    let width = program.tokens.len().div_ceil(32);
    let mut numbers = vec![0; header::LENGTH];
    numbers[header::WIDTH] = width as u32;
    numbers[header::FORESEES] = u32::from(guide.foresees);
    numbers[header::FORBIDS_SKIPS] = u32::from(guide.forbids_skips);
    numbers[header::NEWLINE] = program.newline().unwrap_or(TokenId::END).index() as u32;
    sections[guide::HEADER] = numbers;

    let mut sets = Set::default();
    for (it, &address) in guide.prospects.iter().zip(addresses) {
        let mut row = [0; prospect::LENGTH];
        let columns = [prospect::TAKES, prospect::TAKES_AFTER_SKIP, prospect::PASSES];
        for (column, set) in columns.into_iter().zip([&it.takes[0], &it.takes[1], &it.passes]) {
            row[column] = (sets.number(set.clone()) * width) as u32;
        }
        (row[prospect::NO_SKIP], row[prospect::ADDRESS]) = (u32::from(it.no_skip), address);
        sections[guide::PROSPECTS].extend(row);
    }
    for set in sets.keys() {
        sections[guide::SETS].append(&mut set.words(program.tokens.len()));
    }
    for (rule, [start, caller]) in &guide.entries {
        sections[guide::ENTRIES].resize(2 * rule.index(), 0);
        sections[guide::ENTRIES].extend([start.0 as u32, caller.0 as u32]);
    }
    sections[guide::ALIASES] = aliases;
    if program.newline().is_some() {
        for token in &program.tokens {
            let mut counts = [0, 0];
            // A pushed mode counts as a bracket by itself.
            if !matches!(token.effect, Some(Effect::Push(_) | Effect::Pop)) {
                for (closed, opened) in Brackets::of(token).sure() {
                    counts = [counts[0] + closed, counts[1] + opened];
                }
            }
            sections[guide::BRACKETS].extend(counts);
        }
    }
    join_sections(&sections)
}
