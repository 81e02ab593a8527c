# %% [markdown]
# # When an expectation exists
#
# The paper takes this for granted. The proofs cite these facts for it.

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Sheet

sheet = Sheet(section="C.2")

sheet.step(
    "exists.dominated",
    "integrable(X)",
    title="What lies between two integrable quantities is integrable",
    over=dict.fromkeys(("X", "low", "high"), "random real"),
    given=["low <= X <= high", "integrable(low)", "integrable(high)"],
    origin="audit",
)
VECTORS = {"d": "integer [1, oo)", "U": "random vector(d)", "V": "random vector(d)"}
sheet.step(
    "exists.product",
    "integrable(dot(U, V))",
    title="So is the product of an integrable vector with a bounded one",
    over=VECTORS | {"M": "[0, oo)"},
    given=["integrable(norm(U))", "norm(V) <= M"],
    origin="audit",
)
sheet.step(
    "exists.quadratic",
    "E(A*U*dot(y, U)) == A*E(outer(U, U))*y",
    title="A quadratic function of a bounded vector has a mean",
    over={"d": "integer [1, oo)", "M": "[0, oo)", "A": "matrix(d)", "y": "vector(d)"}
    | {"U": "random vector(d)"},
    given="norm(U) <= M",
    origin="audit",
)
sheet.step(
    "exists.ordered",
    "sum(E(X(t)), t, 1, n) <= c*sum(E(Z(t)), t, 1, n)",
    title="Sums of expectations keep order",
    over={"n": "integer [0, oo)", "c": "real", "X(t)": "random real", "Z(t)": "random real"},
    facts={
        "ordered": "X(t) <= c*Z(t) for t in [1, n]",
        "exist": "integrable(X(t)) and integrable(Z(t)) for t in [1, n]",
    },
    origin="audit",
    uses=["ordered", "exist"],
)

# %%
if __name__ == "__main__":
    show(sheet)
