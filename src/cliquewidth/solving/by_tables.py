"""Closes the gap of one part by planning tables and running them."""

import math
from collections.abc import Iterator

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Outlook
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.planning import plan
from cliquewidth.solving.strategy import strategy_of
from cliquewidth.tables.plans.plan import MAX_LABELS
from cliquewidth.tables.semirings.cheapest import optimizers_of

# A guess of a run's work can be far too low. A run that takes so many times its guess is given up,
# and starts again with a higher guess when the subsolvers have had their share of that.
_OVERRUN, _LEAST_ALLOWED = 3, SECOND
# With more labels, tables do little but list the solutions, which a search with bounds does sooner.
_LABELS_IF_LED = 28


def by_tables(instance: Instance, best: Incumbent, control: Control) -> Iterator[Outlook]:
    strategy = strategy_of(control)
    program = strategy.program(instance, "one")
    optimizers = optimizers_of(program, ceiling := best.ceiling)
    is_led = not control.tries_hopeless and strategy.has_leader(instance)
    most_labels = (
        _LABELS_IF_LED if is_led and not (control.checkpoint or control.executor) else MAX_LABELS
    )
    run = yield from plan(instance.host, optimizers, control, most_labels)
    chosen, outlook, found = optimizers.index(run.computation), run.outlook, None
    doubtful = (
        run.estimate.guessed and not control.tables_only and strategy.suiting(instance, "turns")
    )
    while found is None:
        yield outlook
        if best.ceiling != ceiling:
            # A better solution has been found since, which rules out more states.
            run = run._replace(computation=optimizers_of(program, ceiling := best.ceiling)[chosen])
        allowed = max(_OVERRUN * outlook.work, _LEAST_ALLOWED) if doubtful else math.inf
        found = run.run_within(allowed, control)
        outlook = outlook._replace(work=_OVERRUN * allowed)
    error_bound = getattr(run.computation, "error_bound", 0)
    best.note_tables(
        Incumbent(width=run.width, largest_table=int(found.sizes.max()), error_bound=error_bound)
    )
    if found.cost is not None:
        from_slices = getattr(found, "witness", None)
        best.offer(*(program.traced(found) if from_slices is None else (from_slices, found.cost)))
    best.prove(best.cost, "tables")
