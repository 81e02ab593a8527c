# %% [markdown]
# # When an expectation exists
#
# The paper takes this for granted. The proofs cite these three facts for it.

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

# %%
if __name__ == "__main__":
    show(sheet)
