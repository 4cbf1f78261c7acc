"""Espresso's side of the `minimal` job. A DNF is text such as `x1 & !x2 | x3`.

espresso FILE         prints the terms and the literals of Espresso's cover, and its seconds
check FILE ANSWER     fails unless PySAT finds the two DNFs equivalent
"""

import sys
import time
from collections.abc import Callable
from importlib import import_module

ESPRESSO = import_module("pyeda.boolalg.espresso")
CONFIG = import_module("pyeda.boolalg.minimization").CONFIG
Solver = import_module("pysat.solvers").Solver


def read(path: str) -> list[list[int]]:
    with open(path) as file:
        text = file.read().strip()
    if text == "true":
        return [[]]
    numbers = text.replace("!x", "-").replace("x", "")
    return [[int(word) for word in term.split("&")] for term in numbers.split("|")]


def espresso(path: str) -> None:
    """This is the call that PyEDA's `espresso_exprs` makes, with its settings."""
    terms = read(path)
    count = max(abs(literal) for term in terms for literal in term)
    cover = {
        (tuple(2 if v in term else 1 if -v in term else 3 for v in range(1, count + 1)), (1,))
        for term in terms
    }
    start = time.perf_counter()
    ESPRESSO.set_config(**CONFIG)
    found = ESPRESSO.espresso(count, 1, cover, intype=ESPRESSO.FTYPE)
    literals = sum(place != 3 for inputs, _ in found for place in inputs)
    print(len(found), literals, time.perf_counter() - start)


def check(path: str, answer: str) -> None:
    first, second = read(path), read(answer)
    for terms, others in [(first, second), (second, first)]:
        if [] not in others:
            with Solver("cadical195", [[-lit for lit in term] for term in others]) as solver:
                assert not any(solver.solve(term) for term in terms), "the functions differ"


TASKS: dict[str, Callable[..., None]] = {"espresso": espresso, "check": check}
TASKS[sys.argv[1]](*sys.argv[2:])
