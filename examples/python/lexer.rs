//! Python's tokens: a generated scanner, and over it a layer that turns indentation into tokens.

use ll1::ll1;
use std::collections::VecDeque;
use std::ops::Range;

ll1! {
    grammar Scanner;

    pub any ::= WORD | NUMBER | STRING | UNCLOSED | MARK | NEWLINE;

    skip r"[ \t\f]+|\\(\r\n?|\n)";
    skip r"#[^\r\n]*";
    token NEWLINE = r"\r\n?|\n";
    token WORD = r"[_\p{XID_Start}]\p{XID_Continue}*";
    token MARK = r"(\*\*|//|<<|>>|[-+*/%@&|^<>=:])=?|!=|<>|->|\.\.\.|[~.,;()\[\]{}]";

    fragment DIGITS = r"[0-9](_?[0-9])*";
    fragment POINT = r"(?&DIGITS)?\.(?&DIGITS)|(?&DIGITS)\.";
    fragment FLOAT = r"(?&POINT)|((?&POINT)|(?&DIGITS))e[+-]?(?&DIGITS)";
    fragment INTEGER = r"[1-9](_?[0-9])*|0(_?0)*|0b(_?[01])+|0o(_?[0-7])+|0x(_?[0-9a-f])+";
    token NUMBER = r"(?i)(?&INTEGER)|(?&FLOAT)j?|(?&DIGITS)j";

    fragment PREFIX = r"(?i)(u|[bf]r?|r[bf]?)?";
    fragment ESCAPE = r"(?s)\\(\r\n|.)";
    fragment SHORT = r#"'([^'\\\r\n]|(?&ESCAPE))*'|"([^"\\\r\n]|(?&ESCAPE))*""#;
    fragment LONG = r#"'''('{0,2}([^'\\]|(?&ESCAPE)))*'''|"""("{0,2}([^"\\]|(?&ESCAPE)))*""""#;
    token STRING = r"(?&PREFIX)((?&SHORT)|(?&LONG))";
    // Without it, three quotes that nothing closes would begin with an empty string.
    token UNCLOSED = r#"(?&PREFIX)('''|""")"#;
}

#[derive(Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Mark(&'a str),
    Number,
    String,
    Newline,
    Indent,
    Dedent,
    #[expect(dead_code, reason = "as in `ast.parse` by default, a type comment is a comment")]
    TypeComment,
    EndMarker,
}

pub type Lexeme<'a> = (Result<Token<'a>, &'static str>, Range<usize>);

pub fn tokens(source: &str) -> impl Iterator<Item = Lexeme<'_>> {
    let mut scanned = Scanner::GRAMMAR.tokens(source).fuse();
    let first_line = source.len() - source.strip_prefix('\u{feff}').unwrap_or(source).len();
    let mut layout = Layout { source, line_start: Some(first_line), ..Layout::default() };
    let mut is_finished = false;
    std::iter::from_fn(move || {
        while layout.ready.is_empty() && !is_finished {
            match scanned.next() {
                Some(Ok(token)) => layout.feed(token.name(), token.span().into()),
                Some(Err(error)) => {
                    let span = Range::from(error.span());
                    let is_string = source[span.clone()].contains(['"', '\'']);
                    let message = if is_string { UNFINISHED } else { "invalid character" };
                    layout.ready.push_back((Err(message), span));
                }
                None => {
                    layout.finish();
                    is_finished = true;
                }
            }
        }
        layout.ready.pop_front()
    })
}

const UNFINISHED: &str = "unfinished string";

#[derive(Default)]
struct Layout<'a> {
    source: &'a str,
    /// Where the line began, until it has a token.
    line_start: Option<usize>,
    last_token_end: usize,
    open_brackets: usize,
    /// The indentation of each open block.
    blocks: Vec<Width>,
    ready: VecDeque<Lexeme<'a>>,
}

impl<'a> Layout<'a> {
    fn feed(&mut self, name: &str, span: Range<usize>) {
        let text = &self.source[span.clone()];
        self.last_token_end = span.end;
        let token = match name {
            "NEWLINE" => return self.end_line(span),
            "WORD" => Ok(Token::Word(text)),
            "MARK" => Ok(Token::Mark(text)),
            "NUMBER" => Ok(Token::Number),
            "STRING" => Ok(Token::String),
            _ => Err(UNFINISHED),
        };
        match text {
            "(" | "[" | "{" => self.open_brackets += 1,
            ")" | "]" | "}" => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        if let Some(start) = self.line_start.take() {
            self.indent_to(Width::of(&self.source[start..]), start..span.start);
        }
        self.ready.push_back((token, span));
    }

    /// Neither a blank line nor a break within brackets ends a statement.
    fn end_line(&mut self, span: Range<usize>) {
        if self.open_brackets == 0 && self.line_start.replace(span.end).is_none() {
            self.ready.push_back((Ok(Token::Newline), span));
        }
    }

    fn indent_to(&mut self, width: Width, span: Range<usize>) {
        let innermost = |blocks: &[Width]| blocks.last().copied().unwrap_or_default();
        let outer = innermost(&self.blocks);
        if width.columns > outer.columns && width.characters > outer.characters {
            self.blocks.push(width);
            return self.ready.push_back((Ok(Token::Indent), span));
        }
        while self.blocks.pop_if(|block| block.columns > width.columns).is_some() {
            self.ready.push_back((Ok(Token::Dedent), span.end..span.end));
        }
        if innermost(&self.blocks) != width {
            self.ready.push_back((Err("this indentation matches no enclosing block"), span));
        }
    }

    fn finish(&mut self) {
        let end = self.source.len()..self.source.len();
        if self.source[self.last_token_end..].ends_with(['\r', '\n']) {
            self.ready.push_back((Err("no line follows the backslash"), end.clone()));
        } else if self.open_brackets == 0 {
            self.end_line(end.clone());
            self.indent_to(Width::default(), end.clone());
        }
        self.ready.push_back((Ok(Token::EndMarker), end));
    }
}

/// Indentation, measured twice: Python refuses a file whose meaning depends on a tab's width.
#[derive(Clone, Copy, Default, PartialEq)]
struct Width {
    columns: usize,
    characters: usize,
}

impl Width {
    fn of(line: &str) -> Width {
        let mut width = Width::default();
        for byte in line.bytes() {
            let characters = width.characters + 1;
            width = match byte {
                b' ' => Width { columns: width.columns + 1, characters },
                b'\t' => Width { columns: (width.columns + 1).next_multiple_of(8), characters },
                b'\x0C' => Width::default(),
                _ => break,
            };
        }
        width
    }
}
