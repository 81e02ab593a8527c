(* Formulas in one variable as data, so that one theorem differentiates them all. *)
From Coq Require Import Reals Lra Psatz.
From Coquelicot Require Import Coquelicot.
Require Import Meaning Laws.

Inductive unary := Neg | Inv | Pow (n : nat) | Exp | Log | Sqrt | Sin | Cos | Atan | Abs.
Inductive formula :=
  X | Const (c : R) | Add (a b : formula) | Mul (a b : formula) | Power (a b : formula)
  | Call (f : unary) (a : formula).

Definition call f u :=
  match f with
  | Neg => - u | Inv => / u | Pow n => u ^ n | Exp => exp u | Log => ln u | Sqrt => sqrt u
  | Sin => sin u | Cos => cos u | Atan => atan u | Abs => Rabs u
  end.
Definition call_slope f u :=
  match f with
  | Neg => -1 | Inv => - / u * / u | Pow n => IZR (Z.of_nat n) * u ^ pred n | Exp => exp u
  | Log => / u | Sqrt => / 2 * / sqrt u | Sin => cos u | Cos => - sin u | Atan => / (1 + u ^ 2)
  | Abs => sign u
  end.
(* Where the function has a derivative (strict), or is continuous. *)
Definition call_regular (strict : bool) f u :=
  match f, strict with
  | Inv, _ | Abs, true => u <> 0 | Log, _ | Sqrt, true => 0 < u | _, _ => True
  end.

Fixpoint value e x :=
  match e with
  | X => x | Const c => c | Add a b => value a x + value b x | Mul a b => value a x * value b x
  | Power a b => power (value a x) (value b x) | Call f a => call f (value a x)
  end.
Fixpoint slope e x :=
  match e with
  | X => 1 | Const _ => 0 | Add a b => slope a x + slope b x
  | Mul a b => slope a x * value b x + value a x * slope b x
  | Power a b => power (value a x) (value b x)
                 * (slope b x * ln (value a x) + value b x * slope a x / value a x)
  | Call f a => slope a x * call_slope f (value a x)
  end.
Fixpoint regular strict e x :=
  match e with
  | X | Const _ => True
  | Add a b | Mul a b => regular strict a x /\ regular strict b x
  | Power a b => regular strict a x /\ regular strict b x /\ 0 < value a x
  | Call f a => regular strict a x /\ call_regular strict f (value a x)
  end.

Ltac unfold_formula :=
  cbv [regular call_regular slope call_slope value call pred Z.of_nat Pos.of_succ_nat Pos.succ].
Ltac same_slope := unfold_formula; unfold Rminus, Rdiv; ring.
Ltac is_regular := unfold_formula; repeat split; assumption.

(* The goal is a premise of [rises_from], after a fact on a range of t and what puts t in it. *)
Ltac on_the_way :=
  let H := fresh in
  intros H; intros; repeat (specialize (H ltac:(lra))); decompose [and] H;
  unfold signed; cbv beta; is_regular.

Lemma call_derivative f u : call_regular true f u -> is_derive (call f) u (call_slope f u).
Proof.
  destruct f; unfold call; cbn [call_regular call_slope]; intros H; auto_derive; try easy;
    rewrite <- ?INR_IZR_INZ; try (field; try easy); try nra.
  now apply Rgt_not_eq, sqrt_lt_R0.
Qed.

Lemma stays_positive (F : R -> R) x : continuous F x -> 0 < F x -> locally x (fun t => 0 < F t).
Proof. intros HF H. apply (HF (fun y => 0 < y)), (open_gt 0), H. Qed.

Lemma derivative_continuous (F : R -> R) x l : is_derive F x l -> continuous F x.
Proof. intros H. apply (ex_derive_continuous F). now exists l. Qed.

Lemma derivative e x : regular true e x -> is_derive (value e) x (slope e x).
Proof.
  induction e as [| |a Ha b Hb|a Ha b Hb|a Ha b Hb|f a Ha]; simpl.
  - intros _. apply (is_derive_id x).
  - intros _. apply (is_derive_const c).
  - intros []. apply (is_derive_plus (value a) (value b)); auto.
  - intros []. apply (is_derive_mult (value a) (value b)); auto using Rmult_comm.
  - intros (Ra & Rb & H). specialize (Ha Ra). specialize (Hb Rb).
    apply (is_derive_ext_loc (fun t => exp (value b t * ln (value a t)))).
    + generalize (stays_positive _ _ (derivative_continuous _ _ _ Ha) H). apply filter_imp.
      intros. now rewrite power_positive.
    + auto_derive; [repeat split; try easy; eexists; eassumption|].
      rewrite (is_derive_unique (fun t : R => value a t) _ _ Ha).
      rewrite (is_derive_unique (fun t : R => value b t) _ _ Hb), power_positive by easy. field.
      lra.
  - intros []. apply (is_derive_comp (call f) (value a)); auto using call_derivative.
