//! Truth tables: bit `row` is the value when input `i` has bit `i` of `row`.

/// How many inputs a table in one word has.
pub(super) const WORD_INPUTS: usize = 6;

/// The table of each input itself.
pub(super) const COLUMNS: [u64; WORD_INPUTS] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

pub(super) const ORDERS: [[usize; 3]; 6] =
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// The three-input tables that are 0 in row 0, up to the order of their inputs.
pub(super) const FORMS: [u8; 40] = forms();

/// The table of the same function when input `i` is moved to place `places[i]`.
pub(super) const fn moved(table: u8, places: [usize; 3]) -> u8 {
    let (mut result, mut row) = (0, 0);
    while row < 8 {
        let old = row >> places[0] & 1 | (row >> places[1] & 1) << 1 | (row >> places[2] & 1) << 2;
        result |= (table >> old & 1) << row;
        row += 1;
    }
    result
}

/// The table of the same function when one input is given negated.
pub(super) fn with_negated(table: u8, input: usize) -> u8 {
    let (column, shift) = (COLUMNS[input] as u8, 1 << input);
    (table & column) >> shift | (table & !column) << shift
}

const fn forms() -> [u8; 40] {
    let (mut forms, mut count, mut half) = ([0; 40], 0, 0);
    while half < 128 {
        let (table, mut order) = (2 * half, 0);
        while order < ORDERS.len() && moved(table, ORDERS[order]) >= table {
            order += 1;
        }
        if order == ORDERS.len() {
            forms[count] = table;
            count += 1;
        }
        half += 1;
    }
    assert!(count == forms.len());
    forms
}
