//! Lets a generated parser ask a [`Question`] of the engine.
//!
//! Modes and callers are numbers that belong to the parser's own reader and guide. So the parser lends
//! those to an [`Input`] for each question, and keeps the rest of that input until the next.

use super::{Input, Source};
use crate::Span;
use crate::engine::far::Farsight;
use crate::engine::steering::Steering;
use crate::engine::{InputToken, ParseTable, Patch, Place, Question};
use crate::guide::Guide;
use crate::scan::{Cursor, Reader};
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem::{replace, swap, take};

/// The parts of an input that last from one question to the next.
#[derive(Default)]
pub(crate) struct Kept {
    farsight: Option<Box<dyn Farsight>>,
    steering: Option<Box<dyn Steering>>,
    costly: BTreeMap<usize, (Cursor, InputToken)>,
    /// The `extern` tokens that are known.
    pub list: Vec<(u16, Span)>,
}

impl Kept {
    pub fn ask_of_text(
        &mut self,
        table: &'static ParseTable,
        reader: &mut Reader<'static, '_>,
        mut guide: Option<&mut Guide>,
        place: Place,
        question: Question,
    ) -> usize {
        let lent = replace(reader, Reader::new(reader.input(), reader.lexicon()));
        let source = match guide.as_mut().zip(self.steering.take().or_else(|| table.steering())) {
            Some((guide, mut steering)) => {
                swap(*guide, steering.guide());
                Source::Guided(lent, steering)
            }
            None => Source::Text(lent),
        };
        let (answer, source) = self.ask(table, source, place, question);
        match (source, guide) {
            (Source::Guided(lent, mut steering), Some(guide)) => {
                swap(guide, steering.guide());
                (*reader, self.steering) = (lent, Some(steering));
            }
            (Source::Text(lent), _) => *reader = lent,
            _ => unreachable!("an input keeps its source"),
        }
        answer.expect("all of a text is known")
    }

    /// `None` if the answer lies in tokens that the list does not have yet.
    pub fn ask_of_list(
        &mut self,
        table: &'static ParseTable,
        place: Place,
        question: Question,
    ) -> Option<usize> {
        let source = Source::List(take(&mut self.list));
        let (answer, Source::List(list)) = self.ask(table, source, place, question) else {
            unreachable!("an input keeps its source")
        };
        self.list = list;
        answer
    }

    fn ask<'input>(
        &mut self,
        table: &'static ParseTable,
        source: Source<'input>,
        place: Place,
        question: Question,
    ) -> (Option<usize>, Source<'input>) {
        if let Some(farsight) = &mut self.farsight {
            farsight.forget_before(place.token.start);
        }
        let (costly, farsight) = (Some(take(&mut self.costly)), self.farsight.take());
        let mut input = Input { costly, farsight, ..Input::new(table, source) };
        let answer = input.answer(&Patch::NONE, place, [&[]; 2], question);
        (self.costly, self.farsight) = (input.costly.unwrap_or_default(), input.farsight);
        (answer, input.source)
    }
}
