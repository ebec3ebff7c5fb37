"""Every feature at three sizes, on inputs drawn from a seed.

The rows are printed by their ratio over their target, from the worst.
"""

import sys
from argparse import Namespace
from contextlib import ExitStack
from random import Random, randrange
from typing import NamedTuple

from features import FEATURES, STARTS, Call, Feature
from served import Timer, served

INPUTS = 6  # for each size


class Row(NamedTuple):
    name: str
    ours: float  # seconds, for all inputs together
    theirs: float
    least_ratio: float  # on one input
    target: float
    is_lower_bound: bool  # whether the other program left an input unfinished
    is_unfinished: bool  # whether this package did

    def score(self) -> float:
        return 0 if self.is_unfinished else self.theirs / self.ours / self.target

    def __str__(self) -> str:
        if self.is_unfinished:
            return f"MISS {self.name}: an input was refused, or outlasted the patience"
        ratio = self.theirs / self.ours
        mark = "MISS" if ratio < self.target else "    "
        bound = "over " if self.is_lower_bound else ""
        return (
            f"{mark} {self.name}: {bound}{ratio:.3g} times as fast (target {self.target:g}, "
            f"worst input {self.least_ratio:.3g}), in {self.ours:.3g} s"
        )


def _time_once(timer: Timer, call: Call, patience: float) -> tuple[float, str | None]:
    """The seconds and the terms of a call. It has no terms if it was stopped or refused."""
    try:
        seconds, terms = timer(*call, patience)
    except TimeoutError:
        return patience, None
    return seconds, None if terms == "refused" else terms


def _rows(
    feature: Feature, size: object, random: Random, timers: dict[str, Timer], patience: float
) -> list[Row]:
    """Time each program once on each input, since any of them may keep a cache."""
    others = [name for name in feature.targets if name in timers]
    times: dict[str, list[float]] = {name: [] for name in ["ours", *others]}
    unfinished = set()
    # The first input only lets each program load its code, and Sage find its coercions.
    for place, drawn in enumerate([feature.sizes[0], *[size] * (feature.inputs or INPUTS)]):
        calls = feature.draw(random, drawn)
        results = {}
        # The program that goes first finds the processor idle, so the order alternates.
        for name in list(times)[:: 1 if place % 2 else -1]:
            call = calls.get(name, calls["ours"])
            seconds, results[name] = _time_once(timers[name], call, patience)
            if place:
                times[name].append(seconds)
                unfinished |= {name} if results[name] is None else set()
        if len(set(results.values()) - {None}) > 1:
            raise SystemExit(f"the terms differ for {calls['ours']}: {results}")
    label = f"{feature.name}, {size}"
    if not others:
        print(f"{label}: {sum(times['ours']):.3g} s", "(unfinished)" * ("ours" in unfinished))
    return [
        Row(
            f"{label}, against {other}",
            sum(times["ours"]),
            sum(times[other]),
            min(theirs / ours for ours, theirs in zip(times["ours"], times[other])),
            feature.targets[other],
            other in unfinished,
            "ours" in unfinished,
        )
        for other in others
    ]


def wide(options: Namespace) -> None:
    seed = randrange(10**6) if options.seed is None else options.seed
    print(f"the seed is {seed}")
    rows = []
    with ExitStack() as stack:
        programs = {"ours": served()}
        if options.release:
            programs["release"] = served(options.release)
        if options.schubmult:
            programs |= {x: served(None, start, options.schubmult) for x, start in STARTS.items()}
        timers = {name: stack.enter_context(program) for name, program in programs.items()}
        for feature in FEATURES:
            for size in feature.sizes if options.only in feature.name else ():
                print(f"timing {feature.name}, {size}", file=sys.stderr)
                random = Random(f"{seed} {feature.name} {size}")
                rows += _rows(feature, size, random, timers, options.patience)
    for row in sorted(rows, key=Row.score):
        print(row)
