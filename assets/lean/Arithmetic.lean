/-! ## Notation for integers -/

/-- The quotient, rounded down. -/
notation:max "⌊" a:71 " / " b:71 "⌋" => Int.fdiv a b

/-- The remainder `a - b * ⌊a / b⌋`. -/
infixl:70 " mod " => Int.fmod

def abs (a : Int) : Int := max a (-a)

def gcd (a b : Int) : Int := Int.gcd a b
