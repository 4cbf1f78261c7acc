//! Telling a proof's format and encoding from its first steps.
//!
//! A wrong guess can only reject a good proof: whatever is accepted has been checked in the format
//! that it was read in.

use super::source::Source;
use crate::{Encoding, Error, Format};

/// If this many bytes leave the format open, it is DRAT.
const LOOKAHEAD_BYTES: usize = 1 << 24;

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

pub(super) fn detect(
    source: &mut Source,
    given: Option<Format>,
    clause_count: usize,
) -> Result<(Format, Encoding), Error> {
    let mut more = source.extend()?;
    let encoding = encoding(source.ahead());
    if source.ahead().starts_with(BYTE_ORDER_MARK) {
        BYTE_ORDER_MARK.iter().for_each(|_| source.advance());
    }
    loop {
        let found = given.or_else(|| match encoding {
            Encoding::Binary => binary_format(source.ahead(), clause_count),
            Encoding::Text => text_format(source.ahead(), more),
        });
        if found.is_some() || !more || source.ahead().len() >= LOOKAHEAD_BYTES {
            return Ok((found.unwrap_or(Format::Drat), encoding));
        }
        more = source.extend()?;
    }
}

/// Only `d` can open both encodings. Then a binary step ends in a zero byte, which no text has, or
/// is so long that its line has other bytes than a text step's.
fn encoding(head: &[u8]) -> Encoding {
    let binary = match head.first() {
        Some(b'a') => true,
        Some(b'd') => {
            let mut line = head.iter().take_while(|byte| !b"\n\rc".contains(byte));
            head.contains(&0) || line.any(|byte| !byte.is_ascii())
        }
        _ => false,
    };
    if binary { Encoding::Binary } else { Encoding::Text }
}

/// An LRAT line is `NUMBER d ... 0` or `NUMBER ... 0 ... 0`.
fn text_format(head: &[u8], more: bool) -> Option<Format> {
    let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let whole_lines = if more { &head[..head.iter().rposition(is_line_end)?] } else { head };
    let mut lines = whole_lines.split(is_line_end).map(<[u8]>::trim_ascii);
    let line = lines.find(|line| line.first().is_some_and(|&first| first != b'c'))?;
    let words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let words = words.take_while(|word| word[0] != b'c');
    let deletes = words.clone().nth(1) == Some(b"d");
    let has_hints = line[0] != b'0' && words.filter(|word| word == b"0").count() == 2;
    let numbered = line[0].is_ascii_digit() && (deletes || has_hints);
    Some(if numbered { Format::Lrat } else { Format::Drat })
}

/// Zero bytes end lists. In DRAT every list starts with `a` or `d`. In LRAT an addition has a
/// second list, and clause numbers are positive, which makes their first byte even. The first list
/// that fits only one format decides.
fn binary_format(head: &[u8], clause_count: usize) -> Option<Format> {
    let whole_lists = &head[..head.iter().rposition(|&byte| byte == 0)?];
    let (mut hints_due, mut first_number) = (false, None);
    for list in whole_lists.split(|&byte| byte == 0) {
        match (list, hints_due) {
            ([b'd', ..], true) => hints_due = false,
            ([b'a', ..], true) => return Some(Format::Drat),
            (_, true) => return Some(Format::Lrat),
            ([b'a', number @ ..], false) if number.first().is_some_and(|byte| byte % 2 == 0) => {
                first_number.get_or_insert(number);
                hints_due = true;
            }
            ([b'd', number, ..], false) if number % 2 == 1 => return Some(Format::Drat),
            ([b'd', ..], false) => {}
            (_, false) => return Some(Format::Drat),
        }
    }
    // The hint 50 is spelled `d`. If all hints start with it, go by how LRAT numbers its first lemma.
    let groups = first_number?.split_inclusive(|&byte| byte < 0x80).next()?;
    let code = groups.iter().rev().fold(0, |code, &byte| code << 7 | usize::from(byte & 0x7f));
    (!hints_due && code / 2 == clause_count + 1).then_some(Format::Lrat)
}
