//! Linear relations among sparse rational vectors, found as the vectors arrive.

use std::collections::BTreeMap;

use malachite::Rational;

/// The nonzero entries of a vector.
pub(crate) type Sparse<K> = BTreeMap<K, Rational>;

/// `target += factor * other`.
pub(crate) fn add_multiple<K: Ord + Clone>(
    target: &mut Sparse<K>,
    factor: &Rational,
    other: &Sparse<K>,
) {
    for (key, value) in other {
        let entry = target.entry(key.clone()).or_default();
        *entry += factor * value;
        if *entry == 0u32 {
            target.remove(key);
        }
    }
}

/// The span of some labelled vectors, in row echelon form.
pub(crate) struct Echelon<K> {
    /// By least key: a row, and the combination of the labelled vectors that it is.
    rows: BTreeMap<K, (Sparse<K>, Sparse<usize>)>,
}

impl<K: Ord + Clone> Echelon<K> {
    pub(crate) fn new() -> Self {
        Self { rows: BTreeMap::new() }
    }

    /// What is left of `vector` outside the span, and the combination that was added to it.
    fn reduce(&self, mut vector: Sparse<K>) -> (Sparse<K>, Sparse<usize>) {
        let mut added = Sparse::new();
        while let Some((key, value)) = vector.first_key_value() {
            let Some((row, combination)) = self.rows.get(key) else { break };
            let factor = -(value / &row[key]);
            add_multiple(&mut vector, &factor, row);
            add_multiple(&mut added, &factor, combination);
        }
        (vector, added)
    }

    /// `vector` as a combination of the labelled ones, if it is in their span.
    pub(crate) fn express(&self, vector: Sparse<K>) -> Option<Sparse<usize>> {
        let (rest, added) = self.reduce(vector);
        rest.is_empty().then(|| added.into_iter().map(|(label, c)| (label, -c)).collect())
    }

    /// Adds `vector` under a new label or, if it is in the span already, returns the combination
    /// that vanishes, with the coefficient 1 at `label`.
    pub(crate) fn insert(&mut self, label: usize, vector: Sparse<K>) -> Option<Sparse<usize>> {
        let (rest, mut combination) = self.reduce(vector);
        combination.insert(label, Rational::from(1u32));
        let Some(key) = rest.keys().next().cloned() else { return Some(combination) };
        self.rows.insert(key, (rest, combination));
        None
    }
}
