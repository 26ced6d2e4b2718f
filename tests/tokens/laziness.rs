//! The warning for a lazy pattern that cuts its own parts short, against the `regex` crate's engine.

use ll1_lexicon::Lexicon;
use ll1_model::ModeId;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::limits::LAZY_REPAIRS;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

fn build(declarations: &str) -> (Lexicon, Vec<Diagnostic>) {
    let (grammar, earlier) = ll1_read::text(&format!("grammar G; {declarations} pub s ::= ();"));
    assert!(!earlier.iter().any(Diagnostic::is_error), "{declarations}: {earlier:#?}");
    let (lexicon, diagnostics) = ll1_lexicon::build(&grammar);
    (lexicon.unwrap(), diagnostics)
}

fn note(warning: &Diagnostic, heading: Heading) -> &str {
    &warning.notes.iter().find(|note| note.0 == heading).unwrap().1
}

/// The declarations that the help gives to paste.
fn repair(warning: &Diagnostic) -> String {
    note(warning, Heading::Help).lines().skip(1).map(str::trim).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn warning(declarations: &str) -> Diagnostic {
    let mut diagnostics = build(declarations).1;
    assert_eq!(diagnostics.iter().map(|d| d.code).collect::<Vec<_>>(), [Code::CutShort]);
    diagnostics.remove(0)
}

/// The length of the first token of `text`.
fn scanned(lexicon: &Lexicon, text: &str) -> Option<usize> {
    let (mut state, mut longest) = (lexicon.start(ModeId::MAIN), None);
    for (at, c) in text.char_indices() {
        let takes = |ranges: &[(char, char)]| ranges.iter().any(|r| (r.0..=r.1).contains(&c));
        let Some(edge) = lexicon.edges(state).into_iter().find(|edge| takes(&edge.1)) else {
            break;
        };
        state = edge.0;
        longest = lexicon.accepts(state).map(|_| at + c.len_utf8()).or(longest);
    }
    longest
}

/// Every text of up to `length` of these characters.
fn texts(characters: &str, length: usize) -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        Some(
            texts.iter().flat_map(|t| characters.chars().map(move |c| format!("{t}{c}"))).collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(length + 1).flatten().collect()
}

/// The first of `texts` of which the scanner takes another length than the `regex` crate.
fn difference<'a>(lexicon: &Lexicon, pattern: &str, texts: &'a [String]) -> Option<&'a String> {
    let reference = PikeVM::new(pattern).unwrap();
    let mut cache = reference.create_cache();
    texts.iter().find(|text| {
        let found = reference.find(&mut cache, Input::new(text).anchored(Anchored::Yes));
        scanned(lexicon, text) != found.map(|found| found.end())
    })
}

