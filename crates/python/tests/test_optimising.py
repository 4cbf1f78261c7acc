"""Sums, objectives and models with loops."""

import itertools
import random

import pytest
import tertium
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF


@pytest.mark.parametrize("seed", range(30))
def test_the_optimum_agrees_with_brute_force_and_with_rc2(seed):
    chance = random.Random(seed)
    names = "abcdef"
    variables = tertium.variables(" ".join(names))
    sizes, worths = ([chance.randint(-9, 30) for _ in names] for _ in range(2))
    limit = chance.randint(-12, 60)

    def total(numbers, values):
        return sum(number * value for number, value in zip(numbers, values))

    problem = total(sizes, variables) <= limit
    problem &= tertium.maximize(total(worths, variables) - 4) & tertium.soft("a -> b", 7)
    fitting = [row for row in itertools.product([0, 1], repeat=6) if total(sizes, row) <= limit]
    best = max((total(worths, row) - 4 - 7 * (row[0] > row[1]) for row in fitting), default=None)

    seen = []
    report = problem.search(improved=lambda model, objective: seen.append(objective))
    assert report.result == ("optimal" if fitting else "unsat")
    assert report.objective == report.bound == max(seen, default=None) == best
    if fitting:
        assert problem.verify_model(problem.solve())
        with RC2(WCNF(from_string=problem.cnf().text("wcnf"))) as peer:
            peer.compute()
            assert sum(worth for worth in worths if worth > 0) - 4 - peer.cost == best


def test_each_comparison_counts_its_models():
    a, b = tertium.variables("a b")
    base = 2 * a + b
    longer, other = base + a, base - b
    formulas = [base < 2, base <= 2, base == 2, base != 2, base >= 2, base > 2, 1 - a <= b + 0]
    assert [formula.count() for formula in formulas] == [2, 3, 1, 3, 2, 1, 3]
    assert [(longer == 4).count(), (other == 2).count()] == [1, 2]
    with pytest.raises(tertium.Error, match="63 bits"):
        _ = 2**63 * a
    with pytest.raises(TypeError):
        _ = 0.5 * a
    with pytest.raises(TypeError):
        _ = 1 <= base <= 2


def test_python_values_stand_in_for_lets():
    text = "let size = {}; let E = {}; for (m, n) in E: !(m & n); maximize: sum(size[o]*o for o in size)"
    data = {"size": {"x": 2, "y y": 3, 'z"': 2}, "E": [("x", "y y"), ("y y", 'z"')]}
    assert tertium.parse(text, define=data).solve() == {"x": True, "y y": False, 'z"': True}
    assert tertium.read("fixtures/models/queens.txt", define={"N": 6}).count() == 4
    assert tertium.read("fixtures/models/sudoku.txt", "fixtures/models/givens.txt").count() == 1
    core = tertium.parse("for i in 1..2: x[i]\n!x[2]").core().constraints
    assert [constraint.bindings for constraint in core] == ["i = 2", None]


def test_an_exception_in_the_callback_ends_the_search():
    def refuse(model, objective):
        raise KeyError(objective)

    with pytest.raises(KeyError):
        tertium.read("fixtures/models/rota.txt").search(improved=refuse)
    with pytest.raises(tertium.Error, match="objective"):
        tertium.Solver().add("soft: a")
