//! Describes the stack frames of the generated functions to the runtime's `stack_estimate`.
//!
//! The macro knows which values each function handles, and only rustc knows their sizes. So the
//! table names types by index, and a generated function supplies `size_of` for each.

use super::context::Context;
use super::wide_choices::Enclosure;
use ll1_grammar::graph;
use ll1_grammar::model::RuleId;
use ll1_grammar::plan::{Block, End, Op, Value};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

/// What the loop of a tail group adds, counted in steps that copy a value.
const TAIL_GROUP_STEPS: usize = 14;

/// A function, a tail group, or the closure of one branch of a wide choice.
#[derive(Default)]
struct Frame {
    ty: usize,
    steps: usize,
    is_part: bool,
    /// How many calls there are, by the type of their value and the frame that they lead to. That is
    /// `None` where the stack guard is checked on the way.
    calls: BTreeMap<(usize, Option<usize>), usize>,
}

struct Survey<'a> {
    cx: &'a Context<'a>,
    /// The first are those of the rules.
    frames: Vec<Frame>,
    /// By rule: the index of its type, and its frame. A tail group has that of its first rule.
    type_of: Vec<usize>,
    frame_of: Vec<usize>,
}

impl Context<'_> {
    /// A closure that gives the estimate.
    pub fn stack_estimate(&self) -> TokenStream {
        let turbofish = self.signature.turbofish(None);
        quote!(|| __stack_estimate #turbofish(::core::marker::PhantomData))
    }

    pub(super) fn stack_estimate_definition(&self) -> TokenStream {
        let (mut types, mut indices) = (Vec::new(), BTreeMap::new());
        let index_of = |rule| {
            let ty = self.types.rule(rule);
            *indices.entry(ty.to_string()).or_insert_with(|| {
                types.push(ty);
                types.len() - 1
            })
        };
        let type_of = self.grammar.rule_ids().map(index_of).collect();
        let table = Literal::byte_string(&Survey::new(self, type_of).table());
        let (krate, signature) = (self.krate, self.signature);
        let (generics, where_clause) = (signature.generics(None), &signature.where_clause);
        // The argument gives the function the bounds that these types imply, such as `T: 'input`.
        quote! {
            fn __stack_estimate #generics(
                _: ::core::marker::PhantomData<(#(#types,)*)>,
            ) -> ::core::primitive::usize #where_clause {
                #krate::__private::stack_estimate(#table, &[#(::core::mem::size_of::<#types>()),*])
            }
        }
    }
}

impl<'a> Survey<'a> {
    fn new(cx: &'a Context<'a>, type_of: Vec<usize>) -> Survey<'a> {
        let frames = type_of.iter().map(|&ty| Frame { ty, ..Frame::default() }).collect();
        let frame_of = (0..type_of.len()).collect();
        let mut survey = Survey { cx, frames, type_of, frame_of };
        for group in &cx.plan.tail_groups {
            survey.frames[group[0].index()].steps = TAIL_GROUP_STEPS;
            for member in group {
                survey.frame_of[member.index()] = group[0].index();
            }
        }
        for function in cx.plan.functions.iter().flatten() {
            survey.block(
                &function.body,
                function.rule,
                survey.frame_of[function.rule.index()],
                true,
            );
        }
        survey
    }

    fn block(&mut self, block: &'a Block, rule: RuleId, frame: usize, is_result: bool) {
        let liveness = &self.cx.liveness;
        self.frames[frame].steps += usize::from(matches!(block.end, End::Jump(..)));
        for step in &block.steps {
            let is_result = is_result && block.end == End::Value(step.out);
            let mut enclosure = None;
            match &step.op {
                Op::Call(call) => {
                    let callee = call.rule.index();
                    let unchecked = (!call.nested && !call.tail).then_some(self.frame_of[callee]);
                    *self.frames[frame]
                        .calls
                        .entry((self.type_of[callee], unchecked))
                        .or_default() += 1;
                }
                Op::Choice(choice) => {
                    enclosure = Enclosure::of(choice, is_result, self.cx.grammar, liveness);
                }
                Op::Value(Value::Move(_) | Value::NextStart | Value::TakenEnd) => {}
                Op::Value(_) | Op::Token(_) if !is_result => self.frames[frame].steps += 1,
                _ => {}
            }
            for inner in step.op.blocks() {
                let is_part = enclosure.as_ref().is_some_and(|enclosure| enclosure.has(inner));
                let frame = if is_part { self.add_part(rule, frame) } else { frame };
                self.block(inner, rule, frame, is_result);
            }
        }
    }

    fn add_part(&mut self, rule: RuleId, parent: usize) -> usize {
        let (ty, part) = (self.type_of[rule.index()], self.frames.len());
        self.frames.push(Frame { ty, steps: 1, is_part: true, ..Frame::default() });
        // All parts share the room for their outcome, so their calls are not counted one by one.
        self.frames[parent].calls.insert((ty, Some(part)), 0);
        part
    }

    fn table(&self) -> Vec<u8> {
        let callees =
            |frame: &Frame| frame.calls.keys().filter_map(|&(_, callee)| callee).collect();
        let order = graph::postorder(&self.frames.iter().map(callees).collect::<Vec<Vec<usize>>>());
        // By frame: one more than its row, once it has been written.
        let mut written = vec![0; self.frames.len()];
        let (mut frames, mut calls) = (Vec::new(), Vec::new());
        for (row, &index) in order.iter().enumerate() {
            let frame = &self.frames[index];
            frames.extend([frame.ty, frame.steps, usize::from(frame.is_part), frame.calls.len()]);
            for (&(ty, callee), &count) in &frame.calls {
                calls.extend([ty, count, callee.map_or(0, |callee| written[callee])]);
            }
            written[index] = row + 1;
        }
        let words =
            |section: Vec<usize>| section.into_iter().map(|it| it as u32).collect::<Vec<u32>>();
        ll1_grammar::tables::join_sections(&[&words(frames), &words(calls)])
    }
}
