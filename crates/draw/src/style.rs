//! The look that DOT and SVG share. Lengths are in pixels.

/// Font sizes. Text that is larger than `TEXT_SIZE` is bold.
pub(crate) const SYMBOL_SIZE: f64 = 23.0;
pub(crate) const TITLE_SIZE: f64 = 16.0;
pub(crate) const TEXT_SIZE: f64 = 13.0;
pub(crate) const LINE_HEIGHT: f64 = 19.0;

pub(crate) const INK: &str = "#1f2933";
pub(crate) const SOFT_INK: &str = "#52606d";

/// What a node's colours say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// Blue: an inner node.
    #[default]
    Normal,
    /// Yellow: something given, such as a variable.
    Accent,
    /// Green: a success.
    Good,
    /// Red: a dead end.
    Bad,
    /// Grey, with a dashed outline: something left out.
    Faint,
}

impl Tone {
    /// The fill and the outline.
    pub(crate) fn colours(self) -> (&'static str, &'static str) {
        match self {
            Self::Normal => ("#e6effb", "#3b6db3"),
            Self::Accent => ("#fff5d9", "#b7861d"),
            Self::Good => ("#dff4e3", "#2b8a45"),
            Self::Bad => ("#fde7e5", "#c43d33"),
            Self::Faint => ("#ffffff", "#9aa5b1"),
        }
    }

    pub(crate) fn ink(self) -> &'static str {
        if self == Self::Faint { SOFT_INK } else { INK }
    }
}

/// An estimate that errs on the wide side, since the viewer chooses the font.
pub(crate) fn text_width(text: &str, size: f64) -> f64 {
    let width = |character| match character {
        ' ' | ',' | '.' | ':' | '(' | ')' | '[' | ']' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => 0.38,
        'm' | 'w' | 'M' | 'W' | '@' | '\u{2000}'.. => 1.0,
        'A'..='Z' | '+' | '~' | '=' | '<' | '>' | '&' => 0.78,
        _ => 0.62,
    };
    let bold = if size > TEXT_SIZE { 1.08 } else { 1.0 };
    bold * size * text.chars().map(width).sum::<f64>()
}

/// For SVG, and for DOT's HTML-like labels.
pub(crate) fn escape_markup(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
