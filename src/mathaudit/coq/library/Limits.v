(* Limits, each as t -> 0 from the right: by continuity, part by part, or by l'Hopital's rule. *)
From Coq Require Import Reals Lra Psatz.
From Coquelicot Require Import Coquelicot.
Require Import Meaning Laws Calculus.

Definition tends (g : R -> R) (l : R) := filterlim g (at_right 0) (locally l).

Lemma soon d (P : R -> Prop) : 0 < d -> (forall t, 0 < t -> t < d -> P t) -> at_right 0 P.
Proof.
  intros Hd H. exists (mkposreal d Hd). intros t Ht Hpos. apply (Rabs_def2 (t - 0) d) in Ht.
  apply H; lra.
Qed.

Lemma how_soon P : at_right 0 P -> exists d : posreal, forall t, 0 < t < d -> P t.
Proof. intros [d H]. exists d. intros t Ht. apply H; [apply (Rabs_def1 (t - 0))|]; lra. Qed.

(* The paths u and v together cover the way. *)
Definition covers (u v : R -> R) (way : (R -> Prop) -> Prop) := ProperFilter way /\
  forall P : R -> Prop, at_right 0 (fun t => P (u t)) -> at_right 0 (fun t => P (v t)) -> way P.

Ltac covering := split; [try apply Rbar_locally_filter; typeclasses eauto|]; intros P Hu Hv;
  destruct (how_soon _ (filter_and _ _ Hu Hv)) as [d H]; clear Hu Hv.

Lemma covers_right p : covers (fun t => p + t) (fun t => p + t) (at_right p).
Proof. covering. exists d. intros x Hx Hside. apply (Rabs_def2 (x - p) d) in Hx.
  replace x with (p + (x - p)) by ring. apply H. lra. Qed.
Lemma covers_left p : covers (fun t => p - t) (fun t => p - t) (at_left p).
Proof. covering. exists d. intros x Hx Hside. apply (Rabs_def2 (x - p) d) in Hx.
  replace x with (p - (p - x)) by ring. apply H. lra. Qed.
