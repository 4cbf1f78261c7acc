"""Normal forms, `simplify`, LaTeX and tables, against truth tables and SymPy."""

import csv
import random
import re
from functools import cache
from itertools import product

import pytest
import sympy
import tertium
from samples import ROWS, samples
from sympy.logic import boolalg


def assert_means(formula, holds):
    """SymPy works out the values, so no solver of ours is asked."""
    expression = formula.to_sympy()
    for row in ROWS:
        values = {sympy.Symbol(str(name)): value for name, value in row.items()}
        assert bool(expression.xreplace(values)) == bool(holds(row)), formula


def terms(dnf):
    """The literals of each term, as they are written."""
    text = str(dnf)
    parts = [] if text == "false" else text.split(" | ")
    return [[] if part == "true" else part.split(" & ") for part in parts]


def size(lists):
    return len(lists), sum(map(len, lists))


def of_rows(rows, count):
    """The formula over the variables 1 to `count` that is true in just these rows."""
    every = product([False, True], repeat=count)
    against = ([-n if on else n for n, on in enumerate(row, 1)] for row in every if row not in rows)
    return tertium.from_clauses([[count, -count], *against])


def smallest(rows, count):
    """The size of the smallest DNF of these rows, by trying every term."""
    every = list(product([False, True], repeat=count))
    implicants = []
    for term in product([False, True, None], repeat=count):
        covered = {row for row in every if all(t in (None, on) for t, on in zip(term, row))}
        if covered <= rows:
            implicants.append((covered, count - term.count(None)))

    @cache
    def cover(left):
        if not left:
            return 0, 0
        first = min(left)
        choices = ((cover(left - own), length) for own, length in implicants if first in own)
        return min((number + 1, literals + length) for (number, literals), length in choices)

    return cover(frozenset(rows))


@pytest.mark.parametrize(
    ("make", "has_shape"),
    [
        (tertium.Formula.nnf, lambda form: boolalg.is_nnf(form, simplified=False)),
        (tertium.Formula.dnf, boolalg.is_dnf),
        (tertium.Formula.full_dnf, boolalg.is_dnf),
        (lambda formula: formula.minimal_dnf().form, boolalg.is_dnf),
        (lambda formula: formula.cnf("distribute").to_formula(), boolalg.is_cnf),
        (lambda formula: formula.full_cnf().to_formula(), boolalg.is_cnf),
        (lambda formula: formula.minimal_cnf().form.to_formula(), boolalg.is_cnf),
        (tertium.Formula.simplify, lambda _: True),
    ],
    ids=[
        "nnf",
        "dnf",
        "full_dnf",
        "minimal_dnf",
        "distribute",
        "full_cnf",
        "minimal_cnf",
        "simplify",
    ],
)
def test_a_form_has_its_shape_and_keeps_meaning_and_variables(make, has_shape):
    for formula, holds in samples(40):
        form = make(formula)
        assert has_shape(form.to_sympy()) and form.variables == formula.variables, form
        assert_means(form, holds)


def test_assumptions_become_part_of_a_form():
    formula = tertium.parse("a -> b")
    forms = [formula.nnf("a"), formula.dnf("a"), formula.full_dnf("a"), formula.simplify("a")]
    forms += [formula.full_cnf("a").to_formula(), formula.minimal_dnf("a").form]
    for form in [*forms, formula.minimal_cnf("a").form.to_formula()]:
        assert_means(form, lambda row: row["a"] and row["b"])


def test_a_full_form_has_a_part_for_each_row():
    for formula, holds in samples(100):
        names = formula.variables
        rows = list(product([False, True], repeat=len(names)))
        false = [row for row in rows if not holds(ROWS[0] | dict(zip(names, row)))]
        assert [tuple(n < 0 for n in clause) for clause in formula.full_cnf()] == false
        written = [tuple(x[0] != "!" for x in term) for term in terms(formula.full_dnf())]
        assert written == [row for row in rows if row not in false]


def test_no_form_is_smaller_than_a_minimal_one():
    rng, every = random.Random(3), list(product([False, True], repeat=4))
    for _ in range(100):
        rows = set(rng.sample(every, rng.randint(0, 16)))
        dnf, cnf = of_rows(rows, 4).minimal_dnf(), of_rows(rows, 4).minimal_cnf()
        assert dnf.is_proved and size(terms(dnf.form)) == smallest(rows, 4)
        assert cnf.is_proved and size(cnf.form.clauses) == smallest(set(every) - rows, 4)


