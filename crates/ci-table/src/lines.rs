//! Bytes to lines, in UTF-8, UTF-16, UTF-32 or a code page, with any line ending.

use std::io::{self, BufRead};

use crate::Error;
use crate::tuning::MAX_ROW_BYTES;

/// The bytes of a code unit, and their order.
#[derive(Clone, Copy)]
struct Encoding {
    width: usize,
    is_big_endian: bool,
}

impl Encoding {
    /// By the byte-order mark, or else by the zero bytes of a first character in ASCII.
    fn of(start: &[u8]) -> Self {
        let (width, is_big_endian) = match start {
            [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => (4, false),
            [0, 0, ..] => (4, true),
            [0xff, 0xfe, ..] | [_, 0, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, ..] => (2, true),
            _ => (1, false),
        };
        Self { width, is_big_endian }
    }

    fn decode(self, units: &[u32]) -> String {
        let replaced = char::REPLACEMENT_CHARACTER;
        match self.width {
            1 => String::from_utf8(units.iter().map(|&unit| unit as u8).collect())
                .unwrap_or_else(|raw| raw.as_bytes().iter().map(|&b| char::from(b)).collect()),
            2 => String::from_utf16_lossy(&Vec::from_iter(units.iter().map(|&unit| unit as u16))),
            _ => units.iter().map(|&unit| char::from_u32(unit).unwrap_or(replaced)).collect(),
        }
    }
}

/// The lines of a text, each with its number.
pub(crate) struct Lines<R> {
    source: R,
    encoding: Option<Encoding>,
    number: usize,
    follows_return: bool,
}

impl<R: BufRead> Lines<R> {
    pub(crate) fn new(source: R) -> Self {
        Self { source, encoding: None, number: 0, follows_return: false }
    }

    fn unit(&mut self, encoding: Encoding) -> io::Result<Option<u32>> {
        let bytes = &mut [0; 4][..encoding.width];
        match self.source.read_exact(bytes) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => return Ok(None),
            read => read?,
        }
        if !encoding.is_big_endian {
            bytes.reverse();
        }
        Ok(Some(bytes.iter().fold(0, |unit, &byte| unit << 8 | u32::from(byte))))
    }

    fn line(&mut self) -> Result<Option<(usize, String)>, Error> {
        let encoding = match self.encoding {
            Some(known) => known,
            None => *self.encoding.insert(Encoding::of(self.source.fill_buf()?)),
        };
        self.number += 1;
        let mut units = Vec::new();
        loop {
            let unit = self.unit(encoding)?;
            let follows_return = std::mem::replace(&mut self.follows_return, unit == Some(0x0d));
            match unit {
                None if units.is_empty() => return Ok(None),
                Some(0x0a) if follows_return => {}
                None | Some(0x0a | 0x0d) => break,
                Some(0) => return Err(Error::NotText),
                Some(_) if units.len() == MAX_ROW_BYTES => return Err(Error::LongRow(self.number)),
                Some(unit) => units.push(unit),
            }
        }
        // Joining files leaves byte-order marks inside, and DOS ends one with Ctrl-Z.
        let text = encoding.decode(&units).replace(['\u{feff}', '\u{200b}', '\u{1a}'], "");
        Ok(Some((self.number, text)))
    }
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = Result<(usize, String), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.line().transpose()
    }
}
