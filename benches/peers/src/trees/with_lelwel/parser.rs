use logos::Logos;

use super::lexer::Token;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = (Span, String);
    type Context = ();

    fn create_tokens(
        _: &mut (),
        text: &'a str,
        _: &mut Vec<(Span, String)>,
    ) -> (Vec<Token>, Vec<Span>) {
        let lexed = Token::lexer(text).spanned();
        lexed.map(|(token, span)| (token.unwrap_or(Token::Error), span)).unzip()
    }

    fn create_diagnostic(&self, span: Span, message: String) -> (Span, String) {
        (span, message)
    }
}
