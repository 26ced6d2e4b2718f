//! Finds the name to offer in "did you mean …?".
//!
//! A name is close to another if at most one edit for every three letters turns it into the other.
//! So `epxr` is taken for `expr`, while `b` is not taken for `a`.

/// Longer names are not compared: the cost is the product of the lengths.
const LONGEST: usize = 64;

/// The candidate that `word` is most likely a slip for: the first of the closest, if any is close.
pub fn nearest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let word = simplified(word);
    if word.len() > LONGEST {
        return None;
    }
    let mut allowed = word.len() / 3;
    let mut best = None;
    for &candidate in candidates {
        let other = simplified(candidate);
        if word.len().abs_diff(other.len()) > allowed {
            continue;
        }
        match distance(&word, &other) {
            0 => return Some(candidate),
            edits if edits <= allowed => (best, allowed) = (Some(candidate), edits - 1),
            _ => {}
        }
    }
    best
}

/// The letters of `name` without case or underscores, so that `IfStmt` and `if_stmt` are alike.
fn simplified(name: &str) -> Vec<char> {
    name.to_lowercase().chars().filter(|&c| c != '_').collect()
}

/// How many insertions, deletions, replacements and swaps of neighbours turn one into the other.
fn distance(a: &[char], b: &[char]) -> usize {
    // `cost[i * width + j]` is the distance between `a[..i]` and `b[..j]`.
    let width = b.len() + 1;
    let mut cost: Vec<usize> = (0..width).collect();
    for i in 1..=a.len() {
        cost.push(i);
        for j in 1..width {
            let here = i * width + j;
            let replace = cost[here - width - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut least = replace.min(cost[here - 1] + 1).min(cost[here - width] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                least = least.min(cost[here - 2 * width - 2] + 1);
            }
            cost.push(least);
        }
    }
    cost[cost.len() - 1]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn finds_slips_and_nothing_else() {
        let names = ["expr", "term", "if_stmt", "NUM", "a"];
        assert_eq!(nearest("epxr", &names), Some("expr"));
        assert_eq!(nearest("exp", &names), Some("expr"));
        assert_eq!(nearest("IfStmt", &names), Some("if_stmt"));
        assert_eq!(nearest("num", &names), Some("NUM"));
        assert_eq!(nearest("b", &names), None);
        assert_eq!(nearest("factor", &names), None);
    }
}
