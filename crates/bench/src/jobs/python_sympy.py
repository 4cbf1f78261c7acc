"""Times the module `tertium` beside SymPy, and prints a tab-separated row for each formula.

Building the expression is not timed. Verdicts are compared, and a difference is an error.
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

T = TypeVar("T")
Clause = list[int]

RUNS = 5


def timed(call: Callable[[], T]) -> tuple[float, T]:
    gc.collect()
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


def median(call: Callable[[], T]) -> tuple[float, T]:
    runs = [timed(call) for _ in range(RUNS)]
    return statistics.median(seconds for seconds, _ in runs), runs[0][1]


def random_clauses(variables: int, ratio: float) -> list[Clause]:
    rng = random.Random(variables)
    triples = [rng.sample(range(1, variables + 1), 3) for _ in range(round(ratio * variables))]
    return [[number * rng.choice([1, -1]) for number in triple] for triple in triples]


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


def main() -> None:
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
        print(label.format(size, size), ours, ours + converting, theirs, sep="\t")


main()
