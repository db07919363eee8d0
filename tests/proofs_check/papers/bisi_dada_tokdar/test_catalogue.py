"""The list of the paper's statements hangs together."""

from proofs_check.papers.bisi_dada_tokdar import catalogue


def test_the_papers_claims_cite_known_claims_and_need_none_in_a_circle():
    claims = catalogue.CLAIMS
    known = {one.id for one in (*claims, *catalogue.DEFINITIONS)}
    assert len(known) == len(claims) + len(catalogue.DEFINITIONS)
    assert {id for one in claims for id in (*one.uses, *one.needs)} <= known
    grounded = set()
    for _ in claims:
        grounded |= {one.id for one in claims if set(one.needs) <= grounded}
    assert len(grounded) == len(claims)
