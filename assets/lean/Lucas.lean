/-! ## Lucas sequences -/

/-- The pair (Uₙ, Uₙ₊₁), where U₀ = 0, U₁ = 1 and Uₙ₊₂ = P·Uₙ₊₁ − Q·Uₙ. -/
def lucasPair (P Q : Int) : Nat → Int × Int
  | 0 => (0, 1)
  | n + 1 => let (u, v) := lucasPair P Q n; (v, P * v - Q * u)

/-- The term Uₙ. A negative index is used only where Q = ±1, and there U₋ₙ = −Qⁿ·Uₙ. -/
def lucasU (P Q n : Int) : Int :=
  if 0 ≤ n then (lucasPair P Q n.natAbs).1 else -(Q ^ n.natAbs * (lucasPair P Q n.natAbs).1)

/-- The companion Vₙ, which has the same recurrence and starts with V₀ = 2 and V₁ = P. -/
def lucasV (P Q n : Int) : Int := 2 * lucasU P Q (n + 1) - P * lucasU P Q n

/-- The Fibonacci numbers 0, 1, 1, 2, …, the Lucas numbers 2, 1, 3, 4, … and the Pell numbers 0, 1, 2, 5, …. -/
abbrev fib (n : Int) : Int := lucasU 1 (-1) n
abbrev lucas (n : Int) : Int := lucasV 1 (-1) n
abbrev pell (n : Int) : Int := lucasU 2 (-1) n
