"""The main paths in a second browser. `firefox.mjs` takes them, and reports what it has seen."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from formulas import get
from tests.site.conftest import need
from tests.support import PROJECT, PYODIDE

FIREFOX = shutil.which("firefox-esr")
PUPPETEER = PROJECT / "_build/npm/node_modules/puppeteer-core"


@pytest.mark.thorough
def test_reading_copying_calculating_and_deriving(address, tmp_path):
    need(FIREFOX, "there is no firefox-esr on PATH")
    need(PUPPETEER.is_dir() and PYODIDE.is_dir(), "./run test fetches what this needs, with npm")
    command = ["node", Path(__file__).with_name("firefox.mjs"), PUPPETEER, FIREFOX, address]
    # As root it refuses a home folder that belongs to another user, as that of a CI container may.
    environment = os.environ | {"HOME": str(tmp_path)}
    result = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment)
    assert result.returncode == 0, result.stderr
    seen = json.loads(result.stdout)

    # Firefox says this of a sound formula too, if it lays the page out while half of that has come.
    assert [error for error in seen["errors"] if "Incorrect number of children" not in error] == []
    numerator, denominator = seen["fraction"]
    assert numerator["top"] < numerator["bottom"] <= denominator["top"]
    arrived, after_the_bar, scrolled, reloaded = seen["places"]
    assert 40 < arrived < 100  # just below the bar
    expected = [arrived, arrived - 150, arrived - 150]
    assert [after_the_bar, scrolled, reloaded] == pytest.approx(expected, abs=2)
    assert r"\frac" in seen["copied"] and get(590).check(seen["copied"])
    # With ρ′₁ = 150, ρ′₂ = 30 and β = 60°: √(150² + (2·150·30 + 30²)/4) − 150
    assert "8.0348" in seen["calculated"]
    assert seen["outcomes"] == ["follows", "does not follow"]
