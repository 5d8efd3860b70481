/-! ## Definitions -/

/-- `c` is a representation of `n`: a coefficient `cᵢ ≥ 0` for each generator `gᵢ`, with `Σ gᵢ·cᵢ = n`. -/
def IsRep (gens : List Int) (n : Int) (c : List Nat) : Prop :=
  c.length = gens.length ∧ (List.zipWith (fun (gᵢ : Int) (cᵢ : Nat) => gᵢ * cᵢ) gens c).sum = n

/-- `n` has more than `p` representations. `Nodup` says that a list has no entry twice. -/
def MoreThan (gens : List Int) (p : Nat) (n : Int) : Prop :=
  ∃ reps : List (List Nat), reps.Nodup ∧ reps.length = p + 1 ∧ ∀ c ∈ reps, IsRep gens n c

/-- `g` is the p-Frobenius number: the largest integer with at most `p` representations. -/
def IsFrobenius (gens : List Int) (p : Nat) (g : Int) : Prop :=
  ¬ MoreThan gens p g ∧ ∀ n, g < n → MoreThan gens p n

/-- `gaps` lists each `n ≥ 0` with at most `p` representations, once. -/
def IsGaps (gens : List Int) (p : Nat) (gaps : List Int) : Prop :=
  gaps.Nodup ∧ ∀ n, n ∈ gaps ↔ 0 ≤ n ∧ ¬ MoreThan gens p n

/-- The p-genus is the number of gaps. -/
def IsGenus (gens : List Int) (p : Nat) (genus : Int) : Prop :=
  ∃ gaps, IsGaps gens p gaps ∧ gaps.length = genus

/-- The p-Sylvester sum is the sum of the gaps. -/
def IsSylvesterSum (gens : List Int) (p : Nat) (sum : Int) : Prop :=
  ∃ gaps, IsGaps gens p gaps ∧ gaps.sum = sum

/-- The generators are positive, and have no common factor but 1. -/
def Admissible (gens : List Int) : Prop :=
  (∀ g ∈ gens, 0 < g) ∧ ∀ d : Nat, (∀ g ∈ gens, (d : Int) ∣ g) → d = 1
