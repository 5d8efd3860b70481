/-! ## The three invariants: each is unique, and does not depend on the order of the generators -/

inductive Invariant | frobenius | genus | sylvesterSum
  deriving DecidableEq

def Invariant.Is : Invariant → List Int → Nat → Int → Prop
  | frobenius => IsFrobenius
  | genus => IsGenus
  | sylvesterSum => IsSylvesterSum

/-- The denominator of the invariant's formulas. -/
def Invariant.scale : Invariant → Int
  | frobenius => 1
  | genus => 2
  | sylvesterSum => 12

/-- The invariant exists, and is `total` divided by its scale. -/
def Invariant.Total (kind : Invariant) (gens : List Int) (p : Nat) (total : Int) : Prop :=
  ∃ g, kind.Is gens p g ∧ kind.scale * g = total

theorem IsGaps.unique (one : IsGaps gens p L) (other : IsGaps gens p K) : L.Perm K :=
  (List.perm_ext_iff_of_nodup one.1 other.1).2 fun n => (one.2 n).trans (other.2 n).symm

theorem sum_of_perm {L K : List Int} (σ : L.Perm K) : L.sum = K.sum :=
  σ.foldr_eq' (f := (· + ·)) (fun a _ b _ => Int.add_left_comm b a) 0

theorem Invariant.Is.unique : ∀ {kind : Invariant}, kind.Is gens p g → kind.Is gens p g' → g = g'
  | .frobenius, one, other =>
    Int.le_antisymm (Int.not_lt.1 fun lt => one.1 (other.2 _ lt)) (Int.not_lt.1 fun lt => other.1 (one.2 _ lt))
  | .genus, ⟨_, one, e⟩, ⟨_, other, e'⟩ => by rw [← e, ← e', (one.unique other).length_eq]
  | .sylvesterSum, ⟨_, one, e⟩, ⟨_, other, e'⟩ => by rw [← e, ← e', sum_of_perm (one.unique other)]

/-- Two lists with the same gaps have the same invariants. -/
theorem Invariant.Total.congr {kind : Invariant} (same : ∀ n, MoreThan G p n ↔ MoreThan H p n) :
    kind.Total G p total → kind.Total H p total := by
  cases kind <;> simp only [Total, Is, IsFrobenius, IsGenus, IsSylvesterSum, IsGaps, same] <;> exact id

theorem nodup_map {f : α → β} {L : List α} (nodup : L.Nodup) (injective : ∀ a ∈ L, ∀ b ∈ L, f a = f b → a = b) :
    (L.map f).Nodup :=
  List.pairwise_map.2 (nodup.imp_of_mem fun ha hb ne e => ne (injective _ ha _ hb e))

/-- A permutation of the generators permutes the coefficients of each representation. -/
theorem reorder {G H : List Int} (σ : G.Perm H) :
    ∃ f : List Nat → List Nat, (∀ c, ∀ c', f c = f c' → c = c') ∧ ∀ n c, IsRep G n c → IsRep H n (f c) := by
  induction σ with
  | nil => exact ⟨id, fun _ _ e => e, fun _ _ rep => rep⟩
  | cons g _ ih =>
    obtain ⟨f, injective, rep⟩ := ih
    refine ⟨fun | [] => [] | x :: c => x :: f c, ?_, ?_⟩
    · rintro (_ | ⟨x, c⟩) (_ | ⟨x', c'⟩) <;> simp
      exact fun e e' => ⟨e, injective _ _ e'⟩
    · rintro n (_ | ⟨x, c⟩) <;> simp [IsRep]
      intro length sum
      have ⟨length', sum'⟩ := rep _ c ⟨length, rfl⟩
      omega
  | swap g g' _ =>
    refine ⟨fun | x :: x' :: c => x' :: x :: c | c => c, ?_, ?_⟩
    · rintro (_ | ⟨_, _ | _⟩) (_ | ⟨_, _ | _⟩) <;> simp +contextual
    · rintro n (_ | ⟨_, _ | _⟩) <;> simp [IsRep]
      omega
  | trans _ _ first second =>
    obtain ⟨⟨f, i, r⟩, f', i', r'⟩ := And.intro first second
    exact ⟨f' ∘ f, fun _ _ e => i _ _ (i' _ _ e), fun _ _ c => r' _ _ (r _ _ c)⟩

theorem MoreThan.perm (σ : G.Perm H) : MoreThan G p n → MoreThan H p n := fun ⟨reps, nodup, length, all⟩ =>
  have ⟨f, injective, rep⟩ := reorder σ
  ⟨reps.map f, nodup_map nodup fun a _ b _ => injective a b, by simpa,
    List.forall_mem_map.2 fun c mem => rep _ _ (all c mem)⟩

theorem Invariant.Total.perm {kind : Invariant} (σ : G.Perm H) : kind.Total G p total → kind.Total H p total :=
  .congr fun _ => ⟨.perm σ, .perm σ.symm⟩

theorem Admissible.perm (σ : G.Perm H) (admissible : Admissible G) : Admissible H := by
  simpa only [Admissible, σ.mem_iff] using admissible

def gcdOf (gens : List Int) : Nat := gens.foldr (fun g rest => g.natAbs.gcd rest) 0

theorem dvd_gcdOf {d : Nat} : d ∣ gcdOf gens ↔ ∀ g ∈ gens, (d : Int) ∣ g := by
  induction gens with
  | nil => simp [gcdOf]
  | cons g rest ih => rw [List.forall_mem_cons, ← ih, Int.ofNat_dvd_left]; exact Nat.dvd_gcd_iff

theorem admissible_iff : Admissible gens ↔ (∀ g ∈ gens, 0 < g) ∧ gcdOf gens = 1 := by
  simp only [Admissible, ← dvd_gcdOf]
  exact and_congr_right fun _ => ⟨fun all => all _ (Nat.dvd_refl _), fun one _ dvd => Nat.dvd_one.1 (one ▸ dvd)⟩

/-- Lean can compute whether some numbers are admissible. -/
instance : Decidable (Admissible gens) := decidable_of_iff _ admissible_iff.symm
