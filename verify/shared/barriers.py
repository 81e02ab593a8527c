"""The paper's two barriers in ball arithmetic: the cases for statements on a general barrier."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import prod

import numpy as np
from flint import arb, arb_mat, ctx

import scftpl
from mathaudit.checks import Family, OnCases

Vector = Sequence[arb]
Case = dict[str, object]

BARRIER = {
    "R(v)": r"\mathcal{R}",
    "gradR(v)": r"\nabla\mathcal{R}",
    "hessR(v)": r"\nabla^2\mathcal{R}",
    "Rs(v)": r"\mathcal{R}^*",
    "gradRs(v)": r"\nabla\mathcal{R}^*",
    "hessRs(v)": r"\nabla^2\mathcal{R}^*",
    "phi(v)": r"\phi_K",
    "gradphi(v)": r"\nabla\phi_K",
    "minkowski(v, w)": r"\pi_{#1}\left(#2\right)",
    "gauge(v)": r"\left\|#1\right\|_K",
    "centre": "x^*",
    "origin": r"\mathbf{0}",
    "vartheta": r"\vartheta",
}
DIVERGENCES = {
    "Phi(v)": "Rs(eta*v)/eta",
    "gradPhi(v)": "gradRs(eta*v)",
    "Phis(v)": "R(v)/eta",
    "BPhi(v, w)": "Phi(v) - Phi(w) - dot(gradPhi(w), v - w)",
    "BRs(v, w)": "Rs(v) - Rs(w) - dot(gradRs(w), v - w)",
    "local(v, w)": "sqrt(dot(v, hessR(w)*v))",
    "dual(v, w)": "sqrt(dot(v, hessRs(w)*v))",
}
NOTATION = {head.partition("(")[0]: latex for head, latex in BARRIER.items()} | {
    "Phi": r"\Phi",
    "gradPhi": r"\nabla\Phi",
    "Phis": r"\Phi^*",
    "BPhi": r"B_{\Phi}",
    "BRs": r"B_{\mathcal{R}^*}",
    "local": r"\left\|#1\right\|_{\nabla^2\mathcal{R}(#2)}",
    "dual": r"\left\|#1\right\|_{\nabla^2\mathcal{R}^*(#2)}",
}
# x and z lie inside K; theta and h are anywhere.
POINTS = {"d": "integer [1, oo)"} | dict.fromkeys(("x", "z", "theta", "h"), "vector(d)")
INSIDE = "gauge(x) < 1"

BOTH = "the entropic barrier on the cube and the log-barrier on the ball, $d = 1$ to $3$"

_SEARCHED_DIMENSION = 2
_REACH = 4  # tanh(4) is within 1e-3 of the boundary


def _sinhc(t: arb, order: float = 1.5) -> arb:
    """sinh(t)/t and, at order 5/2, 3/t times its derivative; neither divides by t."""
    return (t * t / 4).hypgeom_0f1(order)


def langevin(t: arb) -> arb:
    return t / 3 * _sinhc(t, 2.5) / _sinhc(t)


def langevin_slope(t: arb) -> arb:
    """L' = 1 - L^2 - 2L/t."""
    ratio = _sinhc(t, 2.5) / _sinhc(t) / 3
    return 1 - t * t * ratio * ratio - 2 * ratio


def inverse_langevin(x: arb) -> arb:
    if not abs(x) < 1:
        return arb.nan()
    t = arb(scftpl.inverse_langevin(float(x)))
    for _ in range(ctx.prec.bit_length() - 5):
        t = (t + (x - langevin(t)) / langevin_slope(t)).mid()
    # A Newton step that lands inside the ball it started from encloses the root.
    around = arb(t, 2.0**-60)
    root = t + (x - langevin(t)) / langevin_slope(around)
    return root if around.contains(root) else arb.nan()


def _dot(u: Vector, v: Vector) -> arb:
    return sum((a * b for a, b in zip(u, v, strict=True)), arb(0))


def _matrix(diagonal: Vector, weight: arb, axis: Vector) -> list[list[arb]]:
    return [
        [weight * a * b + (diagonal[i] if i == j else 0) for j, b in enumerate(axis)]
        for i, a in enumerate(axis)
    ]


def _balls(v: Sequence[object]) -> list[arb]:
    return [arb(entry) for entry in v]


