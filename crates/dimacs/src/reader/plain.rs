//! The fast path: ASCII numbers of up to eight digits, converted all at once in a machine word.
//! Whatever it declines goes to the grammar.

/// A sign, eight digits and the space after them.
pub(super) const TOKEN_BYTES: usize = 10;

const ONES: u64 = 0x0101_0101_0101_0101;

pub(super) struct Number {
    pub(super) negative: bool,
    pub(super) magnitude: u32,
    /// Without the white space that follows it.
    pub(super) length: usize,
}

#[inline(always)]
pub(super) fn number(bytes: &[u8; TOKEN_BYTES]) -> Option<Number> {
    let negative = bytes[0] == b'-';
    let sign_length = usize::from(negative);
    let values = u64::from_le_bytes(*bytes[sign_length..].first_chunk()?) ^ (ONES * 0x30);
    // A byte's top bit gets set if it is above 9. Carries reach only bytes after such a byte.
    let non_digits = (values.wrapping_add(ONES * 0x76) | values) & (ONES * 0x80);
    let digit_count = non_digits.trailing_zeros() as usize / 8;
    let length = sign_length + digit_count;
    if digit_count == 0 || !bytes[length].is_ascii_whitespace() {
        return None;
    }
    // Pad with leading zeros, then join neighbours: digits to pairs, to fours, to eight.
    let digits = values << (64 - 8 * digit_count);
    let pairs = (digits.wrapping_mul(10) + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    let magnitude = (fours.wrapping_mul(10_000) + (fours >> 32)) as u32;
    Some(Number { negative, magnitude, length })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_library_or_declines() {
        let mut random = fastrand::Rng::with_seed(1);
        let alphabet = b"00112233445566778899-- \n/:\xb5\xff";
        for _ in 0..100_000 {
            let bytes = std::array::from_fn(|_| alphabet[random.usize(..alphabet.len())]);
            let end = bytes.iter().position(u8::is_ascii_whitespace);
            let text = end.and_then(|end| str::from_utf8(&bytes[..end]).ok());
            let short = text.filter(|text| text.trim_start_matches('-').len() <= 8);
            let expected = short.and_then(|text| Some((text.parse::<i64>().ok()?, text.len())));
            let found = number(&bytes).map(|Number { negative, magnitude, length }| {
                (i64::from(magnitude) * if negative { -1 } else { 1 }, length)
            });
            assert_eq!(found, expected, "{bytes:?}");
        }
    }
}
