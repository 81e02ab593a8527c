(* Whole numbers, finite sums and induction. *)
From Coq Require Import Reals Lra Lia Psatz.
Require Import Meaning Laws.

Lemma integer_numeral k : integer (IZR k).
Proof. now exists k. Qed.
Lemma integer_add a b : integer a -> integer b -> integer (a + b).
Proof. intros [m ->] [n ->]. exists (m + n)%Z. now rewrite plus_IZR. Qed.
Lemma integer_neg a : integer a -> integer (- a).
Proof. intros [m ->]. exists (- m)%Z. now rewrite opp_IZR. Qed.
Lemma integer_sub a b : integer a -> integer b -> integer (a - b).
Proof. intros. now apply integer_add, integer_neg. Qed.
Lemma integer_mul a b : integer a -> integer b -> integer (a * b).
Proof. intros [m ->] [n ->]. exists (m * n)%Z. now rewrite mult_IZR. Qed.
Lemma integer_pow a n : integer a -> integer (a ^ n).
Proof. intros [m ->]. exists (m ^ Z.of_nat n)%Z. apply pow_IZR. Qed.

Ltac is_integer := repeat first
  [ assumption | simple apply integer_numeral | simple apply integer_add | simple apply integer_sub
  | simple apply integer_neg | simple apply integer_mul | simple apply integer_pow ].

Lemma counted x : integer x -> 0 <= x -> exists n, x = INR n.
Proof.
  intros [k ->] H. apply le_IZR in H. exists (Z.to_nat k). now rewrite INR_IZR_INZ, Z2Nat.id.
Qed.

Lemma sum_counted f a b n : b - a + 1 = INR n -> sum_from f a b = terms f a n.
Proof. unfold sum_from. intros ->. now rewrite Int_part_INR, Nat2Z.id. Qed.

Lemma sum_empty f a b : b = a - 1 -> sum_from f a b = 0.
Proof. intros H. apply (sum_counted f a b 0). simpl. lra. Qed.

Lemma sum_last f a b c :
  integer (b - a) -> 0 <= b - a -> c = b - 1 -> sum_from f a b = sum_from f a c + f b.
Proof.
  intros Hwhole Hsign ->. destruct (counted _ Hwhole Hsign) as [n H].
  rewrite (sum_counted f a b (S n)), (sum_counted f a (b - 1) n); rewrite ?S_INR; try lra.
  simpl. do 2 f_equal. lra.
Qed.

Lemma by_induction strict (G : R -> R) a n : integer a -> integer n -> 0 <= n - a ->
  signed strict (G a) -> (forall m, integer m -> 0 <= m - a -> 0 <= G (m + 1) - G m) ->
  signed strict (G n).
Proof.
  intros Ha Hn Hsign Hstart Hstep. destruct (counted _ (integer_sub _ _ Hn Ha) Hsign) as [k H].
  replace n with (a + INR k) by lra. clear H. induction k as [|k IH]; [now rewrite Rplus_0_r|].
  assert (Hk : integer (a + INR k)) by (rewrite INR_IZR_INZ; is_integer).
  generalize (Hstep _ Hk) (pos_INR k). rewrite S_INR, Rplus_assoc. destruct strict; simpl in *; lra.
Qed.
