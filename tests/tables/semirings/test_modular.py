import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from cliquewidth.tables.semirings.modular import from_residues, multiply_polynomials, primes_above


def test_the_primes_are_prime_and_distinct_across_segments():
    primes = primes_above(2**30_000)
    assert math.prod(primes) > 2**30_000
    assert len(set(primes)) == len(primes)
    assert all(np.all(p % np.arange(2, 46_341)) for p in primes)


@given(st.lists(st.integers(0, 10**90), max_size=4))
def test_residues_give_the_numbers_back(numbers):
    primes = primes_above(10**90)
    assert from_residues(primes, [n % p for n in numbers for p in primes]) == numbers


@given(*[st.lists(st.integers(0, 10**30), min_size=1, max_size=6).map(lambda p: [*p, 1])] * 2)
def test_polynomials_multiply(a, b):
    assert multiply_polynomials(a, b) == list(np.convolve(np.array(a, object), np.array(b, object)))


def test_the_primes_are_the_largest_below_two_to_the_31():
    """Checkpoints hold residues modulo these."""
    odd = range(2**31 - 1, 2**31 - 400, -2)
    expected = [n for n in odd if np.all(n % np.arange(2, 46_341))]
    assert primes_above(2**1000)[: len(expected)] == expected
