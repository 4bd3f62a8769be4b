//! The name that a misspelt one probably stands for.

use crate::collections::CollectVec;

/// Longer words are not compared, since the distance is quadratic in their length.
const LONGEST_WORD: usize = 100;

/// The first of the candidates closest to `word`, where it is close enough to be a slip. Case is ignored.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let folded = |text: &str| text.to_lowercase().chars().collect_vec();
    let wanted = folded(word);
    let limit = (wanted.len() + 1) / 3;
    if wanted.len() > LONGEST_WORD {
        return None;
    }
    candidates
        .into_iter()
        .filter(|&candidate| candidate != word && candidate.chars().count().abs_diff(wanted.len()) <= limit)
        .map(|candidate| (distance(&wanted, &folded(candidate)), candidate))
        .filter(|&(distance, _)| distance <= limit)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut two_back = Vec::new();
    let mut above = (0..=b.len()).collect_vec();
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (above[j] + usize::from(a[i] != b[j])).min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(two_back[j - 1] + 1);
            }
            row.push(best);
        }
        two_back = std::mem::replace(&mut above, row);
    }
    above[b.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn finds_slips_and_nothing_else() {
        let names = ["expr", "stmt", "PLUS"];
        assert_eq!(nearest("epxr", names), Some("expr"));
        assert_eq!(nearest("stmts", names), Some("stmt"));
        assert_eq!(nearest("plus", names), Some("PLUS"));
        assert_eq!(nearest("term", names), None);
    }
}
