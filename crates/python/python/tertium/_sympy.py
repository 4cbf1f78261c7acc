"""To and from SymPy's expressions. SymPy is imported only to make one."""

from collections.abc import Callable
from importlib import import_module
from itertools import combinations, pairwise
from math import comb
from typing import Any

from ._tertium import Error, Formula, all_of, any_of, at_most, odd, var

_OPERATORS: dict[str, Callable[[list[Formula]], Formula]] = {
    "BooleanTrue": lambda _: all_of([]),
    "BooleanFalse": lambda _: any_of([]),
    "Not": lambda parts: ~parts[0],
    "And": all_of,
    "Or": any_of,
    "Xor": odd,
    "Nand": lambda parts: ~all_of(parts),
    "Nor": lambda parts: ~any_of(parts),
    "Xnor": lambda parts: ~odd(parts),
    "Implies": lambda parts: parts[0] >> parts[1],
    "Equivalent": lambda parts: all_of(one.iff(other) for one, other in pairwise(parts)),
    "ITE": lambda parts: parts[0].ite(parts[1], parts[2]),
    "Exclusive": lambda parts: at_most(1, parts),
}

# SymPy has no counting constraints, so one is spelled out, in up to this many clauses.
_CLAUSE_LIMIT = 100_000


def from_sympy(expression: object) -> Formula:
    """The formula of a Boolean expression of SymPy's, with a variable for each Symbol.

    A relation such as `x > 0` is an Error, since it is not a variable that can take either value
    whatever the others are.
    """
    symbols: dict[str, object] = {}
    # By id, since comparing deep expressions recurses. Holding each keeps its id from being reused.
    done: dict[int, tuple[Formula, object]] = {}
    pending: list[tuple[Any, tuple[object, ...] | None]] = [(expression, None)]
    while pending:
        part, operands = pending.pop()
        if operands is not None:
            formulas = [done[id(operand)][0] for operand in operands]
            done[id(part)] = _OPERATORS[type(part).__name__](formulas), part
        elif id(part) in done:
            continue
        elif type(part).__name__ in _OPERATORS and type(part).__module__.startswith("sympy."):
            operands = part.args
            pending.append((part, operands))
            pending.extend((operand, None) for operand in operands or ())
        else:
            done[id(part)] = _atom(part, symbols), part
    return done[id(expression)][0]


def _atom(part: Any, symbols: dict[str, object]) -> Formula:
    if isinstance(part, bool):
        return all_of([]) if part else any_of([])
    if not hasattr(part, "is_Symbol"):
        raise TypeError(f"expected an expression of SymPy's, not {type(part).__name__}")
    if not part.is_Symbol:
        raise Error(f"`{part}` is not propositional; put a Symbol in its place")
    if symbols.setdefault(part.name, part) != part:
        raise Error(f"two different symbols are named `{part.name}`")
    return var(part.name)


def assemble(parts: list[tuple[str, str, list[int]]]) -> object:
    """The expression of a formula's parts: each has a kind, a name or bound, and earlier parts."""
    sympy = import_module("sympy")

    def some_of_every(size: int, operands: list[Any]) -> Any:
        if comb(len(operands), size) > _CLAUSE_LIMIT:
            raise Error(f"a counting constraint would take SymPy over {_CLAUSE_LIMIT} clauses")
        return sympy.And(*(sympy.Or(*chosen) for chosen in combinations(operands, size)))

    def between(low: int, high: int, operands: list[Any]) -> Any:
        total = len(operands)
        enough = some_of_every(max(total + 1 - low, 0), operands)
        return enough & some_of_every(min(high, total) + 1, [~operand for operand in operands])

    made: list[Any] = []
    for kind, detail, positions in parts:
        operands = [made[position] for position in positions]
        match kind:
            case "true" | "false":
                made.append(getattr(sympy, kind))
            case "Symbol":
                made.append(sympy.Symbol(detail))
            case "at_most":
                made.append(between(0, int(detail), operands))
            case "at_least":
                made.append(between(int(detail), len(operands), operands))
            case "exactly":
                made.append(between(int(detail), int(detail), operands))
            case _:
                made.append(getattr(sympy, kind)(*operands))
    return made[-1]
