(* Proposition 8: the estimate exists, is unbiased, and is small on average and at every vertex. *)
From Coq Require Import Reals Lra Lia Psatz.
Require Import Statement Langevin Sums.

(* With this multiplier at s = <x, z>, each coordinate of z = Q^-1 a adds at most 1. *)
Definition multiplier s := 2 * (Rmax (s - 1) 0 + Rmin (s + 1) 0).

Lemma coordinate_outer x z p : 0 <= x < 1 -> 0 <= p ->
  let a := x + p + (1 - x^2) * z in a = 1 \/ a = -1 -> ((1 - x) * z)^2 <= 1 - 2 * p * z.
Proof.
  intros Hx Hp a Ha. assert (Hscale : 0 < (1 - x) * (1 + x)^2) by nra.
  apply (Rmult_le_reg_r _ _ _ Hscale).
  enough ((a - x - p)^2 * (1 - x) + 2 * p * (a - x - p) * (1 + x) <= (1 - x) * (1 + x)^2)
    by (unfold a in *; lra).
  destruct Ha as [-> | ->].
  - assert (0 <= x * (1 - x) * (2 - p)^2) by (apply Rmult_le_pos; [nra | apply pow2_ge_0]).
    generalize (pow2_ge_0 (p * (1 + x))). lra.
  - assert (0 <= p * (x * (1 + x))) by (apply Rmult_le_pos; nra).
    assert (0 <= p^2 * (1 + 3 * x)) by (apply Rmult_le_pos; nra). lra.
Qed.

Lemma coordinate_right x z s : 0 <= x < 1 ->
  let a := x * s + (1 - x^2) * z in
  a = 1 \/ a = -1 -> ((1 - x) * z)^2 <= 1 - multiplier s * (x * z).
Proof.
  intros Hx a Ha. unfold multiplier, Rmax, Rmin. do 2 destruct Rle_dec; try lra; unfold a in Ha.
  - assert (0 <= - (s + 1) * x) as Hp by nra. generalize (coordinate_outer x (- z) _ Hx Hp). lra.
  - assert (- (1 + x) <= (1 + x) * ((1 - x) * z) <= 1 + x) by (destruct Ha; nra).
    assert (-1 <= (1 - x) * z <= 1) by (generalize dependent ((1 - x) * z); intros; nra). nra.
  - assert (0 <= (s - 1) * x) as Hp by nra. generalize (coordinate_outer x z _ Hx Hp). lra.
Qed.

Lemma coordinate x z s : -1 < x < 1 ->
  let a := x * s + (1 - x^2) * z in
  a = 1 \/ a = -1 -> ((1 - Rabs x) * z)^2 <= 1 - multiplier s * (x * z).
Proof.
  intros Hx a. unfold a, Rabs.
  destruct Rcase_abs;
    [generalize (coordinate_right (- x) (- z) s) | generalize (coordinate_right x z s)];
    cbv zeta; lra.
Qed.

