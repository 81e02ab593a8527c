"""Formulas as people write them: each has one reading, or is refused with the fix."""

import pytest

from mathaudit.formula.reading import Context, parse_statement, read_latex
from mathaudit.formula.text import declaration_text, relation_text, to_text
from mathaudit.formula.tokens import FormulaError

OVER = {
    "a, b, p, x, y, eta, gamma": "(0, oo)",
    "n, T, d": "integer [1, oo)",
    "u, v": "R^d",
    "A": "matrix(d)",
    "X, Y": "random real",
    "c(t)": "real",
    "w(t)": "R^d",
}
CONTEXT = Context(OVER, {"f(s)": "s^3", "L": "1 - x"})


def table(text):
    return [tuple(map(str.strip, line.split("  -->  "))) for line in text.strip().splitlines()]


READINGS = table(r"""
    2ab + 2πx  -->  2*a*b + 2*pi*x
    p(1-p)(1+p)  -->  p*(1 - p)*(1 + p)
    np(1-p)  -->  n*p*(1 - p)
    3x^2y^2 - 2x/3  -->  3*x^2*y^2 - 2*x/3
    p^n(1-p)^(T-n)  -->  p^n*(1 - p)^(T - n)
    n 2^n  -->  n*2^n
    xe^x + xexp(x)  -->  x*e^x + x*exp(x)
    e^{x^2/2} e^\eta  -->  e^(x^2/2)*e^eta
    \gamma(1-\gamma) + γ(1-γ)  -->  gamma*(1 - gamma) + gamma*(1 - gamma)
    \Gamma(x+1) + gamma(x)  -->  gamma(x + 1) + gamma(x)
    x log x + xlogx  -->  x*log(x) + x*log(x)
    \sin 2x \cos x  -->  sin(2*x)*cos(x)
    log log n + log x^2 + \ln n!  -->  log(log(n)) + log(x^2) + log(factorial(n))
    sin x / x + log x / log 2  -->  sin(x)/x + log(x)/log(2)
    log^2(x) + sin²x + \cos^2 x + sin^2 x  -->  log(x)^2 + sin(x)^2 + cos(x)^2 + sin(x)^2
    \log_2 x + log_a(x) + log[1 + x]  -->  log2(x) + log(x)/log(a) + log(1 + x)
    \exp\left\{-x\right\} + \log{x} + \exp{x+1}  -->  exp(-x) + log(x) + exp(x + 1)
    \log\frac{a}{b} + \log|x|  -->  log(a/b) + log(abs(x))
    \frac12 x + \dfrac ab + \tfrac{1}x  -->  1/2*x + a/b + 1/x
    \sqrt x y + \sqrt[3]{x} + \sqrt2  -->  sqrt(x)*y + x^(1/3) + sqrt(2)
    \binom{n}{2} + (2n)! + 2n!  -->  binomial(n, 2) + factorial(2*n) + 2*factorial(n)
    ||x| - |y|| + |a||b| + |x|+2|y|  -->  abs(abs(x) - abs(y)) + abs(a)*abs(b) + abs(x) + 2*abs(y)
    |x - 2|y|| + \lvert -x \rvert  -->  abs(x - 2*abs(y)) + abs(-x)
    \lfloor x \rfloor + ⌈x⌉  -->  floor(x) + ceil(x)
    (x)_+ + [x - 1]_+ + x^+ + (a)^{+}  -->  max(x, 0) + max(x - 1, 0) + max(x, 0) + max(a, 0)
    \max\{a, b\} + min{a, b} + (a \wedge b)  -->  max(a, b) + min(a, b) + min(a, b)
    2[1 + x] + p[1 - p]  -->  2*(1 + x) + p*(1 - p)
    np.log(x) + math.pi*np.maximum(a, b)  -->  log(x) + pi*max(a, b)
    x**Rational(1, 3) + np.power(x, 2) + E**x  -->  x^(1/3) + x^2 + e^x
    Sum(1/k, (k, 1, n)) + Integral(s, (s, 0, 1))  -->  sum(1/k, k, 1, n) + integrate(s, s, 0, 1)
    limit(s, s, 0, '+') + diff(x^3, (x, 2))  -->  limit(s, s, 0, right) + diff(diff(x^3, x), x)
    sum(k(k+1) + 2kx, k, 1, n)  -->  sum(k*(k + 1) + 2*k*x, k, 1, n)
    \sum_{t=1}^T 1/\sqrt{t} + 1  -->  sum(1/sqrt(t), t, 1, T) + 1
    \sum\limits_{k \ge 0} x^k/k!  -->  sum(x^k/factorial(k), k, 0, oo)
    \sum_{i,j=1}^d A_{ij} u_iu_j  -->  sum(sum(A[i, j]*u[i]*u[j], j, 1, d), i, 1, d)
    \sum_{i \in [n]} i + \prod_{1 \le k < n} k  -->  sum(i, i, 1, n) + prod(k, k, 1, n - 1)
    \sum^n_{k=1}c_k  -->  sum(c(k), k, 1, n)
    \sum_i u_i v_i  -->  sum(u[i]*v[i], i, 1, d)
    2{a + 1 \over b}{n \choose T}  -->  2*((a + 1)/b)*binomial(n, T)
    \mathbf{E}[X]  -->  E(X)
    \max_{1 \le i \le d} |u_i|  -->  maxover(abs(u[i]), i, 1, d)
    \int_0^\infty te^{-t}\,dt  -->  integrate(t*e^(-t), t, 0, oo)
    \int_0^1 t(1-t) + d t^{d} \mathrm{d}t  -->  integrate(t*(1 - t) + d*t^d, t, 0, 1)
    \int_1^x \frac{dt}{t} + 1  -->  integrate(1/t, t, 1, x) + 1
    \int_0^1\int_0^s st\,dt\,ds  -->  integrate(integrate(s*t, t, 0, s), s, 0, 1)
    \int_{-\infty}^{+\infty} \sin t dt  -->  integrate(sin(t), t, -oo, oo)
    \lim_{s \to 0^+} s \ln s  -->  limit(s*log(s), s, 0, right)
    \lim_{k\to\infty} (1 + x/k)^k  -->  limit((1 + x/k)^k, k, oo)
    \frac{\mathrm{d}}{\mathrm{d}x} x^2 + f'(x)  -->  diff(x^2, x) + diff(f(x), x)
    \frac{\partial^2 L}{\partial x^2}  -->  diff(diff(L, x), x)
    c_{n+1} - c[n] + c_1^2 + \eta c^2_n  -->  c(n + 1) - c(n) + c(1)^2 + eta*c(n)^2
    \langle u, v \rangle + <u, v> + u @ v  -->  dot(u, v) + dot(u, v) + dot(u, v)
    u^\top A v + u.T @ v + u^T v  -->  transpose(u)*A*v + transpose(u)*v + transpose(u)*v
    \|u\|^2 + ||v|| + \|u\|_2 + |u|  -->  norm(u)^2 + norm(v) + norm(u) + norm(u)
    \|u\|_1\|v\|_\infty + \|u\|_{A^{-1}}  -->  norm(u, 1)*norm(v, oo) + norm(u, inv(A))
    \operatorname{tr}(A + \eta I) + \det I_d  -->  tr(A + eta*eye(d)) + det(eye(d))
    \big\|\mathbf{w}_n\big\| + w_{n,1}.  -->  norm(w(n)) + w(n)[1]
    E[X^2] + \mathbb{E}[X]^2 + \mathbb{E} XY  -->  E(X^2) + E(X)^2 + E(X*Y)
    \mathbb{E}[|X| | \mathcal{F}_n] + \mathbb{E}_{n-1}[X]  -->  E(abs(X), n) + E(X, n - 1)
    \Pr[X > 1] + \mathbf{1}\{x < 1\}  -->  E(ind(X > 1)) + ind(x < 1)
    \mathbb{P}(0 < X \le 1)  -->  E(ind(0 < X)*ind(X <= 1))
    \operatorname{Var}[X] + Cov(X, Y)  -->  Var(X) + Cov(X, Y)
    x\,{}_2F_1(a, b; p; x)  -->  x*hyper([a, b], [p], x)
    \|(u_i^2)_{1 \le i \le d}\| + \|{u\|}^2  -->  norm(vec(u[i]^2, i, 1, d)) + norm(u)^2
    \int_{t=0}^1 \sin t\,(1 + x) dt  -->  integrate(sin(t)*(1 + x), t, 0, 1)
    \mathbb{I}\{x < 1 \wedge y < 1\}  -->  ind(x < 1)*ind(y < 1)
    \underbrace{a b}_{\ge 0} + 1  -->  a*b + 1
    |<u, v>| + 2u \cdot v + u'v  -->  abs(dot(u, v)) + dot(2*u, v) + transpose(u)*v
    Σ_{k=1}^n k + ∫_0^1 s ds  -->  sum(k, k, 1, n) + integrate(s, s, 0, 1)
    lim_{k->oo} 1/k  -->  limit(1/k, k, oo)
    \begin{align*} x &+ 1, \label{eq:a} \end{align*}  -->  x + 1
    \zeta(2) + EulerGamma  -->  zeta(2) + EulerGamma
""")


