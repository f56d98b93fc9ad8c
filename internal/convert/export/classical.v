
(* No program can test functions or formulas for equality. This test assumes definite description. *)
Require Coq.Logic.ClassicalDescription.
Definition _classical (A : Type) (x y : A) : bool :=
  if Coq.Logic.ClassicalDescription.excluded_middle_informative (x = y) then true else false.
Lemma _classical_decides (A : Type) : _decides (_classical A).
Proof. intros x y. unfold _classical. destruct (Coq.Logic.ClassicalDescription.excluded_middle_informative (x = y)); intuition discriminate. Qed.
Strategy opaque [_classical].
