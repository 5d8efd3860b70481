/-! ## What is known at a member, and the formulas that this decides -/

/-- The inequality `bound ≤ direction`. The direction has no constant term, and its coefficients have no common factor. -/
structure Fact where
  direction : Poly
  bound : Int

def Fact.Holds (letters : List Int) (fact : Fact) : Prop := fact.bound ≤ fact.direction.eval letters

/-- The fact that says `0 ≤ f`. As the letters are integers, the bound is rounded up. -/
def Fact.of (f : Poly) : Fact :=
  let rest := f.addConst (-f.constantTerm)
  let common : Nat := bif Nat.beq rest.content 0 then 1 else rest.content
  ⟨rest.divide common, -(f.constantTerm / common)⟩

theorem Fact.holds_of : (Fact.of f).Holds ρ ↔ 0 ≤ f.eval ρ := by
  simp only [Fact.of, Holds]
  have value : (f.addConst (-f.constantTerm)).eval ρ = _ := Poly.eval_addConst
  generalize f.addConst _ = rest at value ⊢
  generalize chosen : (bif Nat.beq rest.content 0 then 1 else rest.content) = common
  have ⟨positive, dvd⟩ : 0 < common ∧ common ∣ rest.content := by
    cases zero : Nat.beq rest.content 0 <;> simp [← chosen, zero]
    exact Nat.pos_of_ne_zero (Nat.ne_of_beq_eq_false zero)
  rw [← Poly.eval_divide dvd] at value
  rw [Int.neg_le_iff, Int.le_ediv_iff_mul_le (Int.natCast_pos.2 positive), Int.neg_mul, Int.mul_comm]
  omega

/-- The value of a symbol at some arguments, all as polynomials. -/
structure Entry where
  symbol : Symbol
  (a b c value : Poly)

def Entry.Holds (v : Values) (e : Entry) : Prop :=
  e.symbol.apply v.gens v.parameters (e.a.eval v.letters) (e.b.eval v.letters) (e.c.eval v.letters) = e.value.eval v.letters

def Poly.lucasPair (P Q : Poly) : Nat → Poly × Poly
  | 0 => (0, 1)
  | n + 1 => let (u, v) := lucasPair P Q n; (v, (P.mul v).sub (Q.mul u))

theorem Poly.eval_lucasPair : Apery.lucasPair (eval ρ P) (eval ρ Q) n =
    ((lucasPair P Q n).1.eval ρ, (lucasPair P Q n).2.eval ρ) := by
  induction n with
  | zero => rfl
  | succ n ih => simp [lucasPair, Apery.lucasPair, ih]

/-- The value of a symbol whose arguments are numbers, or at least whose exponent or index is. -/
def Symbol.compute (a b c : Poly) : Symbol → Option Poly
  | floor => numbers Int.fdiv
  | remainder => numbers Int.fmod
  | abs => numbers fun a _ => Apery.abs a
  | min => numbers Min.min
  | max => numbers Max.max
  | gcd => numbers Apery.gcd
  | power => (numbers fun a b => a ^ b.toNat).or (if let .const n := b then some (a.pow n.toNat) else none)
  | lucasU => if let .const n := c then (if 0 ≤ n then some (a.lucasPair b n.natAbs).1 else none) else none
  | _ => none
where numbers (operation : Int → Int → Int) : Option Poly :=
  match a, b with
  | .const a, .const b => some (.const (operation a b))
  | _, _ => none

theorem Symbol.holds_compute {symbol : Symbol} (found : symbol.compute a b c = some f) : Entry.Holds v ⟨symbol, a, b, c, f⟩ := by
  have numbers {operation f} (found : compute.numbers a b operation = some f) :
      operation (a.eval v.letters) (b.eval v.letters) = f.eval v.letters := by
    cases a <;> cases b <;> cases found; rfl
  cases symbol with
  | floor | remainder | abs | min | max | gcd => exact numbers found
  | power =>
    obtain found | ⟨_, found⟩ := Option.or_eq_some_iff.1 found
    · exact numbers found
    · cases b <;> cases found; exact Poly.eval_pow.symm
  | lucasU =>
    cases c <;> simp [compute] at found
    simp [Entry.Holds, apply, Apery.lucasU, Poly.eval, found.1, ← found.2, Poly.eval_lucasPair]
  | _ => cases found

structure Knowledge where
  letterCount : Nat
  entries : List Entry
  facts : List Fact

namespace Knowledge

structure Holds (known : Knowledge) (v : Values) : Prop where
  letterCount : v.letters.length = known.letterCount
  entries : ∀ entry ∈ known.entries, entry.Holds v
  facts : ∀ fact ∈ known.facts, fact.Holds v.letters

variable (known : Knowledge)

def value (symbol : Symbol) (a b c : Poly) : Option Poly :=
  ((known.entries.find? fun e => e.symbol = symbol && e.a.same a && e.b.same b && e.c.same c).map (·.value)).or
    (symbol.compute a b c)

