"""10,000 of the random walks that tests/unit runs a few hundred of under the sanitizers."""

import pytest

from harness import PLAIN, base_environment, tool

WALKS = 1250


@pytest.mark.parametrize("part", range(8))
def test_no_walk_breaks_a_promise(tmp_path, part):
    seeds = {"TOLAR_WALKS": str(WALKS), "TOLAR_FIRST_WALK": str((part + 1) * WALKS)}
    env = base_environment(tmp_path) | seeds
    assert f"# {WALKS} walks" in tool(PLAIN / "tests/test-order-walk", env=env)