Lemma covers_both p : covers (fun t => p + t) (fun t => p - t) (Rbar_locally' (Finite p)).
Proof.
  covering. exists d. intros x Hx Hside. apply (Rabs_def2 (x - p) d) in Hx. destruct (Rlt_dec p x);
    [replace x with (p + (x - p)) by ring | replace x with (p - (p - x)) by ring]; apply H;
      simpl in *; lra.
Qed.
Lemma far (d : posreal) x : / d < x -> x <> 0 /\ 0 < / x < d.
Proof.
  intros H. generalize (Rinv_0_lt_compat _ (cond_pos d)). intros Hd. rewrite <- (Rinv_inv d).
  repeat split; [lra | apply Rinv_0_lt_compat; lra | apply Rinv_lt_contravar; nra].
Qed.
Lemma covers_up : covers (fun t => 1 / t) (fun t => 1 / t) (Rbar_locally p_infty).
Proof.
  covering. exists (/ d). intros x [Hx Hfar]%far. replace x with (1 / / x) by now field.
  now apply H.
Qed.
Lemma covers_down : covers (fun t => - (1 / t)) (fun t => - (1 / t)) (Rbar_locally m_infty).
Proof.
  covering. exists (- / d). intros x Hx. destruct (far d (- x)) as [Hne Hfar]; [lra|].
  replace x with (- (1 / / - x)) by (field; lra). now apply H.
Qed.

Lemma limit_is {u v way} f {l} : covers u v way ->
  tends (fun t => f (u t)) l -> tends (fun t => f (v t)) l -> converges way f /\ limit way f = l.
Proof.
  intros [Hway H] Hu Hv. assert (Hf : filterlim f way (locally l)).
  { intros P HP. apply (H (fun x => P (f x))); [exact (Hu P HP) | exact (Hv P HP)]. }
  split; [now exists l|].
  exact (iota_filterlim_locally (K := R_AbsRing) (V := R_CompleteNormedModule) f l Hf).
Qed.

Lemma tends_same {g h l} : at_right 0 (fun t => g t = h t) -> tends h l -> tends g l.
Proof. intros H. apply filterlim_ext_loc. revert H. now apply filter_imp. Qed.
Lemma tends_value {g l m} : tends g l -> l = m -> tends g m.
Proof. now intros H <-. Qed.
Lemma tends_unbroken e : regular false e 0 -> tends (value e) (value e 0).
Proof. intros H. eapply filterlim_filter_le_1; [apply filter_le_within | now apply unbroken]. Qed.
Lemma tends_add {g h l m} : tends g l -> tends h m -> tends (fun t => g t + h t) (l + m).
Proof. intros Hg Hh. exact (filterlim_comp_2 _ _ _ Hg Hh (filterlim_plus l m)). Qed.
Lemma tends_mul {g h l m} : tends g l -> tends h m -> tends (fun t => g t * h t) (l * m).
Proof. intros Hg Hh. exact (filterlim_comp_2 _ _ _ Hg Hh (filterlim_mult l m)). Qed.
Lemma tends_call f {g l} : tends g l -> call_regular false f l ->
  tends (fun t => call f (g t)) (call f l).
Proof.
  intros Hg H. exact (filterlim_comp _ _ _ _ _ _ _ _ Hg (unbroken (Call f X) l (conj I H))).
Qed.

Lemma rises_from_limit e d t : tends (value e) 0 -> 0 < t < d ->
  (forall s, 0 < s < d -> regular true e s /\ 0 <= slope e s) -> 0 <= value e t.
Proof.
  intros Hlimit Ht H.
  apply (closed_filterlim_loc (F := at_right 0) (value e) (fun y => y <= value e t) 0 Hlimit);
    [|apply closed_le].
  apply (soon t); [easy|]. intros s Hs Hst.
  destruct (MVT_gen (value e) s t (slope e)) as (c & Hc & Hmean);
    rewrite ?Rmin_left, ?Rmax_right in * by lra.
  - intros. apply derivative, H. lra.
  - intros. eapply continuity_pt_filterlim, derivative_continuous, derivative, H. lra.
  - destruct (H c); [lra | nra].
Qed.

Ltac regular_soon H :=
  generalize H; apply filter_imp; let K := fresh in intros ? K; decompose [and] K; is_regular.

Lemma l_hopital n d (dn dd : R -> R) l : tends (value n) 0 -> tends (value d) 0 ->
  (forall t, slope n t = dn t) -> (forall t, slope d t = dd t) ->
  at_right 0 (fun t => regular true n t /\ regular true d t /\ 0 < value d t /\ 0 < dd t) ->
  tends (fun t => dn t / dd t) l -> tends (fun t => value n t / value d t) l.
Proof.
  intros Hn Hd En Ed Hnear Hl. apply filterlim_locally. intros eps.
  destruct (how_soon _ (filter_and _ _ Hnear (Hl _ (locally_ball l (pos_div_2 eps))))) as [w H].
  apply (soon w _ (cond_pos w)). intros t Hpos Hw.
  assert (Side : forall s, s = 1 \/ s = -1 -> 0 <= (s * l + eps / 2) * value d t + - s * value n t).
  { intros s Hs.
    apply (rises_from_limit (Add (Mul (Const (s * l + eps / 2)) d) (Mul (Const (- s)) n)) w);
      [|easy|].
    - apply (tends_value (tends_add (tends_mul (tends_unbroken (Const _) I) Hd)
                                    (tends_mul (tends_unbroken (Const _) I) Hn))). simpl. ring.
    - intros r Hr. destruct (H r Hr) as [(Rn & Rd & _ & Hdd) Hball]. simpl. split; [easy|].
      apply (Rabs_def2 (dn r / dd r - l) (eps / 2)) in Hball. rewrite En, Ed.
      replace (dn r) with (dn r / dd r * dd r) by (field; lra). destruct Hs; subst; nra. }
  destruct (H t (conj Hpos Hw)) as [(_ & _ & Hdt & _) _].
  generalize (Side 1) (Side (-1)) (cond_pos eps).
  replace (value n t) with (value n t / value d t * value d t) at 1 2 by (field; lra).
  intros Hup Hdown Heps. lapply Hup; [lapply Hdown|]; auto. clear Hup Hdown Side. intros.
  apply (Rabs_def1 (value n t / value d t - l)); nra.
Qed.
