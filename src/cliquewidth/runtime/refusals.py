"""Limits whose messages name the options that might help."""

from collections.abc import Mapping

from cliquewidth.errors import LimitError


class Refusal(LimitError):
    """Its message can be given again with the name of a file and the options of the command."""

    def __str__(self) -> str:
        return self.describe("The graph", as_flags=False)

    def describe(self, subject: str, as_flags: bool) -> str:
        raise NotImplementedError


class TooWide(Refusal):
    """`remedies` are the options that might help, each with the words that go before it."""

    def __init__(
        self, problem: str, reason: str, remedies: Mapping[str, str], slices: str | None = None
    ) -> None:
        super().__init__(problem, reason, remedies, slices)

    def describe(self, subject: str, as_flags: bool) -> str:
        problem, reason, remedies, slices = self.args
        sentences = [f"{subject} is too wide for {problem}: {reason}"]
        if advice := ", or ".join(f"{w} {spelled(o, as_flags)}" for o, w in remedies.items()):
            sentences.append(advice.capitalize())
        if slices:
            limit = spelled("time_limit", as_flags)
            sentences.append(f"It would fit in {slices}: a {limit} that long accepts them")
        return ". ".join(sentences) + "."


class NoTables(TooWide):
    """No program takes the instance, however narrow its graph is."""

    def __init__(self, constraints: str) -> None:
        Refusal.__init__(self, constraints)

    def describe(self, subject: str, as_flags: bool) -> str:
        return f"This needs tables, and no program takes the constraints {self.args[0]}."


def spelled(keyword: str, as_flag: bool) -> str:
    return f"--{keyword.replace('_', '-')}" if as_flag else keyword
