/-! ## The lemma for every p: the Frobenius number

1. By Bézout and Cramer, every relation is an integer combination of μ and ν.
2. A descent writes each n with its cell in the L-shape, and a coefficient of A that may be negative.
3. If n is past the formula, then steps of −μ, and after them −ν and more steps of −μ, give p + 1 representations.
4. At each of the four end corners, the representations lie on a segment of p points.
-/

section
variable {A B C l k y h w m : Int}

/-- Only the moves jμ + iν keep the value, by Cramer's rule. -/
theorem Basis.span (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C])
    (e : z' * A + X' * B + Y' * C = z * A + X * B + Y * C) :
    ∃ j i, z' = z + j*k + i*m ∧ X' = X - j*l + i*w ∧ Y' = Y + j*y - i*h := by
  obtain ⟨u, v, t, one⟩ := ad.bezout
  clear ad; obtain ⟨rfl, rfl, rfl⟩ := b
  refine ⟨(z'-z)*(w*t + h*v) - (X'-X)*(m*t + h*u) + (Y'-Y)*(m*v - w*u),
    (z'-z)*(y*v + l*t) + (X'-X)*(k*t - y*u) - (Y'-Y)*(k*v + l*u), ?_, ?_, ?_⟩ <;> grind

/-- Every integer has a representation whose last two coefficients lie in the L-shape. -/
theorem Basis.reduce (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C])
    (hy : 0 ≤ y) (hh : 0 ≤ h) (hw : 0 ≤ w) (hl : 0 ≤ l) (n : Int) :
    ∃ z X Y, z * A + X * B + Y * C = n ∧ 0 ≤ X ∧ 0 ≤ Y ∧ X < l ∧ Y < h ∧ (X < l - w ∨ Y < h - y) := by
  have hA := ad.1 A (by simp)
  obtain ⟨z, X, Y, e, hX, hY⟩ : ∃ z X Y, z * A + X * B + Y * C = n ∧ 0 ≤ X ∧ 0 ≤ Y := by
    obtain ⟨u, v, t, one⟩ := ad.bezout
    refine ⟨n*u + n*v/A*B + n*t/A*C, n*v % A, n*t % A, ?_, Int.emod_nonneg _ (by omega), Int.emod_nonneg _ (by omega)⟩
    simp only [Int.emod_def]; generalize n*v/A = q; generalize n*t/A = r; clear b ad hA hy hh hw hl; grind
  induction hN : (X * (h+y) + Y * (l+w)).toNat using Nat.strongRecOn generalizing z X Y with | _ N ih
  have go (j i : Int) (pos : 0 < j + i) (hX' : 0 ≤ X - j*l + i*w) (hY' : 0 ≤ Y + j*y - i*h) := by
    refine ih _ ?_ _ _ _ ((b.move z X Y j i).trans e) hX' hY' rfl
    have : (X - j*l + i*w) * (h+y) + (Y + j*y - i*h) * (l+w) = X * (h+y) + Y * (l+w) - (j+i) * A := by
      rw [b.a]; grind only
    have := Int.mul_pos pos hA
    have := Int.mul_nonneg hX' (Int.add_nonneg hh hy)
    have := Int.mul_nonneg hY' (Int.add_nonneg hl hw)
    omega
  by_cases l ≤ X; · exact go 1 0 (by omega) (by omega) (by omega)
  by_cases h ≤ Y; · exact go 0 1 (by omega) (by omega) (by omega)
  by_cases l - w ≤ X ∧ h - y ≤ Y; · exact go 1 1 (by omega) (by omega) (by omega)
  exact ⟨z, X, Y, e, by omega⟩

/-- p + 1 different pairs (j, i) that keep all coefficients natural are p + 1 representations. -/
theorem Basis.many (b : Basis A B C l k y h w m) (hA : 0 < A) {p : Nat} (z X Y : Int) (j i : Nat → Int)
    (inj : ∀ s t, j s = j t ∧ i s = i t → s = t)
    (ok : ∀ s ≤ p, 0 ≤ z + j s * k + i s * m ∧ 0 ≤ X - j s * l + i s * w ∧ 0 ≤ Y + j s * y - i s * h) :
    MoreThan [A, B, C] p (z * A + X * B + Y * C) := by
  refine ⟨(List.range (p+1)).map fun s =>
    [(z + j s * k + i s * m).toNat, (X - j s * l + i s * w).toNat, (Y + j s * y - i s * h).toNat],
    nodup_map List.nodup_range fun s hs t ht e => ?_, by simp, List.forall_mem_map.2 fun s hs => ?_⟩
  · have := ok s (by simp at hs; omega); have := ok t (by simp at ht; omega)
    simp only [List.cons.injEq] at e
    exact inj s t (b.free (X := X) (Y := Y) hA (by omega) (by omega))
  · have ⟨h1, h2, h3⟩ := ok s (by simp at hs; omega)
    refine ⟨rfl, ?_⟩
    simp only [List.zipWith, List.sum_cons, List.sum_nil, Int.toNat_of_nonneg, h1, h2, h3, Int.mul_comm A,
      Int.mul_comm B, Int.mul_comm C]
    have := b.move z X Y (j s) (i s); omega

/-- If all such pairs lie on a segment of p points, there are at most p representations. -/
theorem Basis.few (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C]) {p : Nat} (z X Y j₀ i₀ : Int)
    (seg : ∀ j i, 0 ≤ z + j*k + i*m → 0 ≤ X - j*l + i*w → 0 ≤ Y + j*y - i*h → i = i₀ ∧ j₀ ≤ j ∧ j < j₀ + p) :
    ¬ MoreThan [A, B, C] p (z * A + X * B + Y * C) := by
  rintro ⟨L, d, len, all⟩
  have := d.length_le_of_subset (l₂ := (List.range p).map fun s : Nat =>
    [(z + (j₀+s)*k + i₀*m).toNat, (X - (j₀+s)*l + i₀*w).toNat, (Y + (j₀+s)*y - i₀*h).toNat]) fun c mem => by
    match c, all c mem with
    | [z', X', Y'], ⟨_, e⟩ =>
      obtain ⟨j, i, e1, e2, e3⟩ := b.span (z' := z') (X' := X') (Y' := Y') (z := z) (X := X) (Y := Y) ad
        (by rw [← e]; simp [Int.mul_comm, Int.add_assoc])
      obtain ⟨rfl, _, _⟩ := seg j i (by omega) (by omega) (by omega)
      refine List.mem_map.2 ⟨(j - j₀).toNat, by simp; omega, ?_⟩
      rw [show j₀ + (j - j₀).toNat = j by omega, ← e1, ← e2, ← e3]; rfl
  simp at this; omega

/-- The four end corners, less A + B + C, have at most p representations. e is 0 or 1, for the kind of corner. -/
theorem Basis.gaps (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C]) {p : Nat} (r : Range p l k y h w m)
    (e : Int) (he : e = 0 ∨ e = 1) :
    ¬ MoreThan [A, B, C] p (-1 * A + (l - w + e*w - 1) * B + (h + p*y - e*y - 1) * C) ∧
    ¬ MoreThan [A, B, C] p (-1 * A + (p*l + l - w + e*w - 1) * B + (h - p*y - e*y - 1) * C) := by
  obtain ⟨hk, hy, hw, hl, hm, hh⟩ := r
  have := Int.mul_nonneg (Int.natCast_nonneg p) hk; have := Int.mul_nonneg (Int.natCast_nonneg p) hy
  simp only [Int.add_mul] at hh
  have l0 : 0 ≤ l := by omega
  have m0 : 0 ≤ m := by omega
  have h0 : 0 ≤ h := by omega
  have slope (j i : Int) (lt : j*l < i*w) : (i ≤ 0 ∨ w = 0 → j < 0) ∧ (0 ≤ i → j < i) := by
    have := mono 0 j l0; have := mono i 0 hw; have := mono i j l0
    have (hi : 0 ≤ i) := Int.mul_le_mul_of_nonneg_left hl hi
    have (h : w = 0) : i * w = 0 := by simp [h]
    omega
  constructor
  · refine b.few ad _ _ _ (1 + e - p) 1 fun j i hz hX hY => ?_
    have s := slope (j-1) (i-1+e) (by simp only [Int.add_mul, Int.sub_mul]; omega)
    clear hX slope
    have : 1 ≤ i := by have := mono j 0 hk; have := mono i 0 m0; omega
    have : i ≤ 1 := Int.not_lt.1 fun hi => by
      rcases hh with hh | hh
      · have := mono j (i-1+e) hy (by omega); have := mono 2 i (c := h - y) (by omega) hi
        simp only [Int.add_mul, Int.sub_mul, Int.mul_sub] at *; omega
      · have := mono j e hy (by omega); have := mono 2 i h0 hi; omega
    obtain rfl : i = 1 := by omega
    have := mono j (e - p) hy; simp only [Int.sub_mul] at this; omega
  · refine b.few ad _ _ _ 1 0 fun j i hz hX hY => ?_
    have s := slope (j-p-1) (i-1+e) (by simp only [Int.add_mul, Int.sub_mul]; omega)
    clear hX slope
    have : i ≤ 0 := Int.not_lt.1 fun hi => by
      rcases hh with hh | hh
      · have := mono j (p+i-1+e) hy (by omega); have := mono 1 i (c := h - y) (by omega) hi
        simp only [Int.add_mul, Int.sub_mul, Int.mul_sub] at *; omega
      · have := mono j (p+e) hy (by omega); have := mono 1 i h0 hi
        simp only [Int.add_mul] at *; omega
    obtain rfl : i = 0 := by have := mono j p hk; have := mono i (-1) m0; omega
    have := mono j 0 hk; omega

/-- Every n past the corners has more than p representations. -/
theorem Basis.beyond (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C]) {p : Nat} (r : Range p l k y h w m)
    {M N n : Int} (M1 : M ≤ w*B) (M2 : M ≤ y*C) (N1 : k*A ≤ N) (N2 : y*C ≤ N)
    (big : l*B + h*C - M + p*N - A - B - C < n) : MoreThan [A, B, C] p n := by
  obtain ⟨hk, hy, hw, hl, hm, hh⟩ := r
  have hA := ad.1 A (by simp)
  have A0 := Int.le_of_lt hA
  have B0 := Int.le_of_lt (ad.1 B (by simp))
  have C0 := Int.le_of_lt (ad.1 C (by simp))
  have p0 := Int.natCast_nonneg p
  have := Int.mul_nonneg p0 hy
  replace hh : p * y ≤ h := by simp only [Int.add_mul] at hh; omega
  have l0 : 0 ≤ l := by omega
  obtain ⟨z, X, Y, rfl, X0, Y0, Xl, Yh, L⟩ := b.reduce ad hy (by omega) hw l0 n
  have hz : p * k ≤ z := by
    have := mono X (l-1) B0; have := mono X (l-w-1) B0; have := mono Y (h-1) C0; have := mono Y (h-y-1) C0
    have := mono z (p*k-1) A0; have := Int.mul_le_mul_of_nonneg_left N1 p0
    simp only [Int.sub_mul, Int.mul_assoc] at *; omega
  clear L
  -- The moves −sμ serve while Y lasts.
  have first (s : Int) (s0 : 0 ≤ s) (sp : s ≤ p) (sY : s * y ≤ Y) :
      0 ≤ z + -s * k + 0 * m ∧ 0 ≤ X - -s * l + 0 * w ∧ 0 ≤ Y + -s * y - 0 * h := by
    have := mono s p hk sp; have := Int.mul_nonneg s0 l0; simp only [Int.neg_mul]; omega
  by_cases hY : p * y ≤ Y
  · exact b.many hA z X Y (fun s => -s) (fun _ => 0) (by omega) fun s sp =>
      first s (by omega) (by omega) (by have := mono s p hy; omega)
  -- After them come the moves −ν − sμ, from s = e on.
  have y1 : 0 < y := Int.not_le.1 fun c => by simp [Int.le_antisymm c hy] at hY; omega
  obtain ⟨t, t0, lo, hi⟩ : ∃ t, 0 ≤ t ∧ t * y ≤ Y ∧ Y < (t+1) * y :=
    ⟨Y / y, Int.ediv_nonneg Y0 hy, Int.ediv_mul_le _ (by omega), Int.lt_ediv_add_one_mul_self _ y1⟩
  have tp : t < p := by have := mono p t hy; omega
  obtain ⟨e, he⟩ : ∃ e : Int, e = 0 ∧ w ≤ X ∨ e = 1 ∧ X < w := ⟨if w ≤ X then 0 else 1, by omega⟩
  have last : m + (p-t-1+e) * k ≤ z := Int.not_lt.1 fun c => by
    have h1 := mono z (m + (p-t-1+e) * k - 1) A0 (by omega)
    have h2 := mono Y ((t+1) * y - 1) C0 (by omega)
    have h3 := Int.mul_le_mul_of_nonneg_left N1 (c := p-t-1) (by omega)
    have h4 := Int.mul_le_mul_of_nonneg_left N2 (c := t+1) (by omega)
    have h5 := mono X (l-1) B0; have h6 := mono X (w-1) B0
    have μ := b.move 0 0 0 1 0; have ν := b.move 0 0 0 0 1
    simp only [Int.one_mul, Int.zero_mul, Int.sub_mul, Int.add_mul, Int.mul_assoc] at h1 h2 h3 h4 h5 h6 μ ν
    rcases he with ⟨rfl, _⟩ | ⟨rfl, _⟩ <;> omega
  refine b.many hA z X Y (fun s => if s ≤ t then -s else -(s-t-1+e)) (fun s => if s ≤ t then 0 else -1)
    (by omega) fun s sp => ?_
  split
  · exact first s (by omega) (by omega) (by have := mono s t hy; omega)
  · have := mono (s-t-1+e) (p-t-1+e) hk (by omega); have := mono (s-t-1+e) p hy (by omega)
    have := mono e (s-t-1+e) l0 (by omega)
    simp only [Int.neg_mul]; rcases he with ⟨rfl, _⟩ | ⟨rfl, _⟩ <;> omega

