//! Right recursion and operators in constant stack.
//!
//! The rules of a tail group share one function. A tail call pushes the rest of its alternative, as
//! a closure, and goes round to the callee's code; a finished value then pops and runs those.
//!
//! Real calls are quicker than that, so optimised code makes them while the stack is shallow. The
//! function then has two copies, by its parameter `__SHALLOW`, and only the other one keeps frames.

use super::blocks::{Dest, Emitter};
use super::context::Context;
use super::frames::Group;
use super::loops::States;
use super::rule_function;
use super::variants::Variants;
use crate::attributes::lint_levels;
use crate::names::{label, local};
use ll1_grammar::model::RuleId;
use ll1_grammar::plan::{Block, End, Function, Machine, Op, Step};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

fn machine_of(function: &Function) -> Option<&Machine> {
    match &function.body.steps[..] {
        [Step { op: Op::Machine(machine), .. }] => Some(machine),
        _ => None,
    }
}

/// Whether some way through `block` ends with a value, and not by going round.
pub(super) fn gives_value(block: &Block) -> bool {
    let calls_on = block.steps.iter().any(|step| matches!(step.op, Op::Call(call) if call.tail));
    let inner = block.tail().map(|last| last.op.blocks()).unwrap_or_default();
    matches!(block.end, End::Value(_))
        && !calls_on
        && (inner.is_empty() || inner.into_iter().any(gives_value))
}