#[test]
fn a_cut_is_shown_with_its_repair() {
    let cases = [
        (
            r#"skip r"\s+|//.*|/\*.*?\*/";"#,
            r#"of "//x", it takes only "//""#,
            r#"skip r"\s+|//.*"; skip r"/\*.*?\*/";"#,
        ),
        (
            r#"skip r"(?s)<.*?>|%[^\n]*|\{.*?\}" => f;"#,
            r#"of "%x", it takes only "%""#,
            r#"skip r"(?s)%[^\n]*" => f; skip r"(?s)<.*?>" => f; skip r"(?s)\{.*?\}" => f;"#,
        ),
        (
            r#"token T = "[a-z]+|'.*?'";"#,
            r#"of "xx", it takes only "x""#,
            r#"token T = r"[a-z]+|'[^'\n]*'";"#,
        ),
        (
            r#"token T = "(?s)<.*?>[a-z]*";"#,
            r#"of "<>x", it takes only "<>""#,
            r#"token T = r"(?s)<[^>]*>[a-z]*";"#,
        ),
        (
            r#"token T = "=|==|<.+?>";"#,
            r#"of "==", it takes only "=""#,
            r#"token T = r"=|==|<.[^>\n]*>";"#,
        ),
        (
            r#"token T = "(?&B)|[0-9]+"; fragment B = "<.*?>";"#,
            r#"of "11", it takes only "1""#,
            r#"token T = r"[0-9]+"; token T_2 = r"(?&B)";"#,
        ),
        // One blank at a time would make a token of the line end in " \n".
        (
            r#"token NL = r"\n"; skip r"[ \n]+|<.*?>";"#,
            r#"of " \n", it takes only " ""#,
            r#"skip r"[ \n]+"; skip r"<.*?>";"#,
        ),
        // No spelling of this repetition is known, so there is nothing to paste.
        (r#"token T = r"'(\\'|.)*?'";"#, r#"of "'\\''", it takes only "'\\'""#, ""),
    ];
    for (declarations, example, repaired) in cases {
        let warning = warning(declarations);
        assert_eq!((note(&warning, Heading::Example), &*repair(&warning)), (example, repaired));
    }
}

#[test]
fn a_repair_that_would_be_an_error_is_not_offered() {
    // On its own, the lazy alternative could never win.
    let warning = warning(r#"token TAG = "<[^>]*>"; skip "%.*|<.*?>";"#);
    assert_eq!(repair(&warning), r#"skip r"%.*|<[^>\n]*>";"#);
}

#[test]
fn laziness_that_does_what_it_says_draws_nothing() {
    let patterns = [
        r"(?s)/\*.*?\*/",
        r"/\*(.|\n)*?\*+/",
        r"/\*.*?\*/|<!--.*?-->",
        r"/\*\*/|/\*\*.*?\*/",
        r"\[=*\[.*?\]=*\]",
        r"'(\\.|[^'\\])*?'",
        r"[a-z]*'.*?'",
        r"<\w+.*?>",
        r"a{2}?b*",
        r"if|<.*?>",
    ];
    for pattern in patterns {
        assert!(build(&format!(r#"token T = r"{pattern}";"#)).1.is_empty(), "{pattern}");
    }
    // These skip the same text one blank at a time.
    for pattern in [r"\s+|/\*.*?\*/", r"<.*?>\s*|\s"] {
        assert!(build(&format!(r#"skip r"{pattern}"; token N = "1";"#)).1.is_empty(), "{pattern}");
    }
}

#[test]
fn a_repair_matches_what_the_regex_crate_makes_of_the_pattern() {
    let texts = texts("<ab\n", 6);
    for item in [".", "(?s:.)", r"(.|\n)", "[^<]"] {
        for closer in ["a", "ab", "aa", "aab", "aaa"] {
            for operator in ["*?", "+?"] {
                let pattern = format!(r"<{item}{operator}{closer}\n*");
                let repair = repair(&warning(&format!(r#"token T = r"{pattern}";"#)));
                let (repaired, diagnostics) = build(&repair);
                assert!(diagnostics.is_empty(), "{repair}");
                assert_eq!(difference(&repaired, &pattern, &texts), None, "{pattern}: {repair}");
            }
        }
    }
}

#[test]
fn no_pattern_differs_from_the_regex_crate_without_a_warning() {
    let mut rng = fastrand::Rng::with_seed(1);
    let texts = texts("abc", 5);
    let mut counts = [0, 0];
    for _ in 0..300 {
        let mut pick = |items: &[&'static str]| *rng.choice(items).unwrap();
        let mut part = |operators| {
            format!("{}{}", pick(&["a", "b", "c", ".", "[ab]", "(ab)", "(a|bc)"]), pick(operators))
        };
        let greedy: &[&str] = &["", "", "", "*", "+", "?"];
        let parts =
            [part(&[""]), part(greedy), part(&["*?", "+?", "??"]), part(greedy), part(greedy)];
        let pattern = parts.concat();
        let (lexicon, diagnostics) = build(&format!(r#"token T = r"{pattern}";"#));
        counts[diagnostics.len()] += 1;
        match diagnostics.first() {
            None => assert_eq!(difference(&lexicon, &pattern, &texts), None, "{pattern}"),
            Some(warning) => {
                let example = note(warning, Heading::Example).split('"').nth(1).unwrap();
                assert!(difference(&lexicon, &pattern, &[example.into()]).is_some(), "{pattern}");
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn the_first_patterns_get_repairs_and_all_get_warnings() {
    let token = |n| format!(r#"token T{n} = "{n}:(x+|<.*?>)";"#);
    let warnings = build(&(0..=LAZY_REPAIRS).map(token).collect::<String>()).1;
    let repaired = warnings.iter().filter(|warning| !repair(warning).is_empty());
    assert_eq!((warnings.len(), repaired.count()), (LAZY_REPAIRS + 1, LAZY_REPAIRS));
}
