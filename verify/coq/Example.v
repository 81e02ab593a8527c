(* The regret that Statement.v defines, for three rounds in the plane at the paper's learning rate.
   A test holds the two bounds against the learner of scftpl, summed over all 64 outcomes. *)
From Coq Require Import Reals Lra Lia Psatz List FunctionalExtensionality.
From Interval Require Import Tactic.
Require Import Statement Langevin Sums.

Definition plane (first second : R) : vector := fun i => match i with O => first | _ => second end.
Definition three_losses := plane 0.5 (-0.25) :: plane 0.75 0.25 :: plane (-0.25) 0.5 :: nil.

Definition three_rounds := List.Forall (bounded_loss 2) three_losses /\
  forall solve, solves 2 solve ->
  1.490073391 <= regret 2 solve (sqrt (3 * ln 3 / 3)) three_losses (plane (-1) (-1)) <= 1.490073392.

(* The same recursion on pairs of numbers, whose terms stay small enough to enclose. *)
Definition average x1 x2 (F : R -> R -> R) :=
  (1 + x2) / 2 * ((1 + x1) / 2 * F 1 1 + (1 - x1) / 2 * F (-1) 1)
  + (1 - x2) / 2 * ((1 + x1) / 2 * F 1 (-1) + (1 - x1) / 2 * F (-1) (-1)).

Fixpoint plane_loss eta (ys : list vector) Y1 Y2 :=
  match ys with
  | nil => 0
  | y :: later =>
      let x1 := L (- eta * Y1) in let x2 := L (- eta * Y2) in
      y 0%nat * x1 + y 1%nat * x2 + average x1 x2 (fun a1 a2 =>
        let scale := (y 0%nat * a1 + y 1%nat * a2) / (1 - (x1 * x2)^2) in
        plane_loss eta later (Y1 + scale * (a1 - x1 * x2 * a2)) (Y2 + scale * (a2 - x1 * x2 * a1)))
  end.

Lemma in_the_plane solve eta ys : solves 2 solve ->
  forall Y, loss 2 solve eta ys Y = plane_loss eta ys (Y 0%nat) (Y 1%nat).
Proof.
  intros Hsolve. induction ys as [|y ys IH]; intros Y; [easy|]. cbn [loss plane_loss].
  set (theta := fun i => - eta * Y i). set (x1 := L (- eta * Y 0%nat)).
  set (x2 := L (- eta * Y 1%nat)).
  assert (Hx : 0 < 1 - (x1 * x2)^2).
  { assert (-1 < x1 < 1 /\ -1 < x2 < 1) by (split; apply L_inside).
    assert (-1 < x1 * x2 < 1) by (split; nra). nra. }
  erewrite E_ext; cycle 1.
  { intros a _. rewrite IH. set (b := fun i => a i * dot 2 y a).
    generalize (Hsolve theta b 0%nat ltac:(lia)) (Hsolve theta b 1%nat ltac:(lia)).
    unfold dot at 1 2. cbn [sum]. rewrite !second_moment by lia. unfold basis. cbn [Nat.eqb].
    change (L (theta 0%nat)) with x1. change (L (theta 1%nat)) with x2. intros H1 H2.
    set (scale := (y 0%nat * a 0%nat + y 1%nat * a 1%nat) / (1 - (x1 * x2)^2)).
    assert (Hb : forall i, b i = a i * scale * (1 - (x1 * x2)^2)).
    { intros i. unfold b, scale, dot. cbn [sum]. field. lra. }
    rewrite Hb in H1, H2.
    replace (solve theta b 0%nat) with (scale * (a 0%nat - x1 * x2 * a 1%nat)) by
      (apply (Rmult_eq_reg_r (1 - (x1 * x2)^2)); [generalize (f_equal (Rmult (x1 * x2)) H2)|]; lra).
    replace (solve theta b 1%nat) with (scale * (a 1%nat - x1 * x2 * a 0%nat)) by
      (apply (Rmult_eq_reg_r (1 - (x1 * x2)^2)); [generalize (f_equal (Rmult (x1 * x2)) H1)|]; lra).
    unfold scale. reflexivity. }
  cbv [E average put dot sum Nat.eqb theta]. fold x1 x2. field.
Qed.

Definition langevin t := (exp t + exp (- t)) / (exp t - exp (- t)) - 1 / t.

Lemma L_by_exp t : L t = langevin t.
Proof.
  unfold langevin. destruct (Req_dec t 0) as [-> | Ht].
  - rewrite L_0, Ropp_0, Rminus_diag_eq with (r1 := exp 0) by easy. unfold Rdiv. rewrite Rinv_0.
    ring.
  - generalize (sinh_nonzero t Ht). rewrite L_off_0 by easy. unfold cosh, sinh. intros. field. lra.
Qed.

Lemma last_round eta y : plane_loss eta (y :: nil) = fun Y1 Y2 =>
  y 0%nat * langevin (- eta * Y1) + y 1%nat * langevin (- eta * Y2).
Proof.
  extensionality Y1. extensionality Y2. cbv [plane_loss average]. rewrite !L_by_exp. ring.
Qed.

Lemma one_round eta y later Y1 Y2 :
  plane_loss eta (y :: later) Y1 Y2 = ltac:(
    let unfolded := eval cbn [plane_loss] in (plane_loss eta (y :: later) Y1 Y2) in exact unfolded).
Proof. reflexivity. Qed.

(* A number with tight bounds takes the place of L t. *)
Ltac enclose_L t :=
  let H := fresh in
  let value := eval cbv [plane langevin] in (langevin t) in
  interval_intro value as H; rewrite <- (L_by_exp t : L t = value) in H;
  revert H; generalize (L t); intros ? H.

Ltac unfold_round eta y later Y1 Y2 :=
  rewrite (one_round eta y later Y1 Y2); enclose_L (- eta * Y1); enclose_L (- eta * Y2);
    unfold average.

Theorem three_rounds_enclosed : three_rounds.
Proof.
  split.
  - repeat apply Forall_cons; try apply Forall_nil; intros a Ha;
      generalize (Ha 0%nat) (Ha 1%nat); intros [] []; try lia; apply Rabs_le; cbn; lra.
  - intros solve Hsolve. unfold regret, three_losses. rewrite in_the_plane by easy.
    rewrite one_round, Rmult_0_r, L_0. unfold average.
    do 4 lazymatch goal with |- context [plane_loss ?eta (?y :: ?z :: nil) ?Y1 ?Y2] =>
      unfold_round eta y (z :: nil) Y1 Y2 end.
    rewrite last_round. cbv [langevin plane total fold_right dot sum]. interval.
Qed.
