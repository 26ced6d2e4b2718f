//! The automaton, and the scanner that follows its tables.

use crate::random::{Form, TokenSet, take_digit};
use crate::reference::Reference;
use fastrand::Rng;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{Grammar, Pattern};
use ll1_runtime::__private::scan::{Callback, Callbacks, Lexicon, Piece, Problem, Reader};

pub struct Built {
    pub grammar: Grammar,
    pub lexicon: ll1_lexicon::Lexicon,
    pub diagnostics: Vec<Diagnostic>,
}

impl Built {
    pub fn from_grammar(source: &str) -> Built {
        let (grammar, earlier) = ll1_read::text(source);
        assert!(!earlier.iter().any(Diagnostic::is_error), "{source}\n{earlier:#?}");
        let (lexicon, diagnostics) = ll1_lexicon::build(&grammar);
        let lexicon = lexicon.unwrap_or_else(|| panic!("{source}\n{diagnostics:#?}"));
        Built { grammar, lexicon, diagnostics }
    }

    /// From declarations, and the literals in a rule.
    fn new(declarations: &str, literals: &str) -> Built {
        let built =
            Built::from_grammar(&format!("grammar G; {declarations} pub s ::= {literals};"));
        assert!(built.diagnostics.is_empty(), "{:#?}", built.diagnostics);
        built
    }

    fn with_reader<T>(&self, text: &str, callback: Callback, f: impl FnOnce(Reader) -> T) -> T {
        let callbacks = vec![callback; self.grammar.tokens.len()];
        f(Reader::new(text, &Lexicon::new(self.lexicon.tables(), &[], Callbacks::Utf8(&callbacks))))
    }

    fn pieces(&self, text: &str, callback: Callback) -> Vec<Piece> {
        self.with_reader(text, callback, |mut reader| {
            let mut cursor = reader.begin();
            std::iter::repeat_with(|| reader.piece(&mut cursor))
                .take_while(|f| f.kind != 0)
                .collect()
        })
    }

    fn name(&self, kind: u16) -> &str {
        &self.grammar.tokens[usize::from(kind)].name
    }

    fn show(&self, text: &str) -> String {
        self.show_with(text, take_digit)
    }

    fn show_with(&self, text: &str, callback: Callback) -> String {
        let show = |found: Piece| {
            let name = match found.problem {
                None => self.name(found.kind).to_owned(),
                Some(Problem::Unknown) => "unknown".to_owned(),
                Some(Problem::Unfinished(kind) | Problem::Unclosed(kind)) => {
                    format!("unfinished-{}", self.name(kind))
                }
                Some(Problem::Malformed(kind)) => format!("malformed-{}", self.name(kind)),
                Some(Problem::BadLength(kind)) => format!("bad-length-{}", self.name(kind)),
                Some(Problem::NothingToPop(kind)) => format!("lone-{}", self.name(kind)),
                Some(other) => panic!("{other:?} needs a parser"),
            };
            format!("{name}({})", &text[found.start..found.end])
        };
        self.pieces(text, callback).into_iter().map(show).collect::<Vec<_>>().join(" ")
    }

    /// The kind that each token of `set` has in its grammar.
    pub fn kinds(&self, set: &TokenSet) -> Vec<usize> {
        let kind = |token: &crate::random::Token| {
            self.grammar.tokens.iter().position(|own| match &own.pattern {
                Pattern::Regex { source, .. } => token.form == Form::Regex && *source == token.text,
                Pattern::Literal { text, ignore_case } => {
                    *text == token.text && (token.form != Form::Exact || !ignore_case)
                }
                _ => false,
            })
        };
        set.tokens.iter().map(|token| kind(token).unwrap()).collect()
    }
}

