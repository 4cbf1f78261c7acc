"""Cores, repairs, and assumptions from files."""

import random
from pathlib import Path

import pytest
import tertium
from samples import ROWS, samples

FIXTURES = Path(__file__).parents[3] / "fixtures" / "questions"


def agrees(row, values):
    return all(row[name] == value for name, value in values)


def test_cores_and_repairs_agree_with_the_truth_table():
    rng = random.Random(1)
    for formula, value in samples(300):
        rows = [row for row in ROWS if value(row)]
        choice = {name: rng.random() < 0.5 for name in formula.variables}
        if not rows:
            assert formula.core(choice).assumptions == []
            continue
        fewest = min(sum(row[name] != on for name, on in choice.items()) for row in rows)
        core, repair = formula.core(choice), formula.repair(choice)
        if fewest == 0:
            assert core is None and repair is None
            continue
        blamed = set(core.assumptions)
        assert blamed <= choice.items() and not any(agrees(row, blamed) for row in rows)
        assert all(any(agrees(row, blamed - {one}) for row in rows) for one in blamed)
        assert len(repair.assumptions) == fewest and value(repair.model)
        assert agrees(repair.model, choice.items() - set(repair.assumptions))


def test_an_assumed_formula_is_blamed_and_dropped_as_a_whole():
    a, b, c = tertium.variables("a b c")
    rules = tertium.parse("a -> !b; c | a")
    core = rules.core([c, a & b])
    assert core.assumptions == [a & b]
    assert [constraint.text for constraint in core.constraints] == ["a -> !b"]
    assert rules.repair([c, a & b]).assumptions == [a & b]


def test_with_no_assumptions_a_repair_drops_constraints():
    rules = tertium.parse("a\n!a\na")
    assert [constraint.line for constraint in rules.repair().constraints] == [2]
    with pytest.raises(tertium.Error, match="clash by themselves"):
        rules.repair("a")


def test_assumptions_are_read_from_a_path_or_from_bytes():
    board = tertium.read(FIXTURES / "board.model")
    for path in [FIXTURES / "board.config", str(FIXTURES / "board.config")]:
        with pytest.warns(tertium.InputWarning, match="CONFIG_HOSTNAME"):
            saved = board.read_assumptions(path)
        assert dict(board.core(saved).assumptions) == {"TINY": True, "WIFI_MODULE": True}
    assert tertium.from_clauses([[1, 2]]).read_assumptions(b"v -2 0") == {2: False}
    with pytest.raises(tertium.Error, match="did you mean `DEBUG`"):
        board.read_assumptions(b"CONFIG_DEBGU=y")
    with pytest.raises(FileNotFoundError):
        board.read_assumptions("no such file")
    with pytest.raises(TypeError, match="a path or bytes"):
        board.read_assumptions(7)
