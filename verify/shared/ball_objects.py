"""The objects of shared/objects.py on the unit ball, and the perturbation of Proposition 9."""

from mathaudit.sheet import Setting
from shared.concordance import BALL
from shared.objects import BARRIER, BODY, CONJUGATE, HESSIAN, MOMENT, NOISE, ORACLE, RUN, SPACE

_GENERAL = BODY | BARRIER | CONJUGATE | HESSIAN
_DEFINED = ("gauge(v)", "inner", "M", "vartheta", "R(v)", "root(w)")
_DEFINED += ("Rs(w)", "gradRs(w)", "hessRs(w)")
UNIT_BALL = SPACE | Setting(
    let={**_GENERAL.let, **{head: BALL.let[head] for head in _DEFINED}},
    notation=_GENERAL.notation,
)
# What the general results assume of these objects, and Proposition 9 has to deliver.
GEOMETRY = _GENERAL.conclusions

GAUSSIAN = Setting({"N": "Normal(vec(0, i, 1, d), eye(d))"}, notation={"N": r"\mathbf{N}"})
# A multivariate t is taken in its stochastic representation.
STUDENT = GAUSSIAN | Setting(
    {"Z": "Chi(d + 1)"}, let={"T": "sqrt(d + 1)/Z*N"}, notation={"T": r"\mathbf{T}"}
)
INGREDIENTS = STUDENT | Setting(
    {"U": "Uniform(0, 1)"}, facts={"ingredients": "independent(N, Z, U)"}
)
# The oracle stays any solution of the linear program, so it may give anything in the ball at 0.
BALL_ORACLE = UNIT_BALL | ORACLE | Setting(notation={"gradphi": r"\nabla\phi_{\mathbb{B}^d}"})
BALL_NOISE = (
    BALL_ORACLE | INGREDIENTS | NOISE | Setting(facts={"recipe": "xi == T/(sqrt(d + 1)*U)"})
)
BALL_ROUND = BALL_NOISE | MOMENT
# The learning rate is declared or defined by the result.
BALL_RUN = BALL_NOISE | RUN
