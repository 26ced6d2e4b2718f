//! Where the optimiser is to cut recursion: at the alternatives that nest, and not at their rule.
//!
//! In `value ::= NUMBER | "[" value* "]"` the second alternative becomes a function of its own. What
//! is left of `value` is then small and not recursive, so it goes inline into the loop, and a number
//! is built right where it is pushed.

use super::blocks::{Dest, Emitter, Known};
use crate::names::local;
use ll1_grammar::graph;
use ll1_grammar::model::RuleId;
use ll1_grammar::plan::{Block, End, Function, Op, Plan, Slot, Step, Value};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// How many tokens and calls a function may hold, with all that is inlined into it, to be inlined.
const MAX_SIZE: usize = 12;

/// How many tokens and calls its copies may hold in all.
const MAX_COPIED: usize = 40;

pub struct Inlining<'a> {
    /// By rule: its size, if it is inlined.
    sizes: Vec<Option<usize>>,
    /// By rule: the branches that are functions of their own.
    apart: Vec<Vec<&'a Block>>,
}

impl<'a> Inlining<'a> {
    pub fn new(plan: &'a Plan) -> Inlining<'a> {
        let count = plan.functions.len();
        let mut uses = vec![0; count];
        let mut callees = vec![Vec::new(); count];
        for function in plan.functions.iter().flatten() {
            function.body.visit(&mut |step| {
                if let Op::Call(call) = step.op {
                    uses[call.rule.index()] += 1;
                    if !call.nested {
                        callees[function.rule.index()].push(call.rule.index());
                    }
                }
            });
        }
        let mut inlining = Inlining { sizes: vec![None; count], apart: vec![Vec::new(); count] };
        for rule in graph::postorder(&callees) {
            if let Some(function) = &plan.functions[rule] {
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

    fn consider(&mut self, function: &'a Function, uses: usize) {
        let (apart, kept): (Vec<&Block>, Vec<&Block>) = match &function.body.steps[..] {
            [Step { op: op @ Op::Choice(_), .. }] => {
                op.blocks().into_iter().partition(|block| has(block, |op| matches!(op, Op::Nest)))
            }
            _ => (Vec::new(), vec![&function.body]),
        };
        let is_long = |op: &Op| matches!(op, Op::Nest | Op::Loop(_) | Op::Machine(_));
        let is_tail = |op: &Op| matches!(op, Op::Call(call) if call.tail);
        if kept.is_empty()
            || kept.iter().any(|block| has(block, is_long))
            || has(&function.body, is_tail)
        {
            return;
        }
        let mut size = apart.len();
        for block in kept {
            block.visit(&mut |step| match step.op {
                Op::Token(_) => size += 1,
                Op::Call(call) => size += self.sizes[call.rule.index()].unwrap_or(1),
                _ => {}
            });
        }
        if size <= MAX_SIZE && size * uses <= MAX_COPIED {
            self.sizes[function.rule.index()] = Some(size);
            self.apart[function.rule.index()] = apart;
        }
    }
}

impl<'a> Emitter<'a> {
    /// Writes the steps of `block` that read as a closure that is not inlined. The value is put
    /// together outside it, since an enum that comes back through memory is slow to move on.
    pub fn set_apart(
        &mut self,
        block: &'a Block,
        dest: &Dest,
        known: Option<Known<'_>>,
    ) -> TokenStream {
        let (p, krate, depth) = (&self.cx.p, self.cx.krate, local("depth"));
        let call = |body: TokenStream, value: &TokenStream| {
            quote!(#krate::__private::apart(#p, #depth, |#p, #depth| {
                #body
                ::core::result::Result::Ok(#value)
            })?)
        };
        let last = block.steps.iter().rposition(|step| step.op.reads()).unwrap_or(0);
        let (inside, after) = block.steps.split_at(last + 1);
        let binds = |step: &Step| matches!(step.op, Op::Value(Value::Bind { .. }));
        if after.is_empty() || inside.iter().any(binds) {
            let (value, ty) = (local("value"), self.cx.result_type(self.rule));
            let body = self.block(block, dest, known);
            return call(quote!(let #value: #ty = { #body };), &quote!(#value));
        }
        let nothing = Dest { label: None, needed: false, is_result: false };
        let body = self.steps(inside, End::Value(Slot(u32::MAX)), &nothing, known);
        let mut wanted: Vec<Slot> = Vec::new();
        for step in after {
            wanted.extend(step.op.clone().inputs_mut().into_iter().map(|slot| *slot));
        }
        if let End::Value(value) = block.end {
            wanted.push(value);
        }
        let mut parts: Vec<Ident> = Vec::new();
        for step in inside.iter().filter(|step| self.needs(step.out) && wanted.contains(&step.out))
        {
            let part = self.read(step.out);
            parts.extend((!parts.contains(&part)).then_some(part));
        }
        let parts = quote!((#(#parts,)*));
        let (call, rest) = (call(body, &parts), self.steps(after, block.end, dest, None));
        quote!(let #parts = #call; #rest)
    }
}

fn has(block: &Block, test: fn(&Op) -> bool) -> bool {
    let mut found = false;
    block.visit(&mut |step| found |= test(&step.op));
    found
}
