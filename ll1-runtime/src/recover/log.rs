//! The errors of a recovering parse, and the brackets that are open.
//!
//! When a repair of `f(1, 2;` supplies the `)`, the error should also say which `(` was not closed.
//! That is known only once the real parse takes the supplied token. So the log listens to the real
//! parse, keeps its open brackets, and adds the remark to the latest error then.

use super::wording;
use crate::Span;
use crate::engine::{Input, InputToken, Listener, Marker};
use crate::error::Report;
use alloc::vec::Vec;

/// How many open brackets a closing one is compared with. One that is also an operator, as `<`
/// may be, stays open until its rule ends.
const NEAREST: usize = 8;

#[derive(Default)]
pub(super) struct ErrorLog {
    pub reports: Vec<Report>,
    open: Vec<Opener>,
}

struct Opener {
    kind: u16,
    /// `None` if it was supplied.
    span: Option<Span>,
    /// The depth of the call that took it. It is forgotten when that call returns.
    depth: usize,
}

impl ErrorLog {
    pub fn watch<'a>(
        &'a mut self,
        listener: &'a mut dyn Listener,
        depth: usize,
    ) -> LoggingListener<'a> {
        LoggingListener { log: self, listener, depth, lowest: depth }
    }
}

/// Keeps the log up to date, and passes tokens, calls, returns and markers on to another listener.
pub(super) struct LoggingListener<'a> {
    log: &'a mut ErrorLog,
    listener: &'a mut dyn Listener,
    depth: usize,
    /// The least depth so far.
    pub lowest: usize,
}

impl Listener for LoggingListener<'_> {
    fn token(&mut self, input: &mut Input<'_>, token: &InputToken, kind: u16, next: &InputToken) {
        let ErrorLog { reports, open } = &mut *self.log;

        let is_closed = |opener: &Opener| input.table.pairs(opener.kind, kind);
        if let Some(distance) = open.iter().rev().take(NEAREST).position(is_closed) {
            let opener = open.remove(open.len() - 1 - distance);
            if token.supplied > 0
                && let Some(span) = opener.span
                && let Some(report) = reports.last_mut()
                && report.remark.is_none()
            {
                report.remark = wording::unclosed(input, opener.kind, span);
            }
        } else if input.table.is_opener(kind) {
            let span = (token.supplied == 0).then(|| input.span(token));
            open.push(Opener { kind, span, depth: self.depth });
        }
        self.listener.token(input, token, kind, next);
    }

    fn call(&mut self, label: usize) {
        self.depth += 1;
        self.listener.call(label);
    }

    fn returned(&mut self) {
        self.depth -= 1;
        self.lowest = self.lowest.min(self.depth);
        while self.log.open.pop_if(|opener| opener.depth > self.depth).is_some() {}
        self.listener.returned();
    }

    fn mark(&mut self, mark: Marker) {
        self.listener.mark(mark);
    }
}
