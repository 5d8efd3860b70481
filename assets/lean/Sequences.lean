/-! ## Laws of Lucas sequences

These are identities of Lucas, *Théorie des fonctions numériques simplement périodiques* (1878).
-/

section
variable {P Q m n : Int}

theorem lucasU_zero : lucasU P Q 0 = 0 := rfl
theorem lucasU_one : lucasU P Q 1 = 1 := rfl

theorem lucasU_next (index : 0 ≤ n) : lucasU P Q (n + 1 + 1) = P * lucasU P Q (n + 1) - Q * lucasU P Q n := by
  obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le index; rfl

theorem induction_from_zero {claim : Int → Prop} (zero : claim 0) (next : ∀ n, 0 ≤ n → claim n → claim (n + 1))
    (n : Int) (index : 0 ≤ n) : claim n := by
  obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le index
  induction n with
  | zero => exact zero
  | succ n ih => exact next n (Int.natCast_nonneg n) (ih (Int.natCast_nonneg n))

/-- Where Q = ±1 the recurrence runs backwards, also past 0. -/
theorem lucasU_back (unit : Q * Q = 1) : lucasU P Q n = Q * (P * lucasU P Q (n + 1) - lucasU P Q (n + 1 + 1)) := by
  have mirror (k : Nat) {n} (e : n = -(k : Int)) : lucasU P Q n = -(Q ^ k * lucasU P Q k) := by
    subst e; cases k; simp [lucasU_zero]; rfl
  obtain index | rfl | ⟨k, rfl⟩ : 0 ≤ n ∨ n = -1 ∨ ∃ k : Nat, n = -((k + 1 + 1 : Nat) : Int) :=
    if h : 0 ≤ n ∨ n = -1 then h.imp_right .inl else .inr (.inr ⟨(-n - 2).toNat, by omega⟩)
  · rw [lucasU_next index]; clear mirror; grobner
  · simp [mirror 1 (n := -1) rfl, lucasU_zero, lucasU_one, Int.pow_one]
  · rw [mirror _ rfl, mirror (k + 1) (n := _ + 1) (by omega), mirror k (n := _ + 1 + 1) (by omega)]
    simp only [Int.natCast_succ, lucasU_next (Int.natCast_nonneg k), Int.pow_succ]
    generalize Q ^ k = q; clear mirror; grobner

/-- The addition formula, for a term and the next. -/
theorem lucasU_add (first : 0 ≤ m) : ∀ n, 0 ≤ n →
    lucasU P Q (m + n) = lucasU P Q m * lucasU P Q (n + 1) + (lucasU P Q (m + 1) - P * lucasU P Q m) * lucasU P Q n ∧
    lucasU P Q (m + n + 1) = lucasU P Q (m + 1) * lucasU P Q (n + 1) - Q * lucasU P Q m * lucasU P Q n := by
  refine induction_from_zero (by simp [lucasU_zero, lucasU_one]) fun n index ih => ?_
  rw [← Int.add_assoc, lucasU_next index, lucasU_next (Int.add_nonneg first index), ih.1, ih.2]
  clear ih; constructor <;> grobner

/-- Cassini's identity. -/
theorem lucasU_cassini : ∀ n, 0 ≤ n →
    lucasU P Q (n + 1) * (lucasU P Q (n + 1) - P * lucasU P Q n) + Q * lucasU P Q n * lucasU P Q n = Q ^ n.toNat := by
  refine induction_from_zero (by simp [lucasU_zero, lucasU_one]) fun n index ih => ?_
  rw [lucasU_next index, show (n + 1).toNat = n.toNat + 1 by omega, Int.pow_succ, ← ih]; clear ih; grobner

/-- The powers of the two roots a and b of X² − PX + Q. -/
theorem power_by_lucasU (a b : Int) : ∀ n, 0 ≤ n →
    a ^ n.toNat = lucasU (a + b) (a * b) (n + 1) - b * lucasU (a + b) (a * b) n := by
  refine induction_from_zero (by simp [lucasU_zero, lucasU_one]) fun n index ih => ?_
  rw [lucasU_next index, show (n + 1).toNat = n.toNat + 1 by omega, Int.pow_succ, ih]; clear ih; grobner

theorem lucasU_by_powers {a b u : Int} (given : 0 ≤ n ∧ b < a ∧ (a - b) * u = a ^ n.toNat - b ^ n.toNat) :
    lucasU (a + b) (a * b) n = u ∧ lucasU (a + b) (a * b) (n + 1) = a ^ n.toNat + b * u := by
  have first := power_by_lucasU a b n given.1
  have second := power_by_lucasU b a n given.1
  rw [Int.add_comm b, Int.mul_comm b] at second
  obtain rfl : lucasU (a + b) (a * b) n = u :=
    Int.eq_of_mul_eq_mul_left (a := a - b) (by omega) (by rw [given.2.2, Int.sub_mul]; omega)
  omega

