/-! ## Staircases, and the argument by area

A cell (X, Y) stands for X·B + Y·C. If each cell outside a set S has q cells of S under it, then each residue mod A has at
least q cells in S. If S has only q·A cells, it has exactly the q least cells of each residue.
-/

abbrev Cell := Int × Int

def val (B C : Int) (c : Cell) : Int := c.1 * B + c.2 * C

/-- The cell c gives a representation of n. -/
abbrev Under (A B C n : Int) (c : Cell) : Prop := val B C c % A = n % A ∧ val B C c ≤ n

/-- S has q·A cells, and each cell outside has q cells of S under it. -/
structure Stair (A B C : Int) (q : Nat) (S : List Cell) : Prop where
  cells : ∀ c ∈ S, 0 ≤ c.1 ∧ 0 ≤ c.2
  area : S.length = q * A
  below : ∀ c : Cell, 0 ≤ c.1 → 0 ≤ c.2 → c ∉ S →
    ∃ L : List Cell, L.Nodup ∧ L.length = q ∧ ∀ d ∈ L, d ∈ S ∧ Under A B C (val B C c) d

section
variable {A B C : Int} {p q : Nat} {S S₀ : List Cell}

/-- The representations of n are the cells under n. -/
theorem moreThan_cells (hA : 0 < A) : MoreThan [A, B, C] p n ↔
    ∃ L : List Cell, L.Nodup ∧ L.length = p + 1 ∧ ∀ c ∈ L, (0 ≤ c.1 ∧ 0 ≤ c.2) ∧ Under A B C n c := by
  have shape {c} (r : IsRep [A, B, C] n c) : ∃ z X Y : Nat, c = [z, X, Y] ∧ n = A * z + val B C (X, Y) :=
    match c, r with | [z, X, Y], ⟨_, e⟩ => ⟨z, X, Y, rfl, by simp [← e, val, Int.mul_comm]⟩
  constructor <;> rintro ⟨L, d, len, all⟩
  · refine ⟨L.map fun c => (c.getD 1 0, c.getD 2 0), nodup_map d fun a ha b hb e => ?_, by simpa,
      List.forall_mem_map.2 fun c hc => ?_⟩
    · obtain ⟨⟨z, X, Y, rfl, e1⟩, z', X', Y', rfl, e2⟩ := And.intro (shape (all a ha)) (shape (all b hb))
      obtain ⟨rfl, rfl⟩ : X = X' ∧ Y = Y' := by simp at e; omega
      have := Int.eq_of_mul_eq_mul_left (b := z) (c := z') (Int.ne_of_gt hA) (by omega)
      simp; omega
    · obtain ⟨z, X, Y, rfl, rfl⟩ := shape (all c hc)
      have := Int.mul_nonneg (Int.le_of_lt hA) (Int.natCast_nonneg z)
      simp [Under]; omega
  · refine ⟨L.map fun c => [((n - val B C c) / A).toNat, c.1.toNat, c.2.toNat], nodup_map d fun a ha b hb e => ?_,
      by simpa, List.forall_mem_map.2 fun c hc => ⟨rfl, ?_⟩⟩
    · have := (all a ha).1; have := (all b hb).1
      simp only [List.cons.injEq] at e; have := e.2; ext <;> omega
    · obtain ⟨⟨h1, h2⟩, e, le⟩ := all c hc
      have h0 := Int.ediv_nonneg (Int.sub_nonneg.2 le) (Int.le_of_lt hA)
      have := Int.mul_ediv_cancel_of_emod_eq_zero (Int.emod_eq_emod_iff_emod_sub_eq_zero.1 e.symm)
      simp only [List.zipWith, List.sum_cons, List.sum_nil, Int.toNat_of_nonneg, h0, h1, h2, this]
      simp [val, Int.mul_comm]

/-- A sum over cells that depends only on the residue is a sum over the residues. -/
theorem fibres (hA : 0 < A) (S : List Cell) (H : Int → Int) : (sumOf S fun c => H (val B C c % A)) =
    sumOf (ints 0 A) fun r => (S.filter (val B C · % A = r % A)).length * H r := by
  simp only [← sumOf_const, sumOf_filter]; rw [sumOf_comm]
  refine sumOf_congr fun c _ => ?_
  have := sumOf_single (nodup_ints (a := 0) (b := A)) (val B C c % A) H
  rw [if_pos (mem_ints.2 ⟨Int.emod_nonneg _ (by omega), Int.emod_lt_of_pos _ hA⟩)] at this
  rw [← this]; refine sumOf_congr fun r hr => ?_
  simp [Int.emod_eq_of_lt (mem_ints.1 hr).1 (mem_ints.1 hr).2, eq_comm]

/-- Each residue has at least q cells in S, and so, by the area, exactly q. -/
theorem Stair.residue (s : Stair A B C q S) (ad : Admissible [A, B, C]) (n : Int) :
    (S.filter (val B C · % A = n % A)).Nodup ∧ (S.filter (val B C · % A = n % A)).length = q := by
  have hA := ad.1 A (by simp)
  have some (n : Int) : ∃ L : List Cell, L.Nodup ∧ L.length = q ∧ L ⊆ S.filter (val B C · % A = n % A) := by
    obtain ⟨⟨u, v, t, one⟩, T, T0, big⟩ := And.intro ad.bezout (bounded S (·.1))
    have := mono 1 A T0 hA; have := Int.emod_nonneg (n*v) (Int.ne_of_gt hA)
    obtain ⟨L, d, len, all⟩ := s.below (n*v % A + A*T, n*t % A) (by simp only; omega) (Int.emod_nonneg _ (by omega))
      fun m => by have := big _ m; simp only at this; omega
    have e : val B C (n*v % A + A*T, n*t % A) = n + A * (T*B - n*u - n*v/A*B - n*t/A*C) := by
      have : n * (u*A + v*B + t*C) = n := by rw [one, Int.mul_one]
      simp only [val, Int.emod_def]; revert this; generalize n*v/A = a; generalize n*t/A = b
      clear all big; grind only
    exact ⟨L, d, len, fun c m => by have := all c m; simp [this.1, this.2.1, e]⟩
  have total := fibres (B := B) (C := C) hA S fun _ => 1
  have le := (le_sumOf (L := ints 0 A) (f := fun r => (S.filter (val B C · % A = r % A)).length * 1 - q) fun r _ => by
    obtain ⟨L, d, len, sub⟩ := some r; have := d.length_le_of_subset sub; omega).2
    (n % A) (mem_ints.2 ⟨Int.emod_nonneg _ (by omega), Int.emod_lt_of_pos _ hA⟩)
  rw [sumOf_sub, ← total, sumOf_const, sumOf_const, s.area, show ((ints 0 A).length : Int) = A by simp [ints]; omega,
    Int.emod_emod, Int.mul_comm A] at le
  obtain ⟨L, d, len, sub⟩ := some n
  have := d.length_le_of_subset sub
  exact ⟨nodup_of_full d sub (by omega), by omega⟩

/-- So S counts the representations of every n, up to q. -/
theorem Stair.count (s : Stair A B C q S) (ad : Admissible [A, B, C]) (lt : p < q) :
    MoreThan [A, B, C] p n ↔ p < (S.filter (Under A B C n ·)).length := by
  rw [moreThan_cells (ad.1 A (by simp))]
  constructor
  · rintro ⟨L, d, len, all⟩
    by_cases h : ∃ c ∈ L, c ∉ S
    · obtain ⟨c, m, out⟩ := h
      obtain ⟨⟨h1, h2⟩, e, le⟩ := all c m
      obtain ⟨K, d, len, sub⟩ := s.below c h1 h2 out
      have := d.length_le_of_subset (l₂ := S.filter (Under A B C n ·)) fun x m =>
        have ⟨a, b, c⟩ := sub x m; List.mem_filter.2 ⟨a, decide_eq_true ⟨b.trans e, by omega⟩⟩
      omega
    · have := d.length_le_of_subset (l₂ := S.filter (Under A B C n ·)) fun x m =>
        List.mem_filter.2 ⟨Classical.byContradiction fun o => h ⟨x, m, o⟩, decide_eq_true (all x m).2⟩
      omega
  · intro lt
    have d : (S.filter (Under A B C n ·)).Nodup := by
      have := (s.residue ad n).1.sublist (List.filter_sublist (p := (val B C · ≤ n)))
      simpa [Under, Bool.and_comm] using this
    refine ⟨_, d.sublist (List.take_sublist (p+1) _), by rw [List.length_take]; omega, fun c m => ?_⟩
    have ⟨a, b⟩ := List.mem_filter.1 (List.mem_of_mem_take m)
    exact ⟨s.cells c a, of_decide_eq_true b⟩

/-- The cell c has the residue of n, and a greater value. -/
abbrev Over (A B C n : Int) (c : Cell) : Prop := val B C c % A = n % A ∧ n < val B C c

theorem Stair.split (s : Stair A B C q S) (ad : Admissible [A, B, C]) (n : Int) :
    (S.filter (Under A B C n ·)).length + (S.filter (Over A B C n ·)).length = q := by
  rw [← (s.residue ad n).2]; clear s ad
  induction S with | nil => rfl | cons c S ih => simp only [List.filter_cons]; grind

/-- So n is a gap exactly if the staircase has a cell over n. -/
theorem Stair.gap (s : Stair A B C (p+1) S) (ad : Admissible [A, B, C]) :
    ¬ MoreThan [A, B, C] p n ↔ ∃ c ∈ S, Over A B C n c := by
  have := s.split ad n
  have e := List.length_filter_pos_iff (l := S) (p := (Over A B C n ·))
  simp only [decide_eq_true_eq] at e
  rw [s.count ad (Nat.lt_succ_self p), ← e]; omega

/-- Two different numbers with one residue are at least A apart. -/
theorem step_le {n v : Int} (e : v % A = n % A) (lt : n < v) : n + A ≤ v := by
  have := Int.le_of_dvd (Int.sub_pos.2 lt) (Int.dvd_of_emod_eq_zero (Int.emod_eq_emod_iff_emod_sub_eq_zero.1 e)); omega

/-- **g_p is the greatest value in the staircase, less A.** -/
theorem Stair.frobenius (s : Stair A B C (p+1) S) (ad : Admissible [A, B, C]) {top : Cell} (mem : top ∈ S)
    (max : ∀ c ∈ S, val B C c ≤ val B C top) : IsFrobenius [A, B, C] p (val B C top - A) := by
  have hA := ad.1 A (by simp)
  refine ⟨(s.gap ad).2 ⟨top, mem, by simp, by omega⟩, fun n lt => Classical.byContradiction fun gap => ?_⟩
  obtain ⟨c, m, e, lt⟩ := (s.gap ad).1 gap
  have := step_le e lt; have := max c m; omega
end
