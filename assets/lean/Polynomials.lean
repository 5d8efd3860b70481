/-! ## Polynomials, on which the kernel computes

The operations are written with the recursor `Poly.rec`, which the kernel runs four times as fast as pattern matching. Its
second argument gets the two parts of a node, and then the results for those parts.
-/

/-- Horner's form. `node low high` is `low + x·high`, where x is the first letter and `low` has only the later ones. -/
inductive Poly | const (c : Int) | node (low high : Poly)

namespace Poly

def eval (letters : List Int) : Poly → Int
  | const c => c
  | node low high => low.eval letters.tail + letters.headD 0 * high.eval letters

def isZero (f : Poly) : Bool := f.rec (Int.rec (Nat.beq 0) fun _ => false) fun _ _ _ _ => false

/-- The same polynomial once there is a new first letter. -/
def lift (f : Poly) : Poly := f.rec const fun _ _ _ _ => node f (const 0)

/-- A `node` with no needless zero. So equal polynomials are equal trees. -/
def join (low high : Poly) : Poly := Bool.rec (false := node low high) (true := low.lift) high.isZero

/-- The polynomial with these coefficients in the first letter, from the constant up. -/
def of (coefficients : List Poly) : Poly := coefficients.rec (const 0) fun low _ => join low

/-- A polynomial without the first n letters, which is written in the later ones. -/
def skip (n : Nat) (f : Poly) : Poly := n.rec f fun _ => lift

/-- The nth power of the first letter, times a polynomial. -/
def up (n : Nat) (f : Poly) : Poly := n.rec f fun _ => join (const 0)

def letter (i : Nat) : Poly := skip i (node (const 0) (const 1))

def addConst (c : Int) (f : Poly) : Poly :=
  Bool.rec (false := f.rec (fun d => const (c.add d)) fun _ high low _ => node low high) (true := f) (const c).isZero

def add (f : Poly) : Poly → Poly := f.rec addConst fun low high addLow addHigh g =>
  g.rec (fun c => addConst c (node low high)) fun low' high' _ _ => join (addLow low') (addHigh high')

def mapCoefficients (change : Int → Int) (f : Poly) : Poly := f.rec (fun c => const (change c)) fun _ _ => node

def scale (c : Int) (f : Poly) : Poly := Bool.rec (false := f.mapCoefficients c.mul) (true := const 0) (const c).isZero

def neg : Poly → Poly := mapCoefficients Int.neg

def sub (f g : Poly) : Poly := f.add g.neg

/-- Applies a linear map to each coefficient of the first letter. -/
def mapFirst (change : Poly → Poly) (f : Poly) : Poly :=
  f.rec (fun c => Bool.rec (false := (change (const c)).lift) (true := const 0) (const c).isZero) fun low _ _ => join (change low)

def mul (f : Poly) : Poly → Poly := f.rec scale fun low high mulLow mulHigh g =>
  Bool.rec (false := Bool.rec (false := (g.mapFirst mulLow).add (join (const 0) (mulHigh g)))
    (true := join (const 0) (mulHigh g)) low.isZero) (true := g.mapFirst mulLow) high.isZero

def pow (f : Poly) (n : Nat) : Poly := n.rec (const 1) fun _ => f.mul

/-- Puts polynomials in the place of the letters. -/
def compose (f : Poly) : List Poly → Poly := f.rec (fun c _ => const c) fun _ _ low high values =>
  values.rec (low []) fun first rest _ => (low rest).add (first.mul (high values))

def same (f : Poly) : Poly → Bool :=
  f.rec (fun c g => g.rec (fun d => (const (c.sub d)).isZero) fun _ _ _ _ => false) fun _ _ sameLow sameHigh g =>
    g.rec (fun _ => false) fun low high _ _ => sameLow low && sameHigh high

/-- No coefficient is negative. -/
def isNatural (f : Poly) : Bool := f.rec (Int.rec (fun _ => true) fun _ => false) fun _ _ => and

def constantTerm (f : Poly) : Int := f.rec id fun _ _ low _ => low

/-- The gcd of the coefficients. -/
def content (f : Poly) : Nat := f.rec Int.natAbs fun _ _ => Nat.gcd

def divide (f : Poly) (d : Nat) : Poly := Bool.rec (false := f.mapCoefficients (·.ediv d)) (true := f) (Nat.beq d 1)

instance : OfNat Poly n := ⟨const (.ofNat n)⟩
instance : Neg Poly := ⟨neg⟩

variable {ρ : List Int} {f g : Poly}

theorem eval_isZero : ∀ {f : Poly}, f.isZero → f.eval ρ = 0
  | const (.ofNat 0), _ => rfl

@[simp] theorem eval_lift : f.lift.eval ρ = f.eval ρ.tail := by
  cases f <;> simp [lift, eval]

@[simp] theorem eval_join : (join f g).eval ρ = f.eval ρ.tail + ρ.headD 0 * g.eval ρ := by
  cases zero : g.isZero <;> simp [join, eval, zero, eval_isZero]

@[simp] theorem eval_letter : (letter i).eval ρ = ρ.getD i 0 := by
  induction i generalizing ρ with
  | zero => cases ρ <;> simp [letter, skip, eval]
  | succ i ih => exact eval_lift.trans (ih.trans (by cases ρ <;> rfl))

@[simp] theorem eval_addConst : (f.addConst c).eval ρ = c + f.eval ρ := by
  cases zero : (const c).isZero <;> simp only [addConst, zero]
  · induction f generalizing ρ with
    | const d => rfl
    | node low high ih => exact (congrArg (· + _) ih).trans (Int.add_assoc ..)
  · rw [show c = 0 from eval_isZero (ρ := ρ) zero, Int.zero_add]

