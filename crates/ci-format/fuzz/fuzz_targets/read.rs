//! No bytes may make the reader panic, and whatever it accepts must read back once written.

#![no_main]

use ci_format::{
    Document, Format, ReadError, read_assignments, read_str, read_with_parameters, write,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(read_assignments(&String::from_utf8_lossy(bytes)));
    match read_with_parameters(bytes, &[]) {
        Ok(reading) => {
            assert!(reading.remarks().iter().all(|remark| !remark.to_string().is_empty()));
            check_round_trips(&reading.into_document());
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});

fn check_round_trips(document: &Document) {
    for format in [Format::Ci, Format::Msolve, Format::Phc] {
        let Ok(written) = write(document, format) else { continue };
        match read_str(written.text()) {
            Ok(again) if format == Format::Ci && written.remarks().is_empty() => {
                assert_eq!(again.polynomial_form(), document.polynomial_form());
            }
            Ok(again) if document.parameters().is_empty() && written.remarks().is_empty() => {
                assert_eq!(again.equations(), document.equations());
            }
            // Expanded, a short text can pass a limit.
            Ok(_) | Err(ReadError::Limit(_)) => {}
            Err(error) => panic!("{format} output is unreadable: {error}"),
        }
    }
}
