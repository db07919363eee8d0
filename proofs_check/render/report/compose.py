"""Write up an audit of any document."""

from proofs_check.claims.document import Audit
from proofs_check.render.report import cards, summary
from proofs_check.render.report.blocks import Report
from proofs_check.render.report.drawing import style
from proofs_check.render.report.graph import dependency_graph


def compose(audit: Audit) -> Report:
    document = audit.document
    with style():
        pictures = [*document.pictures(audit.by_id), *dependency_graph(audit)]
    return Report(
        title=document.title,
        opening=summary.opening(audit),
        summary=summary.sections(audit),
        pictures=pictures,
        guide=summary.guide(audit),
        cards=[
            *(cards.claim_card(result, document) for result in audit.claims),
            *(cards.definition_card(claim, document) for claim in audit.definitions),
        ],
        mention=document.mention,
    )
