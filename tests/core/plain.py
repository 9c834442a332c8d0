"""Random programs, and the plain steppers that every fast path is compared with."""

from dataclasses import replace
from itertools import combinations

from hypothesis import strategies as st

from hasenjaeger.formats import read
from hasenjaeger.levels.moment import Position
from hasenjaeger.machines import multitape, nondeterministic, one_state, three_tape, turing, wang
from hasenjaeger.machines.ends import ENDS
from hasenjaeger.machines.program import Program
from hasenjaeger.machines.tape import Tape
from hasenjaeger.machines.turing import LEFT, RIGHT, STAY, Rule, TuringMachine
from hasenjaeger.stages.chain import TARGETS, compile_chain, top_alone
from hasenjaeger.tasks import finish
from hasenjaeger.timeline.timeline import Timeline

targets = st.sampled_from(TARGETS)


@st.composite
def with_input(draw, machine, symbols=2):
    tape = draw(st.lists(st.integers(0, symbols - 1), max_size=5))
    return Program(machine, tape, draw(st.integers(0, len(tape))))


@st.composite
def binary_programs(draw, erasing=True):
    count = draw(st.integers(1, 4))
    # Halting is made rare, so that most runs are long enough to fall off both ends.
    nexts = st.sampled_from([*range(count)] * 4 + [count])

    def rule(read):
        write = draw(st.integers(0 if erasing else read, 1))
        return Rule(write, draw(st.sampled_from([LEFT, RIGHT])), draw(nexts))

    rules = [{0: rule(0), 1: rule(1)} for _ in range(count)]
    return draw(with_input(TuringMachine([*"ABCD"[:count], "Z"], "01", [*rules, {}])))


@st.composite
def source_programs(draw):
    """Any alphabet, stay moves, missing rules and two halting states."""
    count, symbols = draw(st.integers(1, 3)), draw(st.integers(1, 6))
    rule = st.builds(
        Rule,
        st.integers(0, symbols - 1),
        st.sampled_from([LEFT, RIGHT, STAY]),
        st.sampled_from([*range(count)] * 6 + [count, count + 1]),
    )
    present = st.sampled_from([True] * 9 + [False])
    rules = [{s: draw(rule) for s in range(symbols) if draw(present)} for _ in range(count)]
    names = [*"ABC"[:count], "yes", "no"]
    start = draw(st.integers(0, count - 1))
    machine = TuringMachine(names, "_abcde"[:symbols], [*rules, {}, {}], start, frozenset([count]))
    return draw(with_input(machine, symbols))


@st.composite
def wang_programs(draw):
    count = draw(st.integers(1, 20))
    instruction = st.sampled_from("LRM") | st.integers(0, count)
    return draw(with_input(wang.WangProgram([draw(instruction) for _ in range(count)])))


@st.composite
def device_programs(draw):
    def ring():
        return bytes(draw(st.lists(st.integers(0, 1), min_size=1, max_size=9)))

    acts = [st.sampled_from(each) for each in ("LR_", "LR_", "LR_1", "ab")]
    rules = tuple(
        three_tape.Rule(state, p, c, w, *(draw(act) for act in acts))
        for state in "ab"
        for p in "01"
        for c, w in ("*0", "01", "11")
        if draw(st.integers(0, 30)) != 30
    )
    machine = draw(st.sampled_from([three_tape.ThreeTapeMachine(rules, "a"), three_tape.TABLE_1]))
    return draw(with_input(three_tape.Device(machine, ring(), ring())))


@st.composite
def multitape_programs(draw, tapes=(2, 3), kind=multitape.MultitapeMachine):
    """Rules may overlap, match several symbols, and keep what they read."""
    tapes, count, symbols = (draw(st.integers(*each)) for each in (tapes, (1, 3), (1, 3)))
    symbol = st.integers(0, symbols - 1)

    def each_tape(strategy):
        return st.tuples(*[strategy] * tapes)

    rule = st.builds(
        multitape.Rule,
        st.integers(0, count - 1),
        each_tape(st.frozensets(symbol, min_size=1) | st.just(frozenset(range(symbols)))),
        each_tape(symbol | st.none()),
        each_tape(st.sampled_from([LEFT, RIGHT, STAY])),
        st.sampled_from([*range(count)] * 6 + [count]),
    )
    rules = draw(st.lists(rule, min_size=1, max_size=12))
    names = [*"ABC"[:count], "yes"]
    machine = kind(tapes, names, "_ab"[:symbols], rules, 0, frozenset([count]))
    return draw(with_input(machine, symbols))


@st.composite
def one_way_programs(draw):
    program = draw(source_programs() | multitape_programs())
    return replace(program, ends=draw(st.sampled_from(ENDS[1:])))


def guesses(program):
    """Whether some of its rules clash."""
    return any(
        one.state == other.state and not any(map(frozenset.isdisjoint, one.reads, other.reads))
        for one, other in combinations(program.machine.rules, 2)
    )


@st.composite
def guessing_programs(draw):
    """On a branch whose choices are in range."""
    programs = multitape_programs((1, 2), nondeterministic.NondeterministicMachine)
    program = replace(draw(programs.filter(guesses)), ends=draw(st.sampled_from(ENDS)))
    machine, now, choices = program.machine, first_configuration(program), []
    for _ in range(12):
        if len(rows := machine.matching(now.state, now.symbols)) > 1:
            choices.append(draw(st.integers(1, len(rows))))
        if not nondeterministic.step(machine, now, choices, program.ends):
            break
    return replace(program, choices=tuple(choices))


def first_configuration(program):
    machine = program.machine
    tapes = [Tape.of(program.tape, program.head), *(Tape.of(()) for _ in range(1, machine.tapes))]
    return nondeterministic.Configuration(machine.start, tapes)


programs = binary_programs() | binary_programs(erasing=False) | source_programs() | wang_programs()


def chain_of(program, target="hasenjaeger", construction=None):
    if isinstance(program, str):
        program = read(program).program
    return finish(compile_chain(program, target, construction))


def first_stage(kind, program):
    """Compiled with none below it."""
    stage = kind(top_alone(program).top, TARGETS[0])
    stage.lower = finish(stage.compile())
    return stage


def timeline_of(program, target="hasenjaeger", construction=None):
    return Timeline(chain_of(program, target, construction))


def seek(timeline, level, step):
    return finish(timeline.seek(Position(level, step)))


def own(now):
    """A configuration that can be stepped without changing the one that it came from."""

    def copied(part):
        if isinstance(part, list):
            return list(map(copied, part))
        if isinstance(part, Tape):
            written, part = part.written, Tape(part.cells, part.head, part.length)
            part.written.update(written)
        return part

    return type(now)(**{name: copied(part) for name, part in vars(now).items()})


def configuration(moment, level):
    return own(moment.configurations[level])


def step(chain, level, now):
    """One plain step of a level, or False at its halt."""
    if level == "one-state":
        one_state.step(now)
        return True
    machine = chain.levels[level].machine
    if level == "hasenjaeger":
        return three_tape.step(machine, now)
    if isinstance(machine, wang.WangProgram):
        return wang.step(machine, now)
    ends = chain.program.ends if level in ("source", "deterministic") else ENDS[0]
    if isinstance(machine, nondeterministic.NondeterministicMachine):
        return nondeterministic.step(machine, now, chain.program.choices or (), ends)
    kind = multitape if isinstance(machine, multitape.MultitapeMachine) else turing
    return kind.step(machine, now, ends)


def view(now, radius=40):
    """A configuration as something to compare."""
    return now.state, {name: (tape.head, tape.window(radius)) for name, tape in now.tapes.items()}
