//! The characters that word processors and web pages put in place of plain ones.

/// The plain character that `c` is a typographic form of, or `c` itself.
pub(crate) fn plain(c: char) -> char {
    let from = |base: u8, offset: u32| char::from(base + offset as u8);
    match c {
        _ if c.is_ascii() => c,
        '\u{2010}'..='\u{2015}' | '−' | '﹣' => '-',
        '·' | '×' | '⋅' | '∙' | '•' | '∗' | '⨯' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        'µ' => 'μ',
        'ℎ' => 'h',
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ' ',
        '！'..='～' => from(b'!', c as u32 - '！' as u32),
        // Thirteen mathematical alphabets, each A to Z and then a to z.
        '\u{1d400}'..='\u{1d6a3}' => match (c as u32 - 0x1d400) % 52 {
            upper @ 0..26 => from(b'A', upper),
            lower => from(b'a', lower - 26),
        },
        _ => c,
    }
}

/// Whether a name may start with `c`. Unicode counts raised and lowered letters as alphabetic, but
/// `xⁿ` is no name.
pub(crate) fn is_letter(c: char) -> bool {
    c.is_alphabetic()
        && !matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{36f}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}')
}

/// The digit or minus sign that `c` is the raised form of.
pub(crate) fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The digit that `c` is the lowered form of.
pub(crate) fn subscript(c: char) -> Option<char> {
    char::from_digit((c as u32).checked_sub('₀' as u32)?, 10)
}

/// The bracket that closes `open`.
pub(crate) fn closing(open: char) -> char {
    match open {
        '[' => ']',
        '{' => '}',
        _ => ')',
    }
}
