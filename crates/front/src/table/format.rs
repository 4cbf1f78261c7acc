//! How a truth table is laid out as text.

use std::io::{self, BufWriter, Write};

use unicode_width::UnicodeWidthStr;

/// A way to write a [`Table`](crate::Table).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableFormat {
    /// Aligned, for a terminal.
    #[default]
    Text,
    /// For a spreadsheet.
    Csv,
    /// For a document.
    Markdown,
    /// A `tabular` environment, which needs no package.
    Latex,
}

impl TableFormat {
    /// The columns of the variables' `names` come first, and those of `formulas` follow.
    pub(super) fn write(
        self,
        names: &[String],
        formulas: &[String],
        rows: impl Iterator<Item = Vec<bool>>,
        output: impl Write,
    ) -> io::Result<()> {
        let mut output = BufWriter::new(output);
        let (mut head, mut rule, mut cells) = (String::new(), String::new(), Vec::new());
        for (column, heading) in names.iter().chain(formulas).enumerate() {
            let is_formula = column >= names.len();
            let is_last = column + 1 == names.len() + formulas.len();
            let heading = self.escape(heading, is_formula);
            let width = heading.width().max(1);
            let cell = |text: &str| {
                let (before, after) = (self.before(column, is_formula), self.after(is_last));
                let is_padded = self == Self::Markdown || self == Self::Text && !is_last;
                let padding = if is_padded { width.saturating_sub(text.width()) } else { 0 };
                format!("{before}{text}{}{after}", " ".repeat(padding))
            };
            head += &cell(&heading);
            rule += &cell(&"-".repeat(width));
            cells.push([cell("0"), cell("1")]);
        }
        match self {
            Self::Text => write!(output, "{head}{}", rule.replace(' ', "-").replace('|', "+"))?,
            Self::Csv => write!(output, "{head}")?,
            Self::Markdown => write!(output, "{head}{rule}")?,
            Self::Latex => {
                let columns = "c".repeat(names.len()) + &"|c".repeat(formulas.len());
                writeln!(output, "\\begin{{tabular}}{{{columns}}}\n{head}\\hline")?;
            }
        }
        for row in rows {
            for (texts, value) in cells.iter().zip(row) {
                output.write_all(texts[usize::from(value)].as_bytes())?;
            }
        }
        if self == Self::Latex {
            writeln!(output, r"\end{{tabular}}")?;
        }
        output.flush()
    }

    fn escape(self, heading: &str, is_formula: bool) -> String {
        if self == Self::Latex {
            return format!("${heading}$");
        }
        let mut escaped = String::new();
        for character in heading.chars() {
            match (self, character) {
                _ if character.is_control() => escaped.extend(character.escape_default()),
                (Self::Csv, '"') => escaped.push_str("\"\""),
                (
                    Self::Markdown,
                    '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '&' | '|' | '~' | '$',
                ) => {
                    escaped.extend(['\\', character]);
                }
                _ => escaped.push(character),
            }
        }
        if self == Self::Csv {
            // A spreadsheet would run such a cell as a formula.
            if escaped.trim_start().starts_with(['=', '+', '-', '@']) {
                escaped.insert(0, '\'');
            }
            if escaped.contains([',', ';', '"']) || !is_formula && escaped.contains(' ') {
                return format!("\"{escaped}\"");
            }
        }
        escaped
    }

    /// What comes before a column's cell.
    fn before(self, column: usize, is_formula: bool) -> &'static str {
        match (self, column) {
            (Self::Markdown, 0) => "| ",
            (_, 0) => "",
            (Self::Csv, _) => ",",
            (Self::Latex, _) => " & ",
            (Self::Text, _) if !is_formula => " ",
            (Self::Text | Self::Markdown, _) => " | ",
        }
    }

    fn after(self, is_last: bool) -> &'static str {
        match (self, is_last) {
            (_, false) => "",
            (Self::Markdown, true) => " |\n",
            (Self::Latex, true) => " \\\\\n",
            (Self::Text | Self::Csv, true) => "\n",
        }
    }
}
