/-! ## The checker

A proof assumes that a statement fails at some member, and ends in a contradiction on every branch. It is data, on which
the kernel runs `Proof.check`. The theorem `Proof.sound` says that a statement with a proof that passes is true.
-/

/-- An assumption, by its place among the `Formula.assumptions`, or a law of the library. -/
inductive Source | given (i : Nat) | law (law : Law)

inductive Step
  /-- Takes in the inequalities of a formula, and the values that its equations give to symbols. -/
  | learn (source : Source)
  /-- Makes a new first letter for the value of a symbol. -/
  | letter (symbol : Symbol) (a b c : Poly)
  /-- Puts polynomials with known lower bounds into `weights`, which has no negative coefficient, and adds multiples of
  polynomials that are known to be 0. The result is at least `weights` at those bounds. -/
  | combine (weights : Poly) (factors : List (Poly × Nat)) (zeros : List (Poly × Poly))
  /-- Goes over to `new` letters, in which the `old` ones are polynomials. -/
  | change (new old : List Poly)

inductive Proof
  /-- The formula is known to be false. -/
  | absurd (source : Source)
  /-- `0 ≤ f` is a fact, and yet `f < 0` is known. -/
  | clash (f : Poly)
  /-- One branch has `f < 0`, and the other `0 ≤ f`. -/
  | split (f : Poly) (negative rest : Proof)
  /-- The same, but the kernel may check each branch in a run of its own, which bounds its memory. -/
  | fork (f : Poly) (negative rest : Proof)
  | after (steps : List Step) (rest : Proof)

/-- What is assumed if a formula has the `wanted` truth value, in as many parts as possible. -/
def Formula.assumptions : Formula → (wanted : Bool) → List Formula
  | not f, wanted => f.assumptions !wanted
  | f ⋀ g, true => f.assumptions true ++ g.assumptions true
  | f ⋁ g, false => f.assumptions false ++ g.assumptions false
  | f ⟹ g, false => f.assumptions true ++ g.assumptions false
  | a ≼ b, false => [b ≺ a]
  | a ≺ b, false => [b ≼ a]
  | f, true => [f]
  | f, false => [not f]

theorem Formula.holds_assumptions {formula : Formula} (value : formula.Holds v ↔ wanted = true) :
    ∀ f ∈ formula.assumptions wanted, f.Holds v := by
  fun_induction assumptions formula wanted <;> simp only [Holds, List.forall_mem_append, List.forall_mem_singleton] at value ⊢
  case case1 ih => exact ih (by simp [← Bool.not_eq_true, ← value])
  case case2 one two | case3 one two | case4 one two => simp at value; exact ⟨one (by simp [value]), two (by simp [value])⟩
  all_goals simpa using value

def Source.formula (givens : List Formula) : Source → Formula
  | given i => givens.getD i (.truth true)
  | .law own => own.formula

namespace Knowledge
variable (known : Knowledge)

def assume (f : Poly) : Knowledge := { known with facts := .of f :: known.facts }

def assumeTerm (a : Term) : Knowledge := (known.read a).elim known known.assume

/-- The entry that an equation gives, if its left side is a symbol with no value yet. -/
def entryOf : Term → Term → Option Entry
  | .call symbol a b c, value =>
    (known.read a).bind fun a => (known.read b).bind fun b => (known.read c).bind fun c =>
      bif (known.value symbol a b c).isSome then none else (known.read value).map (⟨symbol, a, b, c, ·⟩)
  | _, _ => none

def learn : Formula → Knowledge → Knowledge
  | a ≼ b, known => known.assumeTerm (b - a)
  | a ≺ b, known => known.assumeTerm (b - a - 1)
  | a ≐ b, known =>
    (known.entryOf a b).elim ((known.assumeTerm (b - a)).assumeTerm (a - b)) fun entry =>
      { known with entries := entry :: known.entries }
  | f ⋀ g, known => learn g (learn f known)
  | f ⟹ g, known => bif known.test f true then learn g known else known
  | _, known => known

/-- Rewrites everything in other letters. -/
def map (letterCount : Nat) (change : Poly → Poly) (ofFact : Fact → Fact) : Knowledge where
  letterCount
  entries := known.entries.map fun e => ⟨e.symbol, change e.a, change e.b, change e.c, change e.value⟩
  facts := known.facts.map ofFact

