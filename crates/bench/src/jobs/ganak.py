"""Prints the model count of a CNF that has a clause a line, and the seconds that Ganak took.

The time leaves out Python's start and the parsing.
"""

import sys
import time

import pyganak  # type: ignore[import-not-found]


def main(path: str) -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    with open(path, errors="replace") as file:
        header, *rows = [line.split() for line in file if line[0] != "c"]
    clauses = [[int(word) for word in row[:-1]] for row in rows]
    start, counter = time.perf_counter(), pyganak.Counter()
    # With no variables Ganak counts 1 even for an empty clause, so a forced one is added.
    extra = int(header[2]) + 1
    counter.new_vars(extra)
    counter.add_clauses([*clauses, [extra]])
    print("counted", counter.count(), time.perf_counter() - start)


main(sys.argv[1])
