//! The plan's functions as Rust: recursive descent, with a function for each rule.

mod actions;
mod bindings;
mod blocks;
mod choices;
mod conditions;
mod context;
mod frames;
mod heights;
mod inlining;
mod jumps;
mod liveness;
mod loops;
mod replay;
mod right_recursion;
mod stack_use;
mod tokens;
mod values;
mod variants;
mod wide_choices;

pub use context::Context;
pub use jumps::in_closure;

use crate::attributes::lint_levels;
use crate::names::local;
use crate::scanner::inline_in_release;
use blocks::{Dest, Emitter};
use ll1_grammar::model::RuleId;
use ll1_grammar::plan::Function;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The functions, and the constants that describe their marks. They are associated functions so
/// that their names hide nothing from actions.
pub fn functions(context: &Context<'_>) -> TokenStream {
    let (plan, krate) = (context.plan, context.krate);
    let mut functions = TokenStream::new();
    let mut items = TokenStream::new();
    for function in plan.functions.iter().flatten() {
        match plan.tail_groups.iter().find(|group| group.contains(&function.rule)) {
            None => functions.extend(plain_function(context, function)),
            Some(group) if group[0] == function.rule => {
                functions.extend(right_recursion::functions(context, group, &mut items));
            }
            Some(_) => {}
        }
    }
    if context.replays {
        return quote!(struct __Rules; impl __Rules { #functions } #items);
    }
    let marked = context.marked_notes();
    let marks = Literal::usize_unsuffixed(plan.bars + marked.len());
    let marked = marked.iter().map(|note| Literal::usize_unsuffixed(note.0));
    let width = Literal::usize_unsuffixed(context.note_width);
    let answers =
        if context.errors_need_engine { quote!(#krate::__private::Answers) } else { quote!(()) };
    let heights =
        if context.measures_height() { quote!(#krate::__private::Heights) } else { quote!(()) };
    items.extend([context.conditions_definition(), context.stack_estimate_definition()]);
    quote! {
        struct __Rules;

        impl __Rules { #functions }

        #items

        const __OPTIMISED: ::core::primitive::bool = !::core::cfg!(debug_assertions);

        type __Parser<T, P> = #krate::__private::Parser<T, P, #marks, #answers, #heights>;
        type __Result<T> = ::core::result::Result<T, #krate::__private::Stop>;

        static __EXPECTATIONS: #krate::__private::Expectations = #krate::__private::Expectations {
            vocabulary: &__VOCABULARY,
            notes: __NOTES,
            width: #width,
            marked: &[#(#marked),*],
        };
    }
}

fn plain_function(context: &Context<'_>, function: &Function) -> TokenStream {
    let mut emitter = Emitter::new(context, function.rule);
    let label = function.label_note.map(|note| context.note(note));
    let body = emitter.block(
        &function.body,
        &Dest::result(context.liveness.needs_result(function.rule)),
        None,
    );
    let (witnesses, value, ty) =
        (emitter.witnesses(), local("value"), context.result_type(function.rule));
    let body = quote! {
        #witnesses
        #label
        let #value: #ty = { #body };
        ::core::result::Result::Ok(#value)
    };
    let is_inlined = !context.replays && context.inlining.is_inlined(function.rule);
    let mut code = if is_inlined { inline_in_release() } else { TokenStream::new() };
    code.extend(rule_function(context, function.rule, &emitter.recovering(body)));
    code
}

/// The function that calls of `rule` go to.
fn rule_function(context: &Context<'_>, rule: RuleId, body: &TokenStream) -> TokenStream {
    let floor = local("floor");
    let floor = context.takes_floor(rule).then(|| quote!(mut #floor: ::core::primitive::u32));
    let mut function = lint_levels(&context.grammar[rule].attributes);
    function.extend(context.function(
        &context.function_name(rule),
        context.loops_alone(rule),
        &quote!(#floor),
        &context.result_type(rule),
        body,
    ));
    function
}
