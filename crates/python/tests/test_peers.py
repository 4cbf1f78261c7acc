"""What is promised about SymPy and PySAT, against those packages."""

import random
import subprocess
import sys

import pytest
import sympy
import tertium
from pysat.card import CardEnc
from pysat.formula import CNF
from pysat.solvers import Solver
from samples import NAMES, ROWS, samples
from sympy.logic import boolalg


def test_to_sympy_and_back():
    symbols = {name: sympy.Symbol(str(name)) for name in NAMES}
    for formula, holds in samples(80):
        expression = formula.to_sympy()
        for row in ROWS[::3]:
            assert bool(expression.xreplace({symbols[n]: v for n, v in row.items()})) == holds(row)
        assert tertium.from_sympy(expression).equivalent(formula)


@pytest.mark.parametrize(
    "name", ["And", "Or", "Xor", "Nand", "Nor", "Xnor", "Equivalent", "ITE", "Exclusive"]
)
def test_each_of_sympys_operators(name):
    symbols = sympy.symbols("a b c")
    expression = getattr(boolalg, name)(*symbols)
    expected = [bool(value) for _, value in boolalg.truth_table(expression, symbols)]
    declared = tertium.parse("a | b | c | true") & tertium.from_sympy(expression)
    assert [row[-1] for row in declared.table().rows] == expected


def test_what_is_not_propositional_is_refused():
    x = sympy.Symbol("x")
    with pytest.raises(tertium.Error, match="not propositional"):
        tertium.from_sympy((x > 1) & (x < 0))
    with pytest.raises(tertium.Error, match="two different symbols"):
        tertium.from_sympy(x & ~sympy.Dummy("x"))
    with pytest.raises(TypeError, match="not str"):
        tertium.from_sympy("x")
    with pytest.raises(TypeError):
        tertium.var("a") & x
    with pytest.raises(tertium.Error, match="too many for SymPy"):
        tertium.from_clauses([[1_100_000]]).to_sympy()
    with pytest.raises(tertium.Error, match="counting"):
        tertium.at_most(20, map(tertium.var, range(1, 60))).to_sympy()


def test_sympy_is_not_imported():
    program = "import sys, tertium; tertium.parse('a').solve(); print('sympy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


def test_pysat_takes_our_clauses():
    for formula, _ in samples(60):
        cnf = formula.cnf()
        with Solver(name="minisat22", bootstrap_with=cnf) as solver:
            assert solver.solve() == (formula.count() > 0)
            if solver.solve():
                assert formula.verify_model(solver.get_model())
        assert CNF(from_string=cnf.text()).clauses == cnf.clauses


def test_we_take_pysats_clauses():
    two_of_five = CardEnc.equals([1, 2, 3, 4, 5], bound=2)
    assert tertium.from_clauses(two_of_five).count(project=range(1, 6)) == 10


def test_we_check_pysats_proofs():
    pigeons = tertium.read("fixtures/pigeons.cnf")
    with Solver(name="glucose3", bootstrap_with=pigeons.cnf(), with_proof=True) as solver:
        assert not solver.solve() and pigeons.verify_proof(solver.get_proof())


def test_incremental_calls_agree_with_cadical():
    rng, ours = random.Random(0), tertium.Solver()

    def literals(size):
        return [number * rng.choice([1, -1]) for number in rng.sample(range(1, 61), size)]

    ours.add_clause([60, -60])
    verdicts = []
    with Solver(name="cadical195") as theirs:
        for _ in range(300):
            clause, assumed = literals(3), literals(4)
            ours.add_clause(clause)
            theirs.add_clause(clause)
            verdicts.append(theirs.solve(assumptions=assumed))
            assert (ours.solve(assume=assumed) is not None) == verdicts[-1]
            assert verdicts[-1] or not theirs.solve(assumptions=ours.clash())
    assert 30 < sum(verdicts) < 270
