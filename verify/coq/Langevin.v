(* The Langevin function: its size and its slope. *)
From Coq Require Import Reals Lra Psatz.
From Coquelicot Require Import Coquelicot.
Require Import Statement Slopes.

Lemma sinh_odd t : sinh (- t) = - sinh t.
Proof. unfold sinh. rewrite Ropp_involutive. lra. Qed.

Lemma cosh_even t : cosh (- t) = cosh t.
Proof. unfold cosh. rewrite Ropp_involutive. lra. Qed.

Lemma cosh_squared t : cosh t ^ 2 = 1 + sinh t ^ 2.
Proof. unfold cosh, sinh. rewrite exp_Ropp. field. apply Rgt_not_eq, exp_pos. Qed.

Lemma cosh_above t : sinh t < cosh t /\ 1 <= cosh t.
Proof.
  assert (sinh t < cosh t /\ 0 < cosh t).
  { generalize (exp_pos t) (exp_pos (- t)). unfold cosh, sinh. lra. }
  generalize (cosh_squared t) (pow2_ge_0 (sinh t)). split; nra.
Qed.

Lemma sinh_above : forall t, 0 <= t -> 0 <= sinh t - t.
Proof. by_derivative (fun t => cosh t - 1). intros t _. generalize (cosh_above t). lra. Qed.

Lemma sinh_nonzero t : t <> 0 -> sinh t <> 0.
Proof. generalize (sinh_above t) (sinh_above (- t)). rewrite sinh_odd. lra. Qed.

Lemma tanh_below : forall t, 0 <= t -> 0 <= t * cosh t - sinh t.
Proof. by_derivative (fun t => t * sinh t). intros t Ht. generalize (sinh_above t Ht). nra. Qed.

Lemma L_0 : L 0 = 0.
Proof. unfold L. destruct Req_EM_T; lra. Qed.

Lemma L_off_0 t : t <> 0 -> L t = cosh t / sinh t - 1 / t.
Proof. unfold L. destruct Req_EM_T; lra. Qed.

Lemma L_odd t : L (- t) = - L t.
Proof.
  unfold L. do 2 destruct Req_EM_T; try lra.
  rewrite sinh_odd, cosh_even. field. auto using sinh_nonzero.
Qed.

Lemma L_cleared t : 0 < t -> 0 < t * sinh t /\ L t * (t * sinh t) = t * cosh t - sinh t.
Proof.
  intros Ht. generalize (sinh_above t). split; [nra|]. rewrite L_off_0 by lra. field. lra.
Qed.

Lemma L_below_tangent t : 0 < t -> L t <= t / 3.
Proof.
  assert (H : forall t, 0 <= t -> 0 <= t^2 * sinh t - 3 * (t * cosh t - sinh t)).
  { by_derivative (fun t => t * (t * cosh t - sinh t)).
    intros s Hs. generalize (tanh_below s Hs). nra. }
  intros Ht. destruct (L_cleared t Ht). specialize (H t (Rlt_le _ _ Ht)). nra.
Qed.

Lemma L_above_ratio t : 0 < t -> t <= L t * (3 + t).
Proof.
  assert (H : forall t, 0 <= t -> 0 <= (t * cosh t - sinh t) * (3 + t) - t^2 * sinh t).
  { by_derivative (fun t => (t * cosh t - sinh t) + t * (sinh t - t * (cosh t - sinh t))).
    intros s Hs. generalize (tanh_below s Hs) (sinh_above s Hs) (cosh_squared s) (cosh_above s).
    intros. assert (cosh s - sinh s <= 1) by nra.
    assert (s * (cosh s - sinh s) <= sinh s) by nra. nra. }
  intros Ht. destruct (L_cleared t Ht) as [Hpos HL]. specialize (H t (Rlt_le _ _ Ht)).
  rewrite <- HL in H. apply (Rmult_le_reg_r _ _ _ Hpos). lra.
Qed.

