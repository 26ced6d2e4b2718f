//! Other tools' grammars look like the notations that the command reads, and mean something else.
//!
//! ABNF's `item *( "," item )` repeats the group, where EBNF would repeat `item`. pest's
//! `list = { "a" | "b" }` repeats nothing. Such a file is refused under its notation's name, so that
//! nobody gets answers about another grammar, or advice for another notation.

use super::ebnf::name_length;
use super::reading::Notation;

/// A notation that a text may be in.
pub enum Suspicion {
    /// One of our readers might take the text, and would misread it.
    Certain(&'static str),
    /// It only counts if our reader finds an error.
    IfUnreadable(&'static str),
}

pub fn refusal(notation: &str) -> String {
    format!(
        "this looks like {notation}, which `ll1` does not read; docs/migrating.md says how to \
         bring a grammar over, and `--notation` names another notation"
    )
}

/// The notation that a file name's extension stands for.
pub fn of_extension(extension: &str) -> Option<&'static str> {
    match extension.to_ascii_lowercase().as_str() {
        "abnf" => Some("ABNF"),
        "g4" => Some("ANTLR"),
        "lalrpop" => Some("lalrpop"),
        "lark" => Some("Lark"),
        "pest" => Some("pest"),
        "pegjs" | "peggy" => Some("a PEG"),
        _ => None,
    }
}

/// `skeleton` is that of an `Outline`. `mark` is what follows the name of most rules, and `guess`
/// is the notation that the text would be read in.
pub fn suspect(skeleton: &str, mark: Option<&str>, guess: Option<Notation>) -> Option<Suspicion> {
    let lines: Vec<&str> = skeleton.lines().map(str::trim).collect();
    let text = Signs { skeleton, lines, mark };
    let is_ebnf = matches!(guess, Some(Notation::Ebnf | Notation::W3c | Notation::Pgen));
    let certain = [
        ("pest", is_pest(skeleton)),
        ("ABNF", text.repeats_by_prefix(is_ebnf)),
        ("nearley", text.is_nearley()),
    ];
    let likely = [
        ("lalrpop", text.is_lalrpop()),
        ("tree-sitter", skeleton.contains("grammar({")),
        ("Lark", text.is_lark()),
        ("yacc or Bison", text.is_yacc()),
        ("ANTLR", text.is_antlr()),
        ("ABNF", text.is_abnf()),
        ("a PEG", text.is_peg()),
    ];
    let certain = certain.into_iter().find(|sign| sign.1).map(|sign| Suspicion::Certain(sign.0));
    let likely = likely.into_iter().find(|sign| sign.1).map(|sign| Suspicion::IfUnreadable(sign.0));
    // C in a yacc file has `*p` and `= { 0 }` too, and nothing reads such a file by mistake.
    if matches!(guess, Some(Notation::Rust)) || text.is_yacc() {
        likely
    } else {
        certain.or(likely)
    }
}

/// Whether every rule is `name = { … }`, with nothing inside that only EBNF would write.
fn is_pest(skeleton: &str) -> bool {
    let mut rest = skeleton.trim();
    while !rest.is_empty() {
        let Some((body, after)) = pest_rule(rest) else { return false };
        let is_one_term = |way: &str| {
            let term = way.trim_matches(|c: char| c.is_whitespace() || "()*+?".contains(c));
            !term.contains(|c: char| c.is_whitespace() || ",[{".contains(c))
        };
        // pest writes a sequence with `~`, and EBNF with blanks or commas.
        if !has_pest_operator(body) && !body.split('|').all(is_one_term) {
            return false;
        }
        rest = after.trim_start();
    }
    !skeleton.trim().is_empty()
}

fn has_pest_operator(body: &str) -> bool {
    let has_count = body.split('{').skip(1).any(|rest| rest.starts_with(char::is_numeric));
    has_count || body.contains(['~', '!', '&', '^']) || body.contains("..")
}

/// What is inside the braces of the rule that `text` starts with, and what follows them.
fn pest_rule(text: &str) -> Option<(&str, &str)> {
    let definition = text[name_length(text)..].trim_start().strip_prefix('=')?.trim_start();
    let body =
        definition.trim_start_matches(['_', '@', '$', '!']).trim_start().strip_prefix('{')?;
    let mut depth = 0;
    for (at, c) in body.char_indices() {
        match c {
            '{' => depth += 1,
            '}' if depth == 0 => return Some((&body[..at], &body[at + 1..])),
            '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

struct Signs<'a> {
    skeleton: &'a str,
    /// Without the blanks around them.
    lines: Vec<&'a str>,
    mark: Option<&'a str>,
}

impl Signs<'_> {
    fn has_any(&self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.skeleton.contains(sign))
    }

    fn starts_a_line(&self, signs: &[&str]) -> bool {
        self.lines.iter().any(|line| signs.iter().any(|sign| line.starts_with(sign)))
    }

    /// yacc and ANTLR often have the colon on the line below the name.
    fn has_colon_rules(&self) -> bool {
        self.mark == Some(":") || self.starts_a_line(&[": ", ":\t"]) || self.lines.contains(&":")
    }

    /// The lines without what would be comments in ABNF.
    fn abnf_code(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|line| line.split_once(';').map_or(*line, |(code, _)| code))
    }

