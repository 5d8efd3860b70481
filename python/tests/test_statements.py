"""Theorems under hypotheses, for several p and for every r, and proved claims as theorems."""

import pickle

import pytest

from apery import Family, NoTheoremError, Semigroup


def test_a_range_of_p_gives_a_theorem_for_each() -> None:
    theorems = Family("n, n+1, n+2").derive(p=range(3))
    member = Semigroup([20, 21, 22])
    assert [theorem(n=20) for theorem in theorems] == [member.frobenius(p) for p in range(3)]


def test_a_hypothesis_is_kept_in_a_pickle() -> None:
    theorem = pickle.loads(pickle.dumps(Family("a, a+1, a+k").derive(where="mod(a,k) = 0")))
    assert theorem(a=12, k=4) == Semigroup([12, 13, 16]).frobenius()
    with pytest.raises(ValueError, match="no member"):
        theorem(a=13, k=4)


def test_the_papers_triples_have_a_theorem_for_every_r() -> None:
    paper = Family.named("paper")
    theorem = paper.derive(r="2..")
    assert theorem(r=9, s=8, t=3) == paper.member(r=9, s=8, t=3).frobenius()
    assert "all_cases=True" in theorem.text()
    assert len(theorem.text(all_cases=True)) > len(theorem.text())


def test_a_proved_claim_is_written_as_its_author_wrote_it() -> None:
    pair = Family("a, b")
    audit = pickle.loads(pickle.dumps(pair.audit("(a-1)(b-1) - 1", prove=True)))
    assert "g_{0} = (a-1)(b-1) - 1" in audit.latex()
    assert "g_{0} = (a-1)(b-1) - 1" in audit.proof()
    assert '"(a - 1)*(b - 1) - 1"' in audit.certificate()
    with pytest.raises(NoTheoremError):
        pair.audit("ab", prove=True).latex()
    with pytest.raises(ValueError, match="prove=True"):
        pair.audit("ab - a - b", up_to=5).latex()


def test_theorems_claims_and_numbers_come_out_for_lean():
    pair = Family("a, b")
    assert "IsGenus [x, y] 0" in pair.derive(quantity="genus").lean()
    assert "theorem claim_formula : Claim_formula" in pair.audit("ab - a - b", prove=True).lean()
    assert "theorem claim_formula : ¬ Claim_formula" in pair.audit("ab", prove=True).lean()
    assert "IsFrobenius [6, 9, 20] 1 61" in Semigroup([6, 9, 20]).lean(1)
    with pytest.raises(ValueError, match="two or three generators"):
        Semigroup([6, 9, 20, 23]).lean()
