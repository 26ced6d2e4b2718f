//! A block of steps as statements and a last expression.

use super::{Destination, Emitter, Wants};
use crate::names::local;
use ll1_model::DEFAULT_MAX_DEPTH;
use ll1_model::metavariables::is_group;
use ll1_plan::program::{Block, Call, CallKind, Choice, Exit, Op, Scope, Slot, Step};
use proc_macro2::{Delimiter, Literal, TokenStream, TokenTree};
use quote::quote;

impl<'a> Emitter<'a> {
    /// The code of `block`, without braces.
    pub fn block(&mut self, block: &'a Block, destination: &Destination) -> TokenStream {
        let scope = self.locals.open_scope();
        let code = self.steps(&block.steps, block.exit, destination);
        self.locals.close_scope(scope);
        code
    }

    /// The same for a part of a block, whose variables stay in scope.
    pub fn steps(&mut self, steps: &'a [Step], exit: Exit, to: &Destination) -> TokenStream {
        self.builder.plan_names(&mut self.locals, steps);
        let mut code = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            let rest = &steps[index + 1..];
            let ending = match step {
                Step::Fill(out, Op::Call(call)) if call.kind == CallKind::Tail => {
                    Some(self.tail_call(call, *out, rest, exit))
                }
                Step::Fill(out, op) if self.is_silent(rest) => self.last_step(*out, op, exit, to),
                _ => None,
            };
            if let Some(ending) = ending {
                return quote!(#(#code)* #ending);
            }
            code.push(self.statement(step));
        }
        let ending = self.exit(exit, to);
        quote!(#(#code)* #ending)
    }

    /// Statements for `steps`, none of which jumps.
    pub fn statements(&mut self, steps: &'a [Step]) -> TokenStream {
        let code: Vec<TokenStream> = steps.iter().map(|step| self.statement(step)).collect();
        quote!(#(#code)*)
    }

    /// Whether `steps` give no code.
    fn is_silent(&self, steps: &[Step]) -> bool {
        steps.iter().all(|step| matches!(step, Step::Tree(_)) && !self.builder.follows_tree())
    }

    fn exit(&mut self, exit: Exit, to: &Destination) -> TokenStream {
        match exit {
            Exit::Value(value) => to.give(&|| self.builder.read(&self.locals, value)),
            Exit::Repeat(id) => self.targets[&id].jump(&TokenStream::new, to),
            Exit::Extend(id, value) => {
                self.targets[&id].jump(&|| self.builder.read(&self.locals, value), to)
            }
        }
    }

    /// The last step of a block together with its exit, if the value can be handed straight on.
    fn last_step(
        &mut self,
        out: Slot,
        op: &'a Op,
        exit: Exit,
        to: &Destination,
    ) -> Option<TokenStream> {
        match (op, exit) {
            (Op::Take(_) | Op::Call(_), _) => None,
            (Op::Value(value), Exit::Value(slot)) if slot == out && to.label.is_none() => {
                self.builder.unnamed_value(&self.locals, value, &to.wants)
            }
            (Op::Value(value), Exit::Extend(id, slot)) if slot == out => {
                let target = &self.targets[&id];
                let value =
                    self.builder.unnamed_value(&self.locals, value, &target.wants_directly()?)?;
                Some(target.jump(&|| value.clone(), to))
            }
            (Op::Value(_), _) => None,
            (_, exit) => (exit == Exit::Value(out)).then(|| self.compound(op, to)),
        }
    }

    fn compound(&mut self, op: &'a Op, to: &Destination) -> TokenStream {
        match op {
            Op::Choice(choice) => self.choice(choice, to),
            Op::Scope(scope) => self.block(&scope.block, to),
            Op::Loop(repetition) => self.repetition(repetition, to),
            Op::Machine(machine) => self.machine(machine, to),
            Op::Take(_) | Op::Call(_) | Op::Value(_) => unreachable!("these hold no blocks"),
        }
    }

    fn statement(&mut self, step: &'a Step) -> TokenStream {
        let (driver, builder) = (self.driver, self.builder);
        match step {
            Step::Fill(out, Op::Take(take)) => {
                self.locals.last_token = Some(take.token);
                let (code, taken) = (driver.take(self, take, *out), builder.token_taken());
                quote!(#code #taken)
            }
            Step::Fill(out, Op::Call(call)) => self.call_statement(call, *out),
            Step::Fill(out, Op::Value(value)) => builder.value(&mut self.locals, value, *out),
            Step::Fill(out, op) => self.compound_statement(op, *out),
            Step::Tree(step) => builder.tree_step(*step),
            Step::Bar(bar) => driver.bar(self.cx, *bar),
            Step::PushCaller(prospect) => driver.caller(self.cx, Some(*prospect)),
            Step::PopCaller => driver.caller(self.cx, None),
            Step::Await => driver.awaiting(self.cx, true),
            Step::EndAwait => driver.awaiting(self.cx, false),
            Step::Nest => {
                let limit = self.cx.program.header.max_depth.unwrap_or(DEFAULT_MAX_DEPTH);
                let (p, depth, limit) =
                    (&self.cx.p, local("depth"), Literal::u32_unsuffixed(limit));
                quote!(#p.nest(#depth, #limit)?;)
            }
        }
    }

    fn call_statement(&mut self, call: &Call, out: Slot) -> TokenStream {
        let depth = local("depth");
        let depth = if call.kind == CallKind::Nested { quote!(#depth + 1) } else { quote!(#depth) };
        let value = or_return(&self.call(call.rule, &depth, call.floor));
        self.assign(out, &self.cx.program[call.rule].name, &value)
    }

    fn compound_statement(&mut self, op: &'a Op, out: Slot) -> TokenStream {
        if !self.builder.keeps(out) {
            let scope = self.locals.open_scope();
            let code = expression(self.compound(op, &Destination::last_expression(Wants::Nothing)));
            self.locals.close_scope(scope);
            return quote!(#code;);
        }
        let scope = self.locals.open_scope();
        let value = expression(self.compound(op, &Destination::last_expression(Wants::Inferred)));
        self.locals.close_scope(scope);
        let ty = match op {
            Op::Choice(Choice { origin, .. }) | Op::Scope(Scope { origin, .. }) => {
                origin.as_ref().and_then(|origin| self.builder.declared_type(origin.symbol))
            }
            _ => None,
        };
        let about = if let Op::Loop(_) = op { "list" } else { "group" };
        let (variable, ty) = (self.locals.declare(out, about), ty.into_iter());
        quote!(let #variable #(: #ty)* = #value;)
    }

    /// A statement that runs `value`, and keeps it if something uses the slot.
    pub fn assign(&mut self, slot: Slot, about: &str, value: &TokenStream) -> TokenStream {
        if self.builder.keeps(slot) {
            let variable = self.locals.declare(slot, about);
            quote!(let #variable = #value;)
        } else {
            quote!(#value;)
        }
    }
}

/// `code` in braces, unless it is a block already.
pub fn braced(code: TokenStream) -> TokenStream {
    let mut trees = code.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(TokenTree::Group(group)), None) if group.delimiter() == Delimiter::Brace => code,
        _ => quote!({ #code }),
    }
}

/// `code` as one expression. A lone `match` needs no braces for that.
pub fn expression(code: TokenStream) -> TokenStream {
    let mut trees = code.clone().into_iter();
    let is_match = matches!(trees.next(), Some(TokenTree::Ident(word)) if word == "match");
    let is_braces = |tree: &TokenTree| is_group(Some(tree), Delimiter::Brace);
    if is_match && trees.skip_while(|tree| !is_braces(tree)).count() == 1 {
        code
    } else {
        braced(code)
    }
}

/// `outcome?`, written out: unoptimised, `?` takes room for two more copies of the value.
pub fn or_return(outcome: &TokenStream) -> TokenStream {
    let (value, stop) = (local("value"), local("stop"));
    quote! {
        match #outcome {
            ::core::result::Result::Ok(#value) => #value,
            ::core::result::Result::Err(#stop) => return ::core::result::Result::Err(#stop),
        }
    }
}
