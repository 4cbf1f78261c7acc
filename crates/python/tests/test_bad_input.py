"""Mistakes raise an exception that names the cause, and extremes get an answer."""

import pytest
import tertium

A = tertium.var("a")


def test_a_syntax_error_shows_its_place():
    with pytest.raises(ValueError, match="expected a formula") as caught:
        tertium.parse("a &\n(b | & c)")
    assert (caught.value.line, caught.value.column) == (2, 6)
    assert str(caught.value).endswith("(b | & c)\n         ^")


@pytest.mark.parametrize(
    ("call", "exception", "words"),
    [
        (lambda: tertium.read("no/such.cnf"), FileNotFoundError, "no/such.cnf"),
        (lambda: tertium.read("fixtures"), OSError, "fixtures"),
        (lambda: tertium.parse(""), tertium.Error, "empty"),
        (lambda: tertium.parse("\ud800"), UnicodeEncodeError, "surrogate"),
        (lambda: tertium.parse(None), TypeError, "text or bytes"),
        (lambda: tertium.parse("p cnf 268435455 0").solve(), MemoryError, "limit"),
        (lambda: tertium.variables("x:3"), tertium.Error, "not a plain name"),
        (lambda: tertium.var(0), tertium.Error, "from 1"),
        (lambda: tertium.all_of("ab"), TypeError, "a list of formulas"),
        (lambda: tertium.at_most(-1, [A]), tertium.Error, "`bound`"),
        (lambda: tertium.from_clauses([[1, 0]]), tertium.Error, "0 is not a literal"),
        (lambda: tertium.from_clauses([[10**30]]), tertium.Error, "above the limit"),
        (lambda: tertium.from_clauses([1, 2]), TypeError, "a clause"),
        (lambda: A and A, TypeError, "neither true nor false"),
        (lambda: A & 1, TypeError, "unsupported operand"),
        (lambda: A.solve(assume=["b"]), tertium.Error, "no variable `b`"),
        (lambda: A.solve(assume={"a": "no"}), TypeError, "True or False"),
        (lambda: A.solve(assume=[1.5]), TypeError, "as an assumption"),
        (lambda: A.count(project=["b"]), tertium.Error, "no variable `b`"),
        (lambda: A.count(project=[~A]), tertium.Error, "expected a variable"),
        (lambda: A.count(timeout=-1), tertium.Error, "`timeout`"),
        (lambda: A.count(timeout=float("nan")), tertium.Error, "`timeout`"),
        (lambda: A.count(time_out=1), TypeError, "time_out"),
        (lambda: A.cnf("best"), tertium.Error, '"tseitin"'),
        (lambda: A.search(engine="cdcl", tree=True), tertium.Error, "`dpll`"),
        (lambda: A.search(engine="cdcl", learn=True), tertium.Error, "`dpll`"),
        (lambda: A.search(engine="cdcl", proof="resolution"), tertium.Error, "`dpll`"),
        (lambda: A.search(graph=0), tertium.Error, "count from 1"),
        (lambda: A.search(graph="graph.svg"), TypeError, "`graph`"),
        (lambda: A.search(max_steps=-1), tertium.Error, "`max_steps`"),
        (lambda: A.verify_proof("", format="resolution"), tertium.Error, "for people"),
        (lambda: A.steps("anf"), tertium.Error, '"minimal_dnf"'),
        (lambda: A.nnf(assume="b"), tertium.Error, "no variable `b`"),
        (lambda: A.simplify(project=["a"]), TypeError, "project"),
        (lambda: A.table([A]), TypeError, "a Formula"),
        (lambda: A.table().text("html"), tertium.Error, '"latex"'),
        (lambda: A.table(*[A] * 200), tertium.Error, "200 columns"),
        (lambda: A.table(tertium.from_clauses([[20]])), tertium.Error, "20"),
        (lambda: tertium.Solver().pop(), tertium.Error, "no scope"),
        (lambda: tertium.Solver().clash(), tertium.Error, "no clash"),
        (lambda: tertium.Solver().add([1, 2]), TypeError, "add_clause"),
        (lambda: tertium.Solver().solve(assume=["a"]), tertium.Error, "no variable `a`"),
    ],
)
def test_a_mistake_is_named(call, exception, words):
    with pytest.raises(exception, match=words):
        call()


def test_a_formula_nested_100_000_deep_is_answered():
    built, b = A, tertium.var("b")
    for _ in range(50_000):
        built = ~(b & built)
    parsed = tertium.parse("!(b & " * 50_000 + "a" + ")" * 50_000)
    assert built == parsed and hash(built) == hash(parsed) and str(built) == str(parsed)
    solver = tertium.Solver()
    solver.add(built)
    assert built.count() == 3 and solver.solve(assume=~parsed) is None
    assert len(repr(built)) < 3000