@pytest.mark.parametrize(("text", "reading"), READINGS)
def test_a_formula_is_read_as_its_writer_means_it(text, reading):
    assert to_text(CONTEXT.expression(text)) == reading


REFUSALS = table(r"""
    1/2x  -->  write 1/2*x or 1/(2*x)
    a/bx  -->  write a/b*x or a/(b*x)
    1/2(1 + x)  -->  two ways
    1/2\sqrt{x}  -->  two ways
    e^2x  -->  write e^2*x or e^(2*x)
    e^-x(1 + x)  -->  two ways
    x^ab  -->  two ways
    log 1/x  -->  write log(1)/x or log(1/x)
    sin x/2  -->  two ways
    \ln n \sqrt{d}  -->  two ways
    log x (1 + x)  -->  two ways
    \log(1+x)^n  -->  two ways
    \mathbb{E}(X - Y)^2  -->  two ways
    \sin^{-1} x  -->  asin(x) or 1/sin(x)
    2\frac{1}{2}  -->  two ways
    $2e-1$  -->  two ways
    |a|b|x|  -->  two ways
    √2x  -->  two ways
    gamma(1 - gamma)  -->  two ways
    A^T  -->  two ways
    \prod_{k=1}^n k / n  -->  two ways
    \frac{d}{dx} x  -->  two ways
    \sum_{n=1}^T n + n  -->  bracket all
    \sum_i u_i c_i  -->  give the range
    \left( a \over b \right) + 1  -->  to show how far it reaches
    {a \over b \over x}  -->  to show how far it reaches
    \max_{0 \le s \le 1} s  -->  whole numbers only
    \int_0^1 x  -->  dx
    {a+b}^2  -->  round ones
    a \wedge b + 1  -->  min(a, b)
    n!!  -->  two readings
    x 2  -->  write * to multiply
    c_n(x)  -->  is not a function
    a(c_n)  -->  is not a function
    a(x)  -->  is not a function
    L(2x)  -->  is not a function
    logit(p)  -->  unknown function
    KL(p, x)  -->  let
    W(x)  -->  lambertw
    \Phi(x)  -->  normcdf
    O(\log T)  -->  constant
    \mathcal{O}(T)  -->  constant
    1 + 2 + \dots + n  -->  sum(
    x_0  -->  undeclared variable 'x_0'
    \|u\|_T  -->  define this norm
    \|u\|_u  -->  define this norm
    \|A\|_2  -->  takes a declared vector
    \mathbb{E}[X \mid Y]  -->  only the past
    \mathbb{E}_X[X Y]  -->  as a time
    u + 1  -->  do not add up
    np.abs(u)  -->  takes numbers
    \epsilon + \varepsilon  -->  one name
    u v  -->  dot(u, v)
    u^2  -->  takes numbers
    \foo x  -->  no command
""")


