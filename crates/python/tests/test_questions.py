"""Formulas and their questions, against truth tables."""

import copy
import json
from pathlib import Path

import pytest
import tertium
from samples import ROWS, samples

CAR = Path("fixtures/questions/car.txt")


@pytest.mark.filterwarnings("ignore:`\\^` is read as xor")
@pytest.mark.filterwarnings("ignore:.* is in no premise")
def test_answers_agree_with_truth_tables():
    for formula, holds in samples(300):
        names = formula.variables
        expected = sorted({tuple(row[name] for name in names) for row in ROWS if holds(row)})
        assert formula.count() == len(expected)
        assert sorted(tuple(model.values()) for model in formula.models()) == expected
        assert [row[:-1] for row in formula.table().rows if row[-1]] == expected
        assert bool(formula.valid()) == all(map(holds, ROWS))
        assert tertium.parse(str(formula)).equivalent(formula)
        model = formula.solve()
        if not expected:
            assert model is None and formula.backbone() is None and formula.core()
            continue
        assert list(model) == names and holds(model) and formula.verify_model(model)
        columns = zip(names, zip(*expected))
        assert formula.backbone() == {
            n: values[0] for n, values in columns if len(set(values)) == 1
        }


def test_a_no_has_its_counterexample():
    a, b = tertium.variables("a, b")
    verdict = (a & b).equivalent(a)
    assert (verdict.holds, verdict.first_is_true) == (False, False)
    assert verdict.counterexample == {"a": True, "b": False}
    assert a.entails("a | c") and a.entails("a | c").counterexample is None
    assert (a | b).entails(b, assume=~a)


@pytest.mark.parametrize(
    "assume",
    [
        "sport, !electric",
        "sport & !electric",
        ["sport", ~tertium.var("electric")],
        {"sport": True, tertium.var("electric"): False},
        {"sport": True}.items(),
        tertium.var("sport"),
    ],
)
def test_every_way_to_assume(assume):
    assert tertium.read(CAR).count(assume=assume) == 1


def test_a_name_with_its_value_is_one_assumption():
    assert tertium.parse("a | b").solve(assume=("a", False)) == {"a": False, "b": True}
    assert tertium.parse("a | b").solve(assume=("a", "!b")) == {"a": True, "b": False}


def test_counts_are_python_integers():
    assert tertium.any_of(tertium.var(f"x{i}") for i in range(300)).count() == 2**300 - 1


def test_files_and_their_settings():
    assert tertium.read("fixtures/pigeons.cnf.xz").count(timeout=60) == 0
    assert tertium.parse(Path("fixtures/pigeons.cnf.xz").read_bytes()).solve(threads=2) is None
    assert tertium.read("fixtures/forced.cnf").solve() == {1: False, 2: True, 3: False}
    assert tertium.read("fixtures/forced.cnf", names=True).solve(project=["rain"]) == {
        "rain": False
    }
    assert tertium.parse("a !b\nb", format="clauses").solve() == {"a": True, "b": True}
    with pytest.warns(tertium.InputWarning, match="parity") as caught:
        assert len(tertium.parse("a <-> b <-> c").notes) == 1
    assert caught[0].filename == __file__
    with pytest.raises(tertium.Error, match="parity"):
        tertium.parse("a <-> b <-> c", strict=True)


def test_proofs_and_their_check(tmp_path):
    pigeons = tertium.read("fixtures/pigeons.cnf")
    for kind in ["drat", "drat-text", "lrat"]:
        report = pigeons.search(proof=kind)
        (tmp_path / kind).write_bytes(report.proof)
        assert report.result == "unsat" and report.statistics["conflicts"] > 0
        assert pigeons.verify_proof(report.proof) and pigeons.verify_proof(tmp_path / kind)
    wrong = pigeons.verify_proof("0\n", format="drat")
    assert not wrong and wrong.bad_step == 1


def test_a_wrong_model_is_rejected():
    formula = tertium.from_clauses([[1, 2], [-1]])
    assert formula.verify_model([-1, 2]) and formula.verify_model("v -1 2 0")
    assert "clause 2" in formula.verify_model({1: True, 2: True}).reason


def test_the_classic_search_is_steered_and_shown():
    report = tertium.parse("a xor b").search(branch="first", first=False, trace="json", tree=True)
    events = [json.loads(line) for line in report.trace.splitlines()]
    assert events[1] == {"event": "decision", "depth": 1, "variable": "a", "value": False}
    assert report.model == {"a": False, "b": True} and "digraph" in report.tree.to_dot()
    assert tertium.parse("a & (b | !b)").search(dont_care=True).model == {"a": True}


def test_cubes_cover_the_formula():
    queens = tertium.read("fixtures/puzzles/queens.txt")
    split = queens.split(4)
    cubed = tertium.parse(split.text())
    assert sum(cubed.count(assume=cube) for cube in split.cubes) == queens.count()
    assert "sat" in {cubed.search(shard=(index, 2)).result for index in (1, 2)}


def test_formulas_are_values():
    a, b, q = tertium.variables("a b q[1, 2]")
    assert len({a & b, tertium.parse("a & b"), b & a}) == 2
    assert q == tertium.parse("q[1,2]") and q != "q[1,2]"
    assert copy.deepcopy([a])[0] == a


def test_a_notebook_shows_names_as_text():
    formula = tertium.var("<script>") & tertium.var("b")
    for markup in [
        formula._repr_html_(),
        formula.table()._repr_html_(),
        formula.graph()._repr_svg_(),
    ]:
        assert "&lt;script&gt;" in markup and "<script>" not in markup
    wide = tertium.any_of(map(tertium.var, range(1, 11))).table()
    assert wide._repr_html_().endswith("<p>and 768 more rows</p>")


def test_a_sequent_is_asked_with_valid_and_a_misspelt_name_is_noted():
    assert tertium.parse("p -> q, p |- q").valid()
    with pytest.raises(tertium.Error, match="sequent"):
        tertium.parse("p |- q").solve()
    with pytest.warns(tertium.InputWarning, match="did you mean `petrol`"):
        assert not tertium.parse("petrol | diesel").entails("petrl")