/-- What is known after a step, if the step is valid. -/
def step (givens : List Formula) : Step → Option Knowledge
  | .learn source => learn (source.formula givens) known
  | .letter symbol a b c =>
    let lifted := known.map (known.letterCount + 1) .lift fun fact => ⟨fact.direction.lift, fact.bound⟩
    some { lifted with entries := ⟨symbol, a.lift, b.lift, c.lift, .letter 0⟩ :: lifted.entries }
  | .combine weights factors zeros =>
    bif weights.isNatural && factors.all (fun factor => known.knows (factor.1.addConst (-factor.2))) &&
      zeros.all (known.knowsZero ·.1)
    then known.assume <| zeros.foldr (fun zero sum => (zero.2.mul zero.1).add sum)
      ((weights.compose (factors.map (·.1))).addConst (-weights.eval (factors.map fun factor => (factor.2 : Int))))
    else none
  | .change new old =>
    bif old.length = known.letterCount &&
      (List.range old.length).all fun i => known.knowsZero (((old.getD i (.const 0)).compose new).sub (.letter i))
    then known.map new.length (·.compose old) fun fact => .of ((fact.direction.compose old).addConst (-fact.bound))
    else none

variable {known} {v : Values}

theorem Holds.assume (holds : known.Holds v) (sign : 0 ≤ f.eval v.letters) : (known.assume f).Holds v :=
  ⟨holds.letterCount, holds.entries, List.forall_mem_cons.2 ⟨Fact.holds_of.2 sign, holds.facts⟩⟩

theorem Holds.assumeTerm (holds : known.Holds v) (sign : 0 ≤ a.eval v) : (known.assumeTerm a).Holds v := by
  cases found : known.read a <;> simp only [Knowledge.assumeTerm, found, Option.elim]
  · exact holds
  · exact holds.assume (holds.read found ▸ sign)

theorem Holds.entryOf (holds : known.Holds v) (equal : a.eval v = b.eval v) (found : known.entryOf a b = some entry) :
    entry.Holds v := by
  cases a <;> simp [Knowledge.entryOf, Option.bind_eq_some_iff, cond_eq_ite] at found
  obtain ⟨_, one, _, two, _, three, _, _, value, rfl⟩ := found
  rwa [Term.eval, holds.read one, holds.read two, holds.read three, holds.read value] at equal

theorem Holds.learn (holds : known.Holds v) (admissible : Admissible v.gens) (true_ : formula.Holds v) :
    (learn formula known).Holds v := by
  induction formula generalizing known with
  | le a b => exact holds.assumeTerm (Int.sub_nonneg.2 true_)
  | lt a b => exact holds.assumeTerm (Int.le_sub_one_of_lt (Int.sub_pos.2 true_))
  | eq a b =>
    cases found : known.entryOf a b <;> simp only [Knowledge.learn, found, Option.elim]
    · exact (holds.assumeTerm (a := b - a) (Int.sub_nonneg.2 (Int.le_of_eq true_))).assumeTerm
        (Int.sub_nonneg.2 (Int.le_of_eq true_.symm))
    · exact ⟨holds.letterCount, List.forall_mem_cons.2 ⟨holds.entryOf true_ found, holds.entries⟩, holds.facts⟩
  | and f g first second => exact second (first holds true_.1) true_.2
  | imp f g _ second =>
    cases premise : known.test f true <;> simp only [Knowledge.learn, premise, cond]
    · exact holds
    · exact second holds (true_ ((holds.test admissible premise).2 rfl))
  | _ => exact holds

theorem Holds.map (holds : known.Holds v) {letters : List Int} (length : letters.length = count)
    (same : ∀ f, (change f).eval letters = f.eval v.letters)
    (facts : ∀ fact, fact.Holds v.letters → (ofFact fact).Holds letters) :
    (known.map count change ofFact).Holds { v with letters } :=
  ⟨length, List.forall_mem_map.2 fun e mem => by simpa only [Entry.Holds, same] using holds.entries e mem,
    List.forall_mem_map.2 fun fact mem => facts fact (holds.facts fact mem)⟩

