//! The grammar's verdicts beside those of the `httparse` crate, on seeded requests.

use super::example::grammar::{Head, Http};
use fastrand::Rng;
use std::collections::BTreeMap;

#[derive(Debug, PartialEq)]
enum Verdict<'a> {
    /// The head and its length.
    Complete(Head<'a>, usize),
    Partial,
    Wrong,
}

fn ours(input: &[u8]) -> Verdict<'_> {
    match Http::head_prefix(input) {
        Ok((head, rest)) => Verdict::Complete(head, input.len() - rest.len()),
        Err(error) if error.is_incomplete() => Verdict::Partial,
        Err(_) => Verdict::Wrong,
    }
}

fn theirs(input: &[u8]) -> Verdict<'_> {
    let mut fields = [httparse::EMPTY_HEADER; 32];
    let mut request = httparse::Request::new(&mut fields);
    match request.parse(input) {
        Ok(httparse::Status::Complete(length)) => {
            let head = Head {
                method: request.method.unwrap().as_bytes(),
                target: request.path.unwrap().as_bytes(),
                version: (1, request.version.unwrap()),
                fields: request.headers.iter().map(|it| (it.name.as_bytes(), it.value)).collect(),
            };
            Verdict::Complete(head, length)
        }
        Ok(httparse::Status::Partial) => Verdict::Partial,
        Err(_) => Verdict::Wrong,
    }
}

/// Takes one cause of a difference out of an input.
type Repair = fn(&[u8]) -> Vec<u8>;

const CAUSES: [(&str, Repair); 3] = [
    // RFC 9112, section 2.2, lets a recipient choose. Only `httparse` takes it for a line's end.
    ("a bare line feed", |input| {
        let mut repaired = Vec::new();
        for &byte in input {
            repaired.extend((byte == b'\n' && repaired.last() != Some(&b'\r')).then_some(b'\r'));
            repaired.push(byte);
        }
        repaired
    }),
    // A URI is ASCII. `httparse` also takes UTF-8, and checks that only at the target's end.
    ("a target that is not ASCII", |input| {
        let mut repaired = input.to_vec();
        let target = repaired.split_mut(|&byte| byte == b' ').nth(1).unwrap_or_default();
        target.iter_mut().filter(|byte| !byte.is_ascii()).for_each(|byte| *byte = b'x');
        repaired
    }),
    // Section 2.3 allows any two digits, and `httparse` only 1.0 and 1.1.
    ("another version", |input| {
        let mut repaired = input.to_vec();
        let version = repaired.split_mut(|&byte| byte == b' ').nth(2).unwrap_or_default();
        let digits = version.iter_mut().take(8).filter(|byte| byte.is_ascii_digit());
        digits.for_each(|byte| *byte = b'1');
        repaired
    }),
];

/// The first cause whose repair, with those before it, ends the difference.
fn cause(input: &[u8]) -> &'static str {
    let mut repaired = input.to_vec();
    for (cause, repair) in CAUSES {
        repaired = repair(&repaired);
        if ours(&repaired) == theirs(&repaired) {
            return cause;
        }
    }
    panic!("{}: ours is {:?}, theirs {:?}", input.escape_ascii(), ours(input), theirs(input));
}

/// A valid request, written from the RFC's ABNF, and the start of a body.
fn request(random: &mut Rng) -> Vec<u8> {
    const NAME: &[u8] = b"GETHPabz019!#$%&'*+-.^_`|~";
    let visible: Vec<u8> = (b'!'..=b'~').collect();
    let value = [&visible[..], b"     \t\t\x80\xc3\xa9\xff"].concat();
    let some = |random: &mut Rng, bytes: &[u8], least: usize, most: usize| -> Vec<u8> {
        (0..random.usize(least..=most)).map(|_| bytes[random.usize(..bytes.len())]).collect()
    };
    let mut text = b"\r\n".repeat(random.usize(..8).saturating_sub(5));
    text.extend(match random.choice(["GET", "POST", ""]).unwrap() {
        "" => some(random, NAME, 1, 8),
        method => method.into(),
    });
    text.extend([&b" "[..], &some(random, &visible, 1, 40), b" "].concat());
    text.extend(format!("HTTP/1.{}\r\n", random.u8(0..=1)).bytes());
    for _ in 0..random.usize(..5) {
        let (name, blanks) = (some(random, NAME, 1, 12), some(random, b" \t", 0, 2));
        text.extend([&name[..], b":", &blanks, &some(random, &value, 0, 40), b"\r\n"].concat());
    }
    [&text[..], b"\r\n", &some(random, b"a\r\n\0\xff", 0, 4)].concat()
}

fn damage(random: &mut Rng, request: &[u8]) -> Vec<u8> {
    const PIECES: [&str; 12] =
        ["", " ", "\t", "\r", "\n", "\r\n", ":", "\0", "\x7f", "é", "2", "("];
    let mut text = request.to_vec();
    for _ in 0..random.usize(1..=2) {
        let at = random.usize(..text.len());
        let piece = PIECES.get(random.usize(..16)).map_or(vec![random.u8(..)], |&it| it.into());
        text.splice(at..at + random.usize(0..=1), piece);
    }
    text
}

#[test]
fn valid_requests_and_all_their_prefixes_have_the_same_verdicts() {
    for seed in 0..200 {
        let request = request(&mut Rng::with_seed(seed));
        assert!(matches!(ours(&request), Verdict::Complete(..)), "{}", request.escape_ascii());
        for input in (0..=request.len()).map(|length| &request[..length]) {
            assert_eq!(ours(input), theirs(input), "{}", input.escape_ascii());
        }
    }
}

#[test]
fn damaged_requests_differ_only_for_known_causes() {
    let mut counts = BTreeMap::new();
    for seed in 0..25_000 {
        let random = &mut Rng::with_seed(seed);
        let request = request(random);
        let damaged = damage(random, &request);
        for input in [&damaged[..], &damaged[..random.usize(..damaged.len())]] {
            let outcome = match ours(input) {
                verdict if verdict != theirs(input) => cause(input),
                Verdict::Complete(..) => "both complete",
                Verdict::Partial => "both partial",
                Verdict::Wrong => "both wrong",
            };
            *counts.entry(outcome).or_insert(0) += 1;
        }
    }
    println!("{counts:#?}");
    assert_eq!(counts.len(), 3 + CAUSES.len());
}
