"""An exact sampler for code that is written for D-Wave's Ocean. It needs the extra `dimod`."""

import secrets
from itertools import islice
from numbers import Integral
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.problems.ising import Ising
from cliquewidth.problems.qubo import QUBO
from cliquewidth.questions.distributions import sample
from cliquewidth.questions.listing import solutions
from cliquewidth.questions.optima import solve
from cliquewidth.runtime.control import Options
from cliquewidth.runtime.units import excerpt

try:
    import dimod
except ImportError as error:
    raise ImportError("This sampler needs dimod. Install it with: pip install dimod") from error


class ExactSampler(dimod.Sampler):  # type: ignore[misc]
    """Finds the lowest states of a binary quadratic model, or draws from its Boltzmann
    distribution.

    `sample`, `sample_ising` and `sample_qubo` take `num_reads`, `beta`, and the keywords of
    `solve`. They give the `num_reads` lowest states, or with `beta` so many independent draws. For
    one state without `beta`, the `info` of the answer has the `optimal`, `bound` and `proof` of
    `solve`. As in Ocean, draws differ from call to call unless there is a `seed`.
    """

    @property
    def parameters(self) -> dict[str, list[str]]:
        return {
            name: [] for name in ("num_reads", "beta", "anytime", "gap", *Options.__annotations__)
        }

    @property
    def properties(self) -> dict[str, Any]:
        return {}

    def sample(
        self, bqm: Any, num_reads: int = 1, beta: float | None = None, **options: Any
    ) -> Any:
        options = self.remove_unknown_kwargs(**options)
        if not isinstance(num_reads, int | Integral) or num_reads < 1:
            raise InputError(
                f"num_reads must be a whole number from 1 on, not {excerpt(num_reads)}."
            )
        if not (names := list(bqm.variables)):
            return dimod.SampleSet.from_samples([], bqm.vartype, energy=[])
        number = {name: v for v, name in enumerate(names)}
        terms = {(v, v): bqm.get_linear(name) for name, v in number.items()}
        terms |= {(number[u], number[v]): bias for u, v, bias in bqm.iter_quadratic()}
        graph = Multigraph(
            range(len(names)), np.array(list(terms)), (), list(terms.values()), directed=False
        )
        problem = Ising(coupling="weight") if bqm.vartype is dimod.SPIN else QUBO()
        info: dict[str, Any] = {}
        if beta is None and num_reads == 1:
            result = solve(problem, graph, **options)
            states, bound = [result.solution or {}], float(result.bound or 0) + float(bqm.offset)
            info = {"optimal": result.optimal, "bound": bound, "proof": result.proof}
        elif options.pop("anytime", None) or options.pop("gap", None) is not None:
            raise InputError(
                "anytime and gap are for one lowest state, without num_reads and beta."
            )
        elif beta is None:
            states = list(islice(solutions(problem, graph, ordered=True, **options), num_reads))
        else:
            options.setdefault("seed", secrets.randbits(64))
            states = sample(problem, graph, num_reads, beta=beta, **options)
        rows = np.array([list(state.values()) for state in states], np.int8)
        return dimod.SampleSet.from_samples_bqm((rows, names), bqm, info=info)