/-- No term is negative, and each is at least c times the last, if c lies between the roots of X² − PX + Q. -/
theorem lucasU_signs {c : Int} (between : 0 ≤ c ∧ c ≤ P ∧ Q ≤ c * (P - c)) : ∀ n, 0 ≤ n →
    0 ≤ lucasU P Q n ∧ c * lucasU P Q n ≤ lucasU P Q (n + 1) ∧ (c < P → c * lucasU P Q n < lucasU P Q (n + 1)) := by
  refine induction_from_zero (by simp [lucasU_zero, lucasU_one]) fun n index ⟨zero, le, lt⟩ => ?_
  have sum : lucasU P Q (n + 1 + 1) - c * lucasU P Q (n + 1) =
      (P - c) * (lucasU P Q (n + 1) - c * lucasU P Q n) + (c * (P - c) - Q) * lucasU P Q n := by
    rw [lucasU_next index]; clear zero le lt between; grobner
  have := Int.mul_nonneg between.1 zero
  have := Int.mul_nonneg (Int.sub_nonneg.2 between.2.1) (Int.sub_nonneg.2 le)
  have := Int.mul_nonneg (Int.sub_nonneg.2 between.2.2) zero
  have (strict : c < P) := Int.mul_pos (Int.sub_pos.2 strict) (Int.sub_pos.2 (lt strict))
  omega

/-- If the sequence starts again mod M after d terms, it does so after every multiple of d. -/
theorem lucasU_period {d M : Int} (period : 0 ≤ d ∧ lucasU P Q d mod M = 0 ∧ (lucasU P Q (d + 1) - 1) mod M = 0) :
    ∀ k, 0 ≤ k → lucasU P Q (d * k) mod M = 0 ∧ (lucasU P Q (d * k + 1) - 1) mod M = 0 := by
  simp only [← Int.dvd_iff_fmod_eq_zero] at period ⊢
  obtain ⟨positive, ⟨a, one⟩, b, two⟩ := period
  refine induction_from_zero (by simp [lucasU_zero, lucasU_one]) fun k index ⟨⟨u, three⟩, v, four⟩ => ?_
  have sum := lucasU_add (P := P) (Q := Q) (Int.mul_nonneg positive index) d positive
  rw [Int.sub_eq_iff_eq_add] at two four
  rw [Int.mul_add, Int.mul_one, sum.1, sum.2, one, two, three, four]; clear sum one two three four
  exact ⟨⟨u * (M * b + 1) + (M * v + 1 - P * M * u) * a, by grobner⟩, M * v * b + v + b - Q * M * u * a, by grobner⟩
end

namespace Law
variable (P Q : Poly)

def companion (n : Poly) : Law := ⟨.lucasV P Q n ≐ 2 * Term.lucasU P Q (poly n + 1) - P * Term.lucasU P Q n, fun _ _ => rfl⟩

def lucasBack (n : Poly) : Law :=
  let U := Term.lucasU P Q
  ⟨poly Q * Q ≐ 1 ⟹ U n ≐ Q * (P * U (poly n + 1) - U (poly n + 1 + 1)), fun _ _ => lucasU_back⟩

def lucasSum (m n : Poly) : Law :=
  let U := Term.lucasU P Q
  ⟨0 ≼ m ⋀ 0 ≼ n ⟹ U (poly m + n) ≐ U m * U (poly n + 1) + (U (poly m + 1) - P * U m) * U n,
    fun _ _ both => (lucasU_add both.1 _ both.2).1⟩

def cassini (n : Poly) : Law :=
  let U := Term.lucasU P Q
  ⟨0 ≼ n ⟹ U (poly n + 1) * (U (poly n + 1) - P * U n) + Q * U n * U n ≐ .power Q n, fun _ _ => lucasU_cassini _⟩

def powerByLucas (a b n : Poly) : Law :=
  let U := Term.lucasU (poly a + b) (poly a * b)
  ⟨0 ≼ n ⟹ .power a n ≐ U (poly n + 1) - b * U n, fun _ _ => power_by_lucasU _ _ _⟩

def lucasByPowers (a b n u : Poly) : Law :=
  let U := Term.lucasU (poly a + b) (poly a * b)
  ⟨0 ≼ n ⋀ b ≺ a ⋀ (poly a - b) * u ≐ Term.power a n - Term.power b n ⟹ U n ≐ u ⋀ U (poly n + 1) ≐ Term.power a n + poly b * u,
    fun _ _ => lucasU_by_powers⟩

def lucasSigns (c n : Poly) : Law :=
  let U := Term.lucasU P Q
  ⟨(0 ≼ c ⋀ c ≼ P ⋀ Q ≼ c * (poly P - c)) ⟹ 0 ≼ n ⟹
    0 ≼ U n ⋀ c * U n ≼ U (poly n + 1) ⋀ (c ≺ P ⟹ c * U n ≺ U (poly n + 1)), fun _ _ between => lucasU_signs between _⟩

def lucasPeriod (M d k : Poly) : Law :=
  let U := Term.lucasU P Q
  ⟨(0 ≼ d ⋀ .remainder (U d) M ≐ 0 ⋀ .remainder (U (poly d + 1) - 1) M ≐ 0) ⟹ 0 ≼ k ⟹
    .remainder (U (poly d * k)) M ≐ 0 ⋀ .remainder (U (poly d * k + 1) - 1) M ≐ 0, fun _ _ period => lucasU_period period _⟩

end Law
