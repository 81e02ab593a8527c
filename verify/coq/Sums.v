(* Finite sums, and the expectation over the vertices with its first two moments. *)
From Coq Require Import Reals Lra Lia Psatz.
Require Import Statement Langevin.

Lemma sum_le d v w : (forall i, (i < d)%nat -> v i <= w i) -> sum d v <= sum d w.
Proof. induction d; simpl; intros H; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_ext d v w : (forall i, (i < d)%nat -> v i = w i) -> sum d v = sum d w.
Proof. induction d; simpl; intros H; [easy | f_equal; auto]. Qed.

Lemma sum_plus d v w : sum d (fun i => v i + w i) = sum d v + sum d w.
Proof. induction d; simpl; lra. Qed.

Lemma sum_scale d c v : sum d (fun i => c * v i) = c * sum d v.
Proof. induction d; simpl; lra. Qed.

Lemma sum_const d c : sum d (fun _ => c) = INR d * c.
Proof. induction d; [simpl | rewrite S_INR; simpl sum]; lra. Qed.

Lemma sum_nonneg d v : (forall i, 0 <= v i) -> 0 <= sum d v.
Proof. intros H. induction d; simpl; [|generalize (H d)]; lra. Qed.

Lemma term_le_sum d v i : (forall i, 0 <= v i) -> (i < d)%nat -> v i <= sum d v.
Proof.
  intros H Hi. induction Hi as [|d]; simpl; [generalize (sum_nonneg i v H) | generalize (H d)]; lra.
Qed.

Definition basis (i : nat) : vector := fun j => if Nat.eqb i j then 1 else 0.

Lemma dot_basis d i v : (i < d)%nat -> dot d (basis i) v = v i.
Proof.
  unfold dot, basis. induction 1 as [|d Hi IH]; simpl.
  - rewrite Nat.eqb_refl, (sum_ext _ _ (fun _ => 0)), sum_const; [ring|].
    intros j Hj. destruct (Nat.eqb_spec i j); [lia | ring].
  - rewrite IH. destruct (Nat.eqb_spec i d); [lia | ring].
Qed.

Lemma dot_scale d v w c : dot d v (fun i => c * w i) = c * dot d v w.
Proof. unfold dot. rewrite <- sum_scale. apply sum_ext. intros; ring. Qed.

Definition vertex d (a : vector) := forall i, (i < d)%nat -> a i = 1 \/ a i = -1.

Lemma vertex_in_cube d a : vertex d a -> in_cube d a.
Proof. intros H i Hi. destruct (H i Hi); lra. Qed.

Lemma E_le d theta : forall F G, (forall a, vertex d a -> F a <= G a) -> E d theta F <= E d theta G.
Proof.
  induction d as [|d IH]; intros F G H; simpl; [now apply H|].
  generalize (L_inside (theta d)). intros.
  apply Rplus_le_compat; apply Rmult_le_compat_l; try lra; apply IH; intros a Ha; apply H;
    intros i Hi; unfold put; destruct (Nat.eqb_spec i d); auto; apply Ha; lia.
Qed.

Lemma E_ext d theta F G : (forall a, vertex d a -> F a = G a) -> E d theta F = E d theta G.
Proof. intros H. apply Rle_antisym; apply E_le; intros a Ha; rewrite (H a Ha); lra. Qed.

Lemma E_const d theta c : E d theta (fun _ => c) = c.
Proof. induction d as [|d IH]; simpl; [easy | rewrite IH; field]. Qed.

Lemma E_plus d theta : forall F G, E d theta (fun a => F a + G a) = E d theta F + E d theta G.
Proof. induction d as [|d IH]; intros; simpl; [easy | rewrite !IH; ring]. Qed.

Lemma E_scale d theta c : forall F, E d theta (fun a => c * F a) = c * E d theta F.
Proof. induction d as [|d IH]; intros; simpl; [easy | rewrite !IH; ring]. Qed.

Lemma E_sum d theta k (F : vector -> vector) :
  E d theta (fun a => sum k (F a)) = sum k (fun i => E d theta (fun a => F a i)).
Proof. induction k as [|k IH]; simpl; [apply E_const | now rewrite E_plus, IH]. Qed.

Lemma E_dot d theta v (F : vector -> vector) :
  E d theta (fun a => dot d v (F a)) = dot d v (fun i => E d theta (fun a => F a i)).
Proof. unfold dot. rewrite E_sum. apply sum_ext. intros. apply E_scale. Qed.

Lemma first_moment d theta i : (i < d)%nat -> E d theta (fun a => a i) = L (theta i).
Proof.
  induction d as [|d IH]; [lia|]. intros Hi. simpl. unfold put.
  destruct (Nat.eqb_spec i d) as [-> | ]; [rewrite !E_const | rewrite IH by lia]; field.
Qed.

Lemma second_moment d theta i j : (i < d)%nat -> (j < d)%nat ->
  Q d theta i j = L (theta i) * L (theta j) + (1 - L (theta i) ^ 2) * basis i j.
Proof.
  unfold Q, basis. induction d as [|d IH]; [lia|]. intros Hi Hj. simpl E. unfold put.
  destruct (Nat.eqb_spec i d), (Nat.eqb_spec j d).
  - subst. rewrite !E_const, Nat.eqb_refl. field.
  - rewrite !E_scale, first_moment by lia. destruct (Nat.eqb_spec i j); [lia | subst; field].
  - rewrite !(E_ext d theta (fun a => a i * _) _ (fun a _ => Rmult_comm _ _)).
    rewrite !E_scale, first_moment by lia. destruct (Nat.eqb_spec i j); [lia | subst; field].
  - rewrite IH by lia. field.
Qed.
