/-! ## Two generators

A large multiple C of A is added as a third generator. The staircase is then one row, and no n < C gains a representation.
-/

section
variable {A B m : Int} {p q : Nat}

theorem Admissible.third (admissible : Admissible [A, B]) (positive : 0 < m) : Admissible [A, B, A * m] :=
  have first := admissible.1 A (by simp)
  ⟨by simp [first, admissible.1 B, Int.mul_pos, positive], fun d all => admissible.2 d (by simp [all A, all B])⟩

theorem Admissible.row (admissible : Admissible [A, B]) (large : q * B < m) : Layout A B (A * m) q [⟨0, q * A, 1⟩] := by
  have A0 := Int.le_of_lt (admissible.1 A (by simp))
  have B0 := Int.le_of_lt (admissible.1 B (by simp))
  have := Int.mul_nonneg (Int.natCast_nonneg q) B0
  have ok : ∀ b ∈ [(⟨0, q * A, 1⟩ : Box)], b.Ok := by simp [Box.Ok, Int.mul_nonneg, A0]
  refine ⟨ok, Basis.stair (l := A) (k := B) (y := 0) (h := 1) (w := 0) (m := m) ⟨by simp, by simp, by simp⟩
    (admissible.third (by omega)) (Int.le_refl 0) (Int.le_refl 0) ok (by simp) fun X Y X0 Y0 outside => ?_⟩
  -- In the row the moves jμ apply, and above the row the moves ν − jμ.
  refine ⟨(ints 0 q).map fun j => if Y = 0 then (j + 1, 0) else (-j, 1), nodup_map nodup_ints fun s _ t _ => ?_,
    by simp [ints], List.forall_mem_map.2 fun j mem => ?_⟩
  · split <;> simp
  have ⟨j0, jq⟩ := mem_ints.1 mem
  split
  · have : q * A ≤ X := Int.not_lt.1 fun lt => outside (mem_cellsOf.2 ⟨_, .head _, X0, lt, Y0, by simp only; omega⟩)
    have := mono (j + 1) q A0 jq
    have := Int.mul_pos (a := j + 1) (by omega) (admissible.1 B (by simp))
    simp only; omega
  · have := mono j q B0 (by omega); have := Int.mul_nonneg j0 A0
    simp only [Int.neg_mul]; omega

theorem moreThan_third (admissible : Admissible [A, B]) (positive : 0 ≤ C) (small : n < C) :
    MoreThan [A, B, C] p n ↔ MoreThan [A, B] p n := by
  constructor <;> rintro ⟨reps, nodup, length, all⟩
  · have shape (c) (mem : c ∈ reps) : c = c.take 2 ++ [0] ∧ IsRep [A, B] n (c.take 2) :=
      match c, all c mem with
      | [x, y, z], ⟨_, sum⟩ => by
        have := Int.mul_nonneg (Int.le_of_lt (admissible.1 A (by simp))) (Int.natCast_nonneg x)
        have := Int.mul_nonneg (Int.le_of_lt (admissible.1 B (by simp))) (Int.natCast_nonneg y)
        obtain rfl : z = 0 := by have := mono 1 z positive; simp [Int.mul_comm C] at sum; omega
        simpa [IsRep] using sum
    exact ⟨reps.map (·.take 2), nodup_map nodup fun a ha b hb e => by rw [(shape a ha).1, (shape b hb).1, e], by simpa,
      List.forall_mem_map.2 fun c mem => (shape c mem).2⟩
  · exact ⟨reps.map (· ++ [0]), nodup_map nodup (by simp), by simpa, List.forall_mem_map.2 fun c mem =>
      match c, all c mem with | [_, _], ⟨_, sum⟩ => ⟨rfl, by simpa using sum⟩⟩

