"""Prints the model count of a CNF that has a clause a line, and the seconds that Ganak took.

The time and its limit leave out Python's start and the parsing. At the limit, a signal ends it.
"""

import signal
import sys
import time

import pyganak  # type: ignore[import-not-found]


def main(path: str, limit: float) -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    with open(path, errors="replace") as file:
        lines = [line.split() for line in file if line.strip()]
    header, *rows = [line for line in lines if line[0][0] != "c"]
    clauses = [[int(word) for word in row[:-1]] for row in rows]
    shown = [line[3:-1] for line in lines if line[:3] == ["c", "p", "show"]]
    signal.setitimer(signal.ITIMER_REAL, limit)
    start, counter = time.perf_counter(), pyganak.Counter()
    # With no variables Ganak counts 1 even for an empty clause, so a forced one is added.
    extra = int(header[2]) + 1
    counter.new_vars(extra)
    counter.add_clauses([*clauses, [extra]])
    if shown:
        counter.set_sampling_set(sorted({int(word) for line in shown for word in line} | {extra}))
    print("counted", counter.count(), time.perf_counter() - start)


main(sys.argv[1], float(sys.argv[2]))
