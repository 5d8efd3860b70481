/-! ## The lemma for every p: its staircase, and the genus -/

/-- The staircase has q steps, each a wide column and a narrow one. -/
def steps (l y h w q : Int) : List Box := (ints 0 q).flatMap fun i =>
  [⟨i*l, (i+1)*l - w, h + (q-1-2*i)*y⟩, ⟨(i+1)*l - w, (i+1)*l, h + (q-2-2*i)*y⟩]

/-- The sum over step i. -/
def stepSum (F : Int → Int → Int) (l y h w q i : Int) : Int :=
  F ((i+1)*l - w) (h + (q-1-2*i)*y) - F (i*l) (h + (q-1-2*i)*y) +
    (F ((i+1)*l) (h + (q-2-2*i)*y) - F ((i+1)*l - w) (h + (q-2-2*i)*y))

theorem moment_steps : moment F (steps l y h w q) = sumOf (ints 0 q) (stepSum F l y h w q) := by
  simp only [moment, steps, sumOf_flatMap, sumOf_cons, sumOf_nil, Int.add_zero]; rfl

section
variable {A B C l k y h w m : Int} {p q : Nat}

/-- The steps are the staircase. In step i the moves jμ for 1 ≤ j ≤ i apply, and q − i of the moves ν + jμ. -/
theorem Basis.layout (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C]) (r : Range p l k y h w m) (le : q ≤ p + 1) :
    Layout A B C q (steps l y h w q) := by
  obtain ⟨hk, hy, hw, hl, hm, hh⟩ := r
  have hA := ad.1 A (by simp)
  have := Int.mul_nonneg (Int.natCast_nonneg p) hy; have := Int.mul_nonneg (Int.natCast_nonneg p) hk
  simp only [Int.add_mul] at hh
  have l0 : 0 ≤ l := by omega
  have ok : ∀ b ∈ steps l y h w q, b.Ok := List.forall_mem_flatMap.2 fun i mem => by
    have := mem_ints.1 mem
    have := mono 0 i l0; have := mono (-p) (q-1-2*i) hy (by omega)
    simp only [List.forall_mem_cons, Box.Ok, Int.add_mul, Int.sub_mul, Int.neg_mul] at this ⊢
    exact ⟨by omega, by omega, nofun⟩
  refine ⟨ok, b.stair ad (α := h + (p+1)*y) (β := w + (p+1)*l) (by simp only [Int.add_mul]; omega)
    (Int.add_nonneg hw (Int.mul_nonneg (by omega) l0)) ok ?_ fun X Y X0 Y0 out => ?_⟩
  · show moment (· * ·) _ = _
    rw [moment_steps, telescope (fun n => n * (l*h - w*y + (q-n)*l*y)) (Int.natCast_nonneg q)
      (by intro; simp only [stepSum]; grobner), b.a]
    simp
  have l1 : 0 < l := Int.not_le.1 fun c => by
    have := b.a; simp [show l = 0 by omega, show w = 0 by omega] at this; omega
  obtain ⟨i, i0, lo, hi⟩ : ∃ i, 0 ≤ i ∧ i * l ≤ X ∧ X < (i+1) * l :=
    ⟨X / l, Int.ediv_nonneg X0 l0, Int.ediv_mul_le _ (by omega), Int.lt_ediv_add_one_mul_self _ l1⟩
  obtain ⟨e, he⟩ : ∃ e : Int, e = 0 ∧ X < (i+1)*l - w ∨ e = 1 ∧ (i+1)*l - w ≤ X := ⟨if X < (i+1)*l - w then 0 else 1, by omega⟩
  have high (lt : i < q) : h + (q-1-e-2*i)*y ≤ Y := Int.not_lt.1 fun c => out <| mem_cellsOf.2 <| by
    have mem := (mem_ints (a := 0) (b := q)).2 ⟨i0, lt⟩
    simp only [Int.sub_mul] at c
    rcases he with ⟨rfl, _⟩ | ⟨rfl, _⟩
    · exact ⟨_, List.mem_flatMap.2 ⟨i, mem, .head _⟩, by simp only [Int.sub_mul]; omega⟩
    · exact ⟨_, List.mem_flatMap.2 ⟨i, mem, .tail _ (.head _)⟩, by simp only [Int.sub_mul]; omega⟩
  have tie (j i : Int) (pos : 0 < j + (p+1)*i) : 0 < (h + (p+1)*y) * (j*l - i*w) + (w + (p+1)*l) * (i*h - j*y) := by
    have e : (h + (p+1)*y) * (j*l - i*w) + (w + (p+1)*l) * (i*h - j*y) = (j + (p+1)*i) * (l*h - w*y) := by grobner
    rw [e, ← b.a]; exact Int.mul_pos pos hA
  refine ⟨(ints 0 q).map fun s => if s < i then (s+1, 0) else (2*i+e-s, 1), nodup_map nodup_ints fun s _ t _ => ?_,
    by simp [ints], List.forall_mem_map.2 fun s mem => ?_⟩
  · split <;> split <;> simp <;> omega
  have := mem_ints.1 mem
  split
  · have := mono (s+1) i l0 (by omega); have := mono 0 (s+1) hy (by omega); have := mono 0 (s+1) hk (by omega)
    exact ⟨by simp only; omega, by simp only; omega, by simp only; omega, .inr (tie _ _ (by simp only; omega))⟩
  · have h1 := mono (2*i+e-s) (i+e) l0 (by omega); have h2 := mono (-p) (2*i+e-s) hk (by omega)
    have h3 := mono (-(q-1-e-2*i)) (2*i+e-s) hy (by omega); have := high (by omega)
    simp only [Int.neg_mul] at h2 h3
    refine ⟨?_, by simp only; omega, by simp only; omega, .inr (tie _ _ (by simp only; omega))⟩
    simp only [Int.add_mul] at h1 he; rcases he with ⟨rfl, _⟩ | ⟨rfl, _⟩ <;> simp only <;> omega

