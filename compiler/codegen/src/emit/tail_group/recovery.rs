//! `#[recover]` rules inside a tail group.
//!
//! Such a rule has no native call of its own for an error to unwind to. So the function keeps a list
//! of the ones that it has entered. After an error it drops the frames above the last of them, and
//! runs its loop again with that rule's value.

use crate::driver::recovered_value;
use crate::emit::Emitter;
use crate::names::local;
use ll1_model::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    fn recovering_members(&self) -> impl Iterator<Item = RuleId> {
        self.group().members.iter().copied().filter(|&member| self.driver.recovers(self.cx, member))
    }

    pub(super) fn group_recovers(&self) -> bool {
        self.recovering_members().next().is_some()
    }

    pub(super) fn enter_recover_rule(&self, rule: RuleId) -> Option<TokenStream> {
        let (p, entered, frames) = (&self.cx.p, local("entered"), local("frames"));
        let position = self.group().position(rule);
        let push = quote!(#entered.push(#frames.height(), #position, #p.enter()););
        self.driver.recovers(self.cx, rule).then_some(push)
    }

    /// A frame has been popped, so the rules that began above it have finished.
    pub(super) fn leave_recover_rules(&self) -> Option<TokenStream> {
        let (entered, frames) = (local("entered"), local("frames"));
        self.group_recovers().then(|| quote!(#entered.unwind_to(#frames.height());))
    }

    /// `entries`, unless a recovered value is waiting. `finished` makes that what `entries` would give.
    pub(super) fn resume_or(
        &self,
        entries: TokenStream,
        finished: &dyn Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        if !self.group_recovers() {
            return entries;
        }
        let (recovered, value) = (local("recovered"), local("value"));
        let resume = finished(quote!(#value));
        quote!(if let ::core::option::Option::Some(#value) = #recovered.take() { #resume } else { #entries })
    }

    /// Runs `looping` again after each error inside a `#[recover]` rule.
    pub(super) fn with_recovery(&self, looping: TokenStream) -> TokenStream {
        if !self.group_recovers() {
            return looping;
        }
        let (krate, group) = (self.cx.krate, self.group());
        let [frames, entered, recovered, height, member, entry, stop, value] =
            ["frames", "entered", "recovered", "height", "member", "entry", "stop", "value"]
                .map(local);
        let arms = self.recovering_members().map(|rule| {
            let (position, value) =
                (group.position(rule), group.result(rule, &recovered_value(self, rule)));
            quote!(#position => #value,)
        });
        quote! {
            let mut #entered = #krate::__private::Entered::default();
            let mut #recovered = ::core::option::Option::None;
            loop {
                let #stop = match #krate::__private::attempt(|| #looping) {
                    ::core::result::Result::Ok(#value) => return ::core::result::Result::Ok(#value),
                    ::core::result::Result::Err(#stop) => #stop,
                };
                let ::core::option::Option::Some((#height, #member, #entry)) = #entered.pop() else {
                    return ::core::result::Result::Err(#stop);
                };
                while #frames.height() > #height {
                    #frames.pop();
                }
                #recovered = ::core::option::Option::Some(match #member { #(#arms)* _ => #krate::__private::never() });
            }
        }
    }
}
