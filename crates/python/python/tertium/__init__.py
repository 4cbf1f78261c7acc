"""A SAT solver and toolkit for propositional logic.

>>> import tertium
>>> tertium.parse("(rain -> wet) & rain").solve()
{'rain': True, 'wet': True}

A `Formula` answers every question, and a `Solver` takes formulas between searches.
"""

from ._sympy import from_sympy
from ._tertium import (
    Cnf,
    Compiled,
    Constraint,
    Core,
    Counts,
    Error,
    Formula,
    InputWarning,
    Minimal,
    Models,
    Picture,
    Repair,
    Report,
    Solver,
    Sum,
    Table,
    Verdict,
    Verification,
    __version__,
    all_of,
    any_of,
    at_least,
    at_most,
    exactly,
    from_clauses,
    maximize,
    minimize,
    odd,
    parse,
    read,
    soft,
    var,
    variables,
)

# An error that is about a place in a text has its own.
Error.line = Error.column = None

__all__ = [
    "Cnf",
    "Compiled",
    "Constraint",
    "Core",
    "Counts",
    "Error",
    "Formula",
    "InputWarning",
    "Minimal",
    "Models",
    "Picture",
    "Repair",
    "Report",
    "Solver",
    "Sum",
    "Table",
    "Verdict",
    "Verification",
    "__version__",
    "all_of",
    "any_of",
    "at_least",
    "at_most",
    "exactly",
    "from_clauses",
    "from_sympy",
    "maximize",
    "minimize",
    "odd",
    "parse",
    "read",
    "soft",
    "var",
    "variables",
]
