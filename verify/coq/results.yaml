# What the target `certify` asks of Coq. `proves` gives the theorem for each statement of `stated_in`.
results:
  - name: Theorem 2
    says: >-
      The regret bound as printed, for every dimension, long enough horizon, bounded losses and
      competitor. The estimate always exists, and the density $f$ gives each sign the mean
      $L(\theta)$.
    stated_in: Statement
    files: [Regret, Density]
    proves: {as_printed: theorem_2, solvable: estimate_exists, law_of_a_sign: signs_have_this_law}
  - name: Theorem 2, sharpened
    says: >-
      At the same learning rate, $n/\ln n \ge 12d$ suffices, and the regret is at most
      $\frac{7\sqrt 3}{12} d\sqrt{n \ln n} + 1$. The paper's bound is derived from this one.
    stated_in: Statement
    files: [Regret]
    proves: {sharpened: theorem_2_sharpened}
  - name: Theorem 2, an example
    says: >-
      An enclosure of the regret, as defined for Theorem 2, over three rounds in the plane. A test
      holds it against the learner of scftpl, summed over all outcomes.
    stated_in: Statement
    files: [Example]
    proves: {three_rounds: three_rounds_enclosed}
