/-! ## The genus and the Sylvester sum, from the staircases of p and p + 1 -/

section
variable {R : Type} [Add R] [Sub R] [Mul R] [∀ n, OfNat R n]

/-- The sum of 2v over the values v of the rectangle below (X, Y). It serves both integers and terms. -/
def rect₁ (B C X Y : R) : R := X*Y*(B*(X-1) + C*(Y-1))

/-- The sum of 6v(v − A) over the same values. -/
def rect₂ (A B C X Y : R) : R := X*Y*(B*B*(X-1)*(2*X-1) + 3*B*C*(X-1)*(Y-1) + C*C*(Y-1)*(2*Y-1)) - 3*A*rect₁ B C X Y
end

section
variable {A B C : Int} {p : Nat} {S S₀ : List Cell}

/-- The numbers below v with its residue mod A are a ladder, on which a sum of differences collapses. -/
theorem ladder (hA : 0 < A) (G : Int → Int) (T v : Int) (v0 : 0 ≤ v) (vT : v < T) :
    (sumOf (ints 0 T) fun n => if v % A = n % A ∧ n < v then G (n + A) - G n else 0) = G v - G (v % A) := by
  induction hN : v.toNat using Nat.strongRecOn generalizing v with | _ N ih
  by_cases small : v < A
  · rw [sumOf_congr (g := fun _ => 0) fun n m => if_neg fun c => by have := step_le c.1 c.2; simp at m; omega]
    simp [sumOf_const, Int.emod_eq_of_lt v0 small]
  have one := ih _ (by omega) (v - A) (by omega) (by omega) rfl
  have two := sumOf_single (nodup_ints (a := 0) (b := T)) (v - A) fun n => G (n + A) - G n
  rw [if_pos (mem_ints.2 (by omega)), Int.sub_add_cancel] at two
  rw [Int.sub_emod_right] at one
  rw [show G v - G (v % A) = (G (v - A) - G (v % A)) + (G v - G (v - A)) by omega, ← one, ← two, ← sumOf_add]
  refine sumOf_congr fun n _ => ?_
  by_cases e : v % A = n % A
  · have := step_le e; simp only [e, true_and]; omega
  · have : n ≠ v - A := fun c => e (by simp [c]); simp [e, this]

/-- **Any sum over the gaps**, from the two staircases. G(n) = n gives the genus, and n² − An the Sylvester sum. -/
theorem Stair.sums (s : Stair A B C (p+1) S) (s₀ : Stair A B C p S₀) (ad : Admissible [A, B, C]) :
    ∃ gaps, IsGaps [A, B, C] p gaps ∧ ∀ G : Int → Int, (sumOf gaps fun n => G (n + A) - G n) =
      sumOf S (fun c => G (val B C c)) - sumOf S₀ (fun c => G (val B C c)) - sumOf (ints 0 A) G := by
  have hA := ad.1 A (by simp)
  obtain ⟨T, _, big⟩ := bounded (S ++ S₀) (val B C)
  refine ⟨(ints 0 T).filter fun n => (S.filter (Under A B C n ·)).length ≤ p,
    ⟨nodup_ints.sublist List.filter_sublist, fun n => ?_⟩, fun G => ?_⟩
  · have := s.count (n := n) ad (Nat.lt_succ_self p)
    have (gap : ¬ MoreThan [A, B, C] p n) : n < T := by
      obtain ⟨c, m, _, _⟩ := (s.gap ad).1 gap; have := big c (by simp [m]); omega
    rw [List.mem_filter, mem_ints, decide_eq_true_eq]; grind only
  have each {q S} (s : Stair A B C q S) (big : ∀ c ∈ S, val B C c < T) :
      (sumOf (ints 0 T) fun n => (S.filter (Over A B C n ·)).length * (G (n + A) - G n)) =
      sumOf S (fun c => G (val B C c)) - q * sumOf (ints 0 A) G := by
    have := fibres (B := B) (C := C) hA S G
    simp only [(s.residue ad _).2, sumOf_mul] at this
    rw [← this, ← sumOf_sub]; simp only [← sumOf_const, sumOf_filter, decide_eq_true_eq]; rw [sumOf_comm]
    exact sumOf_congr fun c m => ladder hA G T _ (Int.add_nonneg
      (Int.mul_nonneg (s.cells c m).1 (Int.le_of_lt (ad.1 B (by simp))))
      (Int.mul_nonneg (s.cells c m).2 (Int.le_of_lt (ad.1 C (by simp))))) (big c m)
  have e := each s fun c m => big c (by simp [m])
  have e₀ := each s₀ fun c m => big c (by simp [m])
  rw [sumOf_filter, sumOf_congr (g := fun n => (S.filter (Over A B C n ·)).length * (G (n + A) - G n) -
    (S₀.filter (Over A B C n ·)).length * (G (n + A) - G n)), sumOf_sub, e, e₀]
  · simp [Int.add_mul]; omega
  intro n _
  have a := s.split ad n; have a₀ := s₀.split ad n
  have agree (j) (lt : j < p) := (s.count (n := n) ad (Nat.lt_succ_of_lt lt)).symm.trans (s₀.count ad lt)
  have b := agree (S.filter (Under A B C n ·)).length; have b₀ := agree (S₀.filter (Under A B C n ·)).length
  simp only [decide_eq_true_eq, ← Int.sub_mul]; split
  · rw [show ((S.filter (Over A B C n ·)).length : Int) - (S₀.filter (Over A B C n ·)).length = 1 by omega]; omega
  · rw [show ((S.filter (Over A B C n ·)).length : Int) - (S₀.filter (Over A B C n ·)).length = 0 by omega]; omega