/-- **The lemma.** The Frobenius number is the greatest of the four end corners, less A + B + C. -/
theorem Basis.frobenius (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C]) {p : Nat}
    (r : Range p l k y h w m) :
    IsFrobenius [A, B, C] p (l*B + h*C - min (w*B) (y*C) + p * max (k*A) (y*C) - A - B - C) := by
  refine ⟨?_, fun n => b.beyond ad r (Int.min_le_left ..) (Int.min_le_right ..) (Int.le_max_left ..) (Int.le_max_right ..)⟩
  have ⟨g1, g2⟩ := b.gaps ad r 0 (.inl rfl); have ⟨g3, g4⟩ := b.gaps ad r 1 (.inr rfl)
  have same {n n' : Int} (g : ¬ MoreThan [A, B, C] p n) (e : n = n') : ¬ MoreThan [A, B, C] p n' := e ▸ g
  rw [Int.min_def, Int.max_def]; split <;> split
  · exact same g1 (by grind only)
  · exact same g2 (by rw [b.a, b.b, b.c]; grind only)
  · exact same g3 (by grind only)
  · exact same g4 (by rw [b.a, b.b, b.c]; grind only)
end

def Law.lemmaFrobenius (r : Relations) (p : Poly) : Law :=
  r.inRange .frobenius p
    (r.l * r.B + r.h * r.C - Term.min (r.w * r.B) (r.y * r.C) + p * Term.max (r.k * r.A) (r.y * r.C) - r.A - r.B - r.C)
    fun _ _ natural basis admissible range =>
      ⟨_, basis.frobenius admissible range, (Int.one_mul _).trans (natural ▸ rfl)⟩
