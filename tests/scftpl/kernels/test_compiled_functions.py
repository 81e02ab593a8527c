"""The functions that kernels inline, each on its own."""

import itertools

import numba
import numpy as np
import pytest
from scipy import stats

import scftpl
from scftpl.kernels.lanes import LANES, load, store
from scftpl.kernels.langevin import langevin_and_gaps, langevin_and_slope, tanh
from scftpl.kernels.q_perp_table import build_table, look_up
from scftpl.kernels.randomness import chi_squares, fill_with_normals, uniforms


@numba.njit
def evaluate(points, out):
    for i in range(0, points.size, LANES):
        value, up, down = langevin_and_gaps(load(points, i))
        x, slope = langevin_and_slope(load(points, i))
        store(out, (0, i), value)
        store(out, (1, i), 0.0 - up * down)
        store(out, (2, i), x)
        store(out, (3, i), slope)
        store(out, (4, i), tanh(load(points, i)))


@numba.njit
def draw(key, freedom, out):
    pairs = np.empty(2 * LANES)
    for i in range(0, out.shape[1], LANES):
        fill_with_normals(pairs, key, i * 2000)
        store(out, (0, i), load(pairs, 0))
        store(out, (1, i), load(pairs, LANES))
        store(out, (2, i), uniforms(key, i * 2000 + 2 * LANES))
        store(out, (3, i), chi_squares(key, i * 2000 + 3 * LANES, freedom))


@numba.njit
def normals(key, out):
    fill_with_normals(out, key, 0)


@numba.njit
def q_perp(table, norm):
    return 1 / (look_up(table, 1 + norm**2, 0) * np.sqrt(1 + norm**2))


def test_the_langevin_family_is_exact_on_both_sides_of_the_cut_off():
    sizes = np.concatenate([np.logspace(-12, 12, 400), np.linspace(0, 25, 1600)])
    # In order, each group of lanes has a branch of its own; shuffled, the groups are mixed.
    points = np.concatenate([sizes, -sizes, np.random.default_rng(0).permutation(sizes) - 1])
    out = np.empty((5, points.size))
    evaluate(points, out)
    exact = (
        scftpl.langevin,
        scftpl.langevin_complement,
        scftpl.langevin,
        scftpl.langevin_derivative,
        np.tanh,
    )
    np.testing.assert_allclose(out, [function(points) for function in exact], rtol=1e-12)


@pytest.mark.parametrize("freedom", [2, 3, 17, 2001])
def test_the_draws_have_their_distributions_and_are_uncorrelated(freedom):
    out = np.empty((4, 40_000))
    draw(np.uint64(freedom), freedom, out)
    laws = stats.norm(), stats.norm(), stats.uniform(), stats.chi2(freedom)
    for draws, law in zip(out, laws, strict=True):
        assert stats.kstest(draws, law.cdf).pvalue > 1e-6
    with_neighbours = np.vstack([out, np.roll(out, 1, axis=1), out[:2] ** 2])
    assert abs(np.corrcoef(with_neighbours) - np.eye(10)).max() < 0.05


def test_the_normals_have_their_tails():
    draws = np.empty(2**22)
    normals(np.uint64(0), draws)
    for side, cut in itertools.product([draws, -draws], [1, 2, 3, 4]):
        assert stats.binomtest(int((side > cut).sum()), side.size, stats.norm.sf(cut)).pvalue > 1e-6


@pytest.mark.parametrize("d", [1, 2, 3, 64, 100_000])
def test_the_table_gives_q_perp_within_it_and_beyond(d):
    norms = np.concatenate([np.linspace(0, 4, 500), np.logspace(-9, 30, 1500)])
    found = [q_perp(build_table(d), norm) for norm in norms]
    np.testing.assert_allclose(found, scftpl.Ball(d).q_perp(norms), rtol=1e-12)
