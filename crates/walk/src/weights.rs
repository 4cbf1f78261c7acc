//! How likely a flip is, given how many clauses it breaks.

/// Flips that break more clauses than this are all equally unlikely.
const MOST_BREAKS: usize = 63;
/// For clauses of three literals the weight is `(OFFSET + breaks) ^ -EXPONENT`.
const OFFSET: f64 = 0.9;
const EXPONENT: f64 = 2.06;
/// Otherwise it is `base ^ -breaks`, with the base interpolated by mean clause width.
const BASES: [(f64, f64); 6] =
    [(2.0, 2.0), (3.0, 2.5), (4.0, 2.85), (5.0, 3.7), (6.0, 5.1), (7.0, 5.4)];

#[derive(Debug)]
pub(crate) struct Weights([f64; MOST_BREAKS + 1]);

impl Weights {
    pub(crate) fn for_mean_width(width: f64) -> Self {
        if (width - 3.0).abs() < 0.01 {
            return Self(std::array::from_fn(|breaks| (OFFSET + breaks as f64).powf(-EXPONENT)));
        }
        let width = width.clamp(BASES[0].0, BASES[BASES.len() - 1].0);
        let above = BASES[1..].iter().position(|&(at, _)| width <= at).unwrap_or(0) + 1;
        let ((from, low), (_, high)) = (BASES[above - 1], BASES[above]);
        let base = low + (width - from) * (high - low);
        Self(std::array::from_fn(|breaks| base.powi(-(breaks as i32))))
    }

    #[inline]
    pub(crate) fn of(&self, breaks: u32) -> f64 {
        self.0[(breaks as usize).min(MOST_BREAKS)]
    }
}
