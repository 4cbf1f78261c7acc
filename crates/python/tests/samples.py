"""Random formulas, each with a function that says what it means."""

import operator
import random
from itertools import product

import tertium

NAMES = ["a", "b", "g++", 1, 2]
ROWS = [dict(zip(NAMES, row)) for row in product([False, True], repeat=len(NAMES))]

BINARY = [
    (operator.and_, lambda x, y: x and y),
    (operator.or_, lambda x, y: x or y),
    (operator.xor, lambda x, y: x != y),
    (operator.rshift, lambda x, y: y or not x),
    (operator.lshift, lambda x, y: x or not y),
    (tertium.Formula.iff, lambda x, y: x == y),
]
COUNTING = [
    (tertium.at_most, operator.le),
    (tertium.at_least, operator.ge),
    (tertium.exactly, operator.eq),
    (lambda _, parts: tertium.odd(parts), lambda trues, _: trues % 2 == 1),
    (lambda _, parts: tertium.any_of(parts), lambda trues, _: trues > 0),
]


def sample(rng, depth=3):
    """A formula, and its value as a function of a dict."""
    if depth == 0 or rng.random() < 0.15:
        name = rng.choice(NAMES)
        return tertium.var(name), lambda row: row[name]
    (f, x), (g, y), (h, z) = parts = [sample(rng, depth - 1) for _ in range(3)]
    choice = rng.randrange(10)
    if choice < 2:
        return ~f, lambda row: not x(row)
    if choice == 2:
        return f.ite(g, h), lambda row: y(row) if x(row) else z(row)
    if choice < 5:
        (make, holds), bound = rng.choice(COUNTING), rng.randrange(5)
        parts = parts[: rng.randrange(4)]
        formula = make(bound, (formula for formula, _ in parts))
        return formula, lambda row: holds(sum(value(row) for _, value in parts), bound)
    make, holds = rng.choice(BINARY)
    if choice == 5:
        constant = rng.random() < 0.5
        if make is not tertium.Formula.iff:
            return make(constant, g), lambda row: holds(constant, y(row))
    return make(f, g), lambda row: holds(x(row), y(row))


def samples(count):
    return (sample(random.Random(seed)) for seed in range(count))


def hard(variables=700):
    """Random clauses at the threshold, which no engine decides."""
    rng = random.Random(1)
    numbers = range(1, variables + 1)
    clauses = (rng.sample(numbers, 3) for _ in range(int(4.6 * variables)))
    return tertium.from_clauses([n * rng.choice([1, -1]) for n in clause] for clause in clauses)
