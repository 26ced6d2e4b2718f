//! Describes the stack frames of the generated functions to the runtime's `stack_estimate`.
//!
//! The macro knows which values each function handles, and only rustc knows their sizes. So the
//! table names types by index, and a generated function supplies `size_of` for each.

use crate::builder::Builder;
use crate::context::Context;
use crate::emit::{Wants, WideChoice};
use ll1_model::collections::{Map, Set};
use ll1_model::{RuleId, graph};
use ll1_plan::program::{Block, Call, CallKind, Exit, Op, Program, Step, Value};
use ll1_plan::tables::join_sections;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// What the loop of a tail group adds, counted in steps that copy a value.
const TAIL_GROUP_STEPS: usize = 14;

/// A closure that gives the estimate.
pub fn estimate(cx: &Context<'_>) -> TokenStream {
    let turbofish = cx.signature.turbofish(None);
    quote!(|| __stack_estimate #turbofish(::core::marker::PhantomData))
}

/// The function that the closure calls.
pub fn definition(cx: &Context<'_>, builder: &dyn Builder) -> TokenStream {
    let (mut types, mut spellings) = (Vec::new(), Set::default());
    let index_of = |rule| {
        let ty = builder.rule_type(rule);
        let index = spellings.number(ty.to_string());
        if index == types.len() {
            types.push(ty);
        }
        index
    };
    let type_of = cx.program.rule_ids().map(index_of).collect();
    let table = Literal::byte_string(&Survey::new(cx.program, builder, type_of).table());
    let (krate, generics) = (cx.krate, cx.signature.generics(None));
    let where_clause = &cx.signature.where_clause;
    // The argument gives the function the bounds that these types imply, such as `T: 'input`.
    quote! {
        fn __stack_estimate #generics(_: ::core::marker::PhantomData<(#(#types,)*)>) -> ::core::primitive::usize
        #where_clause
        {
            #krate::__private::stack_estimate(#table, &[#(::core::mem::size_of::<#types>()),*])
        }
    }
}

/// A function, a tail group, or the closure of one branch of a wide choice.
#[derive(Default)]
struct Frame {
    ty: usize,
    steps: usize,
    is_part: bool,
    /// How many calls there are, by the type of their value and the frame that they lead to. That is
    /// `None` where the stack guard is checked on the way.
    calls: Map<(usize, Option<usize>), usize>,
}

struct Survey<'a> {
    program: &'a Program,
    builder: &'a dyn Builder,
    /// The first are those of the rules.
    frames: Vec<Frame>,
    /// By rule: the index of its type, and its frame. A tail group has that of its first rule.
    type_of: Vec<usize>,
    frame_of: Vec<usize>,
}

impl<'a> Survey<'a> {
    fn new(program: &'a Program, builder: &'a dyn Builder, type_of: Vec<usize>) -> Survey<'a> {
        let frames = type_of.iter().map(|&ty| Frame { ty, ..Frame::default() }).collect();
        let frame_of = (0..type_of.len()).collect();
        let mut survey = Survey { program, builder, frames, type_of, frame_of };
        for group in &program.tail_groups {
            survey.frames[group[0].index()].steps = TAIL_GROUP_STEPS;
            for member in group {
                survey.frame_of[member.index()] = group[0].index();
            }
        }
        for function in program.functions() {
            let rule = function.rule;
            survey.block(&function.body, rule, survey.frame_of[rule.index()], &Wants::Rule(rule));
        }
        survey
    }

    fn block(&mut self, block: &Block, rule: RuleId, frame: usize, block_wants: &Wants) {
        self.frames[frame].steps += usize::from(matches!(block.exit, Exit::Extend(..)));
        for step in &block.steps {
            let Step::Fill(out, op) = step else { continue };
            let wants = if block.exit == Exit::Value(*out) {
                block_wants
            } else if self.builder.keeps(*out) {
                &Wants::Inferred
            } else {
                &Wants::Nothing
            };
            let mut wide = None;
            match op {
                Op::Call(call) => self.add_call(call, frame),
                Op::Choice(choice) => {
                    wide = WideChoice::of(choice, wants, self.program, self.builder)
                }
                Op::Value(Value::Move(_) | Value::NextStart | Value::TakenEnd) => {}
                // A function's result goes straight to its place.
                Op::Value(_) | Op::Take(_) if !matches!(wants, Wants::Rule(_)) => {
                    self.frames[frame].steps += 1;
                }
                _ => {}
            }
            for inner in op.blocks() {
                let is_part = wide.as_ref().is_some_and(|wide| wide.encloses(inner));
                let frame = if is_part { self.add_part(rule, frame) } else { frame };
                self.block(inner, rule, frame, wants);
            }
        }
    }

    fn add_call(&mut self, call: &Call, frame: usize) {
        let callee = call.rule.index();
        let unchecked = (call.kind == CallKind::Plain).then_some(self.frame_of[callee]);
        *self.frames[frame].calls.get_or_insert((self.type_of[callee], unchecked), 0) += 1;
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
            |frame: &Frame| frame.calls.keys().iter().filter_map(|&(_, callee)| callee).collect();
        let order = graph::postorder(&self.frames.iter().map(callees).collect::<Vec<Vec<usize>>>());
        // By frame: one more than its row, once it has been written.
        let mut written = vec![0; self.frames.len()];
        let (mut frames, mut calls) = (Vec::new(), Vec::new());
        for (row, &index) in order.iter().enumerate() {
            let frame = &self.frames[index];
            let numbers =
                [frame.ty, frame.steps, usize::from(frame.is_part), frame.calls.keys().len()];
            frames.extend(numbers.map(|number| number as u32));
            for &(ty, callee) in frame.calls.keys() {
                let count = frame.calls[&(ty, callee)];
                calls.extend([ty as u32, count as u32, callee.map_or(0, |callee| written[callee])]);
            }
            written[index] = row as u32 + 1;
        }
        join_sections(&[frames, calls])
    }
}
