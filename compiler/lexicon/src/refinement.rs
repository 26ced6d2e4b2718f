//! Partition refinement that remembers how each group came about.

/// Items in groups that are split again and again.
pub struct Refinement {
    pub group_of: Vec<usize>,
    /// By group: where it was split from, and by which call of [`Refinement::split`], from 0.
    pub origins: Vec<(usize, usize)>,
    /// By group: the group that was last split from it.
    latest_part: Vec<usize>,
    splits: usize,
}

impl Refinement {
    /// All items start in group 0.
    pub fn new(items: usize) -> Refinement {
        Refinement {
            group_of: vec![0; items],
            origins: vec![(0, 0)],
            latest_part: vec![0],
            splits: 0,
        }
    }

    /// Moves `items` out of their groups, into new ones.
    pub fn split(&mut self, items: &[usize]) {
        let first_new = self.origins.len();
        for &item in items {
            let group = self.group_of[item];
            if self.latest_part[group] < first_new {
                self.latest_part[group] = self.origins.len();
                self.origins.push((group, self.splits));
                self.latest_part.push(0);
            }
            self.group_of[item] = self.latest_part[group];
        }
        self.splits += 1;
    }
}