def cube(d: int) -> Case:
    def conjugate(theta: Vector) -> arb:
        return prod(2 * _sinhc(t) for t in _balls(theta)).log()

    def gradient(x: Vector) -> Vector:
        return [inverse_langevin(entry) for entry in _balls(x)]

    def value(x: Vector) -> arb:
        theta = gradient(x)
        return _dot(theta, x) - conjugate(theta)

    def curvature(theta: Vector) -> list[list[arb]]:
        return _matrix([langevin_slope(t) for t in _balls(theta)], arb(0), theta)

    def minkowski(x: Vector, y: Vector) -> arb:
        gauge = arb(0)
        for a, b in zip(_balls(x), _balls(y), strict=True):
            gauge = gauge.max((b - a) / (1 - a)).max((a - b) / (1 + a))
        return gauge

    return {
        "d": d,
        "vartheta": d,
        "centre": [0] * d,
        "origin": [0] * d,
        "R": value,
        "gradR": gradient,
        "hessR": lambda x: arb_mat(curvature(gradient(x))).inv().tolist(),
        "Rs": conjugate,
        "gradRs": lambda theta: [langevin(t) for t in _balls(theta)],
        "hessRs": curvature,
        "phi": lambda theta: sum(map(abs, _balls(theta))),
        "gradphi": lambda theta: [t.sgn() for t in _balls(theta)],
        "minkowski": minkowski,
        "gauge": lambda x: minkowski([0] * d, x),
    }


def ball(d: int) -> Case:
    def room(x: Vector) -> arb:
        return 1 - _dot(x, x)

    def root(theta: Vector) -> arb:
        return (1 + _dot(theta, theta)).sqrt()

    def curvature(theta: Vector) -> list[list[arb]]:
        s = root(theta)
        return _matrix([1 / (1 + s)] * d, -1 / (s * (1 + s) ** 2), theta)

    def minkowski(x: Vector, y: Vector) -> arb:
        step = [b - a for a, b in zip(x, y, strict=True)]
        along = _dot(x, step)
        return (along + (along * along + room(x) * _dot(step, step)).sqrt()) / room(x)

    return {
        "d": d,
        "vartheta": 1,
        "centre": [0] * d,
        "origin": [0] * d,
        "R": lambda x: -room(x).log(),
        "gradR": lambda x: [2 * entry / room(x) for entry in x],
        "hessR": lambda x: _matrix([2 / room(x)] * d, 4 / room(x) ** 2, x),
        "Rs": lambda theta: root(theta) - 1 - ((1 + root(theta)) / 2).log(),
        "gradRs": lambda theta: [t / (1 + root(theta)) for t in theta],
        "hessRs": curvature,
        "phi": lambda theta: _dot(theta, theta).sqrt(),
        "gradphi": lambda theta: [t / _dot(theta, theta).sqrt() for t in theta],
        "minkowski": minkowski,
        "gauge": lambda x: minkowski([0] * d, x),
    }


def _short(values: np.ndarray) -> list[Fraction]:
    """Cut towards 0, so that a point inside K stays there and a witness is short to print."""
    return [Fraction(int(value * 10_000), 10_000) for value in values]


def _at(on_cube: bool, p: np.ndarray) -> Case:
    """Four vectors in a row: the first two are squeezed into K, the third is spread widely."""
    x, z, theta, h = np.split(p, 4)

    def inside(v: np.ndarray) -> list[Fraction]:
        size = np.abs(v) if on_cube else np.linalg.norm(v)
        return _short(v * np.tanh(size) / np.maximum(size, 1e-300))

    points = {"x": inside(x), "z": inside(z), "theta": _short(np.sinh(theta)), "h": _short(h)}
    return (cube if on_cube else ball)(len(h)) | points


def on_both_bodies(*, search: bool = False, first: Sequence[Case] = (), **held: float) -> OnCases:
    """`first` come before the drawn cases, for a simple witness; `held` is fixed in the search."""

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield from first
        for d in (1, 2, 3):
            for reach in (0.25, 1, 2, _REACH):
                for on_cube in (True, False):
                    yield _at(on_cube, rng.uniform(-reach, reach, 4 * d))

    box = [(-_REACH, _REACH)] * 4 * _SEARCHED_DIMENSION
    families = [Family(lambda p, k=on_cube: _at(k, p) | held, box) for on_cube in (True, False)]
    return OnCases(cases, about=BOTH, worst=families if search else None)
