/-! ## Laws of powers -/

theorem power_eq_repunit (b : Int) (n : Nat) : b ^ n = (b - 1) * repunit b n + 1 := by
  induction n with
  | zero => simp [repunit]
  | succ n ih => rw [Int.pow_succ, ih, repunit]; grobner

/-- A repunit is at least its value at the exponents 0, 1 and 2. -/
theorem repunit_bounds {b n : Int} (base : 0 ≤ b) :
    0 ≤ repunit b n.toNat ∧ (1 ≤ n → 1 ≤ repunit b n.toNat) ∧ (2 ≤ n → b + 1 ≤ repunit b n.toNat) := by
  have bounds (n : Nat) : 0 ≤ repunit b n ∧ (1 ≤ n → 1 ≤ repunit b n) ∧ (2 ≤ n → b + 1 ≤ repunit b n) := by
    induction n with
    | zero => simp [repunit]
    | succ n ih =>
      have := Int.mul_nonneg base ih.1
      have (one : 1 ≤ repunit b n) := Int.mul_le_mul_of_nonneg_left one base
      rw [repunit]; omega
  have := bounds n.toNat; omega

theorem power_bounds {b n : Int} (base : 1 ≤ b) :
    1 ≤ b ^ n.toNat ∧ (1 ≤ n → b ≤ b ^ n.toNat) ∧ (2 ≤ n → b * b ≤ b ^ n.toNat) := by
  have ⟨zero, one, two⟩ := repunit_bounds (b := b) (n := n) (by omega)
  have times {c} (le : c ≤ repunit b n.toNat) := Int.mul_le_mul_of_nonneg_left le (Int.sub_nonneg.2 base)
  rw [power_eq_repunit]
  refine ⟨by have := times zero; omega, fun le => by have := times (one le); omega, fun le => ?_⟩
  have := times (two le); rw [Int.mul_add, Int.sub_mul b 1 b] at this; omega

namespace Law
open Term

def powerSum (b m n : Poly) : Law := ⟨0 ≼ m ⋀ 0 ≼ n ⟹ power b (poly m + n) ≐ power b m * power b n, fun _ _ ⟨m, n⟩ =>
  (congrArg _ (Int.toNat_add m n)).trans (Int.pow_add ..)⟩

def powerOfProduct (a b n : Poly) : Law :=
  ⟨power (poly a * b) n ≐ power a n * power b n, fun _ _ => Int.mul_pow ..⟩

def powerOfPower (b m n : Poly) : Law := ⟨0 ≼ m ⋀ 0 ≼ n ⟹ power b (poly m * n) ≐ power (power b m) n, fun _ _ ⟨m, n⟩ =>
  (congrArg _ (Int.toNat_mul m n)).trans (Int.pow_mul ..)⟩

def powerOfOne (n : Poly) : Law := ⟨power 1 n ≐ 1, fun _ _ => Int.one_pow⟩

def powerByRepunit (b n : Poly) : Law := ⟨power b n ≐ (poly b - 1) * Term.repunit b n + 1, fun _ _ => power_eq_repunit ..⟩

def repunitBounds (b n : Poly) : Law :=
  ⟨0 ≼ b ⟹ 0 ≼ Term.repunit b n ⋀ (1 ≼ n ⟹ 1 ≼ Term.repunit b n) ⋀ (2 ≼ n ⟹ poly b + 1 ≼ Term.repunit b n),
    fun _ _ => repunit_bounds⟩

def powerBounds (b n : Poly) : Law :=
  ⟨1 ≼ b ⟹ 1 ≼ power b n ⋀ (1 ≼ n ⟹ b ≼ power b n) ⋀ (2 ≼ n ⟹ poly b * b ≼ power b n), fun _ _ => power_bounds⟩

end Law
