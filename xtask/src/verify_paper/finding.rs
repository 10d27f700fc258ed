//! What a check finds.

use std::fmt::{self, Display, Formatter};

use super::claim::{Checked, Claim};
use super::computed::{Comparison, Computed};

pub(super) struct Finding {
    /// In the shape of the claim's true value.
    value: Computed,
    /// What the paper prints besides.
    asides: Vec<(&'static str, Computed)>,
    /// The ring of the polynomials.
    names: Vec<String>,
}

impl Computed {
    pub(super) fn in_ring(self, names: &[String]) -> Finding {
        Finding { value: self, asides: Vec::new(), names: names.to_vec() }
    }
}

impl Finding {
    /// For a claim whose true value is a sentence: the `sentence` that the check set out to
    /// establish, and whether it has.
    pub(super) fn states(sentence: &str, established: bool) -> Self {
        let verdict = if established { "" } else { "not so: " };
        Computed::text(format!("{verdict}{sentence}"))
            .in_ring(&[])
            .with("holds", Computed::exact(established))
    }

    pub(super) fn with(mut self, key: &'static str, aside: Computed) -> Self {
        self.asides.push((key, aside));
        self
    }

    pub(super) fn is_true_value(&self, claim: &Claim) -> bool {
        Comparison { claim, names: &self.names }.is_true(&self.value, &claim.truth)
    }

    /// Whether each part, named by a path such as `regions.0.real`, is as the paper prints it.
    pub(super) fn bears_out(&self, assertions: &[(&str, &str)], claim: &Claim) -> Checked<bool> {
        let mut holds = true;
        for (path, printed) in assertions {
            let aside = self.asides.iter().find(|(key, _)| key == path).map(|(_, aside)| aside);
            let mut keys = path.split_terminator('.');
            let part = aside.or_else(|| keys.try_fold(&self.value, Computed::part));
            let part = part.ok_or_else(|| format!("`{path}` was not computed"))?;
            holds &= Comparison { claim, names: &self.names }.is_printed(part, printed);
        }
        Ok(holds)
    }
}

impl Display for Finding {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.value.show(&self.names))
    }
}
