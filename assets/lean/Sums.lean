/-! ## Finite sums -/

/-- The sum of f over a list. -/
def sumOf (L : List α) (f : α → Int) : Int := (L.map f).sum
@[simp] theorem sumOf_nil : sumOf [] f = 0 := rfl
@[simp] theorem sumOf_cons : sumOf (a :: L) f = f a + sumOf L f := rfl
@[simp] theorem sumOf_append : sumOf (L ++ L') f = sumOf L f + sumOf L' f := by simp [sumOf]
@[simp] theorem sumOf_map {g : α → β} : sumOf (L.map g) f = sumOf L fun a => f (g a) := by induction L <;> simp [*]
@[simp] theorem sumOf_flatMap {g : α → List β} : sumOf (L.flatMap g) f = sumOf L fun a => sumOf (g a) f := by
  induction L <;> simp [*]

theorem sumOf_const (L : List α) : sumOf L (fun _ => c) = L.length * c := by
  induction L <;> simp [Int.add_mul, Int.add_comm, *]
theorem sumOf_add (L : List α) : sumOf L (fun a => f a + g a) = sumOf L f + sumOf L g := by
  induction L <;> simp [*]; omega
theorem sumOf_sub (L : List α) : sumOf L (fun a => f a - g a) = sumOf L f - sumOf L g := by
  induction L <;> simp [*]; omega
theorem sumOf_mul (L : List α) : sumOf L (fun a => c * f a) = c * sumOf L f := by
  induction L <;> simp [Int.mul_add, *]
theorem sumOf_congr {L : List α} (h : ∀ a ∈ L, f a = g a) : sumOf L f = sumOf L g :=
  congrArg List.sum (List.map_congr_left h)
theorem sumOf_filter (L : List α) (t : α → Bool) : sumOf (L.filter t) f = sumOf L fun a => if t a then f a else 0 := by
  induction L with | nil => rfl | cons a L ih => by_cases h : t a <;> simp [h, ih]

/-- Two sums may be taken in either order. -/
theorem sumOf_comm (L : List α) (K : List β) (f : α → β → Int) :
    (sumOf L fun a => sumOf K (f a)) = sumOf K fun b => sumOf L (f · b) := by
  induction L <;> simp [sumOf_const, sumOf_add, *]

/-- A sum with only one term that is not 0. -/
theorem sumOf_single {L : List Int} (d : L.Nodup) (a : Int) (f : Int → Int) :
    (sumOf L fun x => if x = a then f x else 0) = if a ∈ L then f a else 0 := by
  induction L with | nil => rfl | cons b L ih => rw [sumOf_cons, ih d.of_cons]; grind

/-- If no term is negative, then no term exceeds the sum. -/
theorem le_sumOf {L : List α} (h : ∀ a ∈ L, 0 ≤ f a) : 0 ≤ sumOf L f ∧ ∀ a ∈ L, f a ≤ sumOf L f := by
  induction L with | nil => simp | cons b L ih => simp only [sumOf_cons]; grind

theorem bounded (L : List α) (f : α → Int) : ∃ T, 0 ≤ T ∧ ∀ a ∈ L, f a < T := by
  induction L with
  | nil => exact ⟨0, by simp⟩
  | cons a L ih => obtain ⟨T, _, h⟩ := ih; exact ⟨max T (f a + 1), by omega, by grind⟩

/-- The integers from a to b − 1. -/
def ints (a b : Int) : List Int := (List.range (b - a).toNat).map fun s : Nat => a + s

@[simp] theorem mem_ints : x ∈ ints a b ↔ a ≤ x ∧ x < b := by
  simp only [ints, List.mem_map, List.mem_range]
  exact ⟨by omega, fun _ => ⟨(x - a).toNat, by omega⟩⟩

theorem nodup_ints : (ints a b).Nodup := nodup_map List.nodup_range (by omega)

/-- A sum of differences. -/
theorem telescope (F : Int → Int) (le : a ≤ b) (h : ∀ x, f x = F (x + 1) - F x) : sumOf (ints a b) f = F b - F a := by
  obtain ⟨n, rfl⟩ := Int.le.dest le
  rw [ints, show (a + n - a).toNat = n by omega, sumOf_map]; clear le
  induction n with
  | zero => simp
  | succ n ih => rw [List.range_succ, sumOf_append, ih]; simp [h, Int.add_assoc]; omega

/-- A list that is no longer than some different entries of its own has no entry twice. -/
theorem nodup_of_full [DecidableEq α] {L K : List α} (d : L.Nodup) (sub : L ⊆ K) (len : K.length ≤ L.length) : K.Nodup := by
  induction K generalizing L with
  | nil => simp
  | cons a K ih =>
    refine List.nodup_cons.2 ⟨fun m => ?_, ih (d.erase a) (fun x m => ?_) ?_⟩
    · have := d.length_le_of_subset (l₂ := K) fun x mx => by have := sub mx; grind
      simp at len; omega
    · have := d.mem_erase_iff.1 m; have := sub this.2; grind
    · have := List.le_length_erase (a := a) (l := L); simp at len; omega
