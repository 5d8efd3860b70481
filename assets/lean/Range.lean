/-! ## The hypotheses of the lemma for every p -/

/-- The inequalities of the lemma. -/
structure Range (p l k y h w m : Int) : Prop where
  hk : 0 ≤ k
  hy : 0 ≤ y
  hw : 0 ≤ w
  hl : w ≤ l
  hm : p * k ≤ m
  hh : (p + 1) * y ≤ h ∨ w = 0 ∧ p * y ≤ h

/-- The law of a formula that holds wherever the hypotheses of the lemma do. -/
def Relations.inRange (r : Relations) (kind : Invariant) (p : Poly) (total : Term)
    (formula : ∀ v (n : Nat), p.eval v.letters = n → r.Basis v → Admissible [r.A.eval v, r.B.eval v, r.C.eval v] →
      Range n (r.l.eval v.letters) (r.k.eval v.letters) (r.y.eval v.letters) (r.h.eval v.letters) (r.w.eval v.letters)
        (r.m.eval v.letters) →
      kind.Total [r.A.eval v, r.B.eval v, r.C.eval v] n (total.eval v)) : Law :=
  r.method kind p total
    (0 ≼ p ⋀ 0 ≼ r.k ⋀ 0 ≼ r.y ⋀ 0 ≼ r.w ⋀ r.w ≼ r.l ⋀ poly p * r.k ≼ r.m ⋀
      ((poly p + 1) * r.y ≼ r.h ⋁ r.w ≐ 0 ⋀ poly p * r.y ≼ r.h))
    fun v basis admissible ⟨hp, hk, hy, hw, hl, hm, hh⟩ =>
      have natural := Int.toNat_of_nonneg hp
      formula v _ natural.symm basis admissible (natural.symm ▸ ⟨hk, hy, hw, hl, hm, hh⟩)
