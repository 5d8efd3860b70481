/-! ## A staircase by its corners, for any fixed p: the Frobenius number -/

/-- The outer corner (l·`l` + w·`w`, h·`h` + y·`y`), and the moves jμ + iν at the inner corner to its left. -/
structure Corner where
  (l w h y : Int)
  moves : List (Int × Int)

/-- The outer corners from left to right, and the moves at the last inner corner, which is on the X axis. -/
structure Corners where
  outer : List Corner
  last : List (Int × Int)

def Formula.all (formula : α → Formula) (L : List α) : Formula := L.foldr (formula · ⋀ ·) (.truth true)

theorem Formula.holds_all : (all formula L).Holds v ↔ ∀ a ∈ L, (formula a).Holds v := by
  induction L with
  | nil => exact iff_of_true rfl nofun
  | cons a L ih => rw [List.forall_mem_cons, ← ih]; rfl

namespace Relations
variable (r : Relations)

def width (c : Corner) : Term := (r.l.scale c.l).add (r.w.scale c.w)
def height (c : Corner) : Term := (r.h.scale c.h).add (r.y.scale c.y)

/-- The columns under the corners, each as its left end, its right end and its height. -/
def columns (left : Term) : List Corner → List (Term × Term × Term)
  | [] => []
  | c :: rest => (left, r.width c, r.height c) :: columns (r.width c) rest

def boxes (v : Values) (left : Term) (corners : List Corner) : List Box :=
  (r.columns left corners).map fun c => ⟨c.1.eval v, c.2.1.eval v, c.2.2.eval v⟩

def moment (F : Term → Term → Term) (s : Corners) : Term :=
  (r.columns 0 s.outer).foldr (fun c sum => F c.2.1 c.2.2 - F c.1 c.2.2 + sum) 0

/-- q different moves apply at (X, Y). Each lowers the value, or keeps the value and lowers Y. -/
def lowers (q : Nat) (X Y : Term) (moves : List (Int × Int)) : Formula :=
  .truth (moves.Nodup ∧ moves.length = q) ⋀ .all (L := moves) fun (j, i) =>
    0 ≼ X - .num j * r.l + .num i * r.w ⋀ 0 ≼ Y + .num j * r.y - .num i * r.h ⋀
    (0 ≺ .num j * r.k + .num i * r.m ⋁ 0 ≼ .num j * r.k + .num i * r.m ⋀ 0 ≺ .num i * r.h - .num j * r.y)

def descends (q : Nat) (last : List (Int × Int)) (left : Term) : List Corner → Formula
  | [] => r.lowers q left 0 last
  | c :: rest => left ≼ r.width c ⋀ 0 ≼ r.height c ⋀ r.lowers q left (r.height c) c.moves ⋀ descends q last (r.width c) rest

/-- The corners are those of the q least cells of each residue. -/
def fits (q : Nat) (s : Corners) : Formula := r.moment (· * ·) s ≐ .num q * r.A ⋀ r.descends q s.last 0 s.outer

variable {r} {v : Values}

theorem eval_moment (F : Term → Term → Term) (F' : Int → Int → Int) (same : ∀ X Y, (F X Y).eval v = F' (X.eval v) (Y.eval v)) :
    (r.moment F s).eval v = Apery.moment F' (r.boxes v 0 s.outer) := by
  rw [moment, boxes, Apery.moment, sumOf_map]
  induction r.columns 0 s.outer with
  | nil => rfl
  | cons c rest ih => rw [sumOf_cons, ← ih, ← same, ← same]; rfl

abbrev Lowers (r : Relations) (v : Values) :=
  Apery.Lowers (r.l.eval v.letters) (r.k.eval v.letters) (r.y.eval v.letters) (r.h.eval v.letters) (r.w.eval v.letters)
    (r.m.eval v.letters) 0 1

/-- A move that applies at a corner applies at every cell beyond. -/
theorem lowers_beyond (holds : (r.lowers q X Y moves).Holds v) {X' Y'} (right : X.eval v ≤ X') (above : Y.eval v ≤ Y') :
    r.Lowers v q X' Y' := by
  have ⟨nodup, length⟩ := of_decide_eq_true holds.1
  refine ⟨moves, nodup, length, fun (j, i) mem => ?_⟩
  have ⟨(across : 0 ≤ X.eval v - j * r.l.eval _ + i * r.w.eval _), (up : 0 ≤ Y.eval v + j * r.y.eval _ - i * r.h.eval _),
    (falls : 0 < j * r.k.eval _ + i * r.m.eval _ ∨ 0 ≤ j * r.k.eval _ + i * r.m.eval _ ∧ 0 < i * r.h.eval _ - j * r.y.eval _)⟩ :=
    Formula.holds_all.1 holds.2 _ mem
  simp only; omega

