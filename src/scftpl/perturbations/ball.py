"""The perturbation that replicates the log-barrier of the ball (Proposition 9).

The paper gives a recipe and no density. Write xi = W/U with W = T/sqrt(d+1) = N/Z. Then
||W||^2/(1 + ||W||^2) is Beta(d/2, (d+1)/2), and integrating U out shows that ||xi|| has density
I_x((d+1)/2, d/2)/rho^2 at rho, where x = rho^2/(1 + rho^2) and I is the regularised incomplete
beta function. The direction of xi is uniform.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy.special import beta, betainc, betaincc, betaln

from scftpl.arguments import Array, Seed, generator, like_input, reals, vector, vectors
from scftpl.axial import Axial, length
from scftpl.ball_moments import q_parallel, q_perp
from scftpl.perturbations.distribution import Perturbation

# Where I_x is smaller than this it is about to underflow, and its series converges fast.
_SMALLEST_BETA = 1e-100
_LAST_BIT = 1e-17


def directions(v: Array) -> Array:
    """The unit vector that maximises <a, v>; the tie at v = 0 goes to the first axis."""
    largest = np.abs(v).max(axis=-1, keepdims=True)
    first_axis = np.arange(v.shape[-1]) == 0
    scaled = np.where(largest == 0, first_axis, v / np.where(largest == 0, 1, largest))
    return scaled / np.linalg.norm(scaled, axis=-1, keepdims=True)


class BallPerturbation(Perturbation):
    """xi = T/(sqrt(d+1) U), with T a multivariate t of d + 1 degrees of freedom and U uniform."""

    def sample(self, rng: Seed = None, size: int | None = None) -> Array:
        rng, shape, freedom = generator(rng), self._shape(size), self.dimension + 1
        per_draw = (*shape[:-1], 1)
        student = rng.standard_normal(shape) * np.sqrt(freedom / rng.chisquare(freedom, per_draw))
        uniform = 1 - rng.random(per_draw)  # never 0
        return student / (math.sqrt(freedom) * uniform)

    def sample_action(self, theta: ArrayLike, rng: Seed = None, size: int | None = None) -> Array:
        return directions(vector("theta", theta, self.dimension) + self.sample(rng, size))

    def log_density(self, xi: ArrayLike) -> Any:
        d = self.dimension
        radius = np.hypot.reduce(vectors("xi", xi, d), axis=-1, initial=0.0)
        log_sphere_area = math.log(2) + d / 2 * math.log(math.pi) - math.lgamma(d / 2)
        return like_input(self._log_profile(np.asarray(radius)) - log_sphere_area)

    def radial_density(self, rho: ArrayLike) -> Any:
        """The density of ||xi||."""
        rho, d = reals("rho", rho), self.dimension
        at_zero = 0.5 if d == 1 else 0.0
        # In one dimension the density is flat at 0, where the quotient below is 0/0.
        safe = np.maximum(rho, 1e-100)
        density = _beta_cdf((d + 1) / 2, d / 2, safe) / safe / safe
        return like_input(np.select([rho < 0, rho < 1e-100], [0.0, at_zero], density))

    def radial_cdf(self, rho: ArrayLike) -> Any:
        """The distribution function of ||xi||."""
        rho, d = reals("rho", rho), self.dimension
        safe = np.where(rho <= 0, 1.0, rho)
        mass = _beta_cdf(d / 2, (d + 1) / 2, safe) - _beta_cdf((d + 1) / 2, d / 2, safe) / safe
        return like_input(np.where(rho <= 0, 0.0, np.maximum(mass, 0.0)))

    def cdf(self, t: ArrayLike) -> Any:

        t, d = reals("t", t), self.dimension
        size = np.where(t == 0, 1.0, np.abs(t))
        # P(W_1 > |t| U) = P(W_1 > |t|) + E[W_1; 0 < W_1 < |t|]/|t|.
        beyond = _beta_cdf((d + 1) / 2, 0.5, 1 / np.maximum(size, 1e-300)) / 2
        within = -np.expm1(-d / 2 * _log1p_square(size)) / (d * beta(0.5, (d + 1) / 2)) / size
        tail = np.where(t == 0, 0.5, beyond + within)
        return like_input(np.where(t < 0, tail, 1 - tail))

    def second_moment(self, theta: ArrayLike) -> Array:
        return self._second_moment(theta).dense()

    def solve_second_moment(self, theta: ArrayLike, a: ArrayLike) -> Array:
        return self._second_moment(theta).solve(vector("a", a, self.dimension))

    def _second_moment(self, theta: ArrayLike) -> Axial:
        theta, d = vector("theta", theta, self.dimension), self.dimension
        norm = length(theta)
        return Axial(theta, along=float(q_parallel(d, norm)), across=float(q_perp(d, norm)))

    def _log_profile(self, rho: Array) -> Array:
        """ln(I_x(a, b)/rho^(d+1)), by the series of I_x where I_x itself would underflow."""

        a, b = (self.dimension + 1) / 2, self.dimension / 2
        mass = _beta_cdf(a, b, rho)
        tiny = mass < _SMALLEST_BETA
        direct = np.log(np.where(tiny, 1, mass)) - 2 * a * np.log(np.where(tiny, 1, rho))
        square = np.where(tiny, rho, 0) ** 2
        term, total, k = np.ones_like(square), np.ones_like(square), 0
        while np.any(term > _LAST_BIT):
            term = term * (a + b + k) / (a + 1 + k) * square / (1 + square)
            total, k = total + term, k + 1
        series = np.log(total / a) - (a + b) * np.log1p(square) - betaln(a, b)
        return np.where(tiny, series, direct)


def _log1p_square(t: Array) -> Array:
    """ln(1 + t^2) for t > 0, without overflow."""
    return np.logaddexp(0, 2 * np.log(t))


def _beta_cdf(a: float, b: float, rho: Array) -> Array:
    """I_x(a, b) at x = rho^2/(1 + rho^2), from whichever of x and 1 - x is the smaller."""

    square = np.where(rho > 1, 1 / np.maximum(rho, 1), rho) ** 2
    smaller = square / (1 + square)
    return np.where(rho > 1, betaincc(b, a, smaller), betainc(a, b, smaller))