/-- From p steps to p + 1, each column grows by y, and a last step is added. `box t W H` is the sum over a W × H rectangle
whose first cell has the value t, and `run t δ W H n` is the sum over n of those, whose first values are δ apart. -/
def between {R : Type} [Add R] [Sub R] [Mul R] [∀ n, OfNat R n] (box : R → R → R → R) (run : R → R → R → R → R → R)
    (B C l y h w p : R) : R :=
  run ((h + (p-1)*y) * C) (l*B - 2*y*C) (l-w) y p + run ((l-w)*B + (h + (p-2)*y) * C) (l*B - 2*y*C) w y p +
  box (p*l*B) (l-w) (h - p*y) + box (((p+1)*l - w) * B) w (h - (p+1)*y)

theorem moment_between (F : Int → Int → Int) (box : Int → Int → Int → Int) (run : Int → Int → Int → Int → Int → Int)
    (flat : ∀ X, F X 0 = 0) (none : ∀ t δ W H, run t δ W H 0 = 0)
    (moved : ∀ X Y W H, F (X+W) (Y+H) - F X (Y+H) - (F (X+W) Y - F X Y) = box (X*B + Y*C) W H)
    (next : ∀ t δ W H i, box (t + i*δ) W H = run t δ W H (i+1) - run t δ W H i) :
    moment F (steps l y h w (p+1 : Nat)) - moment F (steps l y h w p) = between box run B C l y h w p := by
  have column (X Y W H) {X' Y' t} (e : X' = X + W ∧ Y' = Y + H ∧ t = X*B + Y*C) :
      F X' Y' - F X Y' - (F X' Y - F X Y) = box t W H := by rw [e.1, e.2.1, e.2.2, moved]
  have last : ints 0 (p+1 : Nat) = ints 0 p ++ [(p : Int)] := by simp [ints, List.range_succ]
  have earlier := telescope (f := fun i => stepSum F l y h w (p+1) i - stepSum F l y h w p i)
    (fun n => run ((h + (p-1)*y) * C) (l*B - 2*y*C) (l-w) y n + run ((l-w)*B + (h + (p-2)*y) * C) (l*B - 2*y*C) w y n)
    (Int.natCast_nonneg p) fun i => by
      have wide := next ((h + (p-1)*y) * C) (l*B - 2*y*C) (l-w) y i
      have narrow := next ((l-w)*B + (h + (p-2)*y) * C) (l*B - 2*y*C) w y i
      rw [← column (i*l) (h + (p-1-2*i)*y) _ _ (X' := (i+1)*l - w) (Y' := h + (p+1-1-2*i)*y) (by and_intros <;> grobner)] at wide
      rw [← column ((i+1)*l - w) (h + (p-2-2*i)*y) _ _ (X' := (i+1)*l) (Y' := h + (p+1-2-2*i)*y) (by and_intros <;> grobner)] at narrow
      simp only [stepSum]; omega
  rw [sumOf_sub, none, none] at earlier
  rw [between, moment_steps, moment_steps, last, sumOf_append, Int.natCast_succ,
    ← column (p*l) 0 _ _ (X' := (p+1)*l - w) (Y' := h + (p+1-1-2*p)*y) (by clear earlier; and_intros <;> grobner),
    ← column ((p+1)*l - w) 0 w _ (X' := (p+1)*l) (Y' := h + (p+1-2-2*p)*y) (by clear earlier; and_intros <;> grobner)]
  simp only [flat, sumOf_cons, sumOf_nil, stepSum]; omega

/-- Twice the mean of the p-Apéry set, plus B and C. It serves both integers and terms. -/
def middle {R : Type} [Add R] [Sub R] [Mul R] [∀ n, OfNat R n] (A B C l k y h m p : R) : R :=
  l*B + h*C + m*A + k*A - l*h*(k+m) + 2*p*(l*B) - p*(p+1)*(l*k*y)

theorem Basis.genus (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C]) (r : Range p l k y h w m) :
    Invariant.genus.Total [A, B, C] p (middle A B C l k y h m p - A - B - C + 1) := by
  refine .of_multiple ad ((b.layout ad r (Nat.le_refl _)).genus (b.layout ad r (Nat.le_succ _)) ad) ?_
  clear ad r
  let box (t W H : Int) := 2*W*H*t + rect₁ B C W H
  rw [moment_between (B := B) (C := C) _ box (fun t δ W H n => n * box t W H + n*(n-1)*W*H*δ) (by simp [rect₁]) (by simp)
    (by intros; simp only [box, rect₁]; clear b; grobner) (by intros; simp only [box]; clear b; grobner)]
  simp only [between, box, rect₁, middle]; clear box; obtain ⟨rfl, rfl, rfl⟩ := b; grobner
end

def Law.lemmaGenus (r : Relations) (p : Poly) : Law :=
  r.inRange .genus p (middle (R := Term) r.A r.B r.C r.l r.k r.y r.h r.m p - r.A - r.B - r.C + 1)
    fun _ _ natural basis admissible range => by have := basis.genus admissible range; rwa [← natural] at this
