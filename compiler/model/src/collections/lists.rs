//! Building vectors.

use std::ops::Range;

pub trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

pub trait MapToVec<T> {
    /// `.iter().map(convert).collect()`
    fn map_to_vec<'a, U>(&'a self, convert: impl FnMut(&'a T) -> U) -> Vec<U>
    where
        T: 'a;
}

impl<T> MapToVec<T> for [T] {
    fn map_to_vec<'a, U>(&'a self, mut convert: impl FnMut(&'a T) -> U) -> Vec<U> {
        let mut converted = Vec::new();
        for item in self {
            converted.push(convert(item));
        }
        converted
    }
}

/// For `Vec::extend` and `Vec::splice`.
pub trait Grow<T> {
    fn push_some(&mut self, item: Option<T>);
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
    fn replace_items(&mut self, range: Range<usize>, items: Vec<T>);
}

impl<T> Grow<T> for Vec<T> {
    fn push_some(&mut self, item: Option<T>) {
        if let Some(item) = item {
            self.push(item);
        }
    }

    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }

    fn replace_items(&mut self, range: Range<usize>, mut items: Vec<T>) {
        let mut after = self.split_off(range.end);
        self.truncate(range.start);
        self.append(&mut items);
        self.append(&mut after);
    }
}

/// `[first, second].concat()`
pub fn joined<T: Clone>(first: &[T], second: &[T]) -> Vec<T> {
    let mut items = first.to_vec();
    items.append(&mut second.to_vec());
    items
}

/// `pair.each_ref().map(convert)`
pub fn both<'a, T, U>(pair: &'a [T; 2], mut convert: impl FnMut(&'a T) -> U) -> [U; 2] {
    [convert(&pair[0]), convert(&pair[1])]
}
