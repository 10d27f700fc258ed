"""Prints as JSON what libRoadRunner makes of a model: rates.py FILE ID...

A symbol's rate comes from the simulator's own state and rates by the chain rule, so none of SBML's
rules is restated here.
"""

import importlib
import json
import math
import random
import sys

RANDOM_STATES = 8
STEP = 1e-5


def main(path: str, ids: list[str]) -> None:
    """Prints the starting value of every id, and its value and its rate at random states."""
    # Imported by name, so that checking this file's types needs no simulator.
    simulator = importlib.import_module("roadrunner").RoadRunner(path)
    model = simulator.model
    species = {*model.getFloatingSpeciesIds(), *model.getBoundarySpeciesIds()}
    names = [
        model.getStateVectorId(i) for i in range(len(simulator.getRatesOfChange()))
    ]
    symbols = [
        f"[{name}]"
        if name in species and not simulator.getHasOnlySubstanceUnits(name)
        else name
        for name in ids
    ]

    def values(state: list[float]) -> list[float]:
        for name, value in zip(names, state, strict=True):
            model[name] = value
        return [simulator[symbol] for symbol in symbols]

    def rates(state: list[float]) -> list[float]:
        values(state)
        total = [0.0] * len(ids)
        for i, speed in enumerate(list(simulator.getRatesOfChange())):
            step = STEP * (abs(state[i]) or 1)
            up, down = (
                values([*state[:i], state[i] + h, *state[i + 1 :]])
                for h in (step, -step)
            )
            slopes = [(u - d) / (2 * step) for u, d in zip(up, down, strict=True)]
            total = [t + speed * slope for t, slope in zip(total, slopes, strict=True)]
        return total

    random.seed(0)
    start = [model[name] for name in names]
    # The simulator's state also holds species that never change, which must keep their values.
    states = [
        [
            (x or 1) * random.uniform(0.5, 2) if name in ids else x
            for name, x in zip(names, start, strict=True)
        ]
        for _ in range(RANDOM_STATES)
    ]
    first = [simulator[symbol] for symbol in symbols]
    found = [{"values": values(state), "rates": rates(state)} for state in states]
    # A random state may put a negative number under a root.
    defined = [state for state in found if all(map(math.isfinite, state["rates"]))]
    json.dump({"start": first, "states": defined}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
