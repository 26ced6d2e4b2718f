//! The limits of trees, recovery and callbacks, from both sides.

use crate::support::{check_tree, messages, shape};
use ll1::{ErrorKind, Lines, ll1};

ll1! {
    #[tree(Kind)]
    grammar Letters;
    pub s ::= ("a" | "\r")*;
}

#[test]
#[ignore = "takes 2 GiB of memory"]
fn too_large_an_input_is_one_error_and_loses_nothing() {
    let text = String::from_utf8(vec![0; 1 << 31]).unwrap();
    let parse = Letters::s_tree(&text);
    let [error] = &parse.errors[..] else { panic!("{:?}", parse.errors) };
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    let leaves: Vec<usize> = parse.tree.root().children().map(|leaf| leaf.text().len()).collect();
    assert_eq!(leaves, [text.len()]);
}

#[test]
fn the_last_error_is_located_as_if_all_the_input_were_read() {
    for text in ["a\r\naa", "a\réa", "\u{feff}?a", "\ra\r?", "?a\raaaa\r\n"] {
        let error = Letters::s_tree(text).errors.pop().unwrap();
        let expected = Lines::new(text).location(error.span().start);
        assert_eq!(error.location(), Some(expected), "{text:?}");
    }
}

ll1! {
    #[tree(FarKind)]
    grammar Far;
    skip " +";
    pub items ::= ("a" "x"* "p" "p" "p" "p" | "b" "x"* "q" "q" "q" "q")*;
}

/// Its "a" should be a "b", which shows `distance` tokens later.
fn slip(distance: usize) -> String {
    format!("a{}qqqq", "x".repeat(distance - 1))
}

/// How many errors in a row, from the first, are traced to their slips.
fn traced(input: &str) -> usize {
    let parse = Far::items_tree(input);
    check_tree(&parse, input);
    messages(&parse.errors).iter().take_while(|said| said.contains(r#"perhaps the "a""#)).count()
}

#[test]
fn edits_reach_sixteen_tokens_back() {
    assert_eq!([traced(&slip(16)), traced(&slip(17))], [1, 0]);
}

#[test]
fn looking_back_is_rationed_by_the_length_of_the_input() {
    for blanks in [0, 100] {
        let item = " ".repeat(blanks) + &slip(16);
        let is_paid_for = |count: &usize| 16 * count <= 4096 + (count * item.len() - 4) / 64;
        let most = (1..).take_while(is_paid_for).count();
        assert_eq!([traced(&item.repeat(most)), traced(&item.repeat(most + 1))], [most, most]);
    }
}

#[test]
fn panic_mode_supplies_thirty_two_tokens_before_the_end() {
    ll1! {
        #[tree(K)]
        grammar Gap;
        pub within ::= "a" eight eight eight eight ";" ";" ";" ";";
        pub past ::= "a" eight eight eight eight "x" ";" ";" ";" ";";
        eight ::= "x" "x" "x" "x" "x" "x" "x" "x";
    }
    let outcome = |parse: ll1::Parse<K>| (shape(parse.tree.root()), parse.errors.len());
    assert_eq!(outcome(Gap::within_tree("a;;;;")), ("within(a ; ; ; ;)".into(), 1));
    assert_eq!(outcome(Gap::past_tree("a;;;;")), ("past(a «;» «;» «;» «;»)".into(), 1));
}

#[test]
fn a_trial_tries_sixty_four_conditions_both_ways() {
    ll1! {
        grammar Asks(yes: bool);
        pub within -> bool ::= "(" _:sixty_three last;
        pub past -> bool ::= "(" _:sixty_three _:one last;
        sixty_three ::= nine nine nine nine nine nine nine;
        nine ::= one one one one one one one one one;
        one ::= #[when(!yes)] "x" "!" | ();
        #[recover(false)]
        last -> bool ::= #[when(yes)] "x" "y" "y" "y" { true } | "z" { false };
    }
    assert_eq!([Asks::within("(xyyy", true), Asks::past("(xyyy", true)], [Ok(true), Ok(true)]);
    let within = Asks::within_recovering("xyyy", true);
    assert_eq!(within.value, Some(true));
    assert_eq!(messages(&within.errors), [r#"missing "(" at line 1, column 1"#]);
    let past = Asks::past_recovering("xyyy", true);
    assert_ne!(past.value, Some(true));
    assert_eq!(messages(&past.errors), [r#"expected "(", found "x" at line 1, column 1"#]);
}

#[test]
fn callbacks_may_refuse_until_they_have_read_their_share() {
    fn refuse(_: &str, _: &str) -> Option<usize> {
        None
    }
    ll1! {
        #[tree(K)]
        grammar Refusing;
        token OPEN = "<" => refuse;
        token WORD = "a+";
        pub all ::= (OPEN | WORD)*;
    }
    let word_survives = |openers: usize, letters: usize| {
        let input = "<".repeat(openers) + &"a".repeat(letters);
        check_tree(&Refusing::all_tree(&input), &input);
        match Refusing::GRAMMAR.tokens(&input).last().unwrap() {
            Ok(word) => assert_eq!(word.text().len(), letters),
            Err(error) => {
                assert_eq!(error.span(), (openers - 1..input.len()).into());
                return false;
            }
        }
        true
    };
    // 256 refusals before 64 KiB pass 16 MiB, and 9 before 3 MiB pass 8 times the input.
    assert!(word_survives(256, 1 << 16) && !word_survives(257, 1 << 16));
    assert!(word_survives(9, 3 << 20) && !word_survives(10, 3 << 20));
}
