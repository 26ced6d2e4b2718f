//! One section of a table: a row of numbers, read in place from the bytes in the generated code.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Section<'a>(&'a [[u8; 4]]);

impl<'a> Section<'a> {
    /// The section at this position of a table.
    pub const fn of(mut bytes: &'a [u8], mut position: usize) -> Section<'a> {
        while position > 0 {
            Section::take(&mut bytes);
            position -= 1;
        }
        Section::take(&mut bytes)
    }

    /// The first section of `rest`, which moves past it.
    pub const fn take(rest: &mut &'a [u8]) -> Section<'a> {
        let (count, after) = rest.split_first_chunk().expect("a section begins with its count");
        let (section, after) = after.split_at(u32::from_le_bytes(*count) as usize * 4);
        *rest = after;
        Section(section.as_chunks().0)
    }

    pub const fn len(self) -> usize {
        self.0.len()
    }

    pub const fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub const fn word(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }

    #[inline]
    pub const fn get(self, index: usize) -> usize {
        self.word(index) as usize
    }

    pub fn part(self, start: usize, length: usize) -> Section<'a> {
        Section(&self.0[start..][..length])
    }

    /// Reads the section as sorted ranges, each a first and a last number.
    pub fn has_in_ranges(self, number: u32) -> bool {
        let ranges = self.0.as_chunks::<2>().0;
        let index = ranges.partition_point(|&[_, last]| u32::from_le_bytes(last) < number);
        ranges.get(index).is_some_and(|&[first, _]| u32::from_le_bytes(first) <= number)
    }

    /// Reads the section as rows of `N` numbers.
    pub fn rows<const N: usize>(
        self,
    ) -> impl DoubleEndedIterator<Item = [usize; N]> + ExactSizeIterator + Clone {
        (0..self.0.len() / N).map(move |index| self.row(index))
    }

    #[inline]
    pub fn row<const N: usize>(self, index: usize) -> [usize; N] {
        core::array::from_fn(|column| self.get(index * N + column))
    }

    /// The rows that start with `key`, in a section that is sorted.
    pub fn rows_of<const N: usize>(self, key: usize) -> impl Iterator<Item = [usize; N]> + Clone {
        let rows = self.0.as_chunks::<N>().0;
        let first = rows.partition_point(|row| (u32::from_le_bytes(row[0]) as usize) < key);
        (first..rows.len()).map(move |index| self.row(index)).take_while(move |row| row[0] == key)
    }
}
