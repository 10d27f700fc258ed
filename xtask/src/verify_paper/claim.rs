//! The claims of `fixtures/paper/claims.json`, and what checking one finds.

use std::error::Error;
use std::fmt::Display;
use std::fs;
use std::path::Path;

use ci_core::Family;
use serde::Deserialize;
use serde_json::Value;

/// The result of a check that may be unable to run. Any such error fails the claim.
pub(super) type Checked<T> = Result<T, Box<dyn Error>>;

/// A statement of the paper, with the value that other systems computed for it.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Claim {
    pub(super) id: String,
    system: Option<String>,
    /// What the paper prints.
    pub(super) printed: String,
    /// What is true, and so what we must compute.
    #[serde(rename = "true")]
    pub(super) truth: Value,
    pub(super) status: Status,
    pub(super) tolerance: Option<f64>,
    checked_with: Vec<String>,
}

/// Whether what the paper prints is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Status {
    Agrees,
    Misprint,
    /// The paper prints a mean of random samples, which is within its error of the true mean.
    Statistical,
}

/// What we computed for a claim, and whether it is the claim's true value.
pub(super) struct Finding {
    pub(super) computed: String,
    pub(super) holds: bool,
}

impl Finding {
    pub(super) fn new(computed: impl Display, holds: bool) -> Self {
        Self { computed: computed.to_string(), holds }
    }
}

impl Claim {
    pub(super) fn load_all() -> Checked<Vec<Self>> {
        Ok(serde_json::from_str(&read_fixture("claims.json")?)?)
    }

    pub(super) fn rests_on_inspection(&self) -> bool {
        self.checked_with == ["inspection"]
    }

    /// The family that the claim is about.
    pub(super) fn family(&self) -> Checked<Family> {
        load_family(self.system.as_deref().ok_or("the claim names no system")?)
    }

    /// The finding for a claim whose true value is a sentence: it must be the `sentence` that the
    /// check set out to establish, and the check must have `established` it.
    pub(super) fn states(&self, sentence: &str, established: bool) -> Finding {
        let verdict = if established { "" } else { "not so: " };
        Finding::new(format!("{verdict}{sentence}"), established && self.truth == sentence)
    }

    /// The outcome for a claim that no check knows.
    pub(super) fn unknown(&self) -> Checked<Finding> {
        Err(format!("there is no check for {}", self.id).into())
    }
}

/// Reads a family from a path such as `systems/ex-2-21.ci`.
pub(super) fn load_family(path: &str) -> Checked<Family> {
    Ok(read_fixture(path)?.parse()?)
}

fn read_fixture(path: &str) -> Checked<String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/paper").join(path);
    fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()).into())
}