@pytest.mark.parametrize(("text", "cause"), REFUSALS)
def test_a_refusal_has_both_readings_or_the_fix(text, cause):
    with pytest.raises(FormulaError) as error:
        CONTEXT.expression(text)
    assert cause in str(error.value)


RANGES = table(r"""
    x > 0  -->  (0, oo)
    0 < x \le 1  -->  (0, 1]
    1 >= x >= 0  -->  [0, 1]
    >= 2  -->  [2, oo)
    |x| < 1  -->  (-1, 1)
    x \in [0, \infty)  -->  [0, oo)
    \mathbb{R}  -->  (-oo, oo)
    \mathbb{R}_{>0}  -->  (0, oo)
    positive integer  -->  integer (0, oo)
    integer x >= 1  -->  integer [1, oo)
    x >= 1, integer  -->  integer [1, oo)
    \{1, 2, \ldots, n\}  -->  integer [1, n]
    {0, 1}  -->  integer [0, 1]
    \mathbb{N}^+  -->  integer [1, oo)
    \mathbb{N}_0  -->  integer [0, oo)
    ℤ  -->  integer (-oo, oo)
    [0, 1]^n  -->  vector(n) in [0, 1]
    \mathbb{R}^{n \times 2}  -->  matrix(n, 2)
    R^(n x n)  -->  matrix(n)
    x ~ N(0, 1)  -->  Normal(0, 1)
    \mathcal{N}(0, I_n)  -->  Normal(0, eye(n))
    Uniform[0, 1]  -->  Uniform(0, 1)
    Rademacher  -->  Rademacher()
""")


