/-! ## A rational root of a monic polynomial is an integer -/

/-- The monic form uᵈ + … + c₁·u·tᵈ⁻¹ + c₀·tᵈ, from its coefficients c₀, c₁, …. -/
def monic (u t : Term) : List Int → Term
  | [] => 1
  | c :: rest => .num c * t ^ (rest.length + 1) + u * monic u t rest

theorem dvd_of_monic (root : (monic u t coefficients).eval v = 0) (positive : 0 < t.eval v) : t.eval v ∣ u.eval v := by
  obtain ⟨g, a, b, g0, coprime, ea, eb⟩ : ∃ (g : Nat) (a b : Int), 0 < g ∧ a.gcd b = 1 ∧ u.eval v = a * g ∧ t.eval v = b * g :=
    have g0 := Int.gcd_pos_of_ne_zero_right (u.eval v) (Int.ne_of_gt positive)
    ⟨_, _, _, g0, Int.gcd_ediv_gcd_ediv_gcd g0, (Int.ediv_mul_cancel (Int.gcd_dvd_left ..)).symm,
      (Int.ediv_mul_cancel (Int.gcd_dvd_right ..)).symm⟩
  -- In lowest terms a/b, the form is aᵈ plus a multiple of b.
  have shape (L : List Int) : ∃ k, (monic u t L).eval v = (g : Int) ^ L.length * (a ^ L.length + b * k) := by
    induction L with
    | nil => exact ⟨0, by simp [monic, Term.eval]⟩
    | cons c rest ih =>
      obtain ⟨k, ih⟩ := ih
      refine ⟨c * b ^ rest.length + a * k, ?_⟩
      show c * t.eval v ^ (rest.length + 1) + u.eval v * (monic u t rest).eval v = _
      simp only [ih, ea, eb, List.length_cons, Int.pow_succ, Int.mul_pow]
      generalize b ^ rest.length = b', a ^ rest.length = a', (g : Int) ^ rest.length = g'; clear ih root ea eb coprime; grobner
  obtain ⟨k, shape⟩ := shape coefficients
  have zero := (Int.mul_eq_zero.1 (shape ▸ root)).resolve_left (Int.pow_ne_zero (by omega))
  have dvd : b.natAbs ∣ a.natAbs ^ coefficients.length :=
    Int.natAbs_pow .. ▸ Int.natAbs_dvd_natAbs.2 ⟨-k, by rw [Int.mul_neg]; omega⟩
  have unit : b.natAbs = 1 := (Nat.Coprime.pow_right _ (Nat.Coprime.symm coprime)).eq_one_of_dvd dvd
  rw [ea, eb]; exact Int.mul_dvd_mul_right _ (Int.natAbs_dvd_natAbs.1 (unit ▸ Nat.one_dvd _))

/-- So u/t is no root if it lies strictly between two neighbouring integers. -/
def Law.noRoot (coefficients : List Int) (u t n : Poly) : Law :=
  ⟨.not (monic u t coefficients ≐ 0 ⋀ poly t * n ≺ u ⋀ u ≺ poly t * n + t), fun v _ ⟨root, above, below⟩ => by
    simp only [Formula.Holds, Term.eval] at above below
    exact (Int.not_dvd_iff_lt_mul_succ _ (by omega)).2 ⟨_, above, by rwa [Int.mul_add, Int.mul_one]⟩
      (dvd_of_monic root (by simp only [Term.eval]; omega))⟩
