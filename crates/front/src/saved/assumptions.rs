//! Reading assumptions from a file.

use super::claim::{Claim, Fault, Purpose};
use super::refusal::{place, refuse, unknown};
use super::{kconfig, options};
use crate::problem::Problem;
use crate::{Error, Formula, Model, Note, Source, Stop};

const FORMS: &str = "assumptions are lines such as `a !b`, `name = true` or `v 1 -2 0`, \
                     the JSON of `solve`, or a Kconfig .config";

impl Formula {
    /// Reads values for some of its variables, to pass to [`Formula::assuming`]. The source is in any
    /// form that [`Formula::verify_model`] reads, or is a Kconfig `.config`, whose names match with or
    /// without `CONFIG_`. [`Model::notes`] says which options of a `.config` were left out.
    ///
    /// ```
    /// # use tertium_front as tertium;
    /// let rules: tertium::Formula = "WIFI -> NET; USB | PCI".parse()?;
    /// let saved = rules.read_assumptions("CONFIG_WIFI=y\n# CONFIG_USB is not set")?;
    /// assert_eq!(saved.to_string(), "WIFI !USB");
    /// assert_eq!(rules.assuming(&saved).count()?, 1u8.into());
    /// # Ok::<(), tertium::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the source is blank or cannot be read, gives a variable both values, or has a name that
    /// the formula lacks. In a `.config`, such a name is an error only if it looks misspelt.
    pub fn read_assumptions<'a>(&self, source: impl Into<Source<'a>>) -> Result<Model, Error> {
        let stop = Stop::new();
        let problem = self.problem(&stop)?;
        let (file, text) = source.into().into_filled_text(&stop)?;
        let (claim, mut notes) = match kconfig::is_config(&text) {
            true => options::apply(&kconfig::parse(&file, &text)?, problem)?,
            false => (read_claim(&file, &text, problem)?, Vec::new()),
        };
        let literals = claim.literals();
        if literals.is_empty() {
            notes.push(Note::doubt(format!("{file} gives no variable a value"), None));
        }
        Ok(Model::partial(&problem.names, &literals).noting(notes))
    }
}

fn read_claim(file: &str, text: &str, problem: &Problem) -> Result<Claim, Error> {
    Claim::parse(text, problem, Purpose::Assume).map_err(|(line, fault)| match fault {
        Fault::Wrong(cause) => refuse(&place(file, line), cause, None),
        Fault::Unreadable(cause) => refuse(&place(file, line), cause, Some(FORMS.into())),
        Fault::Unknown(name) => {
            let key = serde_json::Value::from(&*name).to_string();
            let line = line.or_else(|| Some(text.lines().position(|it| it.contains(&key))? + 1));
            unknown(
                &place(file, line),
                &name,
                options::nearest(&problem.names, &name),
                &problem.names,
            )
        }
    })
}
