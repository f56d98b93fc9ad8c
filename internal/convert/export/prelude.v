(* Written by `rhol export --coq`. Names that start with _ are the steps of proofs, and their formulas.
   To see what a theorem rests on, add: Print Assumptions NAME. *)

Require Coq.Logic.Classical_Prop Coq.Logic.FunctionalExtensionality Coq.Logic.PropExtensionality.
Require Coq.Arith.PeanoNat Coq.Lists.List.
Import Coq.Lists.List.ListNotations.
Open Scope bool_scope.
Open Scope list_scope.
Infix "=?" := Coq.Init.Nat.eqb (at level 70) : nat_scope.
Infix "<=?" := Coq.Init.Nat.leb (at level 70) : nat_scope.
Infix "<?" := Coq.Init.Nat.ltb (at level 70) : nat_scope.
Infix "/" := Coq.Init.Nat.div : nat_scope.
Infix "mod" := Coq.Init.Nat.modulo (at level 40, no associativity) : nat_scope.
Unset Elimination Schemes.
Set Warnings "-abstract-large-number,-non-recursive,-unused-pattern-matching-variable".

(* The rules of rhol's kernel. *)
Universe u.
Notation _I := I (only parsing).
Notation _absurd := (@False_ind) (only parsing).
Notation _conj := (@conj) (only parsing).
Notation _proj1 := (@proj1) (only parsing).
Notation _proj2 := (@proj2) (only parsing).
Notation _left := (@or_introl) (only parsing).
Notation _right := (@or_intror) (only parsing).
Notation _cases := (@or_ind) (only parsing).
Notation _witness := (@ex_intro) (only parsing).
Notation _choose := (@ex_ind) (only parsing).
Notation _refl := (@eq_refl) (only parsing).
Notation _sym := eq_sym (only parsing).
Notation _trans := eq_trans (only parsing).
Notation _subst := (@eq_ind) (only parsing).
Notation _argument := f_equal (only parsing).
Notation _classic := Coq.Logic.Classical_Prop.classic (only parsing).
Notation _funext := (@Coq.Logic.FunctionalExtensionality.functional_extensionality) (only parsing).
Lemma _propext (P Q : Prop) : (P -> Q) -> (Q -> P) -> P = Q.
Proof. intros; apply Coq.Logic.PropExtensionality.propositional_extensionality; split; assumption. Qed.
Lemma _transport {P Q : Prop} : P = Q -> P -> Q.
Proof. intros []; trivial. Qed.
Lemma _function {A B : Type} {f g : A -> B} (a : A) : f = g -> f a = g a.
Proof. intros []; reflexivity. Qed.
Lemma _cong {A B : Type} {f g : A -> B} {a b : A} : f = g -> a = b -> f a = g b.
Proof. intros [] []; reflexivity. Qed.

(* Four of rhol's operators compute differently from Coq's. They are proved equal to those here,
   so that theorems can be stated with Coq's own. *)
Definition _le m n := (m <=? n) = true.
Definition _lt m n := (m <? n) = true.
Fixpoint _mod m n := match m with 0 => 0 | S j => let next := S (_mod j n) in if next =? n then 0 else next end.
Fixpoint _div m n := match m with 0 => 0 | S j => if S (_mod j n) =? n then S (_div j n) else _div j n end.
Notation _coq_le := le (only parsing).
Notation _coq_lt := lt (only parsing).
Notation _coq_mod := Coq.Init.Nat.modulo (only parsing).
Notation _coq_div := Coq.Init.Nat.div (only parsing).
Module _Agreement.
  Import Coq.Arith.PeanoNat.
  Ltac pointwise := apply _funext; intro m; apply _funext; intro n.
  Lemma division m n : m = n * _div m n + _mod m n /\ (n <> 0 -> _mod m n < n) /\ (n = 0 -> _div m n = 0).
  Proof.
    induction m as [|m (sum & below & zero)].
    - simpl. rewrite Nat.mul_0_r. repeat split. apply Nat.neq_0_lt_0.
    - cbn [_div _mod]. destruct (Nat.eqb_spec (S (_mod m n)) n) as [wraps|stays]; repeat split.
      + rewrite Nat.add_0_r, Nat.mul_succ_r. transitivity (n * _div m n + S (_mod m n)); [rewrite Nat.add_succ_r|]; congruence.
      + apply Nat.neq_0_lt_0.
      + congruence.
      + rewrite Nat.add_succ_r. congruence.
      + intro positive. apply Nat.le_neq. split; [exact (below positive)|exact stays].
      + exact zero.
  Qed.
  Lemma le_eq : _le = le.
  Proof. pointwise. apply _propext; apply Nat.leb_le. Qed.
  Lemma lt_eq : _lt = lt.
  Proof. pointwise. apply _propext; apply Nat.ltb_lt. Qed.
  Lemma mod_eq : _mod = Nat.modulo.
  Proof.
    pointwise. destruct (division m n) as (sum & below & _). destruct n.
    - symmetry. exact sum.
    - apply Nat.mod_unique with (_div m (S n)); auto.
  Qed.
  Lemma div_eq : _div = Nat.div.
  Proof.
    pointwise. destruct (division m n) as (sum & below & zero). destruct n.
    - exact (zero eq_refl).
    - apply Nat.div_unique with (_mod m (S n)); auto.
  Qed.
End _Agreement.

(* A hint for comparing terms, with no bearing on what is true: unfold later definitions first. *)
Strategy 1000000 [Coq.Init.Nat.add Coq.Init.Nat.sub Coq.Init.Nat.eqb Coq.Init.Nat.leb app length fst snd andb orb].
Strategy 999999 [Coq.Init.Nat.mul Coq.Init.Nat.ltb _mod].
Strategy 999998 [_le _lt _div not iff].
