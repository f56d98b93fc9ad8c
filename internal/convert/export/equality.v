
(* A program's test of equality is defined for each datatype, and proved to say what = says. *)
Definition _decides {A : Type} (test : A -> A -> bool) := forall x y : A, test x y = true <-> x = y.
Definition _nat_decides : _decides Coq.Init.Nat.eqb := Coq.Arith.PeanoNat.Nat.eqb_eq.
Lemma _reflect (A : Type) (test : A -> A -> bool) : _decides test -> forall x y, (test x y = true) = (x = y).
Proof. intros law x y. apply _propext; apply law. Qed.
Lemma _both {a b : bool} {P Q : Prop} : (a = true <-> P) -> (b = true <-> Q) -> ((if a then b else false) = true <-> P /\ Q).
Proof. destruct a; intuition discriminate. Qed.
Lemma _same {A : Type} (x : A) : true = true <-> x = x.
Proof. split; reflexivity. Qed.
Notation _through := iff_trans (only parsing).
Ltac _differ := let H := fresh in split; intro H; discriminate H.
Ltac _injective := let H := fresh in split; intro H; [intuition congruence|injection H; intros; repeat split; assumption].
