(* Theorem 2: SC-FTPL (Algorithm 1) on the hypercube. The other files prove what this one states. *)
From Coq Require Import Reals List.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

(* A vector of R^d is read at the indices 0, ..., d - 1. *)
Definition vector := nat -> R.
Fixpoint sum (d : nat) (v : vector) : R := match d with O => 0 | S k => sum k v + v k end.
Definition dot d (v w : vector) := sum d (fun i => v i * w i).
Definition in_cube d (a : vector) := forall i, (i < d)%nat -> -1 <= a i <= 1.
Definition bounded_loss d y := forall a, in_cube d a -> Rabs (dot d y a) <= 1.

(* The density of Proposition 7 and the Langevin function, both continued to 0. *)
Definition f t := if Req_EM_T t 0 then 1/6 else 1 / (2 * t^2) - 1 / (2 * sinh t ^ 2).
Definition L t := if Req_EM_T t 0 then 0 else cosh t / sinh t - 1 / t.

(* Lines 3 and 4 play a_i = sign (theta_i + xi_i), where theta = - eta * Y and the xi_i are
   independent with density f. So a_i is 1 with chance (1 + L theta_i)/2, and otherwise -1. *)
Definition law_of_a_sign := forall theta,
  0 <= f theta /\
  is_RInt_gen f (at_point (- theta)) (Rbar_locally p_infty) ((1 + L theta) / 2) /\
  is_RInt_gen f (Rbar_locally m_infty) (at_point (- theta)) ((1 - L theta) / 2).

(* The expectation of F(a): a sum over the 2^d vertices. *)
Definition put (a : vector) k sign : vector := fun i => if Nat.eqb i k then sign else a i.
Fixpoint E (d : nat) (theta : vector) (F : vector -> R) : R :=
  match d with
  | O => F (fun _ => 0)
  | S k => (1 + L (theta k)) / 2 * E k theta (fun a => F (put a k 1))
         + (1 - L (theta k)) / 2 * E k theta (fun a => F (put a k (-1)))
  end.

(* Line 6: Q is the second moment of the action, and [solve theta b] is a solution of Q z = b. *)
Definition Q d theta i j := E d theta (fun a => a i * a j).
Definition solves d (solve : vector -> vector -> vector) :=
  forall theta b i, (i < d)%nat -> dot d (Q d theta i) (solve theta b) = b i.
Definition solvable := forall d, exists solve, solves d solve.

(* Lines 2 to 8: the expected loss against the losses ys, from the cumulative estimate Y on. *)
Fixpoint loss d solve eta (ys : list vector) (Y : vector) : R :=
  match ys with
  | nil => 0
  | y :: later =>
      let theta i := - eta * Y i in
      E d theta (fun a =>
        let estimate : vector := solve theta (fun i => a i * dot d y a) in
        dot d y a + loss d solve eta later (fun i => Y i + estimate i))
  end.

(* Equation (1). *)
Definition total d (ys : list vector) u := fold_right (fun y rest => dot d y u + rest) 0 ys.
Definition regret d solve eta ys u := loss d solve eta ys (fun _ => 0) - total d ys u.

Definition regret_bound (horizon factor constant : R) := forall d solve ys u,
  let n := INR (length ys) in
  2 <= n -> n / ln n >= horizon * INR d ->
  solves d solve -> List.Forall (bounded_loss d) ys -> in_cube d u ->
  regret d solve (sqrt (3 * ln n / n)) ys u <= factor * INR d * sqrt (n * ln n) + constant.

Definition as_printed := regret_bound 36 (2 * sqrt 3 / 3) 2.
Definition sharpened := regret_bound 12 (7 * sqrt 3 / 12) 1.