fn agrees_with_regex(seed: u64, count: usize, texts: usize) {
    let mut random = Rng::with_seed(seed);
    let set = TokenSet::new(&mut random, count);
    let source = set.grammar("G");
    let built = Built::from_grammar(&source);
    let kinds = built.kinds(&set);
    let mut reference = Reference::new(&set);
    for _ in 0..texts {
        let text = set.text(&mut random);
        let (mut at, mut pushed) = (0, Vec::new());
        for found in built.pieces(&text, take_digit) {
            let expected = reference.token(&text, at, &mut pushed);
            let actual = found.problem.is_none().then_some((usize::from(found.kind), found.end));
            let expected = expected.map(|(index, end)| (kinds[index], end));
            assert_eq!((found.start, actual), (at, expected), "{source}\n{text:?}");
            at = found.end;
        }
        assert_eq!(at, text.len());
    }

    // Just the tokens that are refused as hidden have no sample, and each sample is its token.
    let ids = built.grammar.token_ids().skip(1);
    let without_sample = ids.filter(|&id| built.lexicon.sample(id).is_none()).count();
    let errors = built.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let codes: Vec<Code> = errors.map(|error| error.code).collect();
    assert_eq!(codes, vec![Code::HiddenToken; without_sample], "{source}");
    for (index, id) in kinds.into_iter().map(ll1_model::TokenId::new).enumerate() {
        if let Some(sample) = built.lexicon.sample(id) {
            let found = reference.token(&sample, 0, &mut vec![set.tokens[index].mode]);
            assert_eq!(found, Some((index, sample.len())), "{source}\n{sample:?}");
        }
    }
}

#[test]
fn small_random_sets_agree_with_regex() {
    let sets = std::env::var("LL1_SETS").map_or(150, |sets| sets.parse().unwrap());
    (0..sets).for_each(|seed| agrees_with_regex(seed, 1 + seed as usize % 12, 20));
}

#[test]
fn large_random_sets_agree_with_regex() {
    for count in [63, 64, 65, 127, 128, 129, 255, 256, 257] {
        agrees_with_regex(count as u64, count, 150);
    }
}

