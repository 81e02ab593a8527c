(* Proposition 7: the density f gives a sign the mean L(theta). *)
From Coq Require Import Reals Lra Psatz.
From Coquelicot Require Import Coquelicot.
Require Import Statement Slopes Langevin.

Lemma L_near_1 (eps : posreal) t : 1 / eps < t -> Rabs (L t - 1) < eps.
Proof.
  generalize (cond_pos eps). intros Heps Ht. apply Rlt_div_l in Ht; [|easy].
  assert (Hpos : 0 < t) by nra. assert (1 / t < eps) by (apply Rlt_div_l; lra).
  generalize (L_positive t Hpos). intros. apply Rabs_def1; lra.
Qed.

Lemma L_at_plus_infinity : filterlim L (Rbar_locally p_infty) (locally 1).
Proof. apply filterlim_locally. intros eps. exists (1 / eps). apply L_near_1. Qed.

Lemma L_at_minus_infinity : filterlim L (Rbar_locally m_infty) (locally (-1)).
Proof.
  apply filterlim_locally. intros eps. exists (- (1 / eps)). intros t Ht.
  change (Rabs (L t - -1) < eps).
  replace (L t - -1) with (- (L (- t) - 1)) by (rewrite L_odd; ring).
  rewrite Rabs_Ropp. apply L_near_1. lra.
Qed.

Lemma L_at_point t : filterlim L (at_point t) (locally (L t)).
Proof. intros P HP. exact (locally_singleton _ _ HP). Qed.

Lemma mass_between Fa Fb la lb : Filter Fa -> Filter Fb ->
  filterlim L Fa (locally la) -> filterlim L Fb (locally lb) -> is_RInt_gen f Fa Fb ((lb - la) / 2).
Proof.
  intros HFa HFb Ha Hb.
  apply (is_RInt_gen_ext (fun t => scal (/ 2) (Derive L t))).
  { apply filter_forall. intros _ t _. rewrite L_Derive. cbn. field. }
  replace ((lb - la) / 2) with (scal (/ 2) (lb - la)) by (cbn; field).
  apply (is_RInt_gen_scal (Derive L)), is_RInt_gen_Derive; try easy; apply filter_forall;
    intros _ t _.
  - apply L_derivable.
  - apply (continuous_ext (fun t => scal 2 (f t))); [intros; now rewrite L_Derive|].
    apply (continuous_scal_r 2 f), f_continuous.
Qed.

Theorem signs_have_this_law : law_of_a_sign.
Proof.
  intros theta. split; [generalize (slope theta); lra | split].
  - replace (1 + L theta) with (1 - L (- theta)) by (rewrite L_odd; ring).
    apply mass_between; auto using L_at_point, L_at_plus_infinity with typeclass_instances.
  - replace (1 - L theta) with (L (- theta) - -1) by (rewrite L_odd; ring).
    apply mass_between; auto using L_at_point, L_at_minus_infinity with typeclass_instances.
Qed.
