"""Random sequences of calls on a Solver, against truth tables."""

import random

import pytest
import tertium
from samples import ROWS, sample


def satisfiable(members):
    return any(all(holds(row) for _, holds in members) for row in ROWS)


@pytest.mark.parametrize("seed", range(40))
def test_any_sequence_of_calls(seed):
    rng, solver, scopes = random.Random(seed), tertium.Solver(), [[]]
    for _ in range(60):
        choice = rng.randrange(10)
        holding = [member for scope in scopes for member in scope]
        if choice < 2:
            member = sample(rng, 2)
            if len(scopes) > 1 or satisfiable([*holding, member]):
                solver.add(member[0])
                scopes[-1].append(member)
        elif choice < 4:
            solver.push()
            scopes.append([])
        elif choice < 6 and len(scopes) > 1:
            solver.pop()
            scopes.pop()
        else:
            given = [sample(rng, 1) for _ in range(rng.randrange(4))]
            model = solver.solve(assume=[formula for formula, _ in given])
            assert (model is not None) == satisfiable(holding + given)
            if model is not None:
                assert list(model) == tertium.all_of(f for f, _ in holding + given).variables
                assert all(holds(model) for _, holds in holding + given)
                model.clear()
                continue
            clash = [next(m for m in given if m[0] is formula) for formula in solver.clash()]
            assert not satisfiable(holding + clash)
            assert all(satisfiable(holding + clash[:i] + clash[i + 1 :]) for i in range(len(clash)))


def test_a_clash_has_the_objects_that_were_assumed():
    solver = tertium.Solver()
    solver.add("a -> b; c")
    solver.add_clauses([[-1, 2]])
    for assume, clash in [
        (["c", "a", "!b"], ["a", "!b"]),
        ([-2, "c", 1], [-2, 1]),
        ({"a": True, 1: False, "b": False}, [("a", True), ("b", False)]),
    ]:
        assert solver.solve(assume=assume) is None
        assert solver.clash() == clash
    assert solver.variables == ["a", "b", "c", 1, 2] and solver.formula().count() == 9
