//! The tokens of DIMACS. Each parser sees at least a whole token, or the end of the text.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take, take_while_m_n};
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, not, opt, peek, recognize, value, verify};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{preceded, terminated};
use nom::{AsChar, IResult, Parser};

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// A longer run of digits is no token, so that a number never straddles the window's edge.
const DIGIT_LIMIT: usize = 100;

/// What can stand where a literal can.
#[derive(Clone, Copy, Debug)]
pub(super) enum Token {
    /// Magnitudes saturate.
    Number {
        negative: bool,
        magnitude: u64,
    },
    Comment,
    /// `p`
    Header,
    /// `a`
    Cube,
    /// `%`
    End,
    /// The mark of a related format, with that format's name.
    Foreign(&'static str),
}

#[derive(Clone, Copy)]
pub(super) enum Header {
    Cnf { var_count: u64, clause_count: u64 },
    Incremental,
}

/// A comment that carries data.
#[derive(Clone, Copy)]
pub(super) enum Annotation {
    /// `c 1`, before the name.
    Name(u64),
    /// `c p show` or `c ind`, before the variables.
    Projection,
}

/// Runs `parser`, and gives the number of bytes that it took with its result.
pub(super) fn measure<'a, T>(
    input: &'a [u8],
    parser: impl FnOnce(&'a [u8]) -> Parsed<'a, T>,
) -> Option<(usize, T)> {
    parser(input).ok().map(|(rest, output)| (input.len() - rest.len(), output))
}

/// White space within a line, with what documents use for it: no-break, typographic and
/// zero-width spaces, and the byte-order mark.
fn blank(input: &[u8]) -> Parsed<'_, ()> {
    let typographic = verify(take(3usize), |bytes: &[u8]| {
        matches!(bytes, [0xE2, 0x80, 0x80..=0x8F | 0xAF] | [0xE2, 0x81, 0x9F | 0xA0])
    });
    let ascii = recognize(one_of(" \t\x0B\x0C"));
    value((), alt((ascii, tag("\u{A0}"), typographic, tag("\u{3000}"), tag("\u{FEFF}"))))
        .parse(input)
}

fn space(input: &[u8]) -> Parsed<'_, ()> {
    alt((value((), one_of("\n\r")), blank)).parse(input)
}

pub(super) fn blanks(input: &[u8]) -> Parsed<'_, usize> {
    many1_count(blank).parse(input)
}

pub(super) fn spaces(input: &[u8]) -> Parsed<'_, usize> {
    many1_count(space).parse(input)
}

fn boundary(input: &[u8]) -> Parsed<'_, ()> {
    peek(alt((space, value((), eof)))).parse(input)
}

pub(super) fn line_end(input: &[u8]) -> Parsed<'_, ()> {
    preceded(many0_count(blank), alt((value((), one_of("\n\r")), value((), eof)))).parse(input)
}

/// Everything up to the next white space.
pub(super) fn word(input: &[u8]) -> Parsed<'_, &[u8]> {
    recognize(many1_count(preceded(not(space), take(1usize)))).parse(input)
}

pub(super) fn natural(input: &[u8]) -> Parsed<'_, u64> {
    let append =
        |sum: u64, digit: &u8| sum.saturating_mul(10).saturating_add((digit - b'0').into());
    terminated(take_while_m_n(1, DIGIT_LIMIT, AsChar::is_dec_digit), boundary)
        .map(|digits: &[u8]| digits.iter().fold(0, append))
        .parse(input)
}

/// The hyphen, and the minus sign and dashes that word processors put in its place.
fn minus(input: &[u8]) -> Parsed<'_, &[u8]> {
    let dash = verify(take(3usize), |bytes: &[u8]| matches!(bytes, [0xE2, 0x80, 0x90..=0x94]));
    alt((tag("-"), tag("\u{2212}"), dash)).parse(input)
}

pub(super) fn token(input: &[u8]) -> Parsed<'_, Token> {
    let sign = opt(alt((value(true, minus), value(false, char('+')))));
    let number = (sign, natural)
        .map(|(sign, magnitude)| Token::Number { negative: sign == Some(true), magnitude });
    let letter = |letters| terminated(one_of(letters), boundary);
    let parity = (one_of("xX"), peek(alt((space, value((), one_of("-123456789"))))));
    alt((
        number,
        value(Token::Comment, one_of("cC#")),
        value(Token::Header, letter("pP")),
        value(Token::Cube, letter("a")),
        value(Token::End, char('%')),
        value(Token::Foreign("a quantifier line, as in QDIMACS"), letter("e")),
        value(Token::Foreign("a hard clause, as in wcnf (MaxSAT)"), letter("h")),
        value(Token::Foreign("an `x` line, as in DIMACS with XOR constraints"), parity),
    ))
    .parse(input)
}

pub(super) fn header(input: &[u8]) -> Parsed<'_, Header> {
    let counts = || (preceded(blanks, natural), preceded(blanks, natural));
    let cnf = preceded(tag_no_case("cnf"), counts())
        .map(|(var_count, clause_count)| Header::Cnf { var_count, clause_count });
    let incremental = value(Header::Incremental, (tag_no_case("inccnf"), boundary));
    preceded((one_of("pP"), blanks), alt((cnf, incremental))).parse(input)
}

/// The word after `p`.
pub(super) fn format_name(input: &[u8]) -> Parsed<'_, &[u8]> {
    preceded((one_of("pP"), blanks), word).parse(input)
}

/// One more number that ends the header's line: some dialect's third count, not a literal.
pub(super) fn surplus_count(input: &[u8]) -> Parsed<'_, u64> {
    preceded(blanks, terminated(verify(natural, |&count| count > 0), peek(line_end))).parse(input)
}

pub(super) fn annotation(input: &[u8]) -> Parsed<'_, Annotation> {
    let keywords = alt((tag("ind"), recognize((char('p'), blanks, tag("show")))));
    let projection = value(Annotation::Projection, (keywords, peek((blanks, natural))));
    let name = terminated(natural, one_of(" \t")).map(Annotation::Name);
    preceded((char('c'), blanks), alt((projection, name))).parse(input)
}
