"""Times 10,000 incremental calls beside PySAT's CaDiCaL, and prints a tab-separated row a load.

Each load is run by number, by name, and on CaDiCaL with and without fetching the models. They take
turns, so that the machine's moods fall on all alike. A difference in the verdicts is an error.
"""

import gc
import random
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache, partial
from importlib import import_module
from typing import Any

import tertium

pysat: Any = import_module("pysat.solvers")

Clause = list[int]
Step = tuple[list[Clause], Clause]
"""Clauses to add, and then literals to assume for one search."""
Run = Callable[[], list[bool]]

CALLS = 10_000
ROUNDS = 5
rng = random.Random(1)


def literals(variables: int, size: int) -> Clause:
    return [number * rng.choice([1, -1]) for number in rng.sample(range(1, variables + 1), size)]


def random_clauses(variables: int) -> list[Clause]:
    return [literals(variables, 3) for _ in range(3 * variables)]


@cache
def named(number: int) -> tertium.Formula:
    return tertium.var(f"x{number}") if number > 0 else ~named(-number)


def formula(clause: Clause) -> tertium.Formula:
    return tertium.any_of(map(named, clause))


def stepwise(steps: list[Step]) -> list[Run]:
    def ours(add: Callable[[tertium.Solver, Any], None], given: list[Any]) -> list[bool]:
        solver, verdicts = tertium.Solver(), []
        for additions, assumed in given:
            for addition in additions:
                add(solver, addition)
            verdicts.append(solver.solve(assume=assumed) is not None)
        return verdicts

    def theirs(wants_model: bool) -> list[bool]:
        verdicts = []
        with pysat.Solver(name="cadical195") as solver:
            for clauses, assumed in steps:
                for clause in clauses:
                    solver.add_clause(clause)
                verdicts.append(solver.solve(assumptions=assumed))
                if wants_model and verdicts[-1]:
                    solver.get_model()
        return verdicts

    by_name = [(list(map(formula, clauses)), list(map(named, given))) for clauses, given in steps]
    return [
        partial(ours, tertium.Solver.add_clause, steps),
        partial(ours, tertium.Solver.add, by_name),
        partial(theirs, True),
        partial(theirs, False),
    ]


def scoped(base: list[Clause], variables: int) -> list[Run]:
    """PySAT has no scopes, so there a new variable switches each on and off."""
    scopes = [[literals(variables, 2) for _ in range(3)] for _ in range(CALLS)]

    def ours(add: Callable[[tertium.Solver, Any], None], given: list[list[Any]]) -> list[bool]:
        solver, verdicts = tertium.Solver(), []
        for addition in given[0]:
            add(solver, addition)
        for additions in given[1:]:
            solver.push()
            for addition in additions:
                add(solver, addition)
            verdicts.append(solver.solve() is not None)
            solver.pop()
        return verdicts

    def theirs(wants_model: bool) -> list[bool]:
        verdicts = []
        with pysat.Solver(name="cadical195", bootstrap_with=base) as solver:
            for switch, clauses in enumerate(scopes, variables + 1):
                for clause in clauses:
                    solver.add_clause([*clause, -switch])
                verdicts.append(solver.solve(assumptions=[switch]))
                if wants_model and verdicts[-1]:
                    solver.get_model()
                solver.add_clause([-switch])
        return verdicts

    by_name = [list(map(formula, clauses)) for clauses in [base, *scopes]]
    return [
        partial(ours, tertium.Solver.add_clause, [base, *scopes]),
        partial(ours, tertium.Solver.add, by_name),
        partial(theirs, True),
        partial(theirs, False),
    ]


def blocking(base: list[Clause], variables: int) -> list[Run]:
    """The next clause is made from the model, so CaDiCaL always has to fetch that."""

    def by_number() -> list[bool]:
        solver, verdicts = tertium.Solver(), list[bool]()
        solver.add_clauses(base)
        while len(verdicts) < CALLS and (model := solver.solve()) is not None:
            numbered: Any = model
            solver.add_clause([-number if value else number for number, value in numbered.items()])
            verdicts.append(True)
        return verdicts

    def by_name() -> list[bool]:
        solver, verdicts = tertium.Solver(), list[bool]()
        solver.add(tertium.all_of(map(formula, base)))
        while len(verdicts) < CALLS and (model := solver.solve()) is not None:
            solver.add(tertium.any_of([other[name][value] for name, value in model.items()]))
            verdicts.append(True)
        return verdicts

    def theirs() -> list[bool]:
        verdicts = list[bool]()
        with pysat.Solver(name="cadical195", bootstrap_with=base) as solver:
            while len(verdicts) < CALLS and solver.solve():
                solver.add_clause([-number for number in solver.get_model()])
                verdicts.append(True)
        return verdicts

    other: dict[Any, Any] = {f"x{n}": (named(n), named(-n)) for n in range(1, variables + 1)}
    return [by_number, by_name, theirs, theirs]


def loads() -> Iterator[tuple[str, list[Run]]]:
    for variables in [10, 100, 1000]:
        base = random_clauses(variables)
        steps = [([] if call else base, literals(variables, 3)) for call in range(CALLS)]
        yield f"Three assumptions, on {variables} variables", stepwise(steps)
    steps = [([literals(100, 16)], literals(100, 3)) for _ in range(CALLS)]
    steps[0][0].append(list(range(1, 101)))
    yield "A new clause and three assumptions, on 100", stepwise(steps)
    links = [(call // 10 + 1, call % 10 == 0) for call in range(CALLS)]
    steps = [([[-link, link + 1]] * is_new, [rng.randint(1, link)]) for link, is_new in links]
    yield "One assumption, on a chain that grows to 1000", stepwise(steps)
    yield "Three clauses in a scope, on 100", scoped(random_clauses(100), 100)
    yield "A clause that forbids the last model, on 100", blocking(random_clauses(100), 100)


def main() -> None:
    for label, runs in loads():
        times: list[list[float]] = [[] for _ in runs]
        verdicts = []
        for _ in range(ROUNDS):
            for run, seconds in zip(runs, times):
                gc.collect()
                start = time.perf_counter()
                verdicts.append(run())
                seconds.append(time.perf_counter() - start)
        if any(other != verdicts[0] for other in verdicts) or len(verdicts[0]) != CALLS:
            sys.exit(f"the verdicts differ on: {label}")
        print(label, *map(statistics.median, times), sep="\t", flush=True)


main()