theorem layout (basis : r.Basis v) (admissible : Admissible [r.A.eval v, r.B.eval v, r.C.eval v]) (fits : (r.fits q s).Holds v) :
    Layout (r.A.eval v) (r.B.eval v) (r.C.eval v) q (r.boxes v 0 s.outer) := by
  have from_left (corners left) (start : 0 ≤ left.eval v) (holds : (r.descends q s.last left corners).Holds v) :
      (∀ b ∈ r.boxes v left corners, b.Ok) ∧
      ∀ X Y, left.eval v ≤ X → 0 ≤ Y → (X, Y) ∉ cellsOf (r.boxes v left corners) → r.Lowers v q X Y := by
    induction corners generalizing left with
    | nil => exact ⟨nofun, fun X Y right above _ => lowers_beyond holds right above⟩
    | cons c rest ih =>
      obtain ⟨wide, high, moves, holds⟩ := holds
      have ⟨ok, beyond⟩ := ih (r.width c) (Int.le_trans start wide) holds
      refine ⟨List.forall_mem_cons.2 ⟨⟨start, wide, .inl high⟩, ok⟩, fun X Y right above outside => ?_⟩
      by_cases within : X < (r.width c).eval v
      · exact lowers_beyond moves right
          (Int.not_lt.1 fun under => outside (mem_cellsOf.2 ⟨_, .head _, right, within, above, under⟩))
      · exact beyond X Y (Int.not_lt.1 within) above fun mem => outside (List.mem_append_right _ mem)
  have ⟨ok, beyond⟩ := from_left _ 0 (Int.le_refl 0) fits.2
  exact ⟨ok, basis.stair admissible (by decide) (by decide) ok ((eval_moment _ (· * ·) fun _ _ => rfl).symm.trans fits.1) beyond⟩

end Relations

/-- The Frobenius number is at the corner with the index `top`, if that corner has a cell and no corner is greater. -/
def Law.staircaseFrobenius (r : Relations) (p : Nat) (s : Corners) (top : Nat) : Law :=
  let columns := r.columns 0 s.outer
  let corner := columns.getD top (0, 0, 0)
  let value (c : Term × Term × Term) := c.2.1 * r.B + c.2.2 * r.C
  r.method .frobenius (.num p) (value corner - r.A - r.B - r.C)
    (r.fits (p + 1) s ⋀ corner.1 ≺ corner.2.1 ⋀ 0 ≺ corner.2.2 ⋀ .all (value · ≼ value corner) columns)
    fun v basis admissible ⟨fits, wide, high, greatest⟩ => by
      have mem : corner ∈ columns := by
        cases found : columns[top]? <;> simp only [corner, List.getD_eq_getElem?_getD, found] at high ⊢
        · exact absurd high (Int.lt_irrefl 0)
        · exact List.mem_of_getElem? found
      refine ⟨_, (Relations.layout basis admissible fits).2.frobenius admissible
        (top := (corner.2.1.eval v - 1, corner.2.2.eval v - 1)) (mem_cellsOf.2 ⟨_, List.mem_map_of_mem mem, ?_⟩) ?_, ?_⟩
      · simp only [Formula.Holds, Term.eval] at wide high ⊢; omega
      · intro (X, Y) inside
        obtain ⟨_, mem, _, left, _, under⟩ := mem_cellsOf.1 inside
        obtain ⟨c, own, rfl⟩ := List.mem_map.1 mem
        have across := mono X _ (Int.le_of_lt (admissible.1 (r.B.eval v) (by simp))) (Int.le_sub_one_of_lt left)
        have up := mono Y _ (Int.le_of_lt (admissible.1 (r.C.eval v) (by simp))) (Int.le_sub_one_of_lt under)
        have le := Formula.holds_all.1 greatest c own
        simp only [Formula.Holds, value, Term.eval, val, Int.sub_mul] at across up le ⊢; omega
      · show 1 * _ = corner.2.1.eval v * r.B.eval v + corner.2.2.eval v * r.C.eval v - r.A.eval v - r.B.eval v - r.C.eval v
        simp only [val, Int.sub_mul]; omega
