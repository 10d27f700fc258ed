//! Bytes to text whose lines end in `\n`.

use crate::Diagnostic;

pub(super) fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // With no byte-order mark, the zero half of each ASCII character shows the order.
        _ if bytes.contains(&0) => {
            let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
            let unit = if zeros(1) > zeros(0) { u16::from_le_bytes } else { u16::from_be_bytes };
            utf16(bytes, unit).filter(|_| 4 * zeros(0).max(zeros(1)) >= bytes.len())
        }
        _ => Some(single_bytes(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes))),
    };
    let text = text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        Diagnostic::new("this is not a text file in UTF-8, UTF-16 or Latin-1")
            .with_help("save the equations as plain text")
    })?;
    // DOS editors end a file with Ctrl-Z, and joining files leaves byte-order marks inside.
    let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n");
    Ok(text
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
        .replace(['\u{feff}', '\u{200b}'], " "))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().map(|&bytes| unit(bytes))).map(Result::ok).collect()
}

/// UTF-8 if all that is outside comments is valid as such, and else Latin-1.
fn single_bytes(bytes: &[u8]) -> String {
    let lines = bytes.split(|&byte| byte == b'\n' || byte == b'\r');
    let mut code = lines.filter_map(|line| line.split(|&byte| byte == b'#').next());
    if code.all(|code| str::from_utf8(code).is_ok()) {
        return String::from_utf8_lossy(bytes).into_owned();
    }
    // Windows puts printing characters where Latin-1 has controls; these can occur in a formula.
    let latin = |&byte: &u8| match byte {
        0x85 => '…',
        0x88 => 'ˆ',
        0x95 => '•',
        0x96 => '–',
        0x97 => '—',
        _ => char::from(byte),
    };
    bytes.iter().map(latin).collect()
}
