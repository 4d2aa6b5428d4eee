"""What each method has taken and gained in one question, for the log."""

import logging
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, field

log = logging.getLogger("cliquewidth")
_IDLE = nullcontext()


@dataclass
class _Figures:
    seconds: float = 0
    gains: Counter[str] = field(default_factory=Counter)


class Ledger:
    """It does nothing unless the logger takes INFO."""

    def __init__(self) -> None:
        self._is_kept, self._began = log.isEnabledFor(logging.INFO), time.monotonic()
        self._figures: defaultdict[str, _Figures] = defaultdict(_Figures)
        self._is_timing = False

    @property
    def is_open(self) -> bool:
        """Is a gain to be noted now? What a method has others do for it is its own."""
        return self._is_kept and not self._is_timing

    def timing(self, method: str) -> AbstractContextManager[None]:
        return self._timed(method) if self.is_open else _IDLE

    @contextmanager
    def _timed(self, method: str) -> Iterator[None]:
        self._is_timing, start = True, time.monotonic()
        try:
            yield
        finally:
            self._is_timing = False
            self.add_time(method, time.monotonic() - start)

    def add_time(self, method: str, seconds: float) -> None:
        self._figures[method].seconds += seconds

    def note(self, method: str, gains: Mapping[str, int], news: str) -> None:
        self._figures[method].gains.update(gains)
        log.info("%7.2f s  %s: %s", time.monotonic() - self._began, method, news)

    def close(self) -> None:
        if not (self._is_kept and self._figures):
            return
        lines = ["The time and the gains of each method:"]
        for method, own in sorted(self._figures.items(), key=lambda pair: -pair[1].seconds):
            gains = ", ".join(f"{what}: {number:,}" for what, number in own.gains.items() if number)
            lines.append(f"{own.seconds:7.2f} s  {method:24}{gains}".rstrip())
        log.info("\n".join(lines))
