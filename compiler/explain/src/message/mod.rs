//! Puts what was found into words.
//!
//! A message names everything as the author wrote it, and never a rule that rewriting made up. This
//! file has the small phrases that all messages use, such as a rule in backticks or a list of
//! tokens. Each module beside it writes one kind of error, or one part of a message.

mod conflict;
mod dead;
mod example;
mod guards;
mod headline;
mod help;
mod inseparable;
mod limits;
mod opt_ins;
mod order;
mod structure;
mod trees;
mod unreachable;
mod why;

use super::search::{Gap, Parse, SentenceSearch};
use ll1_lexicon::Lexicon;
use ll1_model::diagnostic::Diagnostic;
use ll1_model::{AltId, Grammar, ModeId, Place, RuleId, SymbolId, SymbolKind, TokenId, TokenSet};
use ll1_model::{print, visible};
use ll1_plan::analyse::Pick;
use std::ops::Range;

/// How many characters of grammar text are quoted inside a sentence.
const QUOTE_WIDTH: usize = 56;

/// How many things a list names before it counts the rest.
const LISTED: usize = 4;

/// How many other places one error points at.
const RELATED: usize = 3;

/// What stands between tokens: a blank, unless the scanner would not skip it.
fn gap(grammar: &Grammar, lexicon: Option<&Lexicon>) -> &'static str {
    let Some(lexicon) = lexicon else { return " " };
    if lexicon.matcher().skips(grammar, ModeId::MAIN, ' ') { " " } else { "" }
}

/// Writes the messages for one grammar.
pub struct Phraser<'a> {
    pub grammar: &'a Grammar,
    pub search: &'a SentenceSearch<'a>,
    lexicon: Option<&'a Lexicon>,
    gap: &'static str,
    /// Whether a rule or a guard may ask for another gap.
    minds_gaps: bool,
}

impl<'a> Phraser<'a> {
    pub fn new(
        grammar: &'a Grammar,
        lexicon: Option<&'a Lexicon>,
        search: &'a SentenceSearch,
    ) -> Self {
        let minds_gaps = grammar.forbids_skips()
            || grammar.alternatives.iter().any(|alt| !alt.guards.is_empty());
        Phraser { grammar, search, lexicon, gap: gap(grammar, lexicon), minds_gaps }
    }

    /// `tokens` as input: each is spelled by a short text that scans as it.
    fn input(&self, tokens: &[TokenId]) -> String {
        self.spelled(tokens, &[])
    }

    /// Some tokens of a sentence as input, with the gaps that its rules ask for.
    fn part_of(&self, parse: &Parse, tokens: Range<usize>) -> String {
        let gaps = self.gaps(parse);
        self.spelled(&parse.tokens[tokens.clone()], gaps.get(tokens).unwrap_or_default())
    }

    /// Empty if any gap will do everywhere.
    fn gaps(&self, parse: &Parse) -> Vec<Gap> {
        if self.minds_gaps { self.search.bnf.gaps(self.grammar, &parse.steps) } else { Vec::new() }
    }

    /// A token without a text, such as one of `indent`, is shown by its name between blanks.
    fn spelled(&self, tokens: &[TokenId], gaps: &[Gap]) -> String {
        let (mut input, mut was_name) = (String::new(), false);
        for (index, &id) in tokens.iter().enumerate() {
            let token = &self.grammar[id];
            let text = token.literal().map(str::to_owned).or_else(|| self.lexicon?.sample(id));
            if index > 0 && (was_name || text.is_none()) {
                input.push(' ');
            } else if index > 0 && gaps.get(index) == Some(&Gap::LineBreak) {
                input += &visible::line("\n");
            } else if index > 0 && gaps.get(index) != Some(&Gap::None) {
                input += self.gap;
            }
            was_name = text.is_none();
            input += &text
                .map_or_else(|| visible::line(&token.name), |it| self.grammar.header.shown(&it));
        }
        input
    }

    /// Some tokens of lookahead.
    fn run(&self, tokens: &[TokenId]) -> String {
        match tokens {
            [TokenId::END] => "the end of input".into(),
            [text @ .., TokenId::END] => format!("`{}` and the end of input", self.input(text)),
            _ => format!("`{}`", self.input(tokens)),
        }
    }

    fn token(&self, token: TokenId) -> String {
        if token == TokenId::END {
            "the end of input".into()
        } else {
            self.grammar[token].name.clone()
        }
    }

