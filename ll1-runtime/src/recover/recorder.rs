//! Turns a repaired parse into the events that generated functions replay.
//!
//! The functions need to know each branch that was taken, each token, and where `#[recover]` rules
//! begin and end. They also need to know how far a token can be trusted. A list with one supplied
//! `,` still has a useful value, while a statement from which five tokens were dropped does not.
//! The recorder judges that, and gives each token an [`Origin`].

use crate::Span;
use crate::engine::{Gap, Input, InputToken, Listener, Marker};
use alloc::collections::VecDeque;

#[derive(Clone, Copy)]
pub(super) enum Event {
    Branch(usize),
    Enter,
    Leave,
    Token(Taken),
}

/// A token that the real parse took.
#[derive(Clone, Copy)]
pub(crate) struct Taken {
    /// The kind that it was scanned as, which may differ from the one that it was taken as.
    pub kind: u16,
    pub origin: Origin,
    /// An offset in text, or an index into a list of `extern` tokens.
    pub position: usize,
    /// For a supplied token, this covers what was dropped in its place.
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Input,
    Supplied,
    /// Too much was dropped or made up here for the rule's own value to mean anything.
    Broken,
}

#[derive(Default)]
pub(super) struct Recorder {
    pub events: VecDeque<Event>,
    /// The last token of the input that was taken.
    last: Option<InputToken>,
    /// Whether the last token was a supplied one.
    supplied: bool,
    /// Whether a call has begun since the last token, with no return after it.
    called: bool,
    /// Whether a `#[recover]` rule has begun or ended since the last token.
    crossed_recover_rule: bool,
}

impl Recorder {
    /// Whether more than one token was dropped before `token`.
    fn follows_gap(&self, input: &mut Input<'_>, token: &InputToken) -> bool {
        let first = match self.last {
            Some(last) => input.after(&last),
            None => input.first(),
        };
        first.start < token.start && input.after(&first).start < token.start
    }
}

impl Listener for Recorder {
    fn token(&mut self, input: &mut Input<'_>, token: &InputToken, _: u16, _: &InputToken) {
        let broken = if token.kind == InputToken::FORCED {
            // Closing what is open invents nothing; beginning a rule does.
            self.called || (!self.supplied && token.end() > token.offset())
        } else {
            // Text dropped between two `#[recover]` rules harms neither.
            let inside = !self.supplied && !self.crossed_recover_rule;
            inside
                && token.supplied == 0
                && token.gap == Gap::More
                && self.follows_gap(input, token)
        };
        let origin = match token.supplied {
            _ if broken => Origin::Broken,
            0 => Origin::Input,
            _ => Origin::Supplied,
        };
        let span = input.span(token);
        self.events.push_back(Event::Token(Taken {
            kind: token.kind,
            origin,
            position: token.start,
            span,
        }));
        (self.supplied, self.called, self.crossed_recover_rule) =
            (token.supplied > 0, false, false);
        if token.supplied == 0 {
            self.last = Some(*token);
        }
    }

    fn call(&mut self, _: usize) {
        self.called = true;
    }

    fn returned(&mut self) {
        self.called = false;
    }

    fn mark(&mut self, mark: Marker) {
        self.crossed_recover_rule |= matches!(mark, Marker::Enter | Marker::Leave);
        match mark {
            Marker::Branch(index) => self.events.push_back(Event::Branch(index)),
            Marker::Enter => self.events.push_back(Event::Enter),
            Marker::Leave => self.events.push_back(Event::Leave),
            _ => {}
        }
    }
}
