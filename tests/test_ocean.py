import unittest

import dimod
import dimod.testing
import pytest

from cliquewidth.ocean import ExactSampler


@dimod.testing.load_sampler_bqm_tests(ExactSampler)
class TestAsOceanDoes(unittest.TestCase):
    def test_the_interface(self):
        dimod.testing.assert_sampler_api(ExactSampler())


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
@pytest.mark.parametrize("seed", range(5))
def test_the_lowest_states_keep_labels_and_offsets(vartype, seed):
    bqm = dimod.generators.gnp_random_bqm(
        ["a", (1, 2), 3, "d", 0, 5], 0.6, vartype, random_state=seed
    )
    bqm.offset = 2.5
    lowest = sorted(dimod.ExactSolver().sample(bqm).record.energy)
    one = ExactSampler().sample(bqm)
    assert [one.first.energy, one.info["bound"]] == pytest.approx([lowest[0]] * 2)
    assert ExactSampler().sample(bqm, num_reads=9).record.energy == pytest.approx(lowest[:9])
    cold = ExactSampler().sample(bqm, num_reads=3, beta=1e6, seed=1)
    assert cold.record.energy == pytest.approx([lowest[0]] * 3)
    assert (set(cold.variables), cold.vartype) == (set(bqm.variables), bqm.vartype)
