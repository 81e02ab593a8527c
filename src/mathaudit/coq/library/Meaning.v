(* What the words of a claim mean, where Coq's libraries do not have them. Coq's functions are
   total, so a claim also states the conditions under which each of its parts has a value. *)
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

Definition integer x := exists k : Z, x = IZR k.
Definition floor x := IZR (Int_part x).
Definition ceil x := - floor (- x).
Definition coth x := cosh x / sinh x.
Definition arcsin x := 2 * atan (x / (1 + sqrt (1 - x ^ 2))).
Definition arccos x := PI / 2 - arcsin x.
Definition arccosh x := ln (x + sqrt (x ^ 2 - 1)).
Definition arctanh x := ln ((1 + x) / (1 - x)) / 2.

(* 0^0 is 1, and a negative number has whole powers only. *)
Definition power a b :=
  if Rlt_dec 0 a then exp (b * ln a)
  else if Rlt_dec a 0 then powerRZ a (Int_part b)
  else if Req_EM_T b 0 then 1 else 0.

(* f a + f (a + 1) + ... + f b, which is 0 if b < a. *)
Fixpoint terms (f : R -> R) a n := match n with O => 0 | S m => terms f a m + f (a + INR m) end.
Definition sum_from f a b := terms f a (Z.to_nat (Int_part (b - a + 1))).

(* [way] is one of Coquelicot's filters, such as [at_right 0]; [way P] says that P ends up true. *)
Definition converges way (f : R -> R) := exists l : R, filterlim f way (locally l).
Definition limit way (f : R -> R) : R := iota (fun l : R => filterlim f way (locally l)).