theorem Holds.step (holds : known.Holds v) (admissible : Admissible v.gens)
    (sources : ∀ source : Source, (source.formula givens).Holds v) (found : known.step givens own = some next) :
    ∃ letters, next.Holds { v with letters } := by
  cases own <;> simp only [Knowledge.step, cond_eq_ite, Option.ite_none_right_eq_some, Option.some.injEq,
    Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq] at found
  case learn source => exact ⟨_, found ▸ holds.learn admissible (sources source)⟩
  case letter symbol a b c =>
    let letters := symbol.apply v.gens v.parameters (a.eval v.letters) (b.eval v.letters) (c.eval v.letters) :: v.letters
    have lifted := holds.map (letters := letters) (ofFact := fun fact => ⟨fact.direction.lift, fact.bound⟩)
      (congrArg (· + 1) holds.letterCount) (fun _ => Poly.eval_lift) fun _ true_ => by simpa [Fact.Holds, letters] using true_
    exact ⟨letters, found ▸ ⟨lifted.letterCount,
      List.forall_mem_cons.2 ⟨by simp [Entry.Holds, letters], lifted.entries⟩, lifted.facts⟩⟩
  case combine weights factors zeros =>
    obtain ⟨⟨⟨natural, bounds⟩, vanish⟩, rfl⟩ := found
    refine ⟨_, holds.assume ?_⟩
    induction zeros with
    | nil =>
      have := Poly.monotone natural (L := factors) (least := (·.2)) (value := (·.1.eval v.letters)) fun factor mem => by
        have := holds.knows (bounds factor mem); rw [Poly.eval_addConst] at this; omega
      simp only [List.foldr, Poly.eval_addConst, Poly.eval_compose, List.map_map, Function.comp_def]; omega
    | cons zero rest ih =>
      rw [List.forall_mem_cons] at vanish
      simpa [holds.knowsZero vanish.1] using ih vanish.2
  case change new old =>
    obtain ⟨⟨length, back⟩, rfl⟩ := found
    have same : old.map (Poly.eval (new.map (Poly.eval v.letters))) = v.letters :=
      List.ext_getElem (by simp [length, holds.letterCount]) fun i lt lt' => by
        rw [List.length_map] at lt
        simpa [lt, lt', Int.sub_eq_zero] using holds.knowsZero (back i (List.mem_range.2 lt))
    refine ⟨new.map (Poly.eval v.letters), holds.map (List.length_map _) (by simp [same]) fun fact true_ => Fact.holds_of.2 ?_⟩
    rw [Poly.eval_addConst, Poly.eval_compose, same, Int.add_comm]; exact Int.sub_nonneg.2 true_

end Knowledge

/-- Checks a proof. The `path` says which branch to take at the first forks, and past its end all branches are checked. -/
def Proof.check (givens : List Formula) (path : List Bool) : Proof → Knowledge → Bool
  | absurd source, known => known.test (source.formula givens) false
  | clash f, known => known.hasFact f && known.knowsPositive f.neg
  | split f negative rest, known =>
    negative.check givens path (known.assume (f.neg.addConst (-1))) && rest.check givens path (known.assume f)
  | fork f negative rest, known =>
    (path.headD false || negative.check givens path.tail (known.assume (f.neg.addConst (-1)))) &&
      (!path.headD true || rest.check givens path.tail (known.assume f))
  | after steps rest, known => (steps.foldlM (Knowledge.step · givens) known).any (rest.check givens path)

theorem Proof.check_both {proof : Proof} (first : proof.check givens (path ++ [false]) known)
    (second : proof.check givens (path ++ [true]) known) : proof.check givens path known := by
  induction proof generalizing path known with
  | absurd | clash => exact first
  | split _ _ _ negative rest =>
    rw [check, Bool.and_eq_true] at *; exact ⟨negative first.1 second.1, rest first.2 second.2⟩
  | fork _ _ _ negative rest =>
    obtain _ | ⟨_ | _, path⟩ := path <;> simp [check] at first second ⊢
    · exact ⟨first, second⟩
    · exact negative first second
    · exact rest first second
  | after steps _ rest =>
    rw [check] at *
    cases found : steps.foldlM (Knowledge.step · givens) known <;> rw [found] at first second
    · exact first
    · exact rest first second

theorem Proof.refutes {proof : Proof} (admissible : Admissible gens)
    (sources : ∀ letters, ∀ source : Source, (source.formula givens).Holds ⟨gens, parameters, letters⟩)
    (holds : known.Holds ⟨gens, parameters, letters⟩) (ok : proof.check givens [] known) : False := by
  induction proof generalizing known letters with
  | absurd source => exact nomatch (holds.test admissible ok).1 (sources _ source)
  | clash f =>
    rw [check, Bool.and_eq_true] at ok
    exact Int.not_lt.2 (holds.hasFact ok.1) (by simpa using holds.knowsPositive ok.2)
  | split f _ _ negative rest | fork f _ _ negative rest =>
    rw [check, Bool.and_eq_true] at ok
    by_cases sign : 0 ≤ f.eval letters
    · exact rest (holds.assume sign) ok.2
    · exact negative (holds.assume (by simp; omega)) ok.1
  | after steps _ rest =>
    obtain ⟨last, found, ok⟩ := (Option.any_eq_true ..).1 ok
    clear ‹check _ _ (after ..) _›
    induction steps generalizing known letters with
    | nil => cases found; exact rest holds ok
    | cons step steps ih =>
      obtain ⟨next, first, others⟩ := Option.bind_eq_some_iff.1 found
      exact (holds.step admissible (sources _) first).elim fun _ holds => ih holds others

/-- The term has no polynomial in it, so its value does not depend on the letters of a proof. -/
def Term.isClosed : Term → Bool
  | num _ => true
  | poly _ => false
  | neg a | pow a _ => a.isClosed
  | add a b | sub a b | mul a b => a.isClosed && b.isClosed
  | call _ a b c => a.isClosed && b.isClosed && c.isClosed

def Formula.isClosed : Formula → Bool
  | truth _ | admissible => true
  | a ≼ b | a ≺ b | a ≐ b | is _ a b => a.isClosed && b.isClosed
  | isFraction _ a b c => a.isClosed && b.isClosed && c.isClosed
  | not f => f.isClosed
  | f ⋀ g | f ⋁ g | f ⟹ g => f.isClosed && g.isClosed

theorem Formula.holds_closed {formula : Formula} (closed : formula.isClosed) :
    formula.Holds ⟨gens, parameters, letters⟩ ↔ formula.Holds ⟨gens, parameters, []⟩ := by
  have term {a : Term} (closed : a.isClosed) : a.eval ⟨gens, parameters, letters⟩ = a.eval ⟨gens, parameters, []⟩ := by
    induction a <;> simp [Term.isClosed] at closed <;> simp only [Term.eval, *]
  induction formula <;> simp [isClosed] at closed <;> simp only [Holds, *]

/-- Whether a proof shows a formula for this many generators. -/
def Proof.shows (proof : Proof) (count : Nat) (formula : Formula) (path : List Bool) : Bool :=
  formula.isClosed && proof.check (formula.assumptions false) path ⟨0, [⟨.count, 0, 0, 0, .const count⟩], []⟩

theorem Proof.both {proof : Proof} (first : proof.shows count formula (path ++ [false]))
    (second : proof.shows count formula (path ++ [true])) : proof.shows count formula path := by
  rw [shows, Bool.and_eq_true] at *; exact ⟨first.1, check_both first.2 second.2⟩

/-- **The checker is sound.** -/
theorem Proof.sound {proof : Proof} {formula : Formula} {count : Nat} (ok : proof.shows count formula [])
    (gens parameters : List Int) (length : gens.length = count) (admissible : Admissible gens) :
    formula.Holds ⟨gens, parameters, []⟩ := Classical.byContradiction fun false_ => by
  rw [shows, Bool.and_eq_true] at ok
  refine refutes (parameters := parameters) (letters := []) admissible (fun letters source => ?_)
    ?_ ok.2
  case refine_2 => exact ⟨rfl, by simp [Entry.Holds, Symbol.apply, Poly.eval, length], by simp⟩
  cases source with
  | law law => exact law.holds _ admissible
  | given i =>
    rw [Source.formula, List.getD_eq_getElem?_getD]
    cases found : (formula.assumptions false)[i]?
    · exact rfl
    · exact Formula.holds_assumptions (iff_of_false (mt (Formula.holds_closed ok.1).1 false_) Bool.false_ne_true) _
        (List.mem_of_getElem? found)
