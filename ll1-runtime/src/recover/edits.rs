//! The repairs that insert, delete or replace one token.
//!
//! Several edits often mend an input equally well: `[1 2]` parses with a `,` inserted, and also
//! with the `2` deleted. The first of equally good repairs wins, so the order in which this module
//! offers them is its judgement of what the author most likely meant.

use super::balance::BracketSurplus;
use super::search::{ALL_THE_WAY, Edit, Repair, RepairSearch};
use crate::engine::{InputToken, Interpreter, Patch, Trial, TrialOutcome};
use crate::scan::Problem;
use alloc::vec::Vec;
use ll1_format::END_OF_INPUT;

/// The depth that ranks a token last, as its trial did not stop after it.
const LEAST_LIKELY: usize = usize::MAX;

impl<'base> RepairSearch<'_, '_, 'base> {
    /// Offers every edit at `token`. The interpreter `from` stands at that token or before it.
    pub fn try_edits(&mut self, from: &Interpreter<'base>, token: &InputToken) {
        let (table, balance, at) = (self.input.table, self.balance, token.start);
        let repair = |patch, edit, surplus| Repair { from: from.token.start, patch, edit, surplus };
        let insert = |kind| Patch { resume: *token, ..Patch::ending_with(kind, at) };
        let mut insertions = Vec::new();
        for kind in 1..table.kinds() {
            // A keyword that only counts as a name here adds nothing to the name itself.
            if Trial::offer(self.input, from, kind, at, None).contains(&kind.into()) {
                insertions.push((kind, self.trial(from, insert(kind), balance.surplus(kind))));
            }
        }
        let reach = insertions.iter().map(|&(_, reach)| reach).max().unwrap_or(self.reach);
        let tied = insertions.iter().filter(|&&(_, other)| other == reach && reach > self.reach);
        let likeliest = self.likeliest(from, at, tied.map(|&(kind, _)| kind).collect());
        let insertion = |(kind, sure)| {
            repair(insert(kind), Edit::Insert { before: *token, sure }, balance.surplus(kind))
        };

        // Supplying punctuation invents nothing, so it comes before dropping what the author wrote.
        if let Some((kind, true)) = likeliest
            && table.is_literal(kind)
            && !table.pairs(kind, token.kind)
        {
            self.offer(reach, insertion((kind, true)));
        }
        let dropped = self.up_to_closing_quote(token);
        let (next, lost) =
            (self.input.after(&dropped), BracketSurplus::default() - balance.surplus(token.kind));
        let deletion = Patch { at, end: dropped.end(), count: 0, resume: next, ..Patch::NONE };
        let replace = |kind| {
            repair(
                Patch { kind, count: 1, ..deletion },
                Edit::Replace(*token),
                lost + balance.surplus(kind),
            )
        };
        // A token that only went wrong inside is most likely what it began as.
        if let Some(
            Problem::Unfinished(kind) | Problem::Unclosed(kind) | Problem::Malformed(kind),
        ) = token.problem
        {
            self.try_repair(from, replace(kind));
        }
        if token.kind != END_OF_INPUT {
            self.try_repair(from, repair(deletion, Edit::Delete(*token), lost));
        }
        if let Some(likeliest) = likeliest {
            self.offer(reach, insertion(likeliest));
        }
        if token.kind == END_OF_INPUT {
            return;
        }
        // Two stray closing brackets are likelier than an empty pair.
        if token.kind == next.kind
            && insertions.iter().any(|&(kind, _)| table.pairs(kind, next.kind))
        {
            let both = Patch { end: next.end(), resume: self.input.after(&next), ..deletion };
            self.try_repair(from, repair(both, Edit::Panic, lost + lost));
        }
        // A name or a number is tried before any literal.
        for literals in [false, true] {
            for &(kind, _) in &insertions {
                if table.is_literal(kind) == literals {
                    self.try_repair(from, replace(kind));
                }
            }
        }
    }

    fn try_repair(&mut self, from: &Interpreter<'base>, repair: Repair) {
        if self.reach != ALL_THE_WAY {
            let reach = self.trial(from, repair.patch, repair.surplus);
            self.offer(reach, repair);
        }
    }

    /// A malformed string is dropped whole, or its closing quote would open another.
    fn up_to_closing_quote(&mut self, token: &InputToken) -> InputToken {
        if let Some(Problem::Malformed(_)) = token.problem
            && let Some(reader) = self.input.reader()
            && let Some(end) = reader.closing_quote(token.offset(), token.end())
        {
            return token.cut(end - token.offset());
        }
        *token
    }

    /// Chooses among tokens that mend the input equally well, and says whether the choice is sure.
    ///
    /// A name or a number stands for any value, where a literal would invent one. Among literals,
    /// the one that belongs to the outermost rule is likeliest: a `,` rather than a `+`.
    fn likeliest(
        &mut self,
        from: &Interpreter<'base>,
        at: usize,
        kinds: Vec<u16>,
    ) -> Option<(u16, bool)> {
        if let Some(&kind) = kinds.iter().find(|&&kind| !self.input.table.is_literal(kind)) {
            return Some((kind, kinds.len() == 1));
        }
        let mut depths = Vec::new();
        for kind in kinds {
            let mut interpreter = from.clone();
            interpreter.edit(self.input, Patch::ending_with(kind, at));
            match Trial::run(self.input, interpreter, at + 1) {
                TrialOutcome::Paused(interpreter) => depths.push((interpreter.depth(), kind)),
                _ => depths.push((LEAST_LIKELY, kind)),
            }
        }
        let &(least, kind) = depths.iter().min()?;
        Some((kind, depths.iter().filter(|&&(depth, _)| depth == least).count() == 1))
    }
}
