"""Long calls let other threads run, and end when they are told to. None would end by itself."""

import os
import signal
import threading
from collections import deque
from contextlib import contextmanager

import pytest
import tertium
from samples import hard

HARD = hard()


def solver_of(formula):
    solver = tertium.Solver()
    solver.add(formula)
    return solver


def endless_text():
    formula = tertium.var("a")
    for _ in range(100):
        formula = formula | formula
    return str(formula)


CALLS = {
    "solve": HARD.solve,
    "threads": lambda **limits: HARD.solve(threads=2, **limits),
    "count": HARD.count,
    "backbone": HARD.backbone,
    "core": HARD.core,
    "repair": HARD.repair,
    "valid": (~HARD).valid,
    "full form": HARD.full_dnf,
    "minimal form": HARD.minimal_dnf,
    "no model in sight": lambda **limits: next(HARD.models(**limits)),
    "endless models": lambda **limits: deque(tertium.from_clauses([[99]]).models(**limits), 0),
    "solver": lambda **limits: solver_of(HARD).solve(**limits),
}


@contextmanager
def soon(action):
    """The timer's thread can act only if the call has released the interpreter lock."""
    timer = threading.Timer(0.1, action)
    timer.start()
    try:
        yield
    finally:
        timer.join()


def press_ctrl_c():
    os.kill(os.getpid(), signal.SIGINT)


@pytest.fixture(autouse=True)
def ctrl_c_raises():
    # A shell starts background jobs with the signal ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_each_way_to_stop(call):
    with pytest.raises(KeyboardInterrupt), soon(press_ctrl_c):
        call()
    with pytest.raises(TimeoutError):
        call(timeout=0.05)
    event = threading.Event()
    with pytest.raises(TimeoutError), soon(event.set):
        call(stop=event)


def test_ctrl_c_ends_an_endless_text():
    with pytest.raises(KeyboardInterrupt), soon(press_ctrl_c):
        endless_text()


def test_a_silent_pipe_is_given_up(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(KeyboardInterrupt), soon(press_ctrl_c):
        tertium.read(tmp_path / "pipe")
    with pytest.raises(TimeoutError):
        tertium.read(tmp_path / "pipe", timeout=0.05)


@pytest.mark.parametrize("settings", [{"engine": "cdcl"}, {"learn": True}], ids=str)
def test_a_stopped_search_reports_its_work(settings):
    report = HARD.search(**settings, timeout=0.3)
    assert (report.result, report.model) == ("unknown", None) and "conflicts" in report.statistics


def test_a_solver_that_was_stopped_still_works():
    solver = solver_of(tertium.var("hard") >> HARD)
    with pytest.raises(KeyboardInterrupt), soon(press_ctrl_c):
        solver.solve(assume="hard")
    with pytest.raises(TimeoutError):
        solver.solve(assume="hard", timeout=0.05)
    assert solver.solve(assume="!hard")["hard"] is False


def test_a_second_thread_is_turned_away():
    solver, event, refusals = solver_of(HARD), threading.Event(), []

    def intrude():
        while not refusals:
            try:
                solver.push()
            except RuntimeError as error:
                refusals.append(str(error))
        event.set()

    with pytest.raises(TimeoutError), soon(intrude):
        solver.solve(stop=event)
    assert refusals == ["the solver is in the middle of another call"]
