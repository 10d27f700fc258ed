//! The claims of `fixtures/paper/claims.json`.

use std::error::Error;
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
    pub(super) tolerance: Option<f64>,
}

impl Claim {
    pub(super) fn load_all() -> Checked<Vec<Self>> {
        Ok(serde_json::from_str(&read_fixture("claims.json")?)?)
    }

    /// Whether the claim is about a system that the paper does not print.
    pub(super) fn is_apart(&self) -> bool {
        self.id.ends_with("-sign-changed")
    }

    /// The family that the claim is about.
    pub(super) fn family(&self) -> Checked<Family> {
        load_family(self.system.as_deref().ok_or("the claim names no system")?)
    }

    /// The outcome for a claim that no check knows.
    pub(super) fn unknown<T>(&self) -> Checked<T> {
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