/-- A term as a polynomial, if the value of each of its symbols is known. -/
def read (term : Term) : Option Poly :=
  let both (operation : Poly → Poly → Poly) (a b : Option Poly) := a.rec none fun a => b.rec none fun b => some (operation a b)
  term.rec (num := fun c => some (.const c)) (poly := some) (neg := fun _ a => a.map .neg)
    (add := fun _ _ => both .add) (sub := fun _ _ => both .sub) (mul := fun _ _ => both .mul)
    (pow := fun _ n a => a.map (·.pow n))
    (call := fun symbol _ _ _ a b c => a.bind fun a => b.bind fun b => c.bind (known.value symbol a b))

def hasFact (f : Poly) : Bool :=
  known.facts.any fun fact => fact.direction.same (Fact.of f).direction && (Fact.of f).bound ≤ fact.bound

def lettersAreNatural : Bool := (List.range known.letterCount).all fun i => known.hasFact (.letter i)

/-- Whether `0 ≤ f` is known: by the signs of the coefficients, or as a fact. -/
def knows (f : Poly) : Bool :=
  f.rec (fun c => (Poly.const c).isNatural) fun _ _ _ _ => f.isNatural && known.lettersAreNatural || known.hasFact f

def knowsZero (f : Poly) : Bool := known.knows f && known.knows f.neg

def knowsPositive (f : Poly) : Bool := known.knows (f.addConst (-1))

/-- Whether a term is known to be 0 if `wanted` is true, or known not to be 0 if `wanted` is false. -/
def testZero (wanted : Bool) (a : Term) : Bool :=
  (known.read a).any fun f => bif wanted then known.knowsZero f else known.knowsPositive f || known.knowsPositive f.neg

/-- Whether a formula is known to have the `wanted` truth value. -/
def test : Formula → (wanted : Bool) → Bool
  | .truth value, wanted => value == wanted
  | a ≼ b, true | b ≺ a, false => (known.read (b - a)).any known.knows
  | a ≺ b, true | b ≼ a, false => (known.read (b - a)).any known.knowsPositive
  | a ≐ b, wanted => known.testZero wanted (a - b)
  | .not f, wanted => test f !wanted
  | f ⋀ g, wanted => bif wanted then test f true && test g true else test f false || test g false
  | f ⋁ g, wanted => bif wanted then test f true || test g true else test f false && test g false
  | f ⟹ g, wanted => bif wanted then test f false || test g true else test f true && test g false
  | .admissible, wanted => wanted
  | .is kind p value, wanted =>
    known.testZero true (.solved kind p - 1) && known.testZero wanted (.total kind p - .num kind.scale * value)
  | .isFraction kind p below above, wanted =>
    known.testZero true (.solved kind p - 1) && known.testZero wanted (below * .total kind p - .num kind.scale * above)

variable {known} {v : Values} (holds : known.Holds v)
include holds

theorem Holds.value (found : known.value symbol a b c = some f) : Entry.Holds v ⟨symbol, a, b, c, f⟩ := by
  obtain found | ⟨_, found⟩ := Option.or_eq_some_iff.1 found
  · obtain ⟨e, first, rfl⟩ := Option.map_eq_some_iff.1 found
    have same := List.find?_some first
    simp only [Bool.and_eq_true, decide_eq_true_eq] at same
    simp only [Entry.Holds, ← same.1.1.1, ← Poly.eval_same same.1.1.2, ← Poly.eval_same same.1.2, ← Poly.eval_same same.2]
    exact holds.entries e (List.mem_of_find?_eq_some first)
  · exact Symbol.holds_compute found

theorem Holds.read (found : known.read term = some f) : term.eval v = f.eval v.letters := by
  have both {operation : Poly → Poly → Poly} {a b : Option Poly} {f}
      (found : (a.rec none fun a => b.rec none fun b => some (operation a b) : Option Poly) = some f) :
      ∃ g h, a = some g ∧ b = some h ∧ f = operation g h := by
    cases a <;> cases b <;> cases found; exact ⟨_, _, rfl, rfl, rfl⟩
  induction term generalizing f with
  | num | poly => cases found; rfl
  | neg _ ih | pow _ _ ih => obtain ⟨_, a, rfl⟩ := Option.map_eq_some_iff.1 found; simp [Term.eval, ih a]
  | add _ _ one two | sub _ _ one two | mul _ _ one two => obtain ⟨_, _, a, b, rfl⟩ := both found; simp [Term.eval, one a, two b]
  | call _ _ _ _ one two three =>
    obtain ⟨_, a, found⟩ := Option.bind_eq_some_iff.1 found
    obtain ⟨_, b, found⟩ := Option.bind_eq_some_iff.1 found
    obtain ⟨_, c, found⟩ := Option.bind_eq_some_iff.1 found
    rw [Term.eval, one a, two b, three c]; exact holds.value found

theorem Holds.hasFact (ok : known.hasFact f) : 0 ≤ f.eval v.letters := by
  obtain ⟨fact, mem, ok⟩ := List.any_eq_true.1 ok
  rw [Bool.and_eq_true, decide_eq_true_eq] at ok
  exact Fact.holds_of.1 (Int.le_trans ok.2 (Poly.eval_same ok.1 ▸ holds.facts fact mem))

