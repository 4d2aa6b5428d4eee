"""A user's module. Stored pickles name these classes, so they stay as they are."""

from dataclasses import dataclass

import cliquewidth as cw


class Roman(cw.VertexProblem):
    colors = (0, 1, 2)
    needs = {0: 2}
    minimize = {1: 1, 2: 2}


@dataclass(frozen=True, kw_only=True)
class Channels(cw.VertexProblem):
    """Neighbours are at least `distance` channels apart, and low channels are cheap."""

    channels: int
    distance: int = 1

    @property
    def colors(self):
        return range(self.channels)

    @property
    def forbidden(self):
        return [(a, b) for a in self.colors for b in self.colors if abs(a - b) < self.distance]

    @property
    def minimize(self):
        return {channel: channel for channel in self.colors}
