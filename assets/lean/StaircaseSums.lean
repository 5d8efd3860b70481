/-! ## Two staircases by their corners: the genus and the Sylvester sum -/

def Law.staircaseGenus (r : Relations) (p : Nat) (lower upper : Corners) (total : Poly) : Law :=
  r.method .genus (.num p) total
    (r.fits p lower ⋀ r.fits (p + 1) upper ⋀
      r.A * total ≐ r.moment (rect₁ r.B r.C) upper - r.moment (rect₁ r.B r.C) lower - r.A * (r.A - 1))
    fun v basis admissible ⟨inner, outer, same⟩ => by
      refine .of_multiple admissible ((r.layout basis admissible outer).genus (r.layout basis admissible inner) admissible) ?_
      simp only [← r.eval_moment (v := v) (rect₁ r.B r.C) (rect₁ (r.B.eval v) (r.C.eval v)) fun _ _ => rfl]; exact same

def Law.staircaseSylvester (r : Relations) (p : Nat) (lower upper : Corners) (total : Poly) : Law :=
  r.method .sylvesterSum (.num p) total
    (r.fits p lower ⋀ r.fits (p + 1) upper ⋀
      r.A * total ≐ r.moment (rect₂ r.A r.B r.C) upper - r.moment (rect₂ r.A r.B r.C) lower + r.A * (r.A * r.A - 1))
    fun v basis admissible ⟨inner, outer, same⟩ => by
      refine .of_multiple admissible ((r.layout basis admissible outer).sylvester (r.layout basis admissible inner) admissible) ?_
      simp only [← r.eval_moment (v := v) (rect₂ r.A r.B r.C) (rect₂ (r.A.eval v) (r.B.eval v) (r.C.eval v)) fun _ _ => rfl]
      exact same