theorem Holds.knows (ok : known.knows f) : 0 ≤ f.eval v.letters := by
  cases f with
  | const c => exact (Poly.monotone (f := .const c) (L := []) (least := id) (value := id) ok nofun).1
  | node low high =>
    simp only [Knowledge.knows, Bool.or_eq_true, Bool.and_eq_true] at ok
    refine ok.elim (fun ⟨natural, letters⟩ => ?_) holds.hasFact
    refine v.letters.map_id ▸ (Poly.monotone (least := id) (value := id) natural fun a mem => ⟨?_, Int.le_refl _⟩).1
    obtain ⟨i, lt, rfl⟩ := List.getElem_of_mem mem
    simpa [lt] using holds.hasFact (List.all_eq_true.1 letters i (List.mem_range.2 (holds.letterCount ▸ lt)))

theorem Holds.knowsPositive (ok : known.knowsPositive f) : 0 < f.eval v.letters := by
  have := holds.knows ok; rw [Poly.eval_addConst] at this; omega

theorem Holds.knowsZero (ok : known.knowsZero f) : f.eval v.letters = 0 := by
  rw [Knowledge.knowsZero, Bool.and_eq_true] at ok
  exact Int.le_antisymm (by simpa using holds.knows ok.2) (holds.knows ok.1)

theorem Holds.testZero (ok : known.testZero wanted (a - b)) : a.eval v = b.eval v ↔ wanted := by
  obtain ⟨f, found, ok⟩ := (Option.any_eq_true ..).1 ok
  rw [← Int.sub_eq_zero, show a.eval v - b.eval v = _ from holds.read found]
  cases wanted
  · have := (Bool.or_eq_true _ _ ▸ ok).imp holds.knowsPositive holds.knowsPositive
    simp at this ⊢; omega
  · simp [holds.knowsZero ok]

/-- Once an invariant is known to exist, a number is that invariant exactly if it gives the same total. -/
theorem Holds.solved (ok : known.testZero true (.solved kind p - 1)) :
    ∃ g, (Term.total kind p).eval v = kind.scale * g ∧ ∀ g', kind.Is v.gens (p.eval v).toNat g' ↔ g = g' := by
  have solved := (holds.testZero ok).2 rfl
  have is := Classical.epsilon_spec (p := kind.Is v.gens (p.eval v).toNat)
    (Classical.byContradiction fun none => Int.zero_ne_one ((if_neg none).symm.trans solved))
  exact ⟨_, rfl, fun _ => ⟨is.unique, fun e => e ▸ is⟩⟩

theorem Holds.test (admissible : Admissible v.gens) (ok : known.test formula wanted) : formula.Holds v ↔ wanted := by
  have le {a b : Term} (ok : (known.read (b - a)).any known.knows) : a.eval v ≤ b.eval v :=
    have ⟨_, found, ok⟩ := (Option.any_eq_true ..).1 ok
    Int.le_of_sub_nonneg (holds.read found ▸ holds.knows ok : 0 ≤ (b - a).eval v)
  have lt {a b : Term} (ok : (known.read (b - a)).any known.knowsPositive) : a.eval v < b.eval v :=
    have ⟨_, found, ok⟩ := (Option.any_eq_true ..).1 ok
    Int.lt_of_sub_pos (holds.read found ▸ holds.knowsPositive ok : 0 < (b - a).eval v)
  have cancel (kind : Invariant) {a b : Int} : kind.scale * a = kind.scale * b ↔ a = b :=
    Int.mul_eq_mul_left_iff (by cases kind <;> decide)
  induction formula generalizing wanted with
  | truth value => cases eq_of_beq ok; rfl
  | le a b => cases wanted; exact iff_of_false (Int.not_le.2 (lt ok)) nofun; exact iff_of_true (le ok) rfl
  | lt a b => cases wanted; exact iff_of_false (Int.not_lt.2 (le ok)) nofun; exact iff_of_true (lt ok) rfl
  | eq a b => exact holds.testZero ok
  | not f ih => simp [Formula.Holds, ih ok]
  | and f g one two | or f g one two | imp f g one two =>
    cases wanted <;> simp only [Knowledge.test, cond, Bool.or_eq_true, Bool.and_eq_true] at ok <;>
      first | simp [Formula.Holds, one ok.1, two ok.2] | (obtain ok | ok := ok; simp [Formula.Holds, one ok]; simp [Formula.Holds, two ok])
  | admissible => exact iff_of_true admissible ok
  | is kind p value =>
    rw [Knowledge.test, Bool.and_eq_true] at ok
    obtain ⟨g, total, is⟩ := holds.solved ok.1
    rw [← holds.testZero ok.2, total]; exact (is _).trans (cancel kind).symm
  | isFraction kind p below above =>
    rw [Knowledge.test, Bool.and_eq_true] at ok
    obtain ⟨g, total, is⟩ := holds.solved ok.1
    rw [← holds.testZero ok.2]
    show _ ↔ below.eval v * (Term.total kind p).eval v = kind.scale * above.eval v
    simp only [Formula.Holds, is, exists_eq_left', total, Int.mul_left_comm _ kind.scale, cancel]

end Knowledge