    fn tokens(&self, tokens: &TokenSet) -> String {
        let mut ids: Vec<TokenId> = tokens.iter().collect();
        ids.sort_by_key(|&token| token == TokenId::END);
        list(ids.iter().map(|&token| self.token(token)).collect(), "or")
    }

    fn rule(&self, rule: RuleId) -> String {
        quote(&self.grammar[rule].name)
    }

    fn rules(&self, rules: &[RuleId]) -> String {
        list(rules.iter().map(|&rule| self.rule(rule)).collect(), "and")
    }

    fn symbol(&self, symbol: SymbolId) -> String {
        match self.grammar[symbol].kind {
            SymbolKind::Token(token) => self.token(token),
            _ => quote(&self.written(symbol)),
        }
    }

    /// An empty group is there for its action, and is shown as one.
    fn written(&self, symbol: SymbolId) -> String {
        print::symbol(self.grammar, symbol).replace("(ε)", "({ … })")
    }

    /// The item of an option or a repetition.
    fn item(&self, symbol: SymbolId) -> String {
        self.symbol(
            *self.grammar.children(symbol).first().expect("an option or a repetition has an item"),
        )
    }

    fn sequence(&self, alt: AltId) -> String {
        let symbols = self.grammar.sequence(alt).map(|symbol| self.written(symbol));
        let text = symbols.collect::<Vec<_>>().join(" ");
        if text.is_empty() { "ε".into() } else { text }
    }

    fn alternative(&self, alt: AltId) -> String {
        quote(&self.sequence(alt))
    }

    /// An alternative with the name of its rule, unless it is one of a group.
    fn production(&self, alt: AltId) -> String {
        let rule = &self.grammar[self.grammar[alt].rule];
        if rule.alternatives.contains(&alt) {
            quote(&format!("{} ::= {}", rule.name, self.sequence(alt)))
        } else {
            self.alternative(alt)
        }
    }

    /// The rule's own alternative that holds a symbol.
    fn production_with(&self, symbol: SymbolId) -> String {
        let rule = self.grammar[symbol].rule;
        let holds =
            |&&alt: &&AltId| self.grammar.descendants(self.grammar.sequence(alt)).contains(&symbol);
        let alt = self.grammar[rule].alternatives.iter().find(holds);
        alt.map_or_else(|| self.rule(rule), |&alt| self.production(alt))
    }

    fn place(&self, pick: Pick) -> Place {
        match pick {
            Pick::Separator(symbol) => {
                let separator =
                    self.grammar.children(symbol).pop().expect("the list has a separator");
                self.grammar[separator].place
            }
            _ => pick.key(self.grammar).1,
        }
    }

    /// Points at the use of a template, if `rule` is an instance of one.
    fn with_template(&self, diagnostic: Diagnostic, rule: RuleId) -> Diagnostic {
        match &self.grammar[rule].template {
            Some((_, place)) => diagnostic
                .related(*place, format!("in this use of the template, {}", self.rule(rule))),
            None => diagnostic,
        }
    }
}

/// In backticks, and cut short in the middle if it is long.
pub(crate) fn quote(text: &str) -> String {
    format!("`{}`", clip(text, QUOTE_WIDTH))
}

pub(crate) fn clip(text: &str, width: usize) -> String {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= width {
        return text.to_owned();
    }
    let head = String::from_iter(&characters[..width / 2]);
    let tail = String::from_iter(&characters[characters.len() - width / 2 + 3..]);
    let head = head.rsplit_once(' ').map_or(head.as_str(), |(words, _)| words);
    let tail = tail.split_once(' ').map_or(tail.as_str(), |(_, words)| words);
    format!("{head} … {tail}")
}

/// `a, b or c`
pub(crate) fn list(mut items: Vec<String>, conjunction: &str) -> String {
    if items.len() > LISTED + 1 {
        let more = items.split_off(LISTED).len();
        items.push(format!("{more} more"));
    }
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// A block of text under the first line of a note.
fn indented(block: &str) -> String {
    block.lines().map(|line| format!("\n    {line}").trim_end().to_owned()).collect()
}

/// The characters in the longest of `lines`.
fn widest(lines: &[String]) -> usize {
    lines.iter().fold(0, |widest, line| line.chars().count().max(widest))
}

fn padded(text: &str, width: usize) -> String {
    format!("{text:width$}")
}
