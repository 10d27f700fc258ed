//! No bytes may make the reader panic, and a refusal must be safe to print.
//!
//! Seed it with `../tests/models`, since random bytes are hardly ever SBML.

#![no_main]

use ci_sbml::{Reader, is_xml};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    is_xml(bytes);
    for reader in [Reader::new(), Reader::new().with_parameters(&[("k".to_owned(), None)])] {
        if let Err(error) = reader.read(bytes) {
            let message = error.to_string();
            assert!(!message.is_empty() && !message.contains(|c: char| c.is_control() && c != '\n'));
        }
    }
});
