"""The classic search with clause learning, against truth tables and the rule of resolution."""

import json
import random
import re
from itertools import product
from xml.etree import ElementTree

import tertium

NUMBERS = range(1, 8)
ROWS = [dict(zip(NUMBERS, row)) for row in product([False, True], repeat=len(NUMBERS))]


def holds(clause, row):
    return any(row[abs(n)] == (n > 0) for n in clause)


def problems(count):
    """Random clauses, of which about half have no model, each with its models."""
    for rng in map(random.Random, range(count)):
        clauses = [[n * rng.choice([1, -1]) for n in rng.sample(NUMBERS, 3)] for _ in range(36)]
        yield clauses, [row for row in ROWS if all(holds(clause, row) for clause in clauses)]


def events(report):
    return [json.loads(line) for line in report.trace.splitlines()]


def learned(report):
    found = (event["clause"] for event in events(report) if event["event"] == "learn")
    return [[int(name) * (1 if on else -1) for name, on in clause.items()] for clause in found]


def pigeons():
    return tertium.read("fixtures/pigeons.cnf")


def test_the_answer_is_right_and_each_learned_clause_follows():
    checked = 0
    for clauses, models in problems(60):
        report = tertium.from_clauses(clauses).search(learn=True, trace="json")
        assert report.model in models if models else report.result == "unsat"
        assert all(holds(clause, model) for clause in learned(report) for model in models)
        checked += len(learned(report)) * len(models)
    assert checked > 20


def test_each_line_of_a_resolution_proof_is_an_input_or_a_resolvent():
    steps = 0
    for clauses, models in problems(60):
        report = tertium.from_clauses(clauses).search(proof="resolution")
        if models:
            assert (report.result, report.proof) == ("sat", None)
            continue
        lines = {}
        for line in report.proof.decode().splitlines():
            number, text, reason = re.fullmatch(r" *(\d+)\. (.*?)  +(\w.*)", line).groups()
            clause = set(map(int, re.findall(r"-?\d+", text)))
            if reason == "input":
                assert clause in map(set, clauses)
            else:
                one, other, pivot = map(int, re.findall(r"\d+", reason))
                both = lines[one] | lines[other]
                assert {pivot, -pivot} <= both and clause == both - {pivot, -pivot}
                steps += 1
            lines[int(number)] = clause
        assert text == "false"
    assert steps > 100


def test_a_resolution_proof_names_helpers_and_assumptions():
    proof = tertium.parse("a & b | c").search("!a, !c", proof="resolution").proof.decode()
    assert proof.startswith("# helper: _t4 <-> (a & b)\n") and proof.count("assumed") == 2


def test_a_checker_accepts_what_was_learned():
    assert pigeons().verify_proof(pigeons().search(learn=True, proof="drat").proof)


def test_the_graph_is_of_the_conflict_that_was_asked_for():
    last = sum(e["event"] == "conflict" for e in events(pigeons().search(learn=True, trace="json")))
    for asked, drawn in [(True, 1), (1, 1), (2, 2), (last + 5, last)]:
        graph = pigeons().search(graph=asked).graph
        assert f"Conflict {drawn}:" in "".join(ElementTree.fromstring(graph.to_svg()).itertext())
        assert graph.to_dot().startswith("digraph")
    assert pigeons().search(learn=True).graph is pigeons().search(graph=False).graph is None
    assert "no conflict" in tertium.var("a").search(graph=1).graph.to_svg()


def test_max_steps_cuts_the_trace_short():
    whole = events(pigeons().search(learn=True, trace="json"))
    for steps in [0, 1, 7, len(whole) - 2, len(whole) - 1, 10**9]:
        report = pigeons().search(learn=True, trace="json", max_steps=steps)
        # The start is step 0.
        assert events(report) == whole[: steps + 1]
        assert report.result == ("unsat" if events(report) == whole else "unknown")
