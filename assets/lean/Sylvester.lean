/-! ## The lemma for every p: the Sylvester sum -/

section
variable {R : Type} [Add R] [Sub R] [Mul R] [∀ n, OfNat R n]

/-- Twelve times the Sylvester sum. These definitions serve both integers and terms. -/
def sylvester (A B C l k y h m p : R) : R :=
  let degrees := l*B + h*C + m*A + k*A
  let volume := l*h*(k+m)
  let atZero := degrees * (degrees - volume) - (l*B - k*A) * (h*C - m*A) - l*B*(k*A) - m*A*(h*C + k*A)
  let growth := 3*p*(p+1) * (l*B*(l*B) + k*A*(k*A)) + 3*p*(l*B) * (h*C + m*A - volume - p*(k*A)) -
    p*(p+1)*(2*p+1) * (l*k*y) * (l*B)
  2 * (atZero + growth) - 3 * (A + B + C) * middle A B C l k y h m p + (B + C) * (3*A + B + C) + B*C*(1 - 3*A) + A*A - 1

/-- The sums of 6v(v − A) that `moment_between` asks for. -/
def box₂ (A B C t W H : R) : R := 6*t*(W*H*(t - A) + rect₁ B C W H) + rect₂ A B C W H

def run₂ (A B C t δ W H n : R) : R :=
  n * box₂ A B C t W H + n*(n-1)*δ * (3*(W*H*(2*t - A) + rect₁ B C W H) + (2*n-1)*W*H*δ)

/-- The closed form, less the sum over the staircases. -/
def sylvesterError (l k y h w m p : R) : R :=
  let A := l*h - w*y; let B := k*h + m*y; let C := l*m + w*k
  A * sylvester A B C l k y h m p - (between (box₂ A B C) (run₂ A B C) B C l y h w p + A*(A*A-1))
end

/-- The kernel expands the difference, in seven letters. -/
theorem sylvesterError_zero (l k y h w m p : Int) : sylvesterError l k y h w m p = 0 := by
  let letter (i) := poly (.letter i)
  have expands : (Knowledge.read ⟨7, [], []⟩
      (sylvesterError (letter 0) (letter 1) (letter 2) (letter 3) (letter 4) (letter 5) (letter 6))).any (·.isZero) := by
    decide +kernel
  obtain ⟨f, found, zero⟩ := (Option.any_eq_true ..).1 expands
  have holds : Knowledge.Holds ⟨7, [], []⟩ ⟨[], [], [l, k, y, h, w, m, p]⟩ := ⟨rfl, by simp, by simp⟩
  have commutes (v) (l k y h w m p : Term) : (sylvesterError l k y h w m p).eval v =
    sylvesterError (l.eval v) (k.eval v) (y.eval v) (h.eval v) (w.eval v) (m.eval v) (p.eval v) := rfl
  simpa [commutes, letter, Term.eval] using (holds.read found).trans (Poly.eval_isZero zero)

theorem Basis.sylvester {A B C l k y h w m : Int} {p : Nat} (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C])
    (r : Range p l k y h w m) : Invariant.sylvesterSum.Total [A, B, C] p (sylvester A B C l k y h m p) := by
  refine .of_multiple ad ((b.layout ad r (Nat.le_refl _)).sylvester (b.layout ad r (Nat.le_succ _)) ad) ?_
  clear ad r
  rw [moment_between (B := B) (C := C) _ (box₂ A B C) (run₂ A B C) (by simp [rect₂, rect₁]) (by simp [run₂])
    (by intros; simp only [box₂, rect₂, rect₁]; clear b; grobner) (by intros; simp only [run₂, box₂]; clear b; grobner)]
  obtain ⟨rfl, rfl, rfl⟩ := b
  exact Int.eq_of_sub_eq_zero (sylvesterError_zero l k y h w m p)

def Law.lemmaSylvester (r : Relations) (p : Poly) : Law :=
  r.inRange .sylvesterSum p (sylvester (R := Term) r.A r.B r.C r.l r.k r.y r.h r.m p)
    fun _ _ natural basis admissible range => by have := basis.sylvester admissible range; rwa [← natural] at this
