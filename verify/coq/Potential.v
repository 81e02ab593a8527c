(* One coordinate of the conjugate barrier, less its value at 0: its growth and its smoothness. *)
From Coq Require Import Reals Lra Psatz.
From Coquelicot Require Import Coquelicot.
Require Import Statement Slopes Langevin.

Definition psi (t : R) : R := RInt L 0 t.

Lemma psi_0 : psi 0 = 0.
Proof. exact (RInt_point 0 L). Qed.

Lemma psi_derivative t : is_derive psi t (L t).
Proof.
  assert (H : forall t, continuous L t) by (intros; eapply derivable_continuous, L_derivative).
  apply (is_derive_RInt L psi 0); [|easy].
  apply filter_forall. intros. now apply (RInt_correct L), (ex_RInt_continuous L).
Qed.

Lemma psi_rises (P dP : R -> R) a b : a <= b -> (forall t, a <= t <= b -> is_derive P t (dP t)) ->
  (forall t, a <= t <= b -> dP t <= L t) -> P b - P a <= psi b - psi a.
Proof.
  intros Hab HP Hslope. enough (psi a - P a <= psi b - P b) by lra.
  apply (rises (fun t => psi t - P t) (fun t => L t - dP t) a b Hab); intros t Ht.
  - apply (is_derive_minus psi P); auto using psi_derivative.
  - generalize (Hslope t Ht). lra.
Qed.

Lemma psi_even t : psi (- t) = psi t.
Proof.
  assert (H : forall s, is_derive (fun s => psi (- s) - psi s) s 0).
  { intros s. auto_derive; [repeat split; eexists; apply psi_derivative|].
    rewrite !(is_derive_unique (fun x : R => psi x) _ _ (psi_derivative _)), L_odd. ring. }
  destruct (MVT_gen (fun s => psi (- s) - psi s) 0 t (fun _ => 0)) as (c & _ & Hmean); auto.
  - intros s _. apply continuity_pt_filterlim, (derivable_continuous _ _ _ (H s)).
  - rewrite Ropp_0 in Hmean. lra.
Qed.

Lemma ln_below x : 0 < x -> ln x <= x - 1.
Proof. intros H. generalize (exp_ineq1_le (ln x)). rewrite exp_ln; lra. Qed.

Lemma psi_grows_right k t : 0 < k <= 1 -> 0 <= t -> (1 - k) * t + ln k <= psi t.
Proof.
  assert (Hpos : forall t, 0 <= t -> 0 <= psi t).
  { apply (rises_from_0 psi L psi_derivative psi_0).
    intros s [Hs | <-]; [generalize (L_positive s Hs) | rewrite L_0]; lra. }
  intros Hk Ht. destruct (Rle_dec t 1).
  - generalize (Hpos t Ht) (ln_below k (proj1 Hk)). nra.
  - assert (H : (t - ln t) - (1 - ln 1) <= psi t - psi 1).
    { apply (psi_rises (fun t => t - ln t) (fun t => 1 - 1 / t)); [lra | |]; intros s Hs.
      - auto_derive; [|field]; lra.
      - generalize (L_positive s). lra. }
    generalize (Hpos 1) (ln_below (k * t)). rewrite ln_1, ln_mult in * by lra. nra.
Qed.

(* The barrier is at most - ln k on the interval shrunk by 1 - k. *)
Lemma psi_grows k u t : 0 < k <= 1 -> -1 <= u <= 1 -> (1 - k) * u * t + ln k <= psi t.
Proof.
  intros Hk Hu. assert (H : (1 - k) * Rabs t + ln k <= psi t).
  { unfold Rabs. destruct Rcase_abs; [rewrite <- psi_even|]; apply psi_grows_right; lra. }
  assert (u * t <= Rabs t) by (unfold Rabs; destruct Rcase_abs; nra). nra.
Qed.

Definition bregman t h := psi (t + h) - psi t - L t * h.

Lemma bregman_even t h : bregman (- t) (- h) = bregman t h.
Proof. unfold bregman. rewrite <- Ropp_plus_distr, !psi_even, L_odd. ring. Qed.

