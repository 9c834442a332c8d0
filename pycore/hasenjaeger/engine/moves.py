"""Moves on the run-length tape: macro steps, chain steps and inductive rules.

Nothing is counted here. The moves are logged, and tally.py adds up what they cost.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Final

from ..machines.runs import Runs
from .macro import RIGHT_SIDE, MacroMachine, MacroStep, State
from .rule import Rounds
from .tape import ENDLESS, Stack, live_runs, push, stack_of, take

#: A macro step or a rule, and how many times in a row. That is ENDLESS only at the end of a log.
Move = tuple[MacroStep | Rounds, int]
#: A state, and for each stack its last runs, after the index of the first of them.
Near = tuple[State, list[tuple[int, Stack]]]
#: A slice of work ends early after this much effort on new macro steps.
MOST_EFFORT: Final = 1500


@dataclass
class Configuration:
    macro: MacroMachine
    state: State
    stacks: tuple[Stack, Stack]

    @classmethod
    def of(cls, macro: MacroMachine, state: int, live: Runs, head: int) -> Configuration:
        outside, first = chr(macro.machine.outside), head + 1 - macro.overlap
        start = max(first, live.first)
        overlap = live.cells(start, head + 1).rjust(macro.overlap, outside)
        left = stack_of(live.cut(live.first, start), macro.size, outside, backwards=False)
        right = stack_of(live.cut(head + 1, live.end), macro.size, outside, backwards=True)
        return cls(macro, State(state, overlap, RIGHT_SIDE, macro.overlap - 1), (left, right))

    def copy(self) -> Configuration:
        return Configuration(self.macro, self.state, (self.stacks[0][:], self.stacks[1][:]))

    def near(self, moves: int) -> Near:
        """All that so many moves can change, to `restore` it from."""
        depth = moves + self.macro.deepest + 1
        return self.state, [(max(len(stack) - depth, 0), stack[-depth:]) for stack in self.stacks]

    def restore(self, near: Near) -> None:
        self.state, tops = near
        for stack, (first, top) in zip(self.stacks, tops, strict=True):
            stack[first:] = top

    @property
    def runs(self) -> int:
        return len(self.stacks[0]) + len(self.stacks[1])

    @property
    def block(self) -> str:
        """The block that the next macro step takes."""
        return self.stacks[self.state.side][-1][0]

    def live(self, first: int) -> Runs:
        """The live cells, given the number of the first."""
        left, right = self.stacks
        outside = chr(self.macro.machine.outside)
        return Runs(live_runs(left, self.state.overlap, right, outside), first)

    def repeat(self, move: MacroStep | Rounds, times: int) -> None:
        """Make the next move some times. It must be possible so often."""
        if isinstance(move, Rounds):
            move.rule.apply(self.stacks, times)
        elif times:
            take(self.stacks[self.state.side], times)
            push(self.stacks[move.side], move.block, times)
            self.state = move.next.state

    def advance(self, moves: int, use_rules: bool = True) -> tuple[list[Move], bool]:
        """Make up to so many moves. Returns their log, and whether the machine has halted.

        An endless move is logged, but not made. The prover runs this loop on variables: of a count
        it may only ask `> 1`, and only add to it or take from it.
        """
        macro, stacks = self.macro, self.stacks
        node, tired = macro.node(self.state), macro.machine.effort + MOST_EFFORT
        log: list[Move] = []
        halted = False
        for _ in range(moves):
            if node.rules and use_rules:
                for rule in node.rules:
                    if move := rule.match(stacks):
                        break
                if move:
                    log.append(move)
                    if move[1] is ENDLESS:
                        break
                    move[0].rule.apply(stacks, move[1])
                    continue
            ahead = stacks[node.side]
            block, count = ahead[-1]
            step = node.steps.get(block)
            if step is None:
                if log and macro.machine.effort > tired:
                    break
                step = macro.learn(node, block)
            # This is `repeat`, written out, because nearly all the time goes here.
            if step.chains:
                log.append((step, count))
                if count is ENDLESS:
                    break
                ahead.pop()
            elif step.steps:
                if count > 1:
                    ahead[-1] = block, count - 1
                else:
                    ahead.pop()
                count = 1
                log.append((step, 1))
                node = step.next
            else:
                halted = True
                break
            behind, block = stacks[step.side], step.block
            if behind[-1][0] == block:
                behind[-1] = block, behind[-1][1] + count
            else:
                behind.append((block, count))
        self.state = node.state
        return log, halted
