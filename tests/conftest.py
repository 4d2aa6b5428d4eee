import os

from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("CLIQUEWIDTH_EXAMPLES", 80)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")
