//! Stable sorting, by way of indices.

use super::CollectVec;
use std::cmp::Ordering;

pub fn sort<T: Ord>(items: &mut [T]) {
    let order = sorted_order(items.len(), &|a, b| items[a].cmp(&items[b]));
    arrange(order, &mut |a, b| items.swap(a, b));
}

/// Keeps items with equal keys in their order.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: &dyn Fn(&T) -> K) {
    let order = sorted_order(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    arrange(order, &mut |a, b| items.swap(a, b));
}

/// Sorts, and keeps one of each.
pub fn sort_distinct<T: Ord>(items: &mut Vec<T>) {
    sort(items);
    items.dedup();
}

/// For each position, the index of the item that belongs there.
fn sorted_order(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = (0..length).collect_vec();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

fn arrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut order[at], at);
            if source == start || source == at {
                break;
            }
            swap(at, source);
            at = source;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_as_the_standard_stable_sort_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut ours: Vec<_> = (0..length).map(|index| (random.u8(..20), index)).collect();
            let mut standard = ours.clone();
            super::sort_by_key(&mut ours, &|pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);
        }
    }
}
