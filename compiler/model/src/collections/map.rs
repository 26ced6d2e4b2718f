//! A set and a map that keep their keys in order of insertion, so no hash order can reach output.

use super::table::{Table, WordHasher};
use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

/// Numbers its keys from 0.
#[derive(Clone)]
pub struct Set<K> {
    keys: Vec<K>,
    table: Table,
}

impl<K> Default for Set<K> {
    fn default() -> Set<K> {
        Set { keys: Vec::new(), table: Table::default() }
    }
}

impl<K: Hash + Eq> Set<K> {
    /// By number.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).0.is_some()
    }

    /// Says whether `key` is new.
    pub fn insert(&mut self, key: K) -> bool {
        let next = self.keys.len();
        self.number(key) == next
    }

    /// The number of `key`, which is added if it is new.
    pub fn number(&mut self, key: K) -> usize {
        match self.find(&key) {
            (Some(number), _) => number,
            (None, hash) => {
                self.keys.push(key);
                self.table.add(hash)
            }
        }
    }

    /// The number of `key`, and its hash.
    fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> (Option<usize>, u64)
    where
        K: Borrow<Q>,
    {
        let mut hasher = WordHasher::default();
        key.hash(&mut hasher);
        let (hash, keys) = (hasher.finish(), self.keys.as_slice());
        (self.table.find(hash, &|number| *keys[number].borrow() == *key), hash)
    }
}

#[derive(Clone)]
pub struct Map<K, V> {
    keys: Set<K>,
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Map<K, V> {
        Map { keys: Set::default(), values: Vec::new() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    pub fn keys(&self) -> &[K] {
        self.keys.keys()
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let (Some(number), _) = self.keys.find(key) else { return None };
        Some(&self.values.as_slice()[number])
    }

    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let (Some(number), _) = self.keys.find(key) else { return None };
        Some(&mut self.values.as_mut_slice()[number])
    }

    pub fn insert(&mut self, key: K, value: V) {
        match self.keys.number(key) {
            number if number == self.values.len() => self.values.push(value),
            number => self.values.as_mut_slice()[number] = value,
        }
    }

    /// The value of `key`, which gets `value` if it has none.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let number = self.keys.number(key);
        if number == self.values.len() {
            self.values.push(value);
        }
        &mut self.values.as_mut_slice()[number]
    }

    /// The same, but the value is made only if it is needed.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let number = self.keys.number(key);
        if number == self.values.len() {
            self.values.push(make());
        }
        &mut self.values.as_mut_slice()[number]
    }
}

impl<K: Hash + Eq, V> std::ops::Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key was inserted")
    }
}

#[cfg(test)]
mod tests {
    use super::{Map, Set};
    use std::collections::BTreeMap;
    use std::hash::{Hash, Hasher};

    #[test]
    fn agrees_with_the_standard_map() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut ours, mut standard, mut order) = (Map::default(), BTreeMap::new(), Vec::new());
        for value in 0..10_000 {
            let key = format!("a_long_name_{}", random.u32(..3000));
            assert_eq!(ours.get(key.as_str()), standard.get(&key));
            assert_eq!(ours.get_mut(key.as_str()), standard.get_mut(&key));
            if !standard.contains_key(&key) {
                order.push(key.clone());
            }
            if random.bool() {
                ours.insert(key.clone(), value);
                standard.insert(key, value);
            } else {
                let expected = standard.entry(key.clone()).or_insert(value);
                if random.bool() {
                    assert_eq!(ours.get_or_insert(key, value), expected);
                } else {
                    assert_eq!(ours.get_or_insert_with(key, || value), expected);
                }
            }
        }
        assert_eq!(ours.keys(), order);
    }

    #[test]
    fn keys_with_one_hash_stay_apart() {
        #[derive(PartialEq, Eq)]
        struct Colliding(usize);
        impl Hash for Colliding {
            fn hash<H: Hasher>(&self, _: &mut H) {}
        }
        let mut set = Set::default();
        assert!((0..100).all(|key| set.insert(Colliding(key))));
        assert!((0..100).all(|key| set.number(Colliding(key)) == key));
        assert!(!set.contains(&Colliding(100)));
    }
}
