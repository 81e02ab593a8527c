claims:
  - id: langevin-slope
    for: {t: "(0, oo)"}
    let: {L: "coth(t) - 1/t"}
    claim: "0 < L < t/3"
  - id: self-bounding
    for: {a: "[0, oo)", b: "[0, oo)", x: "[0, oo)"}
    given: "x <= b + a*sqrt(x)"
    claim: "x <= 2*b + a^2"
  - id: powers-of-two
    for: {n: "integer [1, oo)"}
    claim: "2^n >= n^2"
    note: "False for one n."
