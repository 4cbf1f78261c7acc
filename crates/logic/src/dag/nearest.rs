//! Guesses at the name that a misspelt one stands for.

use unicode_normalization::UnicodeNormalization;

use super::Dag;
use crate::spelling::{MACRON, under_bar};

/// Longer names, in characters, are compared only for their case.
const LONGEST: usize = 100;

impl Dag {
    /// A hint for someone who typed `name`, if another name of the DAG is near enough to be the
    /// one that was meant.
    ///
    /// ```
    /// let mut dag = tertium_logic::Dag::new();
    /// dag.parse("petrol | diesel")?;
    /// assert_eq!(dag.suggest("petrl").unwrap(), "did you mean `petrol`?");
    /// assert_eq!(dag.suggest("electric"), None);
    /// # Ok::<(), tertium_logic::Error>(())
    /// ```
    pub fn suggest(&self, name: &str) -> Option<String> {
        let shown = |known: &str| known.replace(char::is_control, "\u{FFFD}");
        if let Some(bare) = under_bar(name, MACRON).filter(|bare| self.var(bare).is_some()) {
            return Some(format!("did you mean `!{}`?", shown(&bare)));
        }
        // Rules that were made from Kconfig lack the prefix that a `.config` has.
        if let Some(bare) = name.strip_prefix("CONFIG_").filter(|bare| self.var(bare).is_some()) {
            return Some(format!("did you mean `{}`?", shown(bare)));
        }
        // `p_{1,1}`, `p_1_1` and `p[1,1]` differ only in how they set their subscripts.
        let pieces = |name: &str| -> Vec<String> {
            let plain: String = name.nfkc().collect();
            let letters = plain.find(|next: char| !next.is_alphabetic()).unwrap_or(plain.len());
            let rest = plain[letters..].split(|next: char| !next.is_alphanumeric());
            [&plain[..letters]]
                .into_iter()
                .chain(rest)
                .filter(|piece| !piece.is_empty())
                .map(str::to_owned)
                .collect()
        };
        let own = pieces(name);
        if let Some(known) =
            self.names().find(|&known| known != name && own.len() > 1 && pieces(known) == own)
        {
            let quotes = if known.contains('{') { "\"" } else { "" };
            return Some(format!("did you mean `{quotes}{}{quotes}`?", shown(known)));
        }
        let (typed, length) = (name.to_lowercase(), name.chars().count());
        // One slip is allowed from three characters on, two from six, and three from twelve.
        let slips = [3, 6, 12].iter().filter(|&&least| (least..=LONGEST).contains(&length)).count();
        let is_near =
            |known: &&str| *known != name && known.chars().count().abs_diff(length) <= slips;
        let distance = |known: &str| match slips {
            0 => usize::from(known.to_lowercase() != typed),
            _ => strsim::osa_distance(&known.to_lowercase(), &typed),
        };
        let distances = self.names().filter(is_near).map(|known| (distance(known), known));
        match distances.min_by_key(|&(distance, _)| distance)? {
            (0, known) => Some(format!("case matters: did you mean `{}`?", shown(known))),
            (distance, known) if distance <= slips => {
                Some(format!("did you mean `{}`?", shown(known)))
            }
            _ => None,
        }
    }
}