@[simp] theorem eval_add : (f.add g).eval ρ = f.eval ρ + g.eval ρ := by
  induction f generalizing g ρ with
  | const c => exact eval_addConst
  | node low high first second =>
    cases g with
    | const c => exact (eval_addConst (f := node low high)).trans (Int.add_comm ..)
    | node low' high' =>
      show (join (low.add low') (high.add high')).eval ρ = _
      simp only [eval_join, first, second, eval, Int.mul_add]; ac_rfl

theorem eval_mapCoefficients (linear : ∀ d, change d = c * d) : (f.mapCoefficients change).eval ρ = c * f.eval ρ := by
  induction f generalizing ρ with
  | const d => exact linear d
  | node low high first second =>
    show (node (low.mapCoefficients change) (high.mapCoefficients change)).eval ρ = _
    simp only [eval, first, second, Int.mul_add, Int.mul_left_comm c]

@[simp] theorem eval_scale : (f.scale c).eval ρ = c * f.eval ρ := by
  cases zero : (const c).isZero <;> simp only [scale, zero]
  · exact eval_mapCoefficients fun _ => rfl
  · rw [show c = 0 from eval_isZero (ρ := ρ) zero, Int.zero_mul]; rfl

@[simp] theorem eval_neg : f.neg.eval ρ = -f.eval ρ :=
  (eval_mapCoefficients fun d => (Int.neg_one_mul d).symm).trans (Int.neg_one_mul _)

@[simp] theorem eval_sub : (f.sub g).eval ρ = f.eval ρ - g.eval ρ := by simp [sub, Int.sub_eq_add_neg]

theorem eval_same (same : f.same g) : f.eval ρ = g.eval ρ := by
  induction f generalizing g ρ <;> cases g <;> try contradiction
  case const => exact Int.eq_of_sub_eq_zero (eval_isZero (ρ := ρ) (f := const _) same)
  case node low high first second low' high' =>
    have same := Bool.and_eq_true_iff.1 (show (low.same low' && high.same high') from same)
    rw [eval, eval, first same.1, second same.2]

theorem eval_mapFirst (linear : ∀ g, (change g).eval ρ.tail = c * g.eval ρ.tail) :
    (f.mapFirst change).eval ρ = c * f.eval ρ := by
  induction f with
  | const d =>
    cases zero : (const d).isZero <;> simp only [mapFirst, zero]
    · exact eval_lift.trans (linear _)
    · rw [eval_isZero zero, Int.mul_zero]; rfl
  | node low high _ ih =>
    show (join (change low) (high.mapFirst change)).eval ρ = _
    simp only [eval_join, eval, linear, ih, Int.mul_add, Int.mul_left_comm c]

@[simp] theorem eval_mul : (f.mul g).eval ρ = f.eval ρ * g.eval ρ := by
  induction f generalizing ρ g with
  | const c => exact eval_scale
  | node low high first second =>
    show eval ρ (Bool.rec (Bool.rec ((g.mapFirst low.mul).add (join (const 0) (high.mul g))) (join (const 0) (high.mul g))
      low.isZero) (g.mapFirst low.mul) high.isZero) = _
    cases one : low.isZero <;> cases two : high.isZero <;>
      simp [eval, eval_mapFirst fun _ => first, second, Int.add_mul, Int.mul_assoc, eval_isZero, one, two]

@[simp] theorem eval_pow : (f.pow n).eval ρ = f.eval ρ ^ n := by
  induction n with
  | zero => exact (Int.pow_zero _).symm
  | succ n ih => rw [Int.pow_succ', ← ih]; exact eval_mul

@[simp] theorem eval_compose : (f.compose values).eval ρ = f.eval (values.map (eval ρ)) := by
  induction f generalizing values with
  | const c => rfl
  | node low high first second =>
    cases values with
    | nil => exact (first (values := [])).trans (by simp [eval])
    | cons value rest =>
      show ((low.compose rest).add (value.mul (high.compose (value :: rest)))).eval ρ = _
      simp [eval, first, second]

theorem eval_divide {d : Nat} (dvd : d ∣ f.content) : d * (f.divide d).eval ρ = f.eval ρ := by
  cases one : Nat.beq d 1 <;> simp only [divide, one]
  case true => rw [Nat.eq_of_beq_eq_true one]; exact Int.one_mul _
  induction f generalizing ρ with
  | const c => exact Int.mul_ediv_cancel' (Int.ofNat_dvd_left.2 dvd)
  | node low high first second =>
    have ⟨one, two⟩ := Nat.dvd_gcd_iff.1 dvd
    rw [eval, ← first one, ← second two, Int.mul_left_comm, ← Int.mul_add]; rfl

/-- With no negative coefficient, a polynomial grows with its letters once those are at least 0. -/
theorem monotone (natural : f.isNatural) {L : List α} {least value : α → Int} (le : ∀ a ∈ L, 0 ≤ least a ∧ least a ≤ value a) :
    0 ≤ f.eval (L.map least) ∧ f.eval (L.map least) ≤ f.eval (L.map value) := by
  induction f generalizing L with
  | const c => cases c; exact ⟨Int.natCast_nonneg _, Int.le_refl _⟩; cases natural
  | node low high first second =>
    have natural := Bool.and_eq_true_iff.1 natural
    have first := first natural.1 (L := L.tail) fun a mem => le a (List.mem_of_mem_tail mem)
    have second := second natural.2 le
    cases L with
    | nil => simpa [eval] using first.1
    | cons a L =>
      have ⟨zero, le⟩ := le a (.head _)
      exact ⟨Int.add_nonneg first.1 (Int.mul_nonneg zero second.1),
        Int.add_le_add first.2 (Int.mul_le_mul le second.2 second.1 (Int.le_trans zero le))⟩

end Poly