Lemma L_positive t : 0 < t -> 0 < L t < 1 /\ 1 - 1 / t < L t.
Proof.
  intros Ht. generalize (L_above_ratio t Ht) (L_cleared t Ht) (cosh_above t).
  intros Hratio [Hpos HL] [Hcosh _]. repeat split.
  - nra.
  - assert (t * (cosh t - sinh t) < sinh t); [|nra].
    generalize (sinh_above t (Rlt_le _ _ Ht)) (cosh_squared t) (cosh_above t). intros.
    assert (cosh t - sinh t < 1) by nra. nra.
  - apply (Rmult_lt_reg_r _ _ _ Hpos). rewrite HL. field_simplify; nra.
Qed.

Lemma L_inside t : -1 < L t < 1.
Proof.
  destruct (Rtotal_order t 0) as [H | [-> | H]]; [|rewrite L_0; lra|].
  - generalize (L_positive (- t)). rewrite L_odd. lra.
  - generalize (L_positive t). lra.
Qed.

Lemma f_0 : f 0 = 1 / 6.
Proof. unfold f. destruct Req_EM_T; lra. Qed.

Lemma f_even t : f (- t) = f t.
Proof.
  unfold f. do 2 destruct Req_EM_T; try lra. rewrite sinh_odd. field. auto using sinh_nonzero.
Qed.

Lemma f_from_L t : t <> 0 -> 2 * f t = 1 - L t ^ 2 - 2 * (L t / t).
Proof.
  intros Ht. generalize (sinh_nonzero t Ht). intros Hs. unfold f, L. destruct Req_EM_T; [easy|].
  field_simplify_eq; [rewrite cosh_squared; ring | auto].
Qed.

Lemma L_over_t t : t <> 0 -> 1 / 3 - Rabs t / 9 <= L t / t <= 1 / 3.
Proof.
  assert (H : forall t, 0 < t -> 1 / 3 - t / 9 <= L t / t <= 1 / 3).
  { intros s Hs. generalize (L_below_tangent s Hs) (L_above_ratio s Hs). intros.
    split; [apply Rle_div_r | apply Rle_div_l]; nra. }
  intros Ht. unfold Rabs. destruct Rcase_abs; [|apply H; lra].
  replace (L t / t) with (L (- t) / - t) by (rewrite L_odd; now field). apply H; lra.
Qed.

Lemma L_derivative t : is_derive L t (2 * f t).
Proof.
  destruct (Req_dec t 0) as [-> | Ht].
  - apply is_derive_Reals. refine (squeezed _ _ _). intros h Hh _.
    rewrite Rplus_0_l, L_0, Rminus_0_r, f_0. generalize (L_over_t h Hh). intros. apply Rabs_le. lra.
  - generalize (sinh_nonzero t Ht). intros Hs.
    apply (is_derive_ext_loc (fun t => cosh t / sinh t - 1 / t)).
    + apply (locally_open _ _ (open_neq 0)); [|exact Ht]. intros. now rewrite L_off_0.
    + auto_derive; [auto|]. rewrite f_from_L, L_off_0 by easy. now field.
Qed.

Lemma f_continuous t : continuous f t.
Proof.
  destruct (Req_dec t 0) as [-> | Ht].
  - apply continuity_pt_filterlim. intros eps Heps.
    destruct (squeezed f (f 0)) with (2 := Heps) as [delta H].
    + intros t Ht Hnear. generalize (f_from_L t Ht) (L_over_t t Ht). rewrite f_0.
      replace (L t ^ 2) with ((L t / t * Rabs t) ^ 2) by (rewrite Rpow_mult_distr, pow2_abs;
        now field).
      generalize (L t / t) (Rabs_pos t). intros r ? ? ?.
      assert (0 <= r * Rabs t <= Rabs t) by nra. apply Rabs_le. nra.
    + exists delta. split; [apply cond_pos|]. simpl. unfold R_dist. intros t [[_ Ht] Hnear].
      rewrite Rminus_0_r in Hnear. auto.
  - apply (continuous_ext_loc f (fun t => (1 - L t ^ 2 - 2 * (L t / t)) / 2)).
    + apply (locally_open _ _ (open_neq 0)); [|exact Ht]. intros s Hs.
      generalize (f_from_L s Hs). simpl. lra.
    + apply (ex_derive_continuous (fun t => (1 - L t ^ 2 - 2 * (L t / t)) / 2)).
      auto_derive. repeat split; try easy; eexists; apply L_derivative.