/// The functions of `rules`. `items` gets what they need around them.
pub(super) fn functions(
    cx: &Context<'_>,
    rules: &[RuleId],
    items: &mut TokenStream,
) -> TokenStream {
    let members: Vec<&Function> =
        rules.iter().filter_map(|rule| cx.plan.functions[rule.index()].as_ref()).collect();
    let mut types: Vec<TokenStream> = Vec::new();
    let mut type_of = Vec::new();
    for ty in rules.iter().map(|&rule| cx.result_type(rule)) {
        let known = types.iter().position(|other| other.to_string() == ty.to_string());
        type_of.push(known.unwrap_or(types.len()));
        types.extend(known.is_none().then_some(ty));
    }
    let results = Variants::new(&format!("__Value{}", rules[0].index()), types.len());
    let (result_type, wrappers) = (results.ty(&types), type_of.clone());
    let has_floor = rules.iter().any(|&rule| cx.takes_floor(rule));
    let has_start = members
        .iter()
        .filter_map(|&member| machine_of(member))
        .any(|machine| cx.liveness.needs(machine.start));
    let mut emitter = Emitter::new(cx, rules[0]);
    emitter.group = Some(Group {
        rules: rules.to_vec(),
        types,
        type_of,
        results: results.clone(),
        frames: Vec::new(),
        has_floor,
        has_start,
    });
    let body = emitter.group_body(&members, &results);
    let p = &cx.p;
    let [depth, floor, rule, value] = ["depth", "floor", "rule", "value"].map(local);
    let name = match rules {
        [only] => cx.function_name(*only),
        _ => Ident::new(&format!("__right_recursion_{}", rules[0].index()), Span::call_site()),
    };
    let go_deep = (!cx.replays && !emitter.group().frames.is_empty()).then(|| {
        let deep = cx.signature.turbofish(Some(quote!(false)));
        let more = [(&rule, rules.len() > 1), (&floor, has_floor)];
        let more = more.into_iter().filter_map(|(variable, is_taken)| is_taken.then_some(variable));
        quote! {
            #[cfg(not(debug_assertions))]
            if __SHALLOW && !#p.is_shallow() {
                return __Rules::#name #deep(#p, #depth #(, #more)*);
            }
        }
    });
    let body = quote!(#go_deep #body);
    if let [only] = rules {
        return rule_function(cx, *only, &body);
    }

    items.extend(results.definition());
    let turbofish = cx.turbofish(true);
    let floor_parameter = has_floor.then(|| quote!(mut #floor: ::core::primitive::u32));
    let mut functions: TokenStream =
        rules.iter().map(|&member| lint_levels(&cx.grammar[member].attributes)).collect();
    functions.extend(cx.function(
        &name,
        true,
        &quote!(mut #rule: ::core::primitive::u32, #floor_parameter),
        &result_type,
        &body,
    ));
    for (index, (&member, ty)) in rules.iter().zip(wrappers).enumerate() {
        let index = Literal::usize_unsuffixed(index);
        let floor =
            has_floor.then(|| if cx.takes_floor(member) { quote!(#floor) } else { quote!(0) });
        let mut call = quote!(__Rules::#name #turbofish(#p, #depth, #index, #floor));
        if results.is_enum() {
            let own = results.wrap(ty, &quote!(#value));
            call = quote!(#call.map(|#value| match #value { #own => #value, _ => ::core::unreachable!() }));
        }
        let function = rule_function(cx, member, &call);
        functions.extend(quote!(#[inline] #function));
    }
    functions
}

impl<'a> Emitter<'a> {
    fn group_body(&mut self, members: &[&'a Function], results: &Variants) -> TokenStream {
        let (p, krate) = (&self.cx.p, self.cx.krate);
        let [enter, seed, extend] = ["enter", "seed", "extend"].map(label);
        let [frames, rule, start, value] = ["frames", "rule", "start", "value"].map(local);
        let machines: Vec<(RuleId, &Machine)> =
            members.iter().filter_map(|&member| Some((member.rule, machine_of(member)?))).collect();
        let all_states: Vec<_> = machines.iter().flat_map(|(_, machine)| &machine.states).collect();
        // A value that no state extends passes through one more state: that of a plain rule, of a
        // recovered one, or of a seed into which rewriting has moved the way out.
        let recovers = members.iter().any(|member| self.recovers(member.rule));
        let seed_ends = machines.iter().any(|(_, machine)| gives_value(&machine.seed));
        let plain_state =
            (machines.len() < members.len() || recovers || seed_ends).then_some(all_states.len());
        let variants =
            Variants::new("__State", all_states.len() + usize::from(plain_state.is_some()));
        let states = States { variable: local("state"), variants, states: all_states };
        let state = &states.variable;

        self.aim_at(&states, &quote!(break #seed));
        let (mut entries, mut recovered) = (Vec::new(), TokenStream::new());
        let [entered, resumed] = ["entered", "resumed"].map(local);
        for &member in members {
            self.rule = member.rule;
            let note = member.label_note.map(|note| self.cx.note(note));
            let dest = Dest::result(self.cx.liveness.needs_result(member.rule));
            let (mut first, mut begin) = (&member.body, None);
            if let Some(machine) = machine_of(member) {
                self.variables.insert(machine.start, start.clone());
                first = &machine.seed;
                begin = self.group().has_start.then(|| quote!(#start = #p.tokens.start;));
            }
            let code = self.block(first, &dest, None);
            let result = self.result(member.rule, first, &code, results);
            let code = match plain_state.filter(|_| !machines.is_empty() && gives_value(first)) {
                Some(index) => {
                    let result = states.variants.wrap(index, &quote!({ #result }));
                    quote!(#state = #result;)
                }
                None => result,
            };
            let position = self.group().position(member.rule);
            let entry = self.recovers(member.rule).then(|| {
                let ty = self.group().type_index(member.rule);
                let yielded = results.wrap(ty, &self.yielded(member.rule));
                recovered.extend(quote!(#position => { #yielded }));
                quote!(#entered.push(#frames.height(), #position, #p.enter());)
            });
            entries.push(quote!(#note #entry #begin #code));
        }
        let entries = match entries.pop() {
            Some(last) if !entries.is_empty() => {
                let indices = (0..entries.len()).map(Literal::usize_unsuffixed);
                quote!(match #rule { #(#indices => { #entries })* _ => { #last } })
            }
            only => quote!(#only),
        };
        let entries = match plain_state.filter(|_| recovers) {
            Some(index) => {
                let wrapped = states.variants.wrap(index, &quote!(#value));
                let resume =
                    if machines.is_empty() { quote!(#value) } else { quote!(#state = #wrapped;) };
                quote!(if let ::core::option::Option::Some(#value) = #resumed.take() { #resume } else { #entries })
            }
            None => entries,
        };

        self.aim_at(&states, &quote!(continue #extend));
        let mut arms = TokenStream::new();
        let mut index = 0;
        for &(owner, machine) in &machines {
            self.rule = owner;
            let dest = Dest::result(self.cx.liveness.needs_result(owner));
            for state in &machine.states {
                let (pattern, body) = self.state_arm(&states, index, &dest);
                let result = self.result(owner, &state.body, &body, results);
                arms.extend(quote!(#pattern => { #result }));
                index += 1;
            }
        }
        let mut types = self.state_types(&states);
        if let Some(index) = plain_state {
            let pattern = states.variants.wrap(index, &quote!(#value));
            arms.extend(quote!(#pattern => #value,));
            types.push(results.ty(&self.group().types));
        }

        let (frame_type, unwind) = self.unwind(recovers);
        let round = if machines.is_empty() {
            quote!(let mut #value = { #entries }; #unwind)
        } else {
            let (definition, ty) = (states.variants.definition(), states.variants.ty(&types));
            quote! {
                #definition
                let mut #state: #ty;
                #seed: { #entries }
                #extend: loop { let mut #value = match #state { #arms }; #unwind }
            }
        };
        let unused =
            if self.cx.replays { quote!(false, false) } else { quote!(__SHALLOW, __OPTIMISED) };
        let frames = match frame_type {
            Some(ty) => Some(
                quote!(#ty let mut #frames = #krate::__private::Frames::<_, #unused>::empty();),
            ),
            None => recovers.then(
                || quote!(let mut #frames = #krate::__private::Frames::<(), false, false>::empty();),
            ),
        };
        let start = self.group().has_start.then(|| quote!(let mut #start = 0;));
        let witnesses = self.witnesses();
        let mut body = quote!(#enter: loop { #round });
        if recovers {
            body = self.recovering_in_group(&body, &recovered);
        }
        quote!(#witnesses #frames #start #body)
    }

    /// The value of `block`, whose code is `code`, as one of the group's results.
    fn result(
        &self,
        rule: RuleId,
        block: &Block,
        code: &TokenStream,
        results: &Variants,
    ) -> TokenStream {
        if !gives_value(block) {
            // Anything after it would draw a warning, even in generated code.
            return code.clone();
        }
        let (value, ty) = (local("value"), self.cx.result_type(rule));
        let result = results.wrap(self.group().type_index(rule), &quote!(#value));
        quote!(let #value: #ty = { #code }; #result)
    }
}