@pytest.mark.parametrize(("text", "reading"), RANGES)
def test_a_range_is_read(text, reading):
    context = Context({"x": text, "n": "integer [1, oo)"})
    (x,) = (d for d in context.variables + context.quantities if d.name == "x")
    assert declaration_text(x) == reading


@pytest.mark.parametrize("text", ["N", "R+", "R_+", "{-1, 1}", "x != 0", "y > 0", "x^2 < 1"])
def test_an_unclear_range_is_refused(text):
    with pytest.raises(FormulaError) as error:
        Context({"x": text})
    assert error.value.part == ("for", "x")


SENTENCES = table(r"""
    a < 1 and b < 1 => ab < 1  -->  a*b < 1 | a < 1; b < 1
    if a, b < 1 then ab < 1  -->  a*b < 1 | a < 1; b < 1
    x^2 \le x \text{ if } x \in (0, 1]  -->  x^2 <= x | x > 0; x <= 1
    x^2 \ge x, \quad \forall x \ge 1.  -->  x^2 >= x | x >= 1
    for all s > 0: s(1 + s) > 0  -->  s*(1 + s) > 0 | s in (0, oo)
    s(1 - s) >= 0 for s in [0, 1]  -->  s*(1 - s) >= 0 | s in [0, 1]
    c_t > 0 for t in [1, T]  -->  c(t) > 0 | t in integer [1, T]
    c_t > 0 \text{ for } t = 1, \dots, T  -->  c(t) > 0 | t in integer [1, T]
    Le(x, x + 1)  -->  x <= x + 1 |
    uu^\top \succeq 0  -->  0 <= dot(z, u*transpose(u)*z) | z in vector(d)
    A \succ 0  -->  0 < dot(z, A*z); transpose(A) == A | norm(z) > 0; z in vector(d)
""")


@pytest.mark.parametrize(("text", "reading"), SENTENCES)
def test_what_a_claim_supposes_becomes_a_hypothesis(text, reading):
    read = CONTEXT.statement(text)
    new = (d for d in read.variables + read.quantities if d.name in "stz")
    context = [
        *map(relation_text, read.given),
        *(f"{d.name} in {declaration_text(d)}" for d in new),
    ]
    assert f"{'; '.join(map(relation_text, read.links))} | {'; '.join(context)}".strip() == reading


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x => 0", ">="),
        ("x > 0 <=> x^3 > 0", "each direction"),
        ("x^2 < x, x < 1", "two ways"),
        ("0 < a, b < 1 => ab < 1", "two ways"),
        ("n!=n(n-1)!", "two ways"),
        ("x > 0 ∧ y > 0", "two ways"),
        ("u <= v", "two ways"),
        ("c(x) > 0 for t in [0, n/x] or x > 1", "opposite"),
        ("z > 0 for z in [1, n]", "two ways"),
    ],
)
def test_an_unclear_sentence_is_refused(text, cause):
    with pytest.raises(FormulaError, match=cause):
        CONTEXT.statement(text)


