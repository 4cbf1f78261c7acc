"""The examples in the manual, the docstrings and the type stubs."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest
import tertium


@pytest.mark.parametrize(
    "page", ["README.md", "docs/configuration.md", "docs/python.md", "crates/python/README.md"]
)
def test_a_page_shows_what_happens(page):
    # A blank line in place of each fence ends an example's output, and keeps the line numbers.
    text = re.sub(r"(?m)^```.*$", "", Path(page).read_text(encoding="utf-8"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert failed == 0 < tried


def test_everything_has_a_docstring():
    assert doctest.testmod(tertium).failed == 0
    for name in set(tertium.__all__) - {"__version__"}:
        item = getattr(tertium, name)
        members = vars(item).items() if isinstance(item, type) else []
        public = [value for key, value in members if not key.startswith("_") and value is not None]
        assert all(value.__doc__ for value in [item, *public]), name


def test_the_stubs_match_the_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "tertium"]
    run = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False)
    assert run.returncode == 0, run.stdout
