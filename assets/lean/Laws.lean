/-! ## Laws of arithmetic

A law takes polynomials, and is an ordinary theorem about their values.
-/

export Term (poly)

instance : Coe Poly Term := ⟨poly⟩

theorem floor_bounds (a b : Int) : (0 < b → b * ⌊a / b⌋ ≤ a ∧ a < b * ⌊a / b⌋ + b) ∧ (b < 0 → ⌊a / b⌋ = ⌊(-a) / (-b)⌋) :=
  ⟨fun positive => ⟨Int.mul_fdiv_self_le positive, Int.lt_mul_fdiv_self_add positive⟩, fun _ => (Int.neg_fdiv_neg a b).symm⟩

theorem floor_is (a b q : Int) (bounds : b * q ≤ a ∧ a < b * q + b) : ⌊a / b⌋ = q := by
  have positive : 0 < b := by omega
  rw [Int.fdiv_eq_ediv_of_nonneg _ (Int.le_of_lt positive), Int.ediv_eq_iff_of_pos positive, Int.mul_comm]; exact bounds

theorem common_factor (admissible : Admissible gens) (d a b c : Int)
    (multiples : gens.getD 0 1 = d * a ∧ gens.getD 1 1 = d * b ∧
      ((gens.length : Int) = 2 ∨ (gens.length : Int) = 3 ∧ gens.getD 2 1 = d * c)) : d ≤ 1 := by
  have := admissible.2 d.natAbs
  match gens, multiples with
  | [_, _], ⟨(a : _ = _), (b : _ = _), _⟩ | [_, _, _], ⟨a, b, .inr ⟨_, c⟩⟩ => simp_all [Int.natAbs_dvd]; omega
  | [], ⟨_, _, length⟩ | [_], ⟨_, _, length⟩ | _ :: _ :: _ :: _ :: _, ⟨_, _, length⟩ => simp at length <;> omega

namespace Law
open Term

def positive (i : Nat) : Law := ⟨0 ≺ generator i, fun v admissible => by
  show 0 < v.gens.getD i 1
  rw [List.getD_eq_getElem?_getD]
  cases found : v.gens[i]?
  · decide
  · exact admissible.1 _ (List.mem_of_getElem? found)⟩

def commonFactor (d a b c : Poly) : Law :=
  ⟨generator 0 ≐ poly d * a ⋀ generator 1 ≐ poly d * b ⋀ (count ≐ 2 ⋁ count ≐ 3 ⋀ generator 2 ≐ poly d * c) ⟹ d ≼ 1,
    fun _ admissible => common_factor admissible _ _ _ _⟩

/-- A factor that is not 0 may be cancelled. -/
def cancel (a b : Poly) : Law :=
  ⟨poly a * b ≐ 0 ⋀ .not (a ≐ 0) ⟹ b ≐ 0, fun _ _ both => (Int.mul_eq_zero.1 both.1).resolve_left both.2⟩

def floorBounds (a b : Poly) : Law :=
  ⟨0 ≺ b ⟹ b * floor a b ≼ a ⋀ a ≺ b * floor a b + b, fun _ _ => (floor_bounds _ _).1⟩

def floorNegative (a b : Poly) : Law := ⟨b ≺ 0 ⟹ floor a b ≐ floor (-poly a) (-poly b), fun _ _ => (floor_bounds _ _).2⟩

def floorIs (a b q : Poly) : Law := ⟨poly b * q ≼ a ⋀ a ≺ poly b * q + b ⟹ floor a b ≐ q, fun _ _ => floor_is _ _ _⟩

def remainderIs (a b : Poly) : Law := ⟨remainder a b ≐ a - b * floor a b, fun _ _ => Int.fmod_def _ _⟩

/-- A step of Euclid's algorithm, and its end. -/
def gcdStep (a b : Poly) : Law := ⟨Term.gcd a b ≐ Term.gcd b (remainder a b), fun _ _ =>
  (fun a b : Int => congrArg Int.ofNat (by rw [Int.fmod_def, Int.gcd_sub_mul_left_right, Int.gcd_comm] : a.gcd b = b.gcd (a mod b))) _ _⟩

def gcdEnd (a : Poly) : Law := ⟨Term.gcd a 0 ≐ Term.abs a, fun _ _ =>
  (fun a : Int => (by rw [Int.gcd_zero_right]; omega : (a.gcd 0 : Int) = Max.max a (-a))) _⟩

def absIs (a value : Poly) : Law := ⟨0 ≼ value ⋀ (value ≐ a ⋁ value ≐ -poly a) ⟹ Term.abs a ≐ value, fun v _ =>
  (by omega : ∀ a b : Int, 0 ≤ b ∧ (b = a ∨ b = -a) → Max.max a (-a) = b) _ _⟩

/-- The lesser and the greater of two polynomials, in either order. -/
def minIs (a b value : Poly) : Law := ⟨value ≼ a ⋀ value ≼ b ⋀ (value ≐ a ⋁ value ≐ b) ⟹ Term.min a b ≐ value, fun v _ =>
  (by omega : ∀ a b c : Int, c ≤ a ∧ c ≤ b ∧ (c = a ∨ c = b) → Min.min a b = c) _ _ _⟩

def maxIs (a b value : Poly) : Law := ⟨a ≼ value ⋀ b ≼ value ⋀ (value ≐ a ⋁ value ≐ b) ⟹ Term.max a b ≐ value, fun v _ =>
  (by omega : ∀ a b c : Int, a ≤ c ∧ b ≤ c ∧ (c = a ∨ c = b) → Max.max a b = c) _ _ _⟩

/-- The law of a method that finds an invariant at p, times its scale. -/
def ofMethod (kind : Invariant) (p value : Term) (premise : Formula)
    (method : ∀ v, Admissible v.gens → premise.Holds v → kind.Total v.gens (p.eval v).toNat (value.eval v)) : Law :=
  ⟨premise ⟹ solved kind p ≐ 1 ⋀ total kind p ≐ value, fun v admissible premise => by
    obtain ⟨g, is, total⟩ := method v admissible premise
    exact ⟨if_pos ⟨g, is⟩, (is.unique (Classical.epsilon_spec ⟨g, is⟩) ▸ total :)⟩⟩

end Law
