(* The lemmas on signs and on the elementary functions that generated proofs use. *)
From Coq Require Import Reals Lra Lia Psatz.
From Coquelicot Require Import Coquelicot.
Require Import Meaning.

Definition signed (strict : bool) x := if strict then 0 < x else 0 <= x.

(* Equal parts give equal wholes. *)
Definition same_1 (f : R -> R) {a a'} (H : a = a') : f a = f a' := f_equal f H.
Definition same_2 (f : R -> R -> R) {a a' b b'} (H : a = a') (K : b = b') : f a b = f a' b' :=
  f_equal2 f H K.
Definition same_power n {a a'} (H : a = a') : a ^ n = a' ^ n := f_equal (fun x => x ^ n) H.
Lemma same_sides {a a' b b' : R} : a = a' -> b = b' -> a' = b' -> a = b.
Proof. congruence. Qed.
Lemma same_sign strict {a b} : a = b -> signed strict b -> signed strict a.
Proof. now intros ->. Qed.

(* The denominators that [field] asks about are among the hypotheses, up to their spelling. *)
Ltac denominators := repeat split; first
  [ match goal with H : ?p <> 0 |- ?q <> 0 => constr_eq p q; exact H end
  | match goal with H : ?p <> 0 |- ?q <> 0 => replace q with p by ring; exact H end
  | lra ].

Lemma quotient_sign {a b} : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. apply Rle_mult_inv_pos. Qed.
Lemma even_power n x : 0 <= x ^ (2 * n).
Proof. rewrite pow_mult. apply pow_le, pow2_ge_0. Qed.
Lemma either_sign x : 0 <= x \/ 0 <= - x.
Proof. lra. Qed.
Lemma integer_gap k x : integer x -> 0 <= IZR k - x \/ 0 <= x - (IZR k + 1).
Proof.
  intros [n ->]. destruct (Z_le_gt_dec n k) as [H | H]; [apply IZR_le in H; lra|].
  assert (K : (k + 1 <= n)%Z) by lia. apply IZR_le in K. rewrite plus_IZR in K. lra.
Qed.

Lemma outweighs strict a b : 0 <= a -> signed strict (a ^ 2 - b ^ 2) -> signed strict (a + b).
Proof. destruct strict; simpl; nra. Qed.
Lemma by_logarithms strict a b :
  0 < a -> 0 < b -> signed strict (ln a - ln b) -> signed strict (a - b).
Proof. generalize (ln_increasing a b) (ln_le a b). destruct strict; simpl; lra. Qed.
Lemma by_exponential strict a : signed strict (exp a - 1) -> signed strict a.
Proof.
  generalize (exp_increasing a 0). rewrite exp_0.
  destruct (Req_dec a 0) as [-> | ]; [rewrite exp_0|]; destruct strict; simpl; lra.
Qed.

Lemma exp_zero u : u = 0 -> exp u = 1.
Proof. intros ->. apply exp_0. Qed.
Lemma exp_up n u a r : u = IZR (Z.of_nat n) * a + r -> exp u = exp a ^ n * exp r.
Proof.
  intros ->. rewrite <- INR_IZR_INZ, exp_plus, <- Rpower_pow by apply exp_pos.
  unfold Rpower. now rewrite ln_exp.
Qed.
Lemma exp_down n u a r : r = IZR (Z.of_nat n) * a + u -> exp u = exp r / exp a ^ n.
Proof. intros H. rewrite (exp_up _ _ _ _ H). field. apply pow_nonzero, Rgt_not_eq, exp_pos. Qed.
Lemma exp_of_log u a : u = ln a -> 0 < a -> exp u = a.
Proof. intros ->. apply exp_ln. Qed.
Lemma exp_of_half_log u a : u = 1 / 2 * ln a -> 0 < a -> exp u = sqrt a.
Proof. intros -> H. rewrite <- Rpower_sqrt by easy. unfold Rpower. f_equal. lra. Qed.
Lemma log_is u w : exp w = u -> ln u = w.
Proof. intros <-. apply ln_exp. Qed.
Lemma root_is u w : 0 <= w -> w ^ 2 = u -> sqrt u = w.
Proof. intros H <-. now apply sqrt_pow2. Qed.

