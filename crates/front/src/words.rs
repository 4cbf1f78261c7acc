//! The word for each choice, as the command line spells it. It is public only so that Python and the
//! playground can share it.

use crate::{Branching, Engine, Form, Format, Method, ProofFormat, TableFormat, TraceFormat};

pub const FORMATS: &[(&str, Format)] = &[
    ("dimacs", Format::Dimacs),
    ("formula", Format::Formula),
    ("clauses", Format::Clauses),
    ("wcnf", Format::Wcnf),
    ("opb", Format::Opb),
];

pub const METHODS: &[(&str, Method)] = &[
    ("tseitin", Method::Tseitin),
    ("polarity", Method::Polarity),
    ("distribute", Method::Distribute),
];

pub const FORMS: &[(&str, Form)] = &[
    ("tseitin", Form::Cnf(Method::Tseitin)),
    ("polarity", Form::Cnf(Method::Polarity)),
    ("distribute", Form::Cnf(Method::Distribute)),
    ("nnf", Form::Nnf),
    ("dnf", Form::Dnf),
    ("full_cnf", Form::FullCnf),
    ("full_dnf", Form::FullDnf),
    ("minimal_cnf", Form::MinimalCnf),
    ("minimal_dnf", Form::MinimalDnf),
];

pub const ENGINES: &[(&str, Engine)] = &[
    ("auto", Engine::Auto),
    ("dpll", Engine::Dpll),
    ("lookahead", Engine::Lookahead),
    ("cdcl", Engine::Cdcl),
    ("walk", Engine::Walk),
];

pub const RULES: &[(&str, Branching)] = &[
    ("first", Branching::First),
    ("frequent", Branching::Frequent),
    ("random", Branching::Random),
    ("dlis", Branching::Dlis),
    ("moms", Branching::Moms),
    ("jw", Branching::JeroslowWang),
];

pub const PROOFS: &[(&str, ProofFormat)] = &[
    ("drat", ProofFormat::Drat),
    ("drat-text", ProofFormat::DratText),
    ("lrat", ProofFormat::Lrat),
    ("resolution", ProofFormat::Resolution),
];

pub const TRACES: &[(&str, TraceFormat)] =
    &[("text", TraceFormat::Text), ("full", TraceFormat::Full), ("json", TraceFormat::Json)];

pub const TABLES: &[(&str, TableFormat)] = &[
    ("text", TableFormat::Text),
    ("csv", TableFormat::Csv),
    ("markdown", TableFormat::Markdown),
    ("latex", TableFormat::Latex),
];

/// What `word` means as the value of `setting`; or else a message that lists the choices.
pub fn choose<T: Copy>(setting: &str, word: &str, choices: &[(&str, T)]) -> Result<T, String> {
    choices.iter().find(|(known, _)| *known == word).map(|&(_, choice)| choice).ok_or_else(|| {
        let known: Vec<_> = choices.iter().map(|(known, _)| format!("{known:?}")).collect();
        format!("`{setting}` is one of {}, not {word:?}", known.join(", "))
    })
}