@pytest.mark.parametrize(
    ("claim", "over", "let", "reading"),
    [
        ("a_t^2 <= a_t", {"a_t": "[0, 1]"}, {}, "a_t^2 <= a_t"),
        ("sum(a_tb_t, t, 1, T) > 0", {"a_t, b_t": "R"}, {}, "sum(a(t)*b(t), t, 1, T) > 0"),
        ("sum(a[t], t, 1, T) > 0", {"a": "R"}, {}, "sum(a(t), t, 1, T) > 0"),
        ("a_{T+1} <= a", {"a_t": "R", "a": "R"}, {}, "a_(T + 1) <= a"),
        ("eta_{T+1} < eta_1", {}, {"eta_t": "1/t"}, "eta(T + 1) < eta(1)"),
        (r"\|\hat y_T\| > x^*", {r"\hat y_t": "R^d", "x^*": "R"}, {}, "norm(yhat(T)) > xstar"),
        ("sum(f_t(1), t, 1, T) > 0", {"f_t(x)": "R"}, {}, "sum(f(t, 1), t, 1, T) > 0"),
        ("sum(w_ij, i, 1, T) > 0 for j in [1, T]", {"w_ij": "R"}, {}, "sum(w(i, j), i, 1, T) > 0"),
        ("limit(a_n, n, oo) > 0", {"a_n": "R"}, {}, "limit(a(n), n, oo) > 0"),
        ("integrate(s_x, x, 0, 1) > 0", {"s_x": "R"}, {}, "integrate(s_x, x, 0, 1) > 0"),
    ],
)
def test_the_use_of_a_subscript_decides_what_is_a_sequence(claim, over, let, reading):
    (link,) = parse_statement(claim, {"T": "integer [1, oo)"} | over, let).links
    assert relation_text(link) == reading


def test_a_term_of_a_sequence_cannot_be_declared_apart():
    with pytest.raises(FormulaError, match="'a_1' is a term of the sequence"):
        parse_statement("sum(a_t, t, 1, 3) >= a_1", {"a_t": "R", "a_1": "[0, 1]"})


def test_a_hypothesis_on_a_sequence_says_for_which_indices_it_holds():
    with pytest.raises(FormulaError, match="two ways"):
        parse_statement("sum(a_t, t, 1, 3) <= 3", {"a_t": "R", "t": "integer"}, given=["a_t <= 1"])


NOTATION = {
    "g": r"\nabla f(#1)",
    "x": r"\boldsymbol{x}_{#1}",
    "size": r"\|\hat y_t\|_t^2",
    "r": r"\|\theta\|",
    "gap": "a - b",
    "E": r"\mathbb{E}_{t-1}\left[#1\right]",
}
LIKE = parse_statement(
    "E(size) + dot(g(x(1)), x(2)) <= r + gap",
    {"size, r, gap": "R", "g(v), x(t)": "vector(2)"},
    symbols={},
    notation=NOTATION,
)


@pytest.mark.parametrize(
    ("latex", "reading"),
    table(r"""
        \nabla f\left(\boldsymbol x_{t+1}\right)^\top \bm{x}_t  -->  transpose(g(x(t + 1)))*x(t)
        \mathbb E_{t-1}\bigl[\lVert\hat{y}_{t}\rVert^2_t\bigr],  -->  E(size)
        2\|\theta\|^2 z  -->  2*r^2*z
        (a - b)^2 + 2a - b  -->  gap^2 + 2*a - b
    """),
)
def test_print_is_read_in_the_notation_of_a_statement(latex, reading):
    assert to_text(read_latex(latex, LIKE)) == reading


@pytest.mark.parametrize("latex", ["r", r"\mathbb{E}[z]", r"\sum_{t=1}^n \|\hat y_t\|_t^2"])
def test_print_that_only_resembles_the_notation_is_not_read(latex):
    with pytest.raises(FormulaError):
        read_latex(latex, LIKE)


def test_the_undeclared_names_are_reported_as_latex():
    with pytest.raises(FormulaError) as error:
        parse_statement(r"\hat y_t \le \lambda x", {"x": "R"})
    assert error.value.undeclared == (r"\hat{y}_{t}",)
