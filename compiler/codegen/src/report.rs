//! Diagnostics as code that makes rustc print them.
//!
//! A stable proc macro has one message and one span for each error, and no way to warn. So notes
//! are part of the message, each related place is an error of its own, and a warning is the use of
//! a `#[deprecated]` item.

use ll1_model::Spans;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::visible;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// Items, which may stand wherever the macro was called.
pub fn diagnostics(diagnostics: &[Diagnostic], spans: &Spans) -> TokenStream {
    let mut items = TokenStream::new();
    for diagnostic in diagnostics {
        let (text, place) = (text(diagnostic), spans.get(diagnostic.place));
        if !diagnostic.is_error() {
            items.extend(warning(diagnostic.code, &text, place.0));
            continue;
        }
        items.extend(error(&text, place));
        for (place, label) in &diagnostic.related {
            let text = format!("[{}] … {}", diagnostic.code.as_str(), visible::lines(label));
            items.extend(error(&text, spans.get(*place)));
        }
    }
    items
}

fn text(diagnostic: &Diagnostic) -> String {
    let mut text = format!("[{}] {}", diagnostic.code.as_str(), diagnostic.message);
    for (heading, note) in &diagnostic.notes {
        let heading = heading.as_str();
        let mut lines = note.lines();
        text += format!("\n{heading}: {}", lines.next().unwrap_or_default()).trim_end();
        for line in lines {
            text.push('\n');
            text += format!("{:indent$}{line}", "", indent = heading.len() + 2).trim_end();
        }
    }
    visible::lines(&text)
}

/// rustc underlines from the first token of the call to the last.
fn error(text: &str, (first, last): (Span, Span)) -> TokenStream {
    let mut message = Literal::string(text);
    message.set_span(last);
    let mut call = quote_spanned!(first=> ::core::compile_error!);
    call.extend(quote_spanned!(last=> { #message }));
    call
}

fn warning(code: Code, text: &str, span: Span) -> TokenStream {
    // rustc shows the name before the text.
    let name = if code == Code::CutShort { "CutShort" } else { "Unused" };
    let (declared, used) = (format_ident!("{name}"), format_ident!("{name}", span = span));
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            struct #declared;
            let _ = #used;
        };
    }
}