Qed.

Lemma unbroken e x : regular false e x -> continuous (value e) x.
Proof.
  induction e as [| |a Ha b Hb|a Ha b Hb|a Ha b Hb|f a Ha]; simpl.
  - intros _. apply continuous_id.
  - intros _. apply continuous_const.
  - intros []. apply (continuous_plus (value a) (value b)); auto.
  - intros []. apply (continuous_mult (value a) (value b)); auto.
  - intros (Ra & Rb & H). apply (continuous_ext_loc _ (fun t => exp (value b t * ln (value a t)))).
    + generalize (stays_positive _ _ (Ha Ra) H). apply filter_imp. intros.
      now rewrite power_positive.
    + apply continuous_exp_comp, (continuous_mult (value b)), (continuous_comp (value a) ln);
        auto using continuous_ln.
  - intros [Ra H]. apply (continuous_comp (value a) (call f)); [auto|].
    destruct f; try (eapply derivative_continuous, call_derivative; exact H);
      [apply continuous_sqrt | apply continuous_Rabs].
Qed.

Lemma regular_nearby e x : regular true e x -> locally x (regular true e).
Proof.
  assert (C : forall a, regular true a x -> continuous (value a) x)
    by eauto using derivative_continuous, derivative.
  induction e as [| |a Ha b Hb|a Ha b Hb|a Ha b Hb|f a Ha]; simpl; intros H;
    repeat apply filter_and; try apply filter_true; try tauto.
  - apply stays_positive; intuition.
  - destruct H as [Ra H]. destruct f; try apply filter_true; try (apply stays_positive; auto);
      apply (C a Ra (fun y => y <> 0)), (open_neq 0), H.
Qed.

Lemma next_derivative e next n x result : regular true e x -> (forall t, slope e t = next t) ->
  Derive_n next n x = result -> Derive_n (value e) (S n) x = result.
Proof.
  intros H Hnext <-. rewrite <- Nat.add_1_r, <- Derive_n_comp. apply Derive_n_ext_loc.
  generalize (regular_nearby e x H). apply filter_imp. intros t Ht.
  rewrite <- Hnext. now apply is_derive_unique, derivative.
Qed.

Lemma mean_value e a b : a < b ->
  (forall t, a <= t <= b -> regular false e t) -> (forall t, a < t < b -> regular true e t) ->
  exists c, a < c < b /\ value e b - value e a = slope e c * (b - a).
Proof.
  intros Hab Hclosed Hopen.
  assert (D : forall t, a < t < b -> derivable_pt (value e) t).
  { intros t Ht. exists (slope e t). apply is_derive_Reals, derivative; auto. }
  destruct (MVT (value e) id a b D (fun t _ => derivable_pt_id t) Hab) as (c & Hc & H).
  - intros t Ht. apply continuity_pt_filterlim, unbroken; auto.
  - intros t _. apply continuity_pt_id.
  - exists c. split; [easy|]. rewrite derive_pt_id, Derive_Reals in H. unfold id in H.
    rewrite (is_derive_unique _ _ _ (derivative e c (Hopen c Hc))) in H. lra.
Qed.

(* The formula rises on the way from a to x, which leads right (s = 1) or left (s = -1). *)
Lemma rises_from strict e next s a x : s = 1 \/ s = -1 -> signed strict (s * (x - a)) ->
  (forall t, s * slope e t = next t) ->
  (forall t, 0 <= s * (t - a) -> 0 <= s * (x - t) -> regular false e t) ->
  (forall t, 0 < s * (t - a) -> 0 < s * (x - t) -> regular true e t /\ signed strict (next t)) ->
  signed strict (value e x - value e a).
Proof.
  intros Hs Hx Hnext Hclosed Hopen.
  destruct (Req_dec x a) as [-> | Hne]; [destruct strict; simpl in *; lra|].
  assert (Hway : 0 < s * (x - a)) by (destruct strict, Hs; subst; simpl in *; lra).
  destruct Hs; subst s;
    [destruct (mean_value e a x) as (c & Hc & H) | destruct (mean_value e x a) as (c & Hc & H)];
    try lra; try (intros; (apply Hclosed || apply Hopen); lra);
    destruct (Hopen c) as [_ Hsign]; try lra; rewrite <- Hnext in Hsign; destruct strict;
      simpl in *; nra.
Qed.
