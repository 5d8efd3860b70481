/-! ## From corners and moves to a staircase -/

/-- q different moves jμ + iν apply at (X,Y) and lower. Ties are broken by αX + βY. -/
def Lowers (l k y h w m α β : Int) (q : Nat) (X Y : Int) : Prop :=
  ∃ L : List (Int × Int), L.Nodup ∧ L.length = q ∧ ∀ v ∈ L, 0 ≤ X - v.1*l + v.2*w ∧ 0 ≤ Y + v.1*y - v.2*h ∧
    0 ≤ v.1*k + v.2*m ∧ (0 < v.1*k + v.2*m ∨ 0 < α * (v.1*l - v.2*w) + β * (v.2*h - v.1*y))

/-- The columns from x₀ to x₁ − 1, of height y. -/
structure Box where (x₀ x₁ y : Int)

def Box.Ok (b : Box) : Prop := 0 ≤ b.x₀ ∧ b.x₀ ≤ b.x₁ ∧ (0 ≤ b.y ∨ b.x₀ = b.x₁)

def cellsOf (bs : List Box) : List Cell := bs.flatMap fun b => (ints b.x₀ b.x₁).flatMap fun X => (ints 0 b.y).map (X, ·)

theorem mem_cellsOf : (X, Y) ∈ cellsOf bs ↔ ∃ b ∈ bs, b.x₀ ≤ X ∧ X < b.x₁ ∧ 0 ≤ Y ∧ Y < b.y := by
  simp only [cellsOf, List.mem_flatMap, List.mem_map, mem_ints, Prod.mk.injEq]
  exact ⟨fun ⟨b, m, _⟩ => ⟨b, m, by omega⟩, fun ⟨b, m, _⟩ => ⟨b, m, X, by omega, Y, by omega⟩⟩

/-- A sum over boxes, where F X Y is the sum of f over the rectangle below (X, Y). -/
theorem sum_cellsOf (ok : ∀ b ∈ bs, b.Ok) (F : Int → Int → Int) (zero : ∀ X, F X 0 = 0)
    (diff : ∀ X Y, f (X, Y) = F (X+1) (Y+1) - F X (Y+1) - (F (X+1) Y - F X Y)) :
    sumOf (cellsOf bs) f = sumOf bs fun b => F b.x₁ b.y - F b.x₀ b.y := by
  simp only [cellsOf, sumOf_flatMap, sumOf_map]
  refine sumOf_congr fun b m => ?_
  obtain ⟨_, le, y0 | e⟩ := ok b m
  · exact telescope (F · b.y) le fun X => by rw [telescope (fun Y => F (X+1) Y - F X Y) y0 (diff X)]; simp [zero]
  · simp [e, ints]

section
variable {A B C l k y h w m : Int} {q : Nat}

/-- Some boxes are a staircase if they have the area q·A, and q moves lower each cell outside. The proof descends. -/
theorem Basis.stair (b : Basis A B C l k y h w m) (ad : Admissible [A, B, C]) {α β : Int} (α0 : 0 ≤ α) (β0 : 0 ≤ β)
    {bs : List Box} (ok : ∀ b ∈ bs, b.Ok) (area : (sumOf bs fun b => b.x₁ * b.y - b.x₀ * b.y) = q * A)
    (out : ∀ X Y, 0 ≤ X → 0 ≤ Y → (X, Y) ∉ cellsOf bs → Lowers l k y h w m α β q X Y) : Stair A B C q (cellsOf bs) := by
  have hA := ad.1 A (by simp)
  refine ⟨fun ⟨X, Y⟩ m => ?_, ?_, ?_⟩
  · obtain ⟨b, m, _⟩ := mem_cellsOf.1 m; have := (ok b m).1; simp only; omega
  · rw [← area, ← sum_cellsOf (f := fun _ => 1) ok (· * ·) Int.mul_zero (by intros; clear area; grind only), sumOf_const, Int.mul_one]
  intro c
  induction hN : (val B C c).toNat using Nat.strongRecOn generalizing c with | _ N ih
  induction hM : (val α β c).toNat using Nat.strongRecOn generalizing c with | _ M ih'
  intro X0 Y0 outside
  obtain ⟨L, d, len, all⟩ := out c.1 c.2 X0 Y0 outside
  let to (v : Int × Int) : Cell := (c.1 - v.1*l + v.2*w, c.2 + v.1*y - v.2*h)
  have fall (v) : val B C (to v) = val B C c - (v.1*k + v.2*m) * A := by
    have := b.move 0 c.1 c.2 v.1 v.2; simp only [val, to, Int.zero_add] at this ⊢; omega
  have under (v) (m : v ∈ L) : Under A B C (val B C c) (to v) := by
    have := Int.mul_nonneg (all v m).2.2.1 (Int.le_of_lt hA)
    rw [Under, fall]; exact ⟨by simp, by omega⟩
  by_cases some : ∃ v ∈ L, to v ∉ cellsOf bs
  · obtain ⟨v, mem, o⟩ := some
    obtain ⟨X0, Y0, ge, lt⟩ := all v mem
    have nonneg {B C} (B0 : 0 ≤ B) (C0 : 0 ≤ C) : 0 ≤ val B C (to v) := Int.add_nonneg (Int.mul_nonneg X0 B0) (Int.mul_nonneg Y0 C0)
    have := nonneg (Int.le_of_lt (ad.1 B (by simp))) (Int.le_of_lt (ad.1 C (by simp))); have := nonneg α0 β0
    have := fall v
    have : val α β (to v) = val α β c - (α * (v.1*l - v.2*w) + β * (v.2*h - v.1*y)) := by
      simp only [val, to, Int.mul_comm α, Int.mul_comm β, Int.add_mul, Int.sub_mul]; omega
    have ⟨K, d, len, sub⟩ : ∃ K : List Cell, K.Nodup ∧ K.length = q ∧ ∀ d ∈ K, d ∈ cellsOf bs ∧ Under A B C (val B C (to v)) d := by
      by_cases pos : 0 < v.1*k + v.2*m
      · exact ih _ (by have := Int.mul_pos pos hA; omega) (to v) rfl X0 Y0 o
      · have : (v.1*k + v.2*m) * A = 0 := by rw [show v.1*k + v.2*m = 0 by omega, Int.zero_mul]
        exact ih' _ (by omega) (to v) (by omega) rfl X0 Y0 o
    exact ⟨K, d, len, fun x m => have ⟨a, b, c⟩ := sub x m; ⟨a, b.trans (under v mem).1, Int.le_trans c (under v mem).2⟩⟩
  · exact ⟨L.map to, nodup_map d fun _ _ _ _ e => Prod.ext_iff.2 (b.free hA (congrArg (·.1) e) (congrArg (·.2) e)), by simpa,
      List.forall_mem_map.2 fun v m => ⟨Classical.byContradiction fun o => some ⟨v, m, o⟩, under v m⟩⟩
end

/-- The sum over some boxes, where F X Y is the sum over the rectangle below (X, Y). -/
def moment (F : Int → Int → Int) (bs : List Box) : Int := sumOf bs fun b => F b.x₁ b.y - F b.x₀ b.y

/-- The boxes hold the q least cells of each residue. -/
def Layout (A B C : Int) (q : Nat) (bs : List Box) : Prop := (∀ b ∈ bs, b.Ok) ∧ Stair A B C q (cellsOf bs)
