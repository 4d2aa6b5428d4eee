import os
from unittest import mock

import pytest
from hypothesis import HealthCheck, settings

from cliquewidth.methods.small import search as small_search

_MOST_VERTICES = small_search.MOST_VERTICES

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("CLIQUEWIDTH_EXAMPLES", 80)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.fixture(autouse=True, scope="session")
def without_exhaustive_search():
    """The graphs of tests are small, and are meant for the pipeline."""
    tiny = mock.patch("cliquewidth.model.binding.bind.is_tiny", return_value=False)
    with mock.patch.object(small_search, "MOST_VERTICES", -1), tiny:
        yield


@pytest.fixture(scope="module")
def with_exhaustive_search():
    """As users have it."""
    with mock.patch.object(small_search, "MOST_VERTICES", _MOST_VERTICES):
        yield
