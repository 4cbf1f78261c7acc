"""Counts for each variable, weighted counts, samples and compiled formulas."""

import math
import random
from decimal import Decimal
from fractions import Fraction

import pytest
import tertium
from samples import ROWS, hard, samples


def true_rows(formula, value):
    """Each model once, over the formula's own variables."""
    rows = {tuple((name, row[name]) for name in formula.variables) for row in ROWS if value(row)}
    return [dict(row) for row in sorted(rows, key=str)]


def test_a_compiled_formula_agrees_with_the_truth_table():
    rng = random.Random(1)
    for formula, value in samples(200):
        compiled = formula.compile()
        choice = {name: rng.random() < 0.5 for name in formula.variables[:1]}
        rows = [row for row in true_rows(formula, value) if choice.items() <= row.items()]
        each = {name: sum(row[name] for row in rows) for name in formula.variables}
        for asked in [formula, compiled]:
            counts, drawn = asked.count_each(choice), asked.sample(300, choice)
            assert (asked.count(choice), counts.count, counts.each) == (len(rows), len(rows), each)
            assert len(drawn) == (300 if rows else 0)
            assert all(row in rows for row in drawn) and all(row in drawn for row in rows)


def test_weighted_counts_agree_with_fractions():
    rng = random.Random(2)
    for formula, value in samples(200):
        literals = [(name, truth) for name in formula.variables for truth in [False, True]]
        weights = {literal: Fraction(rng.randrange(-2, 30), 7) for literal in literals}
        rows = true_rows(formula, value)
        exact = sum(math.prod(weights[literal] for literal in row.items()) for row in rows)
        assert abs(Fraction(formula.weighted_count(weights)) - exact) <= abs(exact) / 10**19


def test_weights_come_in_every_form():
    a, b = tertium.variables("a b")
    for weights in [{a: 0.25, ~b: "1/2"}, {"!a": Decimal("0.75"), "b": Fraction(1, 2)}]:
        assert (a | b).weighted_count(weights) == Decimal("0.625")
    tiny = {1: "1e-400", -1: 0, 2: 1e-300, -2: 1e-300}
    assert tertium.from_clauses([[1, 2]]).weighted_count(tiny) == Decimal("2e-700")
    with pytest.raises(tertium.Error, match="`!a` has none"):
        (a | b).weighted_count({a: 2})
    with pytest.raises(tertium.Error, match="`None` as the weight of `a`"):
        (a | b).weighted_count({a: None})
    with pytest.raises(TypeError, match="a dict"):
        (a | b).weighted_count([0.5, 0.5])


def test_a_seed_decides_the_samples():
    rules = tertium.parse("a | b | c | d")
    assert rules.sample(20, seed=1) == rules.sample(20, seed=1) != rules.sample(20, seed=2)
    assert rules.compile(seed=1).sample(20) == rules.compile(seed=2).sample(20, seed=1)


def test_what_a_compiled_formula_cannot_answer_is_refused():
    compiled = tertium.parse("a | b | c").compile(project=["a", "b"])
    with pytest.raises(tertium.Error, match="compiled without `c`"):
        compiled.count("c")
    with pytest.raises(tertium.Error, match="only literals"):
        compiled.count("a | b")
    with pytest.raises(tertium.Error, match="raise `compile_bytes`"):
        compiled.count_each(compile_bytes=1)
    with pytest.raises(TimeoutError):
        hard().compile(timeout=0.1)