Section Round.
  Variables (d : nat) (theta : vector).
  Definition mean i := L (theta i).
  Definition variance i := 1 - mean i ^ 2.
  Definition times_Q z i := dot d (Q d theta i) z.
  Definition spread (z : vector) := sum d (fun i => variance i * z i ^ 2).

  Lemma variance_positive i : 0 < variance i.
  Proof. generalize (L_inside (theta i)). unfold variance, mean. nra. Qed.

  Lemma times_Q_closed z i : (i < d)%nat -> times_Q z i = mean i * dot d mean z + variance i * z i.
  Proof.
    intros Hi. rewrite <- (dot_basis d i z Hi). unfold times_Q, dot.
    rewrite <- !sum_scale, <- sum_plus. apply sum_ext. intros j Hj.
    rewrite second_moment by easy. unfold variance, mean. ring.
  Qed.

  (* The closed form of Q^-1 b, from step 1 of Appendix E.2. *)
  Definition inverse (b : vector) : vector :=
    let alpha := sum d (fun j => mean j ^ 2 / variance j) in
    let s := sum d (fun j => mean j * b j / variance j) / (1 + alpha) in
    fun i => (b i - s * mean i) / variance i.

  Lemma inverse_solves b i : (i < d)%nat -> times_Q (inverse b) i = b i.
  Proof.
    intros Hi. rewrite times_Q_closed by easy. unfold inverse, dot.
    set (alpha := sum d (fun j => mean j ^ 2 / variance j)).
    set (beta := sum d (fun j => mean j * b j / variance j)).
    assert (0 <= alpha).
    { apply sum_nonneg. intros j.
      apply Rle_mult_inv_pos; [apply pow2_ge_0 | apply variance_positive]. }
    replace (sum d _) with (beta + - (beta / (1 + alpha)) * alpha).
    - generalize (variance_positive i). intros. field. lra.
    - unfold beta at 1, alpha at 2. rewrite <- sum_scale, <- sum_plus. apply sum_ext.
      intros j _. unfold Rdiv. ring.
  Qed.

  Lemma spread_below_form z : spread z <= dot d (times_Q z) z.
  Proof.
    replace (dot d (times_Q z) z) with (dot d mean z * dot d mean z + spread z); [nra|].
    unfold spread, dot at 2 3. rewrite <- sum_scale, <- sum_plus. apply sum_ext.
    intros i Hi. rewrite times_Q_closed by easy. ring.
  Qed.

  Lemma Q_injective z w : (forall i, (i < d)%nat -> times_Q z i = times_Q w i) ->
    forall i, (i < d)%nat -> z i = w i.
  Proof.
    intros H i Hi. set (gap j := z j + -1 * w j).
    assert (Hform : dot d (times_Q gap) gap = INR d * 0).
    { rewrite <- sum_const. apply sum_ext. intros j Hj.
      replace (times_Q gap j) with (times_Q z j + -1 * times_Q w j); [rewrite H by easy; ring|].
      unfold times_Q, dot, gap. rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros; ring. }
    assert (variance i * gap i ^ 2 <= spread gap).
    { apply (term_le_sum d (fun i => variance i * gap i ^ 2)); [|easy].
      intros j. generalize (variance_positive j) (pow2_ge_0 (gap j)). nra. }
    generalize (spread_below_form gap) (variance_positive i). intros.
    assert (gap i ^ 2 <= 0) by nra. assert (gap i = 0) by nra. unfold gap in *. lra.
  Qed.

  Lemma solution_closed solve b c i : solves d solve -> (i < d)%nat ->
    solve theta (fun j => b j * c) i = c * inverse b i.
  Proof.
    intros H. revert i. apply Q_injective. intros i Hi. unfold times_Q.
    rewrite H, dot_scale by easy. fold (times_Q (inverse b) i). rewrite inverse_solves by easy.
    ring.
  Qed.

  Lemma unbiased y : forall i, (i < d)%nat -> E d theta (fun a => dot d y a * inverse a i) = y i.
  Proof.
    apply Q_injective. intros i Hi. unfold times_Q at 1. rewrite <- E_dot.
    rewrite (E_ext _ _ _ (fun a => dot d y (fun j => a i * a j))).
    - rewrite E_dot. apply sum_ext. intros. apply Rmult_comm.
    - intros a _. rewrite !dot_scale. fold (times_Q (inverse a) i).
      rewrite inverse_solves by easy. ring.
  Qed.

  (* E[a^T Q^-1 a] is the trace of the identity. *)
  Lemma mean_spread : E d theta (fun a => spread (inverse a)) <= INR d.
  Proof.
    apply Rle_trans with (E d theta (fun a => sum d (fun i => dot d (basis i) a * inverse a i))).
    - apply E_le. intros a _. eapply Rle_trans; [apply spread_below_form|].
      apply sum_le. intros i Hi. rewrite inverse_solves, dot_basis by easy. lra.
    - rewrite E_sum, <- Rmult_1_r, <- sum_const. apply sum_le. intros i Hi.
      rewrite unbiased by easy. unfold basis. rewrite Nat.eqb_refl. lra.
  Qed.

  (* The paper's almost-sure bound, with d in place of 3d. *)
  Lemma surely_small a i : vertex d a -> (i < d)%nat ->
    ((1 - Rabs (mean i)) * inverse a i)^2 <= INR d.
  Proof.
    intros Ha Hi. set (z := inverse a). set (s := dot d mean z).
    eapply Rle_trans.
    { apply (term_le_sum d (fun i => ((1 - Rabs (mean i)) * z i)^2)); auto using pow2_ge_0. }
    apply Rle_trans with (sum d (fun j => 1 + - multiplier s * (mean j * z j))).
    - apply sum_le. intros j Hj. generalize (Ha j Hj).
      rewrite <- (inverse_solves a j Hj), times_Q_closed by easy. intros Hsign.
      generalize (coordinate (mean j) (z j) s (L_inside _) Hsign). lra.
    - rewrite sum_plus, sum_const, sum_scale. change (sum d _) with s.
      unfold multiplier, Rmax, Rmin. do 2 destruct Rle_dec; nra.
  Qed.
End Round.

Theorem estimate_exists : solvable.
Proof. intros d. exists (inverse d). intros theta b i. apply inverse_solves. Qed.
