(* Theorem 5 on the hypercube, and from it Theorem 2. *)
From Coq Require Import Reals Lra Lia Psatz List.
From Coquelicot Require Import Coquelicot.
Require Import Statement Langevin Potential Sums Estimate.

Section Run.
  Variables (d : nat) (solve : vector -> vector -> vector) (eta k : R) (u : vector).
  Hypothesis (Hsolve : solves d solve) (Heta : 0 < eta) (Hsmall : 4 * eta^2 * INR d <= 1).
  Hypothesis (Hk : 0 < k <= 1) (Hu : in_cube d u).

  (* What is still to be lost against the shrunk competitor (1 - k) u is paid from this. *)
  Definition reserve (theta : vector) :=
    sum d (fun i => psi (theta i) - (1 - k) * u i * theta i - ln k).

  Lemma reserve_nonneg theta : 0 <= reserve theta.
  Proof.
    rewrite <- (Rmult_0_r (INR d)), <- sum_const. apply sum_le. intros i Hi.
    generalize (psi_grows k (u i) (theta i) Hk (Hu i Hi)). lra.
  Qed.

  Lemma reserve_at_a_vertex y Y a : bounded_loss d y -> vertex d a ->
    let theta i := - eta * Y i in
    reserve (fun i => - eta * (Y i + solve theta (fun j => a j * dot d y a) i))
    <= reserve theta
       + eta * dot d (fun i => (1 - k) * u i - L (theta i))
                     (fun i => dot d y a * inverse d theta a i)
       + eta^2 / 4 * spread d theta (inverse d theta a).
  Proof.
    intros Hy Ha theta. specialize (Hy a (vertex_in_cube d a Ha)). apply Rabs_le_between in Hy.
    set (l := dot d y a) in *. assert (Hl : 0 <= l^2 <= 1) by nra.
    unfold reserve, spread, dot. rewrite <- !sum_scale, <- !sum_plus. apply sum_le. intros i Hi.
    rewrite (solution_closed d theta solve a l i Hsolve Hi).
    generalize (surely_small d theta a i Ha Hi) (variance_positive theta i). unfold variance, mean.
    generalize (inverse d theta a i). intros z Hz Hvariance.
    replace (- eta * (Y i + l * z)) with (theta i + - eta * l * z) by (unfold theta; ring).
    assert (H : bregman (theta i) (- eta * l * z) <= (1 - L (theta i) ^ 2) * (- eta * l * z)^2 / 4).
    { apply bregman_bound. set (gap := 1 - Rabs _) in *.
      assert (l^2 * (gap * z)^2 <= INR d) by (generalize (pow2_ge_0 (gap * z)); nra).
      generalize (pow2_ge_0 eta). nra. }
    assert (0 <= (1 - l^2) * ((1 - L (theta i) ^ 2) * (eta * z)^2)).
    { apply Rmult_le_pos; [|apply Rmult_le_pos; [|apply pow2_ge_0]]; lra. }
    unfold bregman in H. lra.
  Qed.

  Lemma loss_bound ys : List.Forall (bounded_loss d) ys -> forall Y,
    eta * loss d solve eta ys Y
    <= eta * (1 - k) * total d ys u + INR (length ys) * eta^2 * INR d / 4
       + reserve (fun i => - eta * Y i).
  Proof.
    induction 1 as [|y ys Hy _ IH]; intros Y.
    { generalize (reserve_nonneg (fun i => - eta * Y i)). simpl. lra. }
    cbn [loss length total fold_right]. fold (total d ys u). rewrite S_INR, <- E_scale.
    eapply Rle_trans.
    { apply E_le. intros a Ha. rewrite Rmult_plus_distr_l. apply Rplus_le_compat_l.
      eapply Rle_trans; [apply IH|]. apply Rplus_le_compat_l, (reserve_at_a_vertex y Y a Hy Ha). }
    set (theta := fun i => - eta * Y i).
    rewrite !E_plus, !E_const, !E_scale, !E_dot.
    assert (Hlinear : dot d y (fun i => E d theta (fun a => a i))
      + dot d (fun i => (1 - k) * u i - L (theta i))
              (fun i => E d theta (fun a => dot d y a * inverse d theta a i))
      = (1 - k) * dot d y u).
    { unfold dot at 1 2 4. rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros i Hi.
      rewrite first_moment, unbiased by easy. ring. }
    generalize (mean_spread d theta) (pow2_ge_0 eta). unfold theta in *. nra.
  Qed.

  Lemma total_bound ys : List.Forall (bounded_loss d) ys -> - INR (length ys) <= total d ys u.
  Proof.
    induction 1 as [|y ys Hy _ IH]; [simpl; lra|].
    cbn [length total fold_right]. fold (total d ys u). rewrite S_INR.
    specialize (Hy u Hu). apply Rabs_le_between in Hy. lra.
  Qed.

  Lemma regret_at_any_rate ys : List.Forall (bounded_loss d) ys -> let n := INR (length ys) in
    eta * regret d solve eta ys u <= - INR d * ln k + n * eta^2 * INR d / 4 + eta * k * n.
  Proof.
    intros Hys. generalize (loss_bound ys Hys (fun _ => 0)) (total_bound ys Hys).
    unfold regret, reserve. rewrite (sum_ext _ _ (fun _ => - ln k)), sum_const.
    - assert (0 < eta * k) by nra. cbv zeta. nra.
    - intros. rewrite Rmult_0_r, psi_0. ring.
  Qed.
End Run.

Theorem theorem_2_sharpened : sharpened.
Proof.
  intros d solve ys u n Hn Hlong Hsolve Hys Hu.
  assert (Hln : 0 < ln n) by (rewrite <- ln_1; apply ln_increasing; lra).
  assert (Hrate : 0 < 3 * ln n / n) by (apply Rdiv_lt_0_compat; lra).
  set (eta := sqrt (3 * ln n / n)). assert (Heta : 0 < eta) by now apply sqrt_lt_R0.
  assert (Hsquare : n * eta^2 = 3 * ln n) by (unfold eta; rewrite pow2_sqrt; [field|]; lra).
  assert (Hroots : eta * (sqrt 3 * sqrt (n * ln n)) = 3 * ln n).
  { unfold eta. rewrite <- !sqrt_mult_alt by lra. apply sqrt_lem_1; [|lra | field; lra].
    apply Rmult_le_pos; nra. }
  apply Rge_le, Rle_div_r in Hlong; [|easy].
  assert (Hsmall : 4 * eta^2 * INR d <= 1) by (apply (Rmult_le_reg_l n); nra).
  assert (Hk : 0 < / n <= 1).
  { split; [apply Rinv_0_lt_compat | rewrite <- Rinv_1; apply Rinv_le_contravar]; lra. }
  generalize (regret_at_any_rate d solve eta (/ n) u Hsolve Heta Hsmall Hk Hu ys Hys).
  cbv zeta. fold n. rewrite ln_Rinv, Hsquare, (Rmult_assoc eta), Rinv_l by lra.
  intros H. apply (Rmult_le_reg_l eta); nra.
Qed.

Theorem theorem_2 : as_printed.
Proof.
  intros d solve ys u n Hn Hlong Hsolve Hys Hu. generalize (pos_INR d). intros Hd.
  eapply Rle_trans; [apply theorem_2_sharpened; try easy; fold n; lra|]. fold n.
  assert (0 <= sqrt 3 * INR d * sqrt (n * ln n)) by auto using Rmult_le_pos, sqrt_pos. lra.
Qed.
