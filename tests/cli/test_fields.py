"""Programs rely on these JSON fields. More may come, but none may go or change its type."""

import pytest

NULL = type(None)
PROMISED = {
    "solve independent-set path.gr": {
        "problem": str,
        "status": str,
        "value": int,
        "solution": list,
        "reason": NULL,
        "width": int,
        "largest_table": int,
        "error_bound": int,  # Or a fraction, for a randomised run.
    },
    "count independent-set path.gr --by-size": {"problem": str, "count": str, "by_size": list},
    "list independent-set path.gr --limit 1": {"problem": str, "graph": int, "solution": list},
    "marginals independent-set path.gr": {"problem": str, "marginals": dict},
    "chromatic-polynomial path.gr": {"coefficients": list},
    "verify independent-set path.gr best.sol": {"problem": str, "status": str, "value": int},
    "info path.gr": {
        "vertices": int,
        "edges": int,
        "components": int,
        "width": int,
        "forecasts": dict,
    },
}


@pytest.mark.parametrize("words", PROMISED)
def test_the_promised_fields_are_there(command, words):
    command("solve independent-set path.gr -o best.sol")
    found = command(f"{words} --json")
    assert {key: type(found[key]) for key in PROMISED[words]} == PROMISED[words]
