(* What the sign of a derivative says of a function. *)
From Coq Require Import Reals Lra Psatz.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

Lemma derivable_continuous (F : R -> R) t slope : is_derive F t slope -> continuous F t.
Proof. intros H. apply (ex_derive_continuous F). now exists slope. Qed.

Lemma rises (F dF : R -> R) a b : a <= b ->
  (forall t, a <= t <= b -> is_derive F t (dF t)) -> (forall t, a <= t <= b -> 0 <= dF t) ->
  F a <= F b.
Proof.
  intros Hab HF Hsign.
  destruct (MVT_gen F a b dF) as (c & Hc & Hmean); rewrite ?Rmin_left, ?Rmax_right in * by lra.
  - intros; apply HF; lra.
  - intros t Ht. apply continuity_pt_filterlim, (derivable_continuous _ _ _ (HF t Ht)).
  - specialize (Hsign c Hc). nra.
Qed.

Lemma rises_from_0 (F dF : R -> R) :
  (forall t, is_derive F t (dF t)) -> F 0 = 0 -> (forall t, 0 <= t -> 0 <= dF t) ->
  forall t, 0 <= t -> 0 <= F t.
Proof. intros HF H0 Hsign t Ht. rewrite <- H0. apply (rises F dF); intuition. Qed.

(* The goal is [forall t, 0 <= t -> 0 <= F t]; what is left is the same of the derivative dF. *)
Ltac by_derivative dF :=
  apply (rises_from_0 _ dF);
  [ intro; auto_derive; [exact I | field] | rewrite ?sinh_0, ?cosh_0; field | ].

(* A bound on the distance from the limit, linear in t, gives continuity at 0. *)
Lemma squeezed (F : R -> R) l : (forall t, t <> 0 -> Rabs t < 1 -> Rabs (F t - l) <= Rabs t) ->
  forall eps, 0 < eps ->
  exists delta : posreal, forall t, t <> 0 -> Rabs t < delta -> Rabs (F t - l) < eps.
Proof.
  intros H eps Heps. exists (mkposreal _ (Rmin_pos _ _ Heps Rlt_0_1)). simpl. intros t Ht Hnear.
  generalize (H t Ht) (Rmin_l eps 1) (Rmin_r eps 1). lra.
Qed.
