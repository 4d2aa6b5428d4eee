"""Which reader a draft gets."""

from cliquewidth.model.binding.draft import Draft
from cliquewidth.model.binding.recognition.districts import OnParts
from cliquewidth.model.binding.recognition.edges import OnEdges
from cliquewidth.model.binding.recognition.reader import Known
from cliquewidth.model.binding.recognition.vertices import OnVertices


def known_shape(draft: Draft) -> Known:
    variables = draft.statement.variables
    if len(variables) != 1 or variables[0]._shape == "one" or draft.lowering.grounded:
        return Known()
    if variables[0]._shape == "edge":
        return OnEdges(draft).read()
    if len(draft.lowering.subgraphs.drafts) > 1 and (districts := OnParts(draft).districts()):
        return Known(shape=districts)
    return OnVertices(draft).read()
