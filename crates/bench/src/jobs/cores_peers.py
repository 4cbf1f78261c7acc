"""PySAT's side of the `cores` job.

musx FILE             prints the size of a minimal core, and the seconds that it took
check FILE ANSWER     fails unless the core in ANSWER, which `core --json` printed, is minimal
choose FILE COUNT     prints COUNT lines of twenty literals that the clauses rule out
"""

import json
import random
import sys
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any

MUSX = import_module("pysat.examples.musx").MUSX
CNF = import_module("pysat.formula").CNF
Solver = import_module("pysat.solvers").Solver

CHOICES = 20
TRIES = 200


def read(path: str) -> Any:
    """A clause may take several lines, which PySAT's own reader does not allow."""
    clauses: list[list[int]] = [[]]
    with open(path, errors="replace") as lines:
        for line in lines:
            for word in [] if line.lstrip().startswith(("c", "p")) else line.split():
                if word == "0":
                    clauses.append([])
                else:
                    clauses[-1].append(int(word))
    return CNF(from_clauses=[clause for clause in clauses if clause])


def musx(path: str) -> None:
    start = time.perf_counter()
    with MUSX(read(path), verbosity=0) as extractor:
        print(len(extractor.compute()), time.perf_counter() - start)


def check(path: str, answer: str) -> None:
    with open(answer) as text:
        members = [member["text"].split()[:-1] for member in json.load(text)["core"]]
    core = [[int(word) for word in member] for member in members]
    known = {frozenset(clause) for clause in read(path).clauses}
    assert all(frozenset(clause) in known for clause in core), "a clause is not the input's"
    for position, clause in enumerate(core):
        with Solver("cadical195", core[:position] + core[position + 1 :]) as solver:
            assert solver.solve([-literal for literal in clause]), f"{clause} is not needed"
    with Solver("cadical195", core) as solver:
        assert not solver.solve(), "the core has a model"


def choose(path: str, count: str) -> None:
    """Every other set has only choices that are possible alone, which makes for larger cores."""
    cnf, rng = read(path), random.Random(1)
    with Solver("cadical195", cnf.clauses) as solver:
        for number in range(int(count)):
            chosen: list[int] = []
            for _ in range(TRIES):
                literal = rng.randint(1, cnf.nv) * rng.choice([1, 1, -1])
                if literal in chosen or -literal in chosen:
                    continue
                if number % 2 == 1 and not solver.solve([literal]):
                    continue
                if len(chosen) < CHOICES - 1 or not solver.solve([*chosen, literal]):
                    chosen.append(literal)
                if len(chosen) == CHOICES:
                    print(",".join(map(str, chosen)))
                    break


TASKS: dict[str, Callable[..., None]] = {"musx": musx, "check": check, "choose": choose}
TASKS[sys.argv[1]](*sys.argv[2:])