theorem Admissible.frobenius_third (admissible : Admissible [A, B]) (large : (p + 1) * B < m) :
    IsFrobenius [A, B, A * m] p ((p + 1) * A * B - A - B) := by
  have B0 := admissible.1 B (by simp)
  have := Int.mul_pos (a := p + 1) (by omega) (admissible.1 A (by simp))
  have := Int.mul_pos (a := p + 1) (by omega) B0
  have is := (admissible.row (q := p + 1) large).2.frobenius (admissible.third (by omega)) (top := ((p + 1) * A - 1, 0))
    (mem_cellsOf.2 ⟨_, .head _, by simp only [Int.natCast_succ]; omega⟩) fun (X, Y) mem => by
      simp [mem_cellsOf] at mem
      simpa [val, show Y = 0 by omega] using mono X _ (Int.le_of_lt B0) (Int.le_sub_one_of_lt mem.2.1)
  rwa [show val .. - A = (p + 1) * A * B - A - B by simp only [val, Int.sub_mul]; omega] at is

/-- The third generator may be chosen past all the gaps, and then it changes nothing. -/
theorem Admissible.exists_third (admissible : Admissible [A, B]) (p : Nat) :
    ∃ m, 0 < m ∧ (p + 1) * B < m ∧ ∀ n, MoreThan [A, B, A * m] p n ↔ MoreThan [A, B] p n := by
  have past (n : Int) : ∃ m, 0 < m ∧ (p + 1) * B < m ∧ 0 ≤ A * m ∧ n < A * m := by
    obtain ⟨m, m0, large⟩ := bounded [0, (p + 1) * B, n] id
    have := mono 1 A m0 (admissible.1 A (by simp))
    exact ⟨m, by simp at large; omega⟩
  obtain ⟨m, m0, large, positive, beyond⟩ := past ((p + 1) * A * B - A - B)
  refine ⟨m, m0, large, fun n => ?_⟩
  by_cases small : n < A * m
  · exact moreThan_third admissible positive small
  · obtain ⟨m', _, large', positive', small'⟩ := past n
    exact iff_of_true ((admissible.frobenius_third large).2 n (by omega))
      ((moreThan_third admissible positive' small').1 ((admissible.frobenius_third large').2 n (by omega)))

/-- The three invariants of two generators, each times its scale. They serve both integers and terms. -/
def pairTotal {R : Type} [Add R] [Sub R] [Mul R] [∀ n, OfNat R n] (A B p : R) : Invariant → R
  | .frobenius => (p + 1) * A * B - A - B
  | .genus => (2 * p + 1) * A * B - A - B + 1
  | .sylvesterSum => (A - 1) * (B - 1) * (2 * A * B - A - B - 1) + 6 * p * A * B * ((p + 1) * A * B - A - B)

theorem Admissible.pair (admissible : Admissible [A, B]) (kind : Invariant) : kind.Total [A, B] p (pairTotal A B p kind) := by
  obtain ⟨m, positive, large, same⟩ := admissible.exists_third p
  have three := admissible.third positive
  have outer := admissible.row (q := p + 1) large
  have inner := admissible.row (q := p) (m := m) (by have := admissible.1 B (by simp); rw [Int.add_mul] at large; omega)
  refine .congr same ?_
  cases kind
  · exact ⟨_, admissible.frobenius_third large, Int.one_mul _⟩
  · refine .of_multiple three (outer.genus inner three) ?_
    simp only [pairTotal, moment, sumOf_cons, sumOf_nil, rect₁]; clear same large positive; grobner
  · refine .of_multiple three (outer.sylvester inner three) ?_
    simp only [pairTotal, moment, sumOf_cons, sumOf_nil, rect₂, rect₁]; clear same large positive; grobner
end

def Law.pair (kind : Invariant) (p : Poly) : Law :=
  .ofMethod kind p (pairTotal (R := Term) (.generator 0) (.generator 1) p kind) (.count ≐ 2 ⋀ 0 ≼ p)
    fun ⟨gens, _, letters⟩ admissible ⟨count, natural⟩ =>
      match gens, (Int.ofNat.inj count : gens.length = 2) with
      | [_, _], _ => by
        have := admissible.pair (p := (p.eval letters).toNat) kind
        rw [Int.toNat_of_nonneg (a := p.eval letters) natural] at this
        cases kind <;> exact this