Qed.

Lemma slope_right t : 0 < t -> 0 <= 2 * f t <= 1 / 3 /\ 2 * f t <= (1 - L t) ^ 2.
Proof.
  assert (H : forall t, 0 <= t -> 0 <= 3 * t^2 + (t^2 - 3) * sinh t ^ 2).
  { assert (Hdouble : forall t, 0 <= t -> 0 <= 6 * t^2 + (t^2 - 12) * (cosh t - 1)).
    { by_derivative (fun t => 10 * t + 2 * t * cosh t + (t^2 - 12) * sinh t).
      by_derivative (fun t => 10 + 4 * t * sinh t + (t^2 - 10) * cosh t).
      by_derivative (fun t => 6 * (t * cosh t - sinh t) + t^2 * sinh t).
      intros s Hs. generalize (tanh_below s Hs) (sinh_above s Hs). nra. }
    intros s Hs. specialize (Hdouble (s + s)).
    replace (cosh (s + s)) with (1 + 2 * sinh s ^ 2) in Hdouble; [lra|].
    unfold cosh, sinh. rewrite !exp_Ropp, exp_plus. field. apply Rgt_not_eq, exp_pos. }
  intros Ht. specialize (H t (Rlt_le _ _ Ht)). generalize (sinh_above t (Rlt_le _ _ Ht)). intros Hs.
  split.
  - replace (2 * f t) with ((sinh t ^ 2 - t^2) / (t * sinh t) ^ 2).
    + assert (0 < (t * sinh t) ^ 2) by (apply pow_lt; nra).
      split; [apply Rle_div_r | apply Rle_div_l]; try easy; nra.
    + unfold f. destruct Req_EM_T; [lra | field; lra].
  - rewrite f_from_L by lra. generalize (L_positive t Ht). unfold Rdiv. nra.
Qed.

Lemma slope t : 0 <= 2 * f t <= 1 / 3 /\ 2 * f t <= (1 - L t) ^ 2.
Proof.
  destruct (Rtotal_order t 0) as [H | [-> | H]]; [|rewrite f_0, L_0; lra | now apply slope_right].
  generalize (slope_right (- t)) (L_positive (- t)). rewrite f_even, L_odd. lra.
Qed.

Lemma L_derivable t : ex_derive (fun t => L t) t.
Proof. eexists. apply L_derivative. Qed.

Lemma L_Derive t : Derive (fun t => L t) t = 2 * f t.
Proof. apply is_derive_unique, L_derivative. Qed.

Lemma L_lipschitz s t : s <= t -> L t - L s <= (t - s) / 3.
Proof.
  intros H. enough (s / 3 - L s <= t / 3 - L t) by lra.
  apply (rises (fun t => t / 3 - L t) (fun t => 1 / 3 - 2 * f t) s t H); intros r _.
  - auto_derive; [apply L_derivable | rewrite L_Derive; field].
  - generalize (slope r). lra.
Qed.

(* This stands in for self-concordance: 1/(1 - L) rises no faster than t. *)
Lemma gap_lipschitz s t : s <= t -> L t - L s <= (t - s) * (1 - L s) * (1 - L t).
Proof.
  intros H. generalize (L_inside s) (L_inside t). intros Hs Ht.
  assert (Hrise : s - / (1 - L s) <= t - / (1 - L t)).
  { apply (rises (fun t => t - / (1 - L t)) (fun t => 1 - 2 * f t / (1 - L t) ^ 2) s t H);
      intros r _; generalize (L_inside r) (slope r); intros.
    - auto_derive; [repeat split; [apply L_derivable | lra] | rewrite L_Derive; field; lra].
    - enough (2 * f r / (1 - L r) ^ 2 <= 1) by lra. apply Rle_div_l; nra. }
  replace (L t - L s) with ((/ (1 - L t) - / (1 - L s)) * (1 - L s) * (1 - L t)) by (field; lra).
  repeat apply Rmult_le_compat_r; lra.
Qed.
