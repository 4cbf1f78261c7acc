//! Which glues count as low, judged by the learned clauses that conflict analysis uses.

const MOST_GLUE: usize = 127;
/// The shares of all uses that the first tier, and the first two, account for.
const SHARES: [f64; 2] = [0.5, 0.9];
const LIMITS_BEFORE_ANY_USE: [u32; 2] = [2, 6];

pub(crate) struct Tiers {
    uses: [u64; MOST_GLUE + 1],
}

impl Default for Tiers {
    fn default() -> Self {
        Self { uses: [0; MOST_GLUE + 1] }
    }
}

impl Tiers {
    #[inline]
    pub(super) fn note_use(&mut self, glue: u32) {
        self.uses[(glue as usize).min(MOST_GLUE)] += 1;
    }

    /// The highest glue of the first tier and of the second.
    pub(crate) fn limits(&self) -> [u32; 2] {
        let total: u64 = self.uses.iter().sum();
        if total == 0 {
            return LIMITS_BEFORE_ANY_USE;
        }
        SHARES.map(|share| {
            let mut sum = 0;
            let below = self.uses.iter().take_while(|&&uses| {
                sum += uses;
                (sum as f64) < share * total as f64
            });
            below.count() as u32
        })
    }
}
