//! Damages a valid sample, and checks that recovery keeps the statements that were not touched.

use ll1::Parse;

/// A text, what replaces it, the line of the error, and the index of the statement that it lies in.
pub type Slip = (&'static str, &'static str, usize, usize);

pub struct Sample<K, F> {
    pub text: &'static str,
    pub statement: K,
    /// How many it has.
    pub statements: usize,
    pub parse: F,
}

impl<K: Copy + PartialEq + 'static, F: Fn(&str) -> Parse<K>> Sample<K, F> {
    #[track_caller]
    pub fn recovers_from(&self, slips: &[Slip]) {
        let source = slips.iter().fold(self.text.to_owned(), |text, it| text.replace(it.0, it.1));
        let (whole, damaged) = ((self.parse)(self.text), (self.parse)(&source));
        assert_eq!(whole.errors, []);
        let mut lines: Vec<_> =
            damaged.errors.iter().map(|it| it.location().unwrap().line).collect();
        lines.dedup();
        assert!(lines.iter().eq(slips.iter().map(|it| &it.2)), "{slips:?}: {:#?}", damaged.errors);
        let (before, after) = (self.statements_of(&whole), self.statements_of(&damaged));
        assert_eq!([before.len(), after.len()], [self.statements; 2], "{slips:?}");
        for (index, pair) in before.iter().zip(&after).enumerate() {
            assert_eq!(pair.0 != pair.1, slips.iter().any(|it| it.3 == index), "{pair:?}");
        }
    }

    fn statements_of<'tree>(&self, parse: &'tree Parse<K>) -> Vec<&'tree str> {
        let all = parse.tree.root().children().filter(|node| node.kind() == self.statement);
        all.map(|node| node.text()).collect()
    }
}
