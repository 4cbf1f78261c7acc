//! From bytes to UTF-8, a piece at a time.

use crate::Error;

/// What [`Encoding::recognise`] needs to see.
pub(crate) const SAMPLE_BYTES: u64 = 64;

/// Bytes 0x80 to 0x9F. From 0xA0 on, Windows-1252 agrees with Unicode.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

pub(crate) enum Encoding {
    /// UTF-8, and Windows-1252 for each byte that is not UTF-8. Going by the byte reads both, and
    /// also a UTF-8 file with a comment pasted in from an older one.
    Narrow {
        fell_back: bool,
    },
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// The encoding of a text that starts with `sample`, and the length of its byte-order mark.
    pub(crate) fn recognise(sample: &[u8]) -> Result<(Self, usize), Error> {
        let narrow = Self::Narrow { fell_back: false };
        let (little, big) = (Self::Utf16(u16::from_le_bytes), Self::Utf16(u16::from_be_bytes));
        // With no mark, UTF-16 shows by the zero high bytes of its ASCII characters.
        let mostly_zero = |side: usize| {
            let is_ascii = |pair: &&[u8]| pair[side] == 0 && pair[1 - side] != 0;
            8 * sample.chunks_exact(2).filter(is_ascii).count() > sample.len()
        };
        Ok(match sample {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                return Err(Error::Unsupported("in UTF-32"));
            }
            [0xEF, 0xBB, 0xBF, ..] => (narrow, 3),
            [0xFF, 0xFE, ..] => (little, 2),
            [0xFE, 0xFF, ..] => (big, 2),
            _ if mostly_zero(1) => (little, 0),
            _ if mostly_zero(0) => (big, 0),
            _ => (narrow, 0),
        })
    }

    /// Appends `bytes` to `text`, and says how many it took: unless they are the `last`, it leaves
    /// a character that is not whole yet.
    pub(crate) fn decode(&mut self, bytes: &[u8], last: bool, text: &mut Vec<u8>) -> usize {
        match self {
            Self::Narrow { fell_back } => decode_narrow(bytes, last, text, fell_back),
            Self::Utf16(unit) => decode_utf16(bytes, last, text, *unit),
        }
    }
}

fn decode_narrow(bytes: &[u8], last: bool, text: &mut Vec<u8>, fell_back: &mut bool) -> usize {
    let mut rest = bytes;
    while let Err(error) = str::from_utf8(rest) {
        let valid;
        (valid, rest) = rest.split_at(error.valid_up_to());
        text.extend_from_slice(valid);
        if error.error_len().is_none() && !last {
            return bytes.len() - rest.len();
        }
        let special = WINDOWS_1252.get(usize::from(rest[0] - 0x80));
        push(text, special.copied().unwrap_or(rest[0].into()));
        *fell_back = true;
        rest = &rest[1..];
    }
    text.extend_from_slice(rest);
    bytes.len()
}

fn decode_utf16(bytes: &[u8], last: bool, text: &mut Vec<u8>, unit: fn([u8; 2]) -> u16) -> usize {
    let (mut pairs, odd) = bytes.as_chunks();
    if let (Some((&end, others)), false) = (pairs.split_last(), last)
        && (0xD800..0xDC00).contains(&unit(end))
    {
        pairs = others;
    }
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        push(text, character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    if last && !odd.is_empty() {
        // DOS appends its Ctrl-Z as one byte, whatever the encoding.
        push(text, if odd == [0x1A] { '\x1A' } else { char::REPLACEMENT_CHARACTER });
        return bytes.len();
    }
    2 * pairs.len()
}

fn push(text: &mut Vec<u8>, character: char) {
    text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
}
