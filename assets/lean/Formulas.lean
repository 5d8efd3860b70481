/-! ## Statements as data

A statement is repeated as a `Formula`. Its meaning `Formula.Holds` unfolds to the statement itself, which Lean confirms.
-/

/-- The repunit 1 + b + … + bⁿ⁻¹. -/
def repunit (b : Int) : Nat → Int
  | 0 => 0
  | n + 1 => b * repunit b n + 1

/-- The values at one member. The letters are those in which a proof writes its polynomials. -/
structure Values where
  gens : List Int
  parameters : List Int
  letters : List Int

/-- All that is not a ring operation. Each takes three arguments, and ignores those that it does not need. -/
inductive Symbol
  | generator (i : Nat) | parameter (i : Nat) | count
  | floor | remainder | abs | min | max | gcd
  | power | repunit | lucasU | lucasV
  | solved (kind : Invariant) | total (kind : Invariant)
  deriving DecidableEq

open Classical in
/-- `solved` is 1 if an invariant exists at p, and `total` is then that invariant times its scale. -/
def Symbol.apply (gens parameters : List Int) (a b c : Int) : Symbol → Int
  | generator i => gens.getD i 1
  | parameter i => parameters.getD i 0
  | count => gens.length
  | floor => ⌊a / b⌋
  | remainder => a mod b
  | abs => Apery.abs a
  | min => Min.min a b
  | max => Max.max a b
  | gcd => Apery.gcd a b
  | power => a ^ b.toNat
  | repunit => Apery.repunit a b.toNat
  | lucasU => Apery.lucasU a b c
  | lucasV => Apery.lucasV a b c
  | solved kind => if ∃ g, kind.Is gens a.toNat g then 1 else 0
  | total kind => kind.scale * epsilon (kind.Is gens a.toNat)

inductive Term
  | num (c : Int) | poly (f : Poly)
  | neg (a : Term) | add (a b : Term) | sub (a b : Term) | mul (a b : Term) | pow (a : Term) (n : Nat)
  | call (symbol : Symbol) (a b c : Term)

namespace Term

instance : OfNat Term n := ⟨num (OfNat.ofNat n)⟩
instance : Neg Term := ⟨neg⟩
instance : Add Term := ⟨add⟩
instance : Sub Term := ⟨sub⟩
instance : Mul Term := ⟨mul⟩
instance : NatPow Term := ⟨pow⟩

def eval (v : Values) : Term → Int
  | num c => c
  | poly f => f.eval v.letters
  | neg a => -a.eval v
  | add a b => a.eval v + b.eval v
  | sub a b => a.eval v - b.eval v
  | mul a b => a.eval v * b.eval v
  | pow a n => a.eval v ^ n
  | call symbol a b c => symbol.apply v.gens v.parameters (a.eval v) (b.eval v) (c.eval v)

def generator (i : Nat) := call (.generator i) 0 0 0
def parameter (i : Nat) := call (.parameter i) 0 0 0
def count := call .count 0 0 0
def floor (a b : Term) := call .floor a b 0
def remainder (a b : Term) := call .remainder a b 0
def abs (a : Term) := call .abs a 0 0
def min (a b : Term) := call .min a b 0
def max (a b : Term) := call .max a b 0
def gcd (a b : Term) := call .gcd a b 0
def power (a b : Term) := call .power a b 0
def repunit (a b : Term) := call .repunit a b 0
def lucasU := call .lucasU
def lucasV := call .lucasV
def solved (kind : Invariant) (p : Term) := call (.solved kind) p 0 0
def total (kind : Invariant) (p : Term) := call (.total kind) p 0 0

end Term

inductive Formula
  | truth (value : Bool)
  | le (a b : Term) | lt (a b : Term) | eq (a b : Term)
  | not (f : Formula) | and (f g : Formula) | or (f g : Formula) | imp (f g : Formula)
  | admissible
  | is (kind : Invariant) (p value : Term)
  | isFraction (kind : Invariant) (p below above : Term)

infix:50 " ≼ " => Formula.le
infix:50 " ≺ " => Formula.lt
infix:50 " ≐ " => Formula.eq
infixr:35 " ⋀ " => Formula.and
infixr:30 " ⋁ " => Formula.or
infixr:25 " ⟹ " => Formula.imp

def Formula.Holds (v : Values) : Formula → Prop
  | truth value => value
  | a ≼ b => a.eval v ≤ b.eval v
  | a ≺ b => a.eval v < b.eval v
  | a ≐ b => a.eval v = b.eval v
  | not f => ¬ f.Holds v
  | f ⋀ g => f.Holds v ∧ g.Holds v
  | f ⋁ g => f.Holds v ∨ g.Holds v
  | f ⟹ g => f.Holds v → g.Holds v
  | admissible => Admissible v.gens
  | is kind p value => kind.Is v.gens (p.eval v).toNat (value.eval v)
  | isFraction kind p below above =>
    ∃ g, kind.Is v.gens (p.eval v).toNat g ∧ below.eval v * g = above.eval v

/-- A formula with its proof, for all admissible generators and all values of the parameters and the letters. -/
structure Law where
  formula : Formula
  holds : ∀ v : Values, Admissible v.gens → formula.Holds v