Lemma power_positive a b : 0 < a -> power a b = exp (b * ln a).
Proof. unfold power. now destruct Rlt_dec. Qed.
Lemma power_of_zero a b : a = 0 -> 0 < b -> power a b = 0.
Proof. unfold power. repeat destruct Rlt_dec; try destruct Req_EM_T; lra. Qed.
Lemma power_half n a b : b = IZR (Z.of_nat (S n)) / 2 -> 0 <= a -> power a b = sqrt a ^ S n.
Proof.
  rewrite <- INR_IZR_INZ. intros -> [H | <-].
  - rewrite power_positive, <- Rpower_pow, <- Rpower_sqrt, Rpower_mult by auto using sqrt_lt_R0.
    unfold Rpower. f_equal. lra.
  - rewrite sqrt_0, pow_i by lia.
    apply power_of_zero; [|generalize (lt_0_INR (S n) ltac:(lia))]; lra.
Qed.
Lemma power_whole n a b : b = IZR (Z.of_nat n) -> power a b = a ^ n.
Proof.
  rewrite <- INR_IZR_INZ. intros ->. unfold power. repeat destruct Rlt_dec.
  - now apply Rpower_pow.
  - now rewrite Int_part_INR, pow_powerRZ.
  - replace a with 0 by lra. destruct n; destruct Req_EM_T as [H | H]; try (simpl in *; lra).
    now apply not_0_INR in H.
Qed.

Lemma abs_right u : 0 <= u -> Rabs u = u.
Proof. apply Rabs_pos_eq. Qed.
Lemma abs_left u : 0 <= - u -> Rabs u = - u.
Proof. intros. apply Rabs_left1. lra. Qed.
Lemma max_first a b : 0 <= a - b -> Rmax a b = a.
Proof. intros. apply Rmax_left. lra. Qed.
Lemma max_second a b : 0 <= - (a - b) -> Rmax a b = b.
Proof. intros. apply Rmax_right. lra. Qed.
Lemma min_first a b : 0 <= - (a - b) -> Rmin a b = a.
Proof. intros. apply Rmin_left. lra. Qed.
Lemma min_second a b : 0 <= a - b -> Rmin a b = b.
Proof. intros. apply Rmin_right. lra. Qed.
Lemma sign_right u : 0 < u -> sign u = 1.
Proof. apply sign_eq_1. Qed.
Lemma sign_left u : 0 < - u -> sign u = -1.
Proof. intros. apply sign_eq_m1. lra. Qed.
Lemma sign_zero u : u = 0 -> sign u = 0.
Proof. intros ->. apply sign_0. Qed.

Lemma floor_below u : 0 <= u - floor u.
Proof. unfold floor. generalize (base_Int_part u). lra. Qed.
Lemma floor_above u : 0 < floor u + 1 - u.
Proof. unfold floor. generalize (base_Int_part u). lra. Qed.
Lemma floor_is k u : 0 <= u - IZR k -> 0 < IZR k + 1 - u -> floor u = IZR k.
Proof.
  intros. unfold floor, Int_part.
  rewrite <- (tech_up u (k + 1)), ?minus_IZR; rewrite ?plus_IZR; lra.
Qed.

