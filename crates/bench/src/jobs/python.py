"""Times the module `tertium` beside SymPy and PySAT, and prints a tab-separated row for each load.

Building a peer's input is never timed. Verdicts are compared, and a difference is an error.
"""

import gc
import random
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from itertools import combinations, count
from typing import Any, TypeVar

import tertium

sympy: Any = import_module("sympy")
pysat: Any = import_module("pysat.solvers")

T = TypeVar("T")
Clause = list[int]
Step = tuple[list[Clause], Clause]
"""Clauses to add, and then literals to assume for one search."""

CALLS = 10_000
RUNS = 5


def timed(call: Callable[[], T]) -> tuple[float, T]:
    gc.collect()
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


def median(call: Callable[[], T]) -> tuple[float, T]:
    runs = [timed(call) for _ in range(RUNS)]
    return statistics.median(seconds for seconds, _ in runs), runs[0][1]


def literals(rng: random.Random, variables: int, size: int) -> Clause:
    return [number * rng.choice([1, -1]) for number in rng.sample(range(1, variables + 1), size)]


def random_clauses(variables: int, ratio: float) -> list[Clause]:
    rng = random.Random(variables)
    return [literals(rng, variables, 3) for _ in range(round(ratio * variables))]


def expression_of(clauses: list[Clause]) -> Any:
    def literal(number: int) -> Any:
        symbol = sympy.Symbol(f"x{abs(number)}")
        return symbol if number > 0 else ~symbol

    return sympy.And(*(sympy.Or(*map(literal, clause)) for clause in clauses))


def pigeons(holes: int) -> Any:
    rows = [[row * holes + hole + 1 for hole in range(holes)] for row in range(holes + 1)]
    apart = [[-one, -other] for column in zip(*rows) for one, other in combinations(column, 2)]
    return expression_of(rows + apart)


def queens(size: int) -> Any:
    squares = [(row, column) for row in range(size) for column in range(size)]
    clauses = [[row * size + column + 1 for column in range(size)] for row in range(size)]
    for (one, (a, b)), (other, (c, d)) in combinations(enumerate(squares, 1), 2):
        if a == c or b == d or abs(a - c) == abs(b - d):
            clauses.append([-one, -other])
    return expression_of(clauses)


def products(terms: int) -> Any:
    return sympy.Or(*(sympy.Symbol(f"a{i}") & sympy.Symbol(f"b{i}") for i in range(terms)))


def parity(length: int) -> Any:
    return sympy.Xor(*sympy.symbols(f"x:{length}"))


def beside_sympy() -> None:
    """Each kind grows until `satisfiable` takes a second."""
    kinds: list[tuple[str, Callable[[int], Any], Iterator[int]]] = [
        (
            "Random 3-SAT, {} variables",
            lambda n: expression_of(random_clauses(n, 4.26)),
            count(50, 10),
        ),
        ("Pigeonhole, {} holes", pigeons, count(4)),
        ("Queens, {} by {}", queens, count(8, 2)),
        ("A sum of {} products", products, count(6)),
        ("A parity of {} variables", parity, count(6)),
    ]
    for label, make, sizes in kinds:
        for size in sizes:
            expression = make(size)
            theirs, model = timed(partial(sympy.satisfiable, expression))
            if theirs >= 1:
                break
        # Each is new, since a formula remembers its CNF.
        formulas = [tertium.from_sympy(expression) for _ in range(RUNS)]
        ours, found = median(lambda formulas=formulas: formulas.pop().solve())  # type: ignore[misc]
        converting, _ = median(partial(tertium.from_sympy, expression))
        if (found is None) != (model is False):
            sys.exit(f"the verdicts differ on: {label}")
        print("sympy", label.format(size, size), ours, ours + converting, theirs, sep="\t")


def loads() -> Iterator[tuple[str, list[Step]]]:
    rng = random.Random(1)
    for variables in [10, 100, 1000]:
        base = random_clauses(variables, 3.0)
        steps = [([] if call else base, literals(rng, variables, 3)) for call in range(CALLS)]
        yield f"Three assumptions on {variables} variables", steps
    steps = [([literals(rng, 100, 8)], literals(rng, 100, 3)) for _ in range(CALLS)]
    yield "A new clause and three assumptions on 100 variables", steps
    steps = [([[-call, call + 1]], [call]) for call in range(1, CALLS + 1)]
    yield "A chain that gains a variable with each call", steps


def with_tertium(steps: list[Step]) -> list[bool]:
    solver, verdicts = tertium.Solver(), []
    for clauses, assumed in steps:
        for clause in clauses:
            solver.add_clause(clause)
        verdicts.append(solver.solve(assume=assumed) is not None)
    return verdicts


def by_name(steps: list[tuple[list[tertium.Formula], list[tertium.Formula]]]) -> list[bool]:
    solver, verdicts = tertium.Solver(), []
    for formulas, assumed in steps:
        for formula in formulas:
            solver.add(formula)
        verdicts.append(solver.solve(assume=assumed) is not None)
    return verdicts


def with_cadical(steps: list[Step], wants_model: bool) -> list[bool]:
    verdicts = []
    with pysat.Solver(name="cadical195") as solver:
        for clauses, assumed in steps:
            for clause in clauses:
                solver.add_clause(clause)
            verdicts.append(solver.solve(assumptions=assumed))
            if wants_model and verdicts[-1]:
                solver.get_model()
    return verdicts


def named(clause: Clause) -> list[tertium.Formula]:
    return [tertium.var(f"x{n}") if n > 0 else ~tertium.var(f"x{-n}") for n in clause]


def beside_pysat() -> None:
    for label, steps in loads():
        formulas = [([tertium.any_of(named(c)) for c in add], named(given)) for add, given in steps]
        runs = [
            median(partial(with_tertium, steps)),
            median(partial(by_name, formulas)),
            median(partial(with_cadical, steps, True)),
            median(partial(with_cadical, steps, False)),
        ]
        if any(verdicts != runs[0][1] for _, verdicts in runs):
            sys.exit(f"the verdicts differ on: {label}")
        print("pysat", label, *(seconds for seconds, _ in runs), sep="\t", flush=True)


if __name__ == "__main__":
    beside_sympy()
    beside_pysat()