    /// Whether a `*` leans on what follows it. In a textbook's `T *F` it is a terminal, so there
    /// only a group that begins with a quoted terminal counts.
    fn repeats_by_prefix(&self, is_ebnf: bool) -> bool {
        let before: &[char] = if self.mark == Some("=") { &[' ', '\t', '=', '['] } else { &[' '] };
        let is_prefix = |line: &str, at: usize| {
            let after = &line[at + 1..];
            let group = after.strip_prefix(['(', '[']).map(str::trim_start);
            let is_repeated = if is_ebnf {
                after.starts_with(|c: char| c.is_alphanumeric() || "([<%\"".contains(c))
            } else {
                group.is_some_and(|inside| inside.starts_with("\"_\""))
            };
            is_repeated && line[..at].ends_with(before)
        };
        self.abnf_code().any(|line| line.match_indices('*').any(|(at, _)| is_prefix(line, at)))
    }

    fn is_abnf(&self) -> bool {
        let has = |signs: &[char]| self.abnf_code().any(|line| line.contains(signs));
        let has_value = self.has_any(&["%x", "%d", "%b", "%s\"", "%i\""]);
        let has_count = self.abnf_code().any(|line| {
            line.split([' ', '\t', '(', '[', '=']).any(|word| word.starts_with(char::is_numeric))
        });
        let has_comment = self.lines.iter().any(|line| {
            line.split_once("; ").is_some_and(|(code, prose)| {
                code.trim_end().len() < code.len() && !prose.contains('=')
            })
        });
        let has_sign = has(&['/']) || has_count || has_comment || self.starts_a_line(&["; "]);
        let has_other_sign = has(&['|', ',', '{', '\'', '+', '?'])
            || self.abnf_code().any(|line| line.ends_with('*') || line.contains("* "));
        self.mark == Some("=") && (has_value || has_sign && !has_other_sign)
    }

    fn is_peg(&self) -> bool {
        let has_arrow = self.lines.iter().any(|line| {
            let rest = line[name_length(line)..].trim_start();
            rest.starts_with("<-") || rest.starts_with('←')
        });
        let has_equals = self.mark == Some("=") || self.starts_a_line(&["= "]);
        let has_slash = self.has_any(&[" / "]) && !self.has_any(&[" | ", ", \"_\""]);
        has_arrow || has_equals && has_slash
    }

    fn is_lalrpop(&self) -> bool {
        let has_header = self.starts_a_line(&["grammar;", "grammar(", "grammar<"]);
        let is_typed_rule = |line: &&str| {
            let rule = line.strip_prefix("pub ").unwrap_or(line);
            rule[name_length(rule)..].starts_with(": ") && rule.contains(" = ")
        };
        let has_typed_rule = self.has_any(&["=>"]) && self.lines.iter().any(is_typed_rule);
        (has_header || has_typed_rule) && !self.has_any(&["::="])
    }

    fn is_lark(&self) -> bool {
        self.has_colon_rules()
            && (self.starts_a_line(&["%import ", "%ignore "]) || self.has_any(&[": /"]))
    }

    fn is_yacc(&self) -> bool {
        let declarations =
            ["%%", "%{", "%token", "%left", "%right", "%nonassoc", "%start", "%type", "%union"];
        let has_sections = self.lines.contains(&"%%") && self.has_any(&[":"]);
        let has_arrows = matches!(self.mark, Some("->" | "::="));
        let has_sign =
            self.starts_a_line(&declarations) || self.has_any(&["$$", "%empty", "%prec"]);
        has_sign && (self.has_colon_rules() || has_sections && !has_arrows)
    }

    fn is_antlr(&self) -> bool {
        let has_header = self.starts_a_line(&["grammar ", "lexer grammar ", "parser grammar "]);
        let has_lexer_rule = self.starts_a_line(&["fragment "])
            || self.has_any(&["-> skip", "-> channel", "'..'", "' .. '", "[a-z", "[A-Z", "[0-9"]);
        // The macro has the same header, and advice of its own for a body with a wrong arrow.
        let is_macro_body = self.has_any(&["::="])
            || self.starts_a_line(&["pub ", "token "])
            || self.has_any(&["\"_\""]) && !self.has_any(&["'_'"]);
        let has_rules = self.has_any(&[":"]) && self.has_any(&[";"]);
        has_rules && !is_macro_body && (has_header || self.has_colon_rules() && has_lexer_rule)
    }

    fn is_nearley(&self) -> bool {
        let has_function = |line: &&str| {
            line.split_once("{%")
                .is_some_and(|(_, code)| code.contains("=>") && code.contains("%}"))
        };
        self.starts_a_line(&["@{%", "@builtin ", "@lexer "]) || self.lines.iter().any(has_function)
    }
}