#[test]
fn the_automaton_is_minimal() {
    // The Dragon Book's example has four states; ours adds the dead one.
    assert_eq!(Built::new(r#"token T = "(a|b)*abb";"#, "T").lexicon.state_count(), 5);
    // It must remember which of the last five characters were `a`.
    assert_eq!(Built::new(r#"token T = "[ab]*a[ab]{4}";"#, "T").lexicon.state_count(), 33);
    assert_eq!(
        Built::new(r#"token T = "a+|aa+|(aaa)+|b[^\\s\\S]";"#, "T").lexicon.state_count(),
        3
    );
}

#[test]
fn fragments_are_groups_that_take_case_and_dot_flags_from_their_use() {
    let built = Built::new(
        r#"fragment AB = "a|b"; fragment PAIR = "(?&AB){2}"; fragment ANY = "."; fragment GAP = " ";
           token LOWER = "(?&PAIR)!"; token EITHER = r"(?i:(?&PAIR))(?&AB)\?";
           token LINE = "(?s)<(?&ANY)>"; token SPACED = "(?x) : (?&GAP) :";
           token PLAIN = r"=[(?&AB)]\(?&AB\)";"#,
        "LOWER",
    );
    assert_eq!(built.show("ba!ABa?"), "LOWER(ba!) EITHER(ABa?)");
    assert_eq!(built.show("ABA"), "unfinished-EITHER(AB) unfinished-EITHER(A)");
    assert_eq!(built.show("<\n>: :=B(&AB)"), "LINE(<\n>) SPACED(: :) PLAIN(=B(&AB))");
}

#[test]
fn a_lazy_fragment_makes_its_token_end_at_the_shortest_match() {
    let built =
        Built::new(r#"fragment BODY = ".*?"; token C = "<(?&BODY)>"; token N = "a{2}?b*";"#, "C");
    assert_eq!(built.show("<a><b>aabb"), "C(<a>) C(<b>) N(aabb)");
}

#[test]
fn samples_are_readable() {
    let built = Built::new(
        r#"token ID = r"[\p{XID_Start}_]\p{XID_Continue}*"; token NUM = "-?(0|[1-9][0-9]*)";
           token STRING = r"\x22[^\x22]*\x22"; token FLOAT = r"\d+\.\d+";"#,
        r#""Select"i"#,
    );
    let samples: Vec<_> =
        built.grammar.token_ids().filter_map(|id| built.lexicon.sample(id)).collect();
    assert_eq!(samples, ["x", "1", "\"a\"", "1.1", "Select"]);
}

#[test]
fn invalid_stretches_say_why() {
    let built = Built::new(r#"token S = "'[^'\n]*'"; token C = "\\)" => pop;"#, r#""x""#);
    assert_eq!(
        built.show("€x'é\n)'"),
        "unknown(€) \"x\"(x) unfinished-S('é) unknown(\n) lone-C()) unfinished-S(')"
    );
}

#[test]
fn a_callback_cannot_leave_the_input_or_cut_a_character() {
    let built = Built::new(r#"token R = "<" => f; token E = "é";"#, "R");
    assert_eq!(built.show_with("<é", |_, _| Some(2)), "R(<é)");
    assert_eq!(built.show_with("<é", |_, _| None), "unfinished-R(<) E(é)");
    assert_eq!(built.show_with("<é", |_, _| Some(1)), "bad-length-R(<) E(é)");
    for past_the_end in [|_, _| Some(3), |_, _| Some(usize::MAX)] as [Callback; 2] {
        assert_eq!(built.show_with("<é", past_the_end), "unfinished-R(<) E(é)");
    }
}

#[test]
fn an_unclosed_comment_is_found_behind_the_tokens_of_its_opener() {
    let built = Built::new(r#"skip r"/\*.*?\*/"; token N = r"[0-9](\.[0-9])?";"#, r#""/" "*" ".""#);
    let unclosed = |text: &str, position| {
        let found =
            built.with_reader(text, take_digit, |mut reader| reader.unclosed_before(position));
        found.map(|found| found.start..found.end)
    };
    assert_eq!(unclosed("1/**/2/*3*", 7), Some(6..10));
    assert_eq!(unclosed("1/**/2/*3*", 5), None);
    assert_eq!(unclosed("1.", 1), None);
}

/// Each of these would take hours if every token read to the end of the input.
#[test]
fn rescanning_is_linear() {
    let built = Built::new(r#"token AB = "a*b"; token CYCLE = "(aaa)*c";"#, r#""a""#);
    let pieces = built.pieces(&"a".repeat(300_000), take_digit);
    assert!(pieces.len() == 300_000 && pieces.iter().all(|found| found.problem.is_none()));

    let built = Built::new(r#"token OPEN = "<" => f;"#, "OPEN");
    let pieces = built.pieces(&"<".repeat(3_000_000), |_, rest| rest.find('>'));
    assert!(pieces.len() < 20 && pieces.last().unwrap().end == 3_000_000);
}

#[test]
fn remembered_dead_ends_change_no_token() {
    let built = Built::new(
        r#"token THREES = "(é{3})+b"; token C = "é+c"; token X = "xé*y";"#,
        r#""é" "b""#,
    );
    let row = |length| "é".repeat(length);
    let text = format!("{}!{}b{}cx{}!", row(500), row(200), row(100), row(100));
    let singles = |count| "\"é\"(é) ".repeat(count);
    let expected = format!(
        "{}unknown(!) {}THREES({}b) C({}c) unfinished-X(x{}) unknown(!)",
        singles(500),
        singles(2),
        row(198),
        row(100),
        row(100)
    );
    assert_eq!(built.show(&text), expected);
}

/// A new reader remembers nothing, so it is the reference for one that has read the text many times.
#[test]
fn remembered_matches_change_no_token() {
    let built =
        Built::new(r#"token PAIRS = "(aé)+"; token REST = "é.*!"; token OPEN = "b.*>";"#, r#""b""#);
    let text = format!("{0}b{0}!{0}b{0}", "aé".repeat(100));
    let piece = |reader: &mut Reader, position| {
        let mut cursor = reader.begin();
        cursor.position = position;
        reader.piece(&mut cursor)
    };
    built.with_reader(&text, take_digit, |mut used| {
        let starts = text.char_indices().map(|(at, _)| at);
        for at in starts.clone().chain(starts.rev()) {
            let expected = built.with_reader(&text, take_digit, |mut new| piece(&mut new, at));
            assert_eq!(piece(&mut used, at), expected);
        }
    });
}
