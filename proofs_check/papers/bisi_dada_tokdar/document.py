"""The paper as a document, for the audit and the report."""

from collections.abc import Iterable, Sequence

from proofs_check.claims.claim import Claim
from proofs_check.claims.document import Document, Picture, Results
from proofs_check.claims.finding import Remark
from proofs_check.claims.verdict import Verdict
from proofs_check.papers.bisi_dada_tokdar import catalogue
from proofs_check.papers.bisi_dada_tokdar.write_up import notices, places
from proofs_check.papers.bisi_dada_tokdar.write_up.causes import CAUSES
from proofs_check.papers.bisi_dada_tokdar.write_up.what_holds import what_holds


class Paper(Document):
    title = f"Audit of {notices.TITLE}"
    claims = catalogue.CLAIMS
    definitions = catalogue.DEFINITIONS
    causes = CAUSES

    name = "the paper"
    noun = "statement"
    data = "our tables"
    about = "The paper is by Bisi, Dada and Tokdar, and is held to its Bellman equation (3)."
    scope = notices.SCOPE
    guide = (
        "Damage to our copy of the text is none of these: it is noted as a reading. Where a "
        "printed and a corrected form stand together, what differs is highlighted. "
        + notices.MISMATCH
    )
    mention = places.MENTION

    batches = staticmethod(catalogue.batches)
    sections = staticmethod(catalogue.sections)
    place = staticmethod(places.place)
    heading = staticmethod(places.heading)
    is_question = staticmethod(places.is_open_question)
    holds = staticmethod(what_holds)

    def subject(self, claims: Sequence[Claim]) -> str:
        """The parts of an observation have one name, so a title tells them apart."""
        names, first = places.names(claim.id for claim in claims), claims[0]
        return f'{names}, "{first.title}"' if places.is_observation(first.id) else names

    def command(self, claim: Claim) -> list[str]:
        return ["newsvendor", "verify", claim.id]

    def pictures(self, results: Results) -> list[Picture]:
        # Matplotlib is slow to load, and only a report needs it.
        from proofs_check.papers.bisi_dada_tokdar.write_up import charts

        return charts.illustrating(results)

    def abridged(self, ids: Iterable[str], results: Results) -> Remark:
        refuted = (one for one in results.values() if one.verdict is Verdict.REFUTED)
        starts = {one.claim.id for one in refuted if not one.rests_on_errors}
        kept = (id for id in ids if "." not in id or id in starts)
        return Remark(
            "The numerical observations are not drawn, and unnumbered steps only where a fault "
            "starts.",
            tuple(id for id in kept if not places.is_observation(id)),
        )