Lemma bregman_left t h p q : 0 <= h ->
  (forall s, 0 <= s <= h -> L t - L (t - s) <= p * s + q * s^2) ->
  bregman t (- h) <= p * h^2 / 2 + q * h^3 / 3.
Proof.
  intros Hh H. unfold bregman.
  generalize (psi_rises (fun r => L t * r + p * (t - r)^2 / 2 + q * (t - r)^3 / 3)
                        (fun r => L t - p * (t - r) - q * (t - r)^2) (t + - h) t).
  intros Hrise. lapply Hrise; [clear Hrise; intros Hrise | lra].
  lapply Hrise; [clear Hrise; intros Hrise | intros; auto_derive; [easy | field]].
  lapply Hrise; [lra|]. intros r Hr. generalize (H (t - r)).
  replace (t - (t - r)) with r by ring. lra.
Qed.

Lemma bregman_anywhere t h : 0 <= h -> bregman t (- h) <= h^2 / 6.
Proof.
  intros Hh. eapply Rle_trans; [apply (bregman_left t h (1 / 3) 0 Hh) | lra].
  intros s Hs. generalize (L_lipschitz (t - s) t). lra.
Qed.

Lemma bregman_near_an_end t h : let u := 1 - Rabs (L t) in
  0 <= h -> u * h <= 1 / 2 -> bregman t (- h) <= 5 / 6 * (u * h)^2.
Proof.
  intros u Hh Hsmall.
  assert (Hu : 0 < u) by (generalize (L_inside t); unfold u, Rabs; destruct Rcase_abs; lra).
  eapply Rle_trans; [apply (bregman_left t h (u^2) (2 * u^3) Hh)|].
  2: assert (0 <= (u * h)^2 * (1 / 2 - u * h)) by (apply Rmult_le_pos; [apply pow2_ge_0 | lra]);
    lra.
  intros s Hs. set (gain := L t - L (t - s)). assert (Hz : 0 <= u * s <= 1 / 2) by nra.
  destruct (Rle_dec gain 0);
    [assert (0 <= u * (u * s) * (1 + 2 * (u * s))) by (apply Rmult_le_pos; nra); lra|].
  assert (gain <= u * s * (u + gain)).
  { generalize (gap_lipschitz (t - s) t) (gap_lipschitz (- t) (- (t - s))). rewrite !L_odd.
    assert (Hgain : 0 <= u * s * gain) by nra. revert Hgain. fold gain.
    replace (L (t - s)) with (L t - gain) by (unfold gain; ring).
    unfold u, Rabs. destruct Rcase_abs; lra. }
  assert (gain <= 2 * u * (u * s)) by nra. nra.
Qed.

(* In place of the local norm of Appendix C.1, a quarter of the variance of the sign. *)
Lemma bregman_bound t h :
  ((1 - Rabs (L t)) * h)^2 <= 1 / 4 -> bregman t h <= (1 - L t ^ 2) * h^2 / 4.
Proof.
  assert (H : forall t h, 0 <= h -> ((1 - Rabs (L t)) * h)^2 <= 1 / 4 ->
                          bregman t (- h) <= (1 - L t ^ 2) * h^2 / 4).
  { clear. intros t h Hh Hsmall. rewrite <- (pow2_abs (L t)).
    generalize (bregman_anywhere t h Hh) (bregman_near_an_end t h Hh) (pow2_ge_0 h).
    assert (Hx : 0 <= Rabs (L t) < 1) by (generalize (L_inside t); unfold Rabs;
      destruct Rcase_abs; lra).
    revert Hx Hsmall. generalize (Rabs (L t)). intros x Hx Hsmall Hany Hend Hsquare.
    destruct (Rle_dec x (5 / 9)).
    - assert (2 / 3 <= 1 - x^2) by nra. nra.
    - eapply Rle_trans; [apply Hend; nra|]. assert (5 / 6 * (1 - x)^2 <= (1 - x^2) / 4) by nra.
      nra. }
  intros Hsmall. destruct (Rle_dec 0 h).
  - generalize (H (- t) h). rewrite bregman_even, L_odd, Rabs_Ropp. lra.
  - generalize (H t (- h)). rewrite Ropp_involutive. lra.
Qed.
