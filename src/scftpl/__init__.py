"""Learners for adversarial linear bandits on the hypercube, the ball and other convex bodies.

Importing this package loads NumPy only: numba and SciPy are loaded by the functions that need them.
"""

from scftpl.action_sets import ActionSet, Ball, Hypercube
from scftpl.barriers import EntropicBarrier, LogBarrier
from scftpl.constructions.image import LinearImage
from scftpl.constructions.product import Product
from scftpl.learners.bandits_gbpa import BanditsGBPA
from scftpl.learners.doubling import Doubling
from scftpl.learners.full_information import FTPL, FTRL, GBPA
from scftpl.learners.osmd import OSMD
from scftpl.learners.published import Guarantee, ShortHorizonWarning
from scftpl.learners.sc_ftpl import SCFTPL
from scftpl.learners.scrible import SCRiBLe
from scftpl.losses import (
    DriftingLosses,
    HardLosses,
    LossSequence,
    StochasticLosses,
    SwitchingLosses,
)
from scftpl.perturbations.ball import BallPerturbation
from scftpl.perturbations.cube import CubePerturbation, DegeneratePerturbation
from scftpl.replication import check_replication
from scftpl.results import Runs
from scftpl.simulation import simulate
from scftpl.special import (
    inverse_langevin,
    langevin,
    langevin_complement,
    langevin_density,
    langevin_derivative,
)

__all__ = [
    "FTPL",
    "FTRL",
    "GBPA",
    "OSMD",
    "SCFTPL",
    "ActionSet",
    "Ball",
    "BallPerturbation",
    "BanditsGBPA",
    "CubePerturbation",
    "DegeneratePerturbation",
    "Doubling",
    "DriftingLosses",
    "EntropicBarrier",
    "Guarantee",
    "HardLosses",
    "Hypercube",
    "LinearImage",
    "LogBarrier",
    "LossSequence",
    "Product",
    "Runs",
    "SCRiBLe",
    "ShortHorizonWarning",
    "StochasticLosses",
    "SwitchingLosses",
    "check_replication",
    "inverse_langevin",
    "langevin",
    "langevin_complement",
    "langevin_density",
    "langevin_derivative",
    "simulate",
]