Lemma sin_up u a r : u = r + a -> sin u = sin r * cos a + cos r * sin a.
Proof. intros ->. apply sin_plus. Qed.
Lemma sin_down u a r : u = r - a -> sin u = sin r * cos a - cos r * sin a.
Proof. intros ->. apply sin_minus. Qed.
Lemma cos_up u a r : u = r + a -> cos u = cos r * cos a - sin r * sin a.
Proof. intros ->. apply cos_plus. Qed.
Lemma cos_down u a r : u = r - a -> cos u = cos r * cos a + sin r * sin a.
Proof. intros ->. apply cos_minus. Qed.
Lemma sin_squared u : sin u ^ 2 = 1 - cos u ^ 2.
Proof. generalize (sin2_cos2 u). unfold Rsqr. lra. Qed.
Lemma atan_odd u a : u = - a -> atan u = - atan a.
Proof. intros ->. apply atan_opp. Qed.

Lemma exp_tangent u : 0 <= exp u - (1 + u).
Proof. generalize (exp_ineq1_le u). lra. Qed.
Lemma log_tangent u : 0 < u -> 0 <= u - 1 - ln u.
Proof. intros H. generalize (exp_tangent (ln u)). rewrite exp_ln; lra. Qed.
Lemma log_chord u : 0 < u -> 0 <= ln u - (1 - 1 / u).
Proof. intros H. generalize (log_tangent _ (Rinv_0_lt_compat _ H)). rewrite ln_Rinv; lra. Qed.
Lemma sin_below u : 0 <= 1 - sin u.
Proof. generalize (SIN_bound u). lra. Qed.
Lemma sin_above u : 0 <= 1 + sin u.
Proof. generalize (SIN_bound u). lra. Qed.
Lemma cos_below u : 0 <= 1 - cos u.
Proof. generalize (COS_bound u). lra. Qed.
Lemma cos_above u : 0 <= 1 + cos u.
Proof. generalize (COS_bound u). lra. Qed.
Lemma sin_sign strict u : signed strict u -> signed strict (PI - u) -> signed strict (sin u).
Proof. destruct strict; simpl; intros; [apply sin_gt_0 | apply sin_ge_0]; lra. Qed.
Lemma cos_sign strict u :
  signed strict (PI / 2 + u) -> signed strict (PI / 2 - u) -> signed strict (cos u).
Proof. destruct strict; simpl; intros; [apply cos_gt_0 | apply cos_ge_0]; lra. Qed.
Lemma cos_below_strictly u : 0 < u -> 0 < 2 * PI - u -> 0 < 1 - cos u.
Proof.
  intros. replace u with (2 * (u / 2)) by lra. rewrite cos_2a_sin.
  assert (0 < sin (u / 2)) by (apply sin_gt_0; lra). nra.
Qed.
Lemma atan_below u : 0 < PI / 2 - atan u.
Proof. generalize (atan_bound u). lra. Qed.
Lemma atan_above u : 0 < PI / 2 + atan u.
Proof. generalize (atan_bound u). lra. Qed.
Lemma atan_sign strict u : signed strict u -> signed strict (atan u).
Proof.
  generalize (atan_increasing 0 u). rewrite atan_0.
  destruct (Req_dec u 0) as [-> | ]; [rewrite atan_0|]; destruct strict; simpl; lra.
Qed.

(* The definitions by atan agree with the standard library's. *)
Lemma arcsin_is_asin x : -1 <= x <= 1 -> arcsin x = asin x.
Proof.
  intros Hx. generalize (asin_bound x) PI_RGT_0. intros Hangle Hpi. set (h := asin x / 2).
  assert (Hcos : 0 < cos h) by (apply cos_gt_0; unfold h; lra).
  unfold arcsin. replace (x / _) with (tan h); [rewrite atan_tan; unfold h; lra|].
  rewrite <- Rsqr_pow2, <- cos_asin by easy. rewrite <- (sin_asin x) at 1 by easy.
  replace (asin x) with (2 * h) by (unfold h; lra).
  rewrite sin_2a, cos_2a_cos. unfold tan. field. nra.
Qed.

Lemma solved x v t c : x - v = t * c -> t = 0 -> x = v.
Proof. intros H ->. lra. Qed.
