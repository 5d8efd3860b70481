/-! ## Two relations between three generators -/

theorem bezout (a b : Nat) : ∃ u v : Int, u * a + v * b = Nat.gcd a b := by
  induction a, b using Nat.gcd.induction with
  | H0 b => exact ⟨0, 1, by simp⟩
  | H1 a b _ ih =>
    obtain ⟨u, v, e⟩ := ih
    refine ⟨v - u * (b / a), u, ?_⟩
    rw [Nat.gcd_rec, ← e, Int.natCast_emod, Int.emod_def]; grind

/-- Bézout's identity for three generators. -/
theorem Admissible.bezout (h : Admissible [A, B, C]) : ∃ u v t : Int, u * A + v * B + t * C = 1 := by
  obtain ⟨a, rfl⟩ := Int.eq_ofNat_of_zero_le (Int.le_of_lt (h.1 A (by simp)))
  obtain ⟨b, rfl⟩ := Int.eq_ofNat_of_zero_le (Int.le_of_lt (h.1 B (by simp)))
  obtain ⟨c, rfl⟩ := Int.eq_ofNat_of_zero_le (Int.le_of_lt (h.1 C (by simp)))
  have one := h.2 ((a.gcd b).gcd c) (by
    have := Nat.gcd_dvd_left (a.gcd b) c
    simp [Int.natCast_dvd_natCast, Nat.gcd_dvd_right, Nat.dvd_trans this, Nat.gcd_dvd_left])
  obtain ⟨⟨u, v, e⟩, s, t, e'⟩ := And.intro (Apery.bezout a b) (Apery.bezout (a.gcd b) c)
  rw [one, ← e] at e'
  exact ⟨s * u, s * v, t, by clear one e h; grind⟩

/-- The one nonlinear step of the proofs below. What is left is linear, and `omega` does that. -/
theorem mono (a b : Int) {c : Int} (hc : 0 ≤ c) : a ≤ b → a * c ≤ b * c :=
  fun h => Int.mul_le_mul_of_nonneg_right h hc

/-- The relations μ = (k, −l, y) and ν = (m, w, −h) have the cross product (A, B, C). -/
structure Basis (A B C l k y h w m : Int) : Prop where
  a : A = l * h - w * y
  b : B = k * h + m * y
  c : C = l * m + w * k

section
variable {A B C l k y h w m : Int}

/-- Adding jμ + iν keeps the value. -/
theorem Basis.move (b : Basis A B C l k y h w m) (z X Y j i : Int) :
    (z + j*k + i*m) * A + (X - j*l + i*w) * B + (Y + j*y - i*h) * C = z * A + X * B + Y * C := by
  obtain ⟨rfl, rfl, rfl⟩ := b; grind

/-- As A ≠ 0, different moves lead to different cells. -/
theorem Basis.free (b : Basis A B C l k y h w m) (hA : 0 < A)
    (eX : X - j*l + i*w = X - j'*l + i'*w) (eY : Y + j*y - i*h = Y + j'*y - i'*h) : j = j' ∧ i = i' := by
  have a := b.a
  constructor <;> apply Int.eq_of_mul_eq_mul_right (Int.ne_of_gt hA) <;> clear hA b <;> grind
end

/-- The coefficients of two relations as polynomials, and the places of A, B and C among the generators. -/
structure Relations where
  (a b c : Nat)
  (l k y h w m : Poly)

namespace Relations
variable (r : Relations)

def A := Term.generator r.a
def B := Term.generator r.b
def C := Term.generator r.c

/-- There are three generators, and the relations are a basis for them. -/
def areBasis : Formula :=
  .count ≐ 3 ⋀ .truth ([r.a, r.b, r.c].isPerm [0, 1, 2]) ⋀
    r.A ≐ poly r.l * r.h - poly r.w * r.y ⋀ r.B ≐ poly r.k * r.h + poly r.m * r.y ⋀ r.C ≐ poly r.l * r.m + poly r.w * r.k

abbrev Basis (v : Values) : Prop :=
  Apery.Basis (r.A.eval v) (r.B.eval v) (r.C.eval v) (r.l.eval v.letters) (r.k.eval v.letters) (r.y.eval v.letters)
    (r.h.eval v.letters) (r.w.eval v.letters) (r.m.eval v.letters)

/-- The law of a method that starts from a basis, with the generators in the order A, B, C. -/
def method (kind : Invariant) (p total : Term) (premise : Formula)
    (method : ∀ v, r.Basis v → Admissible [r.A.eval v, r.B.eval v, r.C.eval v] → premise.Holds v →
      kind.Total [r.A.eval v, r.B.eval v, r.C.eval v] (p.eval v).toNat (total.eval v)) : Law :=
  .ofMethod kind p total (r.areBasis ⋀ premise) fun v admissible ⟨⟨count, order, a, b, c⟩, premise⟩ =>
    have σ : [r.A.eval v, r.B.eval v, r.C.eval v].Perm v.gens := by
      refine ((List.isPerm_iff.1 order).map (v.gens.getD · 1)).trans (.of_eq ?_)
      match v.gens, (Int.ofNat.inj count : v.gens.length = 3) with | [_, _, _], _ => rfl
    (method v ⟨a, b, c⟩ (admissible.perm σ.symm) premise).perm σ

end Relations
