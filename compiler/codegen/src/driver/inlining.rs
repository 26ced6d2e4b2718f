//! Where the optimiser is to cut recursion: at the alternatives that nest, and not at their rule.
//!
//! In `value ::= NUMBER | "[" value* "]"` the second alternative becomes a function of its own. What
//! is left of `value` is then small and not recursive, so it goes inline into the loop, and a number
//! is built right where it is pushed.

use crate::emit::{Destination, Emitter, braced};
use crate::names::local;
use ll1_model::{RuleId, graph};
use ll1_plan::program::{Block, CallKind, Exit, Function, Op, Program, Step, Value};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// How many tokens and calls a function may hold, with all that is inlined into it, to be inlined.
const MAX_SIZE: usize = 12;

/// How many tokens and calls its copies may hold in all.
const MAX_COPIED: usize = 40;

pub struct Inlining<'p> {
    /// By rule: its size, if it is inlined.
    sizes: Vec<Option<usize>>,
    /// By rule: the branches that are functions of their own.
    apart: Vec<Vec<&'p Block>>,
}

impl<'p> Inlining<'p> {
    pub fn new(program: &'p Program) -> Inlining<'p> {
        let count = program.rules.len();
        let (mut uses, mut callees) = (vec![0; count], vec![Vec::new(); count]);
        for function in program.functions() {
            function.body.visit(&mut |step| {
                let Some(call) = step.call() else { return };
                uses[call.rule.index()] += 1;
                if call.kind != CallKind::Nested {
                    callees[function.rule.index()].push(call.rule.index());
                }
            });
        }
        let mut inlining = Inlining { sizes: vec![None; count], apart: vec![Vec::new(); count] };
        for rule in graph::postorder(&callees) {
            if let Some(function) = &program.rules[rule].function {
                inlining.consider(function, uses[rule]);
            }
        }
        inlining
    }

    pub fn is_inlined(&self, rule: RuleId) -> bool {
        self.sizes[rule.index()].is_some()
    }

    pub fn is_apart(&self, rule: RuleId, block: &Block) -> bool {
        self.apart[rule.index()].iter().any(|other| std::ptr::eq(*other, block))
    }

    fn consider(&mut self, function: &'p Function, uses: usize) {
        let nests = |step: &Step| matches!(step, Step::Nest);
        let (apart, kept): (Vec<&Block>, Vec<&Block>) = match &function.body.steps[..] {
            [Step::Fill(_, op @ Op::Choice(_))] => {
                op.blocks().into_iter().partition(|it| it.has(&nests))
            }
            _ => (Vec::new(), vec![&function.body]),
        };
        let is_long =
            |step: &Step| nests(step) || matches!(step.op(), Some(Op::Loop(_) | Op::Machine(_)));
        if kept.is_empty()
            || kept.iter().any(|block| block.has(&is_long))
            || function.body.has(&Step::is_tail_call)
        {
            return;
        }
        let mut size = apart.len();
        for block in kept {
            block.visit(&mut |step| match step.op() {
                Some(Op::Take(_)) => size += 1,
                Some(Op::Call(call)) => size += self.sizes[call.rule.index()].unwrap_or(1),
                _ => {}
            });
        }
        if size <= MAX_SIZE && size * uses <= MAX_COPIED {
            self.sizes[function.rule.index()] = Some(size);
            self.apart[function.rule.index()] = apart;
        }
    }
}

/// Writes the steps of `block` that read as a closure that is not inlined. The value is put together
/// outside it, since an enum that comes back through memory is slow to move on.
pub(super) fn set_apart<'a>(
    emitter: &mut Emitter<'a>,
    block: &'a Block,
    to: &Destination,
) -> TokenStream {
    let (p, krate, depth) = (&emitter.cx.p, emitter.cx.krate, local("depth"));
    let call = |body: TokenStream, value: &TokenStream| {
        quote!(#krate::__private::apart(#p, #depth, |#p, #depth| {
            #body
            ::core::result::Result::Ok(#value)
        })?)
    };
    let reading = block.steps.iter().rposition(Step::reads).map_or(0, |last| last + 1);
    let (inside, after) = block.steps.split_at(reading);
    let binds = |step: &Step| matches!(step.op(), Some(Op::Value(Value::Bind { .. })));
    if after.is_empty() || inside.iter().any(binds) {
        let (value, ty) = (local("value"), emitter.result_type(emitter.rule));
        let body = braced(emitter.block(block, to));
        return call(quote!(let #value: #ty = #body;), &quote!(#value));
    }
    let scope = emitter.locals.open_scope();
    let body = emitter.statements(inside);
    let parts = carried_out(emitter, inside, after, block.exit);
    let parts = quote!((#(#parts,)*));
    let (call, rest) = (call(body, &parts), emitter.steps(after, block.exit, to));
    emitter.locals.close_scope(scope);
    quote!(let #parts = #call; #rest)
}

/// The variables of the steps `inside` that those `after` them, or the `exit`, still read.
fn carried_out(emitter: &Emitter<'_>, inside: &[Step], after: &[Step], exit: Exit) -> Vec<Ident> {
    let mut wanted = Vec::new();
    for step in after {
        if let Some(Op::Value(value)) = step.op() {
            wanted.append(&mut value.inputs());
        }
    }
    if let Exit::Value(value) = exit {
        wanted.push(value);
    }
    let mut variables = Vec::new();
    for step in inside {
        if let Step::Fill(slot, _) = *step
            && emitter.builder.keeps(slot)
            && wanted.contains(&slot)
            && !variables.contains(&emitter.locals.read(slot))
        {
            variables.push(emitter.locals.read(slot));
        }
    }
    variables
}
