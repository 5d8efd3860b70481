/-! ## The triples with x² + y² = zʳ are admissible

Modulo z = s² + t², the number (s + it)² is 2s·(s + it). So x ≡ s·(2s)ʳ⁻¹ and y ≡ t·(2s)ʳ⁻¹, up to their signs.
-/

theorem admissible_triple {s t x y z X Y : Int} (k : Nat)
    (member : x = abs X ∧ y = abs Y ∧ z = s ^ 2 + t ^ 2 ∧ s ≥ 1 ∧ t ≥ 1 ∧ gcd s t = 1 ∧ (s + t) mod 2 = 1)
    (residues : s ^ 2 + t ^ 2 > 0 →
      (X - s * (2 * s) ^ k) mod (s ^ 2 + t ^ 2) = 0 ∧ (Y - t * (2 * s) ^ k) mod (s ^ 2 + t ^ 2) = 0) :
    Admissible [x, y, z] := by
  obtain ⟨ex, ey, ez, s0, t0, coprime, parity⟩ := member
  rw [← ez] at residues
  have coprime : s.gcd t = 1 := Int.ofNat.inj coprime
  simp only [Int.pow_succ, Int.pow_zero, Int.one_mul] at ez
  have of_s : z.gcd s = 1 := by
    rw [ez, Int.gcd_mul_right_add_left, Int.gcd_mul_right_left_of_gcd_eq_one] <;> rwa [Int.gcd_comm]
  have of_t : z.gcd t = 1 := by rwa [ez, Int.gcd_add_mul_right_left, Int.gcd_mul_right_left_of_gcd_eq_one coprime]
  have of_two : z.gcd 2 = 1 := by
    have odd : z % 2 = 1 := by
      rw [Int.fmod_eq_emod_of_nonneg _ (by decide)] at parity
      rw [ez, Int.add_emod, Int.mul_emod, Int.mul_emod t]
      obtain ⟨a, b⟩ | ⟨a, b⟩ : s % 2 = 0 ∧ t % 2 = 1 ∨ s % 2 = 1 ∧ t % 2 = 0 := by omega
      all_goals rw [a, b]; rfl
    rw [← Int.mul_ediv_add_emod z 2, Int.gcd_mul_left_add_left, odd]; rfl
  have large : 1 < z := by have := Int.mul_pos s0 s0; have := Int.mul_pos t0 t0; omega
  replace residues := residues (by omega)
  have part {W w c} (e : w = abs W) (of_c : z.gcd c = 1) (residue : (W - c * (2 * s) ^ k) mod z = 0) : 0 < w ∧ z.gcd w = 1 := by
    obtain ⟨j, multiple⟩ := Int.dvd_of_fmod_eq_zero residue
    have of_W : z.gcd W = 1 := by
      rw [Int.sub_eq_iff_eq_add.1 multiple, Int.gcd_mul_left_add_right, Int.gcd_mul_right_right_of_gcd_eq_one of_c]
      exact Int.gcd_pow_right_of_gcd_eq_one (by rwa [Int.gcd_mul_right_right_of_gcd_eq_one of_two])
    have : W ≠ 0 := by rintro rfl; rw [Int.gcd_zero_right] at of_W; omega
    obtain rfl | rfl : w = W ∨ w = -W := by rw [abs] at e; omega
    all_goals exact ⟨by rw [abs] at e; omega, by simpa using of_W⟩
  have first := part ex of_s residues.1
  exact ⟨by simp [first.1, (part ey of_t residues.2).1]; omega,
    fun d all => Nat.dvd_one.1 (first.2 ▸ Int.dvd_gcd (all z (by simp)) (all x (by simp)))⟩