def test_a_minimal_form_out_of_time_is_the_best_so_far():
    # A first form of a random function is at hand, and the smallest is out of reach.
    rng, every = random.Random(5), list(product([False, True], repeat=12))
    rows = set(rng.sample(every, 3500))
    formula = of_rows(set(every) - rows, 12)
    cnf, dnf = formula.minimal_cnf(timeout=1), (~formula).minimal_dnf(timeout=1)
    assert not cnf.is_proved and not dnf.is_proved
    assert {row[:-1] for row in cnf.form.to_formula().table().rows if not row[-1]} == rows
    assert {row[:-1] for row in dnf.form.table().rows if row[-1]} == rows


def test_the_best_so_far_is_waited_for():
    # The library is slow to stop while it checks these 2,048 terms.
    parity = tertium.odd(map(tertium.var, range(1, 13)))
    assert len(terms(parity.minimal_dnf(timeout=1).form)) == 2048


@pytest.mark.parametrize("form", ["dnf", "full_dnf", "full_cnf", "minimal_dnf", "minimal_cnf"])
def test_a_form_that_outgrows_its_limit_is_refused(form):
    make = getattr(tertium.odd(tertium.variables("a b c d e f")), form)
    with pytest.raises(tertium.Error, match="raise `max_clauses`"):
        make(max_clauses=31)
    make(max_clauses=1000)


def test_a_minimal_form_shows_itself_and_has_a_type():
    found: tertium.Minimal[tertium.Formula] = tertium.parse("a & b | a & !b").minimal_dnf()
    assert repr(found) == "Minimal(form=Formula(a), is_proved=True)"
    assert tertium.Minimal[tertium.Cnf].__origin__ is type(found)


def test_simplify_never_lengthens():
    lengths = [(len(str(formula.simplify())), len(str(formula))) for formula, _ in samples(200)]
    assert all(after <= before for after, before in lengths)
    assert sum(after < before for after, before in lengths) > 100


def test_the_helpers_of_a_cnf_have_names_and_keep_the_count():
    for formula, holds in samples(60):
        cnf, names = formula.cnf(), formula.variables
        helpers = [f"_t{number}" for number in range(len(names) + 1, cnf.var_count + 1)]
        assert cnf.to_formula().variables == names + helpers
        expected = sorted({tuple(row[name] for name in names) for row in ROWS if holds(row)})
        models = cnf.to_formula().models()
        assert sorted(tuple(model[name] for name in names) for model in models) == expected


@pytest.mark.parametrize(
    ("form", "last"),
    [
        ("nnf", ["a & !b | b & !a"]),
        ("dnf", ["a & !b", "!a & b"]),
        ("distribute", ["(a | b)", "(!a | !b)"]),
        ("full_dnf", ["01: !a & b", "10: a & !b"]),
        ("full_cnf", ["00: a | b", "11: !a | !b"]),
        ("minimal_dnf", ["prime implicants", "a & !b", "!a & b"]),
        ("minimal_cnf", ["prime implicates", "a | b", "!a | !b"]),
    ],
)
def test_steps_lead_from_the_formula_to_its_form(form, last):
    lines = [line.strip() for line in tertium.parse("!(a <-> b)").steps(form)]
    assert lines[:2] == ["formula", "!(a <-> b)"] and set(last) <= set(lines[-4:])


def test_latex_reads_back():
    assert tertium.parse("!a & b -> c").latex() == r"(\lnot a \land b) \rightarrow c"
    for formula, holds in samples(60):
        assert_means(tertium.parse(formula.latex()), holds)


def test_a_table_has_a_column_for_each_formula():
    formulas = list(samples(90))
    for three in zip(formulas[::3], formulas[1::3], formulas[2::3]):
        table = tertium.Formula.table(*(formula for formula, _ in three))
        names = table.variables
        assert names == list(dict.fromkeys(n for formula, _ in three for n in formula.variables))
        assert len(table.headings) == 3
        assert table.rows == [
            (*row, *(holds(dict(zip(names, row))) for _, holds in three))
            for row in product([False, True], repeat=len(names))
        ]


def test_a_table_with_steps_has_a_column_for_each_subformula():
    table = tertium.parse("!(a & b) | c").table("a & b -> c", steps=True)
    assert table.headings == ["a & b", "!(a & b)", "!(a & b) | c", "a & b -> c"]
    assert table.rows == [
        (a, b, c, a and b, not (a and b), not (a and b) or c, not (a and b) or c)
        for a, b, c in product([False, True], repeat=3)
    ]


def test_every_format_of_a_table_has_the_same_cells():
    table = tertium.parse("a -> b").table("a & b", steps=True)
    cells = [str(int(cell)) for row in table.rows for cell in row]
    for text in [*map(table.text, ["text", "csv", "markdown", "latex"]), table._repr_html_()]:
        assert re.findall("[01]", text) == cells
    assert next(csv.reader(table.text("csv").splitlines())) == ["a", "b", "a -> b", "a & b"]
    assert table.text("latex").startswith(r"\begin{tabular}{cc|c|c}")
    assert table._repr_html_().count("<b>") == 2 * len(table)
