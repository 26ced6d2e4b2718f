//! Writes random documents that follow TOML's ABNF. Their keys may clash, and their numbers and
//! dates may be out of range.

use fastrand::Rng;

const BARE_KEYS: &str =
    "a b c key 1 0-rc1 12t true false inf nan 1979-05-27 07 1e3 0x1F -1 _ - T Z 1_000 e";
const NUMBERS: &str = "0 +0 -0 7 -17 12 1979 1_000 9223372036854775807 -9223372036854775808 \
    9223372036854775808 0xdead_BEEF 0x7FFFFFFFFFFFFFFF 0x8000000000000000 0o0_755 0b1_01 1.0 -0.0 \
    +3.14_15 5e+22 1E06 6.626e-3_4 1e308 1e309 1e-400 inf -inf +inf nan +nan -nan";
/// What may stand in every kind of string.
const TEXT: &[&str] = &["a", "u00", " ", "\t", "#", "=", "[", "}", ",", ".", "é", "\u{85}", "😀"];
const ESCAPES: &[&str] =
    &[r#"\""#, r"\\", r"\b", r"\e", r"\f", r"\n", r"\r", r"\t", r"\xE9", r"\u20aC", r"\U0001F600"];
const DAMAGE: &str = " \t\n\r#=.,:[]{}\"'\\+-_019aeExuUTtZz\0\u{7F}\u{A0}\u{FEFF}é";

pub struct Writer(Rng);

impl Writer {
    pub fn new(seed: u64) -> Writer {
        Writer(Rng::with_seed(seed))
    }

    pub fn document(&mut self) -> String {
        self.some(5, |it| it.expression() + it.newline()) + &self.expression()
    }

    /// Headers and dotted keys over so few names that they often meet.
    pub fn definitions(&mut self) -> String {
        self.some(6, |it| {
            let parts: Vec<&str> = (0..it.0.usize(1..=3)).map(|_| it.pick(&["a", "b"])).collect();
            let line = it.pick(&[
                "[K]",
                "[K]",
                "[[K]]",
                "K = 1",
                "K = {}",
                "K = [{}]",
                "x = {K = 1, a.b = 2}",
            ]);
            line.replace('K', &parts.join(".")) + "\n"
        })
    }

    /// `text` with one character added, removed, replaced or doubled, or with its end cut off.
    pub fn damaged(&mut self, text: &str) -> String {
        let mut chars: Vec<char> = text.chars().collect();
        let at = self.0.usize(..=chars.len());
        let new = self.0.choice(DAMAGE.chars().collect::<Vec<_>>()).unwrap();
        match (self.0.u8(..8), chars.get(at).copied()) {
            (0 | 1, Some(_)) => drop(chars.remove(at)),
            (2 | 3, Some(_)) => chars[at] = new,
            (4, Some(old)) => chars.insert(at, old),
            (5, Some(_)) => chars.truncate(at),
            _ => chars.insert(at, new),
        }
        chars.into_iter().collect()
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.usize(..choices.len())]
    }

    fn word(&mut self, words: &'static str) -> String {
        self.pick(&words.split(' ').collect::<Vec<_>>()).to_owned()
    }

    fn some(&mut self, most: usize, mut write: impl FnMut(&mut Writer) -> String) -> String {
        (0..self.0.usize(..=most)).map(|_| write(self)).collect()
    }

    fn ws(&mut self) -> &'static str {
        self.pick(&["", "", "", " ", " ", " \t"])
    }

    fn newline(&mut self) -> &'static str {
        self.pick(&["\n", "\n", "\r\n"])
    }

    fn comment(&mut self) -> &'static str {
        self.pick(&["", "", "", "", "#", "# \"é' = [\t"])
    }

    fn ws_comment_newline(&mut self) -> String {
        self.some(1, |it| [it.ws(), it.comment(), it.newline()].concat()) + self.ws()
    }

    fn expression(&mut self) -> String {
        let body = match self.0.u8(..8) {
            0 => String::new(),
            1 => format!("[{}]", self.key()),
            2 => format!("[[{}]]", self.key()),
            _ => self.keyval(2),
        };
        [self.ws(), &body, self.ws(), self.comment()].concat()
    }

    fn keyval(&mut self, depth: u8) -> String {
        format!("{}={}{}", self.key(), self.ws(), self.val(depth))
    }

    fn key(&mut self) -> String {
        self.some(2, |it| it.simple_key() + ".") + &self.simple_key()
    }

    fn simple_key(&mut self) -> String {
        let key = match self.0.u8(..8) {
            0 => self.string("\""),
            1 => self.string("'"),
            _ => self.word(BARE_KEYS),
        };
        [self.ws(), &key, self.ws()].concat()
    }

    fn val(&mut self, depth: u8) -> String {
        match self.0.u8(..if depth == 0 { 7 } else { 9 }) {
            0 | 1 => {
                let delimiter = self.pick(&["\"", "'", "\"\"\"", "'''"]);
                self.string(delimiter)
            }
            2 | 3 => self.word(NUMBERS),
            4 | 5 => self.date_time(),
            6 => self.word("true false"),
            7 => format!("[{}]", self.items(|it| it.val(depth - 1))),
            _ => format!("{{{}}}", self.items(|it| it.keyval(depth - 1))),
        }
    }

    fn items(&mut self, write: impl Fn(&mut Writer) -> String) -> String {
        let item =
            |it: &mut Writer| it.ws_comment_newline() + &write(it) + &it.ws_comment_newline();
        self.some(2, |it| item(it) + ",") + &self.some(1, item) + &self.ws_comment_newline()
    }

    fn string(&mut self, delimiter: &str) -> String {
        let (quote, is_multiline) = (&delimiter[..1], delimiter.len() == 3);
        let is_basic = quote == "\"";
        let mut body = self.some(4, |it| match it.0.u8(..8) {
            0 | 1 if is_basic => it.pick(ESCAPES).to_owned(),
            0 => "\\".to_owned(),
            2 => if is_basic { "'" } else { "\"" }.to_owned(),
            3 if is_multiline => it.newline().to_owned(),
            4 if is_multiline => quote.repeat(it.0.usize(1..=2)) + it.pick(TEXT),
            5 if is_multiline => ["\\", it.ws(), it.newline(), it.ws()].concat(),
            _ => it.pick(TEXT).to_owned(),
        });
        if is_multiline {
            body += &quote.repeat(self.0.usize(..=2));
        }
        [delimiter, &body, delimiter].concat()
    }

    fn date_time(&mut self) -> String {
        let year = self.word("0000 1900 1979 2000 2023 2024 9999");
        let (month, day) = (self.0.u8(1..=12), self.word("01 15 28 28 29 30 31"));
        let date = format!("{year}-{month:02}-{day}");
        let seconds = self.pick(&["", ":00", ":59", ":60", ":07.5", ":07.000", ":07.9999999999"]);
        let time = format!("{:02}:{:02}{seconds}", self.0.u8(..=24), self.0.u8(..=60));
        let offset = self.pick(&["", "", "Z", "z", "+00:00", "-00:00", "-07:30", "+23:59"]);
        match self.0.u8(..4) {
            0 => date,
            1 => time,
            _ => [&date, self.pick(&["T", "t", " "]), &time, offset].concat(),
        }
    }
}
