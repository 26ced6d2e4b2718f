//! Sorts items into groups by the sets that they are in, and remembers how each group came about.
//!
//! Splitting the items 0 to 3 by `{0, 1}` and then by `{1, 2}` leaves each in a group of its own.
//! The origins of item 1's group lead back through both splits, which shows that it is in both
//! sets.

/// Items in groups that are split again and again.
pub(crate) struct Refinement {
    pub group_of: Vec<usize>,
    /// For each group, the group that it was split from, and by which call of
    /// [`Refinement::split`], counted from 0. The first group has no origin.
    pub origins: Vec<Option<(usize, usize)>>,
    /// For each group, the group that was last split from it, or itself if none was.
    latest_part: Vec<usize>,
    splits: usize,
}

impl Refinement {
    /// All items start in group 0.
    pub fn new(items: usize) -> Refinement {
        Refinement {
            group_of: vec![0; items],
            origins: vec![None],
            latest_part: vec![0],
            splits: 0,
        }
    }

    /// Moves `items`, which must be distinct, out of their groups and into new ones.
    pub fn split(&mut self, items: &[usize]) {
        let first_new = self.origins.len();
        for &item in items {
            let group = self.group_of[item];
            if self.latest_part[group] < first_new {
                let part = self.origins.len();
                self.latest_part[group] = part;
                self.origins.push(Some((group, self.splits)));
                self.latest_part.push(part);
            }
            self.group_of[item] = self.latest_part[group];
        }
        self.splits += 1;
    }
}