/-- The sum over the gaps with G(n) = 2n. -/
theorem Layout.genus (s : Layout A B C (p+1) bs) (s₀ : Layout A B C p bs₀) (ad : Admissible [A, B, C]) :
    ∃ N, IsGenus [A, B, C] p N ∧ A * (2 * N) = moment (rect₁ B C) bs - moment (rect₁ B C) bs₀ - A*(A-1) := by
  have hA := ad.1 A (by simp)
  obtain ⟨gaps, is, sum⟩ := s.2.sums s₀.2 ad
  have box {bs} (ok) := sum_cellsOf (bs := bs) (f := fun c => 2 * val B C c) ok (rect₁ B C) (by simp [rect₁])
    (by intros; simp only [rect₁, val]; clear sum; grobner)
  have := sum (2 * ·)
  rw [box s.1, box s₀.1, telescope (fun r => r*(r-1)) (Int.le_of_lt hA) (by clear sum box this; grobner),
    sumOf_congr (g := fun _ => 2*A) (by omega), sumOf_const] at this
  exact ⟨_, ⟨gaps, is, rfl⟩, by simp only [moment]; rw [Int.mul_comm A (2 * _), Int.mul_comm 2, Int.mul_assoc]; omega⟩

/-- The sum over the gaps with G(n) = 6n(n − A). -/
theorem Layout.sylvester (s : Layout A B C (p+1) bs) (s₀ : Layout A B C p bs₀) (ad : Admissible [A, B, C]) :
    ∃ N, IsSylvesterSum [A, B, C] p N ∧ A * (12 * N) = moment (rect₂ A B C) bs - moment (rect₂ A B C) bs₀ + A*(A*A-1) := by
  have hA := ad.1 A (by simp)
  obtain ⟨gaps, is, sum⟩ := s.2.sums s₀.2 ad
  have box {bs} (ok) := sum_cellsOf (bs := bs) (f := fun c => 6 * val B C c * (val B C c - A)) ok (rect₂ A B C)
    (by simp [rect₂, rect₁]) (by intros; simp only [rect₂, rect₁, val]; clear sum; grobner)
  have := sum fun n => 6 * n * (n - A)
  rw [box s.1, box s₀.1, telescope (fun r => r*(r-1)*(2*r-1-3*A)) (Int.le_of_lt hA) (by clear sum box this; grobner),
    sumOf_congr (g := fun n => A * (12 * n)) (by intros; clear sum box this; grobner), sumOf_mul, sumOf_mul] at this
  exact ⟨sumOf gaps fun n => n, ⟨gaps, is, by simp [sumOf]⟩, by rw [this]; simp only [moment]; clear sum box this; grobner⟩

/-- A formula for A times a total gives the total. -/
theorem Invariant.Total.of_multiple {kind : Invariant} (admissible : Admissible [A, B, C])
    (found : ∃ g, kind.Is [A, B, C] p g ∧ A * (kind.scale * g) = multiple) (same : A * total = multiple) :
    kind.Total [A, B, C] p total :=
  found.imp fun _ => .imp_right fun e => Int.eq_of_mul_eq_mul_left (Int.ne_of_gt (admissible.1 A (.head _))) (e.trans same.symm)
end
