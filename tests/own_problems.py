"""Problems as a user declares them. The pickles in stored/ name this module."""

from dataclasses import dataclass

import cliquewidth as cw


class RomanDomination(cw.VertexProblem):
    colors = (0, 1, 2)
    needs = {0: 2}
    minimize = {1: 1, 2: 2}


@dataclass(frozen=True)
class CircularColoring(cw.VertexProblem):
    size: int
    distance: int

    @property
    def colors(self):
        return range(self.size)

    @property
    def forbidden(self):
        near = range(self.distance)
        return [(c, (c + step) % self.size) for c in self.colors for step in near]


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
