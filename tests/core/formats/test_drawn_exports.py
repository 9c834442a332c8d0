"""JFLAP files, LaTeX tables and TikZ diagrams, and the places that go with them."""

import json
import re
from dataclasses import replace
from itertools import combinations
from math import dist
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hasenjaeger.cli import main
from hasenjaeger.formats import instructions, read, write
from hasenjaeger.formats.shared import tex
from hasenjaeger.formats.shared.places import SPACING, arrange, read_places
from hasenjaeger.formats.writing import EXPORTS, obstacle, subject
from hasenjaeger.links import Link, make_fragment
from hasenjaeger.machines import multitape
from hasenjaeger.machines.nondeterministic import NondeterministicMachine
from hasenjaeger.machines.program import Program
from hasenjaeger.refusal import Refusal
from tests.core.corpus import entries
from tests.core.formats.running import run
from tests.core.formats.test_round_trips import NAMES, NOTES, read_back, tapes, turing_programs

ANBN = """blank: □
accept: yes
(q0, a, x, R, q1) (q0, y, y, R, yes) (q1, a, a, R, q1) (q1, y, y, R, q1) (q1, b, y, L, q0)"""
PLACES = {"q0": (100, 300), "q1": (300, 100), "yes": (500, 300)}


def exported(text, format, **places):
    document = read(text)
    return write(subject(document, format), format, places={**document.places, **places})


@st.composite
def table_programs(draw, kinds=(multitape.MultitapeMachine, NondeterministicMachine)):
    count, size = draw(st.integers(2, 3)), draw(st.integers(2, 3))
    state, symbol = st.integers(0, 2), st.integers(0, size - 1)
    reads = st.frozensets(symbol, min_size=1)

    def each(part):
        return st.tuples(*[part] * count)

    parts = each(reads), each(st.none() | symbol), each(st.integers(-1, 1))
    rules = draw(st.lists(st.builds(multitape.Rule, state, *parts, state), min_size=1, max_size=6))
    # Choices that do the same on some symbols would be read back as one.
    rules = list({rule.moves: rule for rule in rules}.values())
    machine = draw(st.sampled_from(kinds))(
        count, "pqr", "_ab"[:size], tuple(rules), 0, draw(st.frozensets(state))
    )
    branch = draw(st.lists(st.integers(1, 2), max_size=5))
    return Program(machine, *draw(tapes(size)), choices=tuple(branch))


def begun(program):
    """With one state placed, the layout of the others is quick."""
    return {program.machine.states[program.machine.start]: (0, 0)}


def marks(result):
    return [(tape["first"], tape["head"], len(tape["tape"]) > 0) for tape in result.tapes]


@settings(max_examples=120)
@given(turing_programs() | table_programs(), NOTES)
def test_jflap_has_the_same_run(program, note):
    text = write(program, "jflap", name=note, comment=note, places=begun(program))
    assert text.replace("\n", "").replace("\t", "").isprintable()
    told = "\n".join(instructions(program, "jflap"))
    typed = re.search("first tape there: (.*)", told)
    back = replace(read(text, input=typed and typed[1]).program, choices=program.choices)
    for steps in range(12):
        before, after = run(program, steps), run(back, steps + program.head)
        assert (marks(after), after.cells.keys()) == (marks(before), before.cells.keys())
    if before.halted:
        assert bool(run(back).accepted) == bool(before.accepted)
        assert run(back).steps - before.steps - program.head in {0, "one more step" in told}
    # JFLAP will not run a machine with rules out of a final state, and takes ~ for a symbol
    # in one that it finds nondeterministic.
    root = ElementTree.fromstring(text)
    finals = {state.get("id") for state in root.iter("state") if state.find("final") is not None}
    assert not finals & {origin.text for origin in root.iter("from")}
    if isinstance(back.machine, NondeterministicMachine):
        assert isinstance(program.machine, NondeterministicMachine)
        assert ">~<" not in text


@settings(max_examples=40)
@given(table_programs([NondeterministicMachine]), st.sampled_from(["one-way", "one-way-halt"]))
def test_quintuples_keep_choices_and_ends(program, ends):
    program = replace(program, ends=ends)
    back = replace(read_back(program, "quintuples", ""), choices=program.choices)
    assert all(run(back, steps) == run(program, steps) for steps in range(12))


def test_other_peoples_machines_run_alike_as_jflap_files(corpus):
    for entry, text in entries(corpus, "runs"):
        program = read(text, input=entry["runs"][0].get("input")).judged
        if len(program.machine.states) < 300 and not obstacle(program, "jflap"):
            told = "\n".join(instructions(program, "jflap"))
            typed = re.search("first tape there: (.*)", told)
            jff = write(program, "jflap", places=begun(program))
            back = read(jff, input=typed and typed[1]).program
            before, after = run(program, 300), run(back, 301 + program.head)
            if before.halted:
                assert marks(after) == marks(before), entry["file"]
                assert bool(after.accepted) == bool(before.accepted), entry["file"]


@pytest.mark.parametrize("format", ["jflap", "turingmachine-io"])
def test_places_are_kept_and_brought_onto_the_canvas(format):
    assert read(exported(ANBN, format, **PLACES)).places == PLACES
    far = {name: (3 * x - 900, -y) for name, (x, y) in PLACES.items()}
    (x0, y0), (x1, y1), (x2, y2) = map(read(exported(ANBN, format, **far)).places.get, PLACES)
    assert 0 < x0 < x1 < x2 < (1300 if format == "jflap" else 800)
    assert 0 < y0 == y2 < y1 < 500


def test_a_place_that_is_no_pair_of_numbers_is_left_out():
    code = exported(ANBN, "turingmachine-io")
    assert "positions" not in code
    code += "positions:\n  q0: {x: 1, y: 2.5}\n  q1: {x: [1], y: 2}\n  q1: 3\n  no: {x: 1, y: 2}"
    assert read(code).places == {"q0": (1, 2.5)}
    text = r'{"a\"[":[1, -2e1], "b":[1], "c":[NaN,0], "\x":[1,1], "d":[[[[[['
    assert read_places(text) == {'a"[': (1, -20)}


@pytest.mark.parametrize("states", [1, 2, 9, 40, 300])
@pytest.mark.parametrize("placed", [0, 1, 2])
def test_a_layout_keeps_states_apart_and_known_places_where_they_are(states, placed):
    targets = [[(n + 1) % states, n * 5 % states, 0] for n in range(states)]
    known = [(200.0 * n, 0.0) if n < placed else None for n in range(states)]
    points = arrange(targets, 0, known)
    assert points[:placed] == known[:placed]
    assert all(dist(*pair) >= 0.8 * SPACING for pair in combinations(points, 2))


def test_a_cycle_is_laid_out_with_short_arrows_and_its_start_on_the_left():
    points = arrange([[(n + 3) % 8] for n in range(8)], 2, [None] * 8)
    assert max(dist(points[n], points[(n + 3) % 8]) for n in range(8)) < 1.5 * SPACING
    assert points[2][0] == min(x for x, _ in points)


def test_a_table():
    assert [line for line in exported(ANBN, "latex").splitlines() if line[0] != "%"][1:] == [
        r"\begin{tabular}{r|ccccc}",
        r"  $\delta$ & $\texttt{a}$ & $\texttt{b}$ & $\texttt{x}$ & $\texttt{y}$ & ${\square}$ \\",
        r"  \hline",
        r"  $\rightarrow q_{0}$ & $(q_{1}, \texttt{x}, R)$ & -- & -- & "
        r"$(\texttt{yes}, \texttt{y}, R)$ & -- \\",
        r"  $q_{1}$ & $(q_{1}, \texttt{a}, R)$ & $(q_{0}, \texttt{y}, L)$ & -- & "
        r"$(q_{1}, \texttt{y}, R)$ & -- \\",
        r"  ${*}\texttt{yes}$ & -- & -- & -- & -- & -- \\",
        r"\end{tabular}",
    ]


def test_tables_of_choices_of_several_tapes_and_of_many_rows():
    guess = exported("nondeterministic: yes\ntape: one-way\n(a,0,1,R,b)(a,0,0,L,a)", "latex")
    assert r"$\{(b, \texttt{1}, R), (a, \texttt{0}, L)\}$" in guess
    assert "% The tape has a left end" in guess
    wide = exported("tapes: 2\nwildcard: *\n(a, 1 *, 0 *, R S, b)", "latex")
    assert r"$\texttt{1}\;\mathit{any}$ & $b$ & $\texttt{0}\;\mathit{same}$ & $R\;S$" in wide
    long = exported("".join(f"(q{n},0,1,R,q{n + 1})" for n in range(50)), "latex")
    assert long.count("longtable") == 3


def test_a_diagram():
    text = exported(ANBN, "tikz", **PLACES)
    nodes = re.findall(r"\\node\[(.*)\] \(s.\) at \((.*), (.*)\) \{\$(.*)\$\};", text)
    assert [(style, name) for style, _, _, name in nodes] == [
        ("state, initial", "q_{0}"),
        ("state", "q_{1}"),
        ("state, accepting", r"\texttt{yes}"),
    ]
    (x0, y0), (x1, y1), (x2, y2) = ((float(x), float(y)) for _, x, y, _ in nodes)
    assert x1 - x0 == pytest.approx(x2 - x1, abs=0.02) == y1 - y0 == y1 - y2
    edges = re.findall(
        r"\\path \(s(.)\) edge(?:\[(\w+ \w+).*?\])? node\[.*?\] \{(.*)\} \(s(.)", text
    )
    assert edges == [
        ("0", "bend left", r"$\texttt{a} \to \texttt{x},R$", "1"),
        ("0", "", r"$\texttt{y} \to R$", "2"),
        ("1", "loop above", r"$\texttt{a},\texttt{y} \to R$", "1"),
        ("1", "bend left", r"$\texttt{b} \to \texttt{y},L$", "0"),
    ]


def test_an_arrow_bends_round_a_state_in_its_way():
    row = {name: (200 * n, 0) for n, name in enumerate("abc")}
    assert re.search(
        r"\(s0\) edge\[bend.*\(s2\)", exported("(a,0,0,R,c)(b,0,0,R,b)", "tikz", **row)
    )


@pytest.mark.parametrize("format", ["latex", "tikz"])
def test_a_guessed_verdict_is_shown_and_the_steps_for_missing_rules_are_not(format):
    text = exported("0 a a r 0\n0 _ _ r accept", format)
    assert "halt" not in text
    assert re.search(r"(\{\*\}|accepting.*)\\texttt\{accept\}", text)


def test_a_state_that_only_leads_to_the_accepting_one_is_not_marked():
    text = exported("0 a a r accept\naccept * Y r halt-accept", "textbook")
    assert read(text).accepts == ("halt-accept",)


@given(turing_programs(), NOTES, st.sampled_from(["latex", "tikz"]))
@settings(max_examples=40)
def test_names_add_no_command_and_end_no_group(program, note, format):
    def commands(text):
        code = re.sub(r"(?m)^%.*|\\[_#&%${} \\;]", "", text.replace("% to fit a page", ""))
        assert code.count("{") == code.count("}")
        assert code.count("$") % 2 == 0
        assert not set(code) & set('#%^~"`')
        return set(re.findall(r"\\([A-Za-z]+)", code))

    harmless = commands(exported(ANBN, format)) | commands(tex.symbol('\\<>|~^"'))
    harmless |= {"scalebox", "mathit", *(sign[2:-1] for sign in tex._MATH.values())}
    assert commands(write(program, format, name=note, comment=note)) <= harmless


@given(NAMES, NAMES)
def test_two_names_are_set_differently(one, other):
    assert (tex.state(one) == tex.state(other)) == (one == other) or {one, other} <= set(" ⊔␣")


def test_awkward_names_stay_text():
    assert tex.state("q_0#&<\\") == r"\texttt{q\_0\#\&\textless{}\textbackslash{}}"
    assert [*tex.preamble(["é", "δ"])] == []
    assert "font that has 停" in "".join(tex.preamble(["停"]))
    text = exported('("<a&b>", "<", "&", R, "\\"--")', "jflap")
    assert read(text).program.machine.states == ("<a&b>", '"--')
    assert read(text).program.machine.symbols == ("□", "<", "&")


@pytest.mark.parametrize(
    ("text", "formats", "cause"),
    [
        ("tape: one-way\n(a,0,1,R,b)", "morphett turingmachine-io standard jflap", "is one-way"),
        ("nondeterministic: yes\n(a,0,1,R,b)(a,0,0,R,b)", "morphett standard", "nondeterministic"),
        ("format: quintuples\ntapes: 6\nstart: a", "jflap", "6 tapes, and that format holds 5"),
        ("".join(f"({n},0,1,R,{n + 1})" for n in range(200)), "tikz", "201 states, past the limit"),
        ("(a,0,1,S,b)", "standard", "a rule that stays"),
        ("format: quintuples\nstart: a", "morphett standard", "first state has no rules"),
        ("M", "jflap latex tikz three-tape", "it is a Wang program"),
        ("(a,0,1,R,b)", "wang", "it is a Turing machine"),
    ],
)
def test_what_a_format_cannot_hold_is_named(text, formats, cause):
    for format in formats.split():
        assert cause in obstacle(read(text).program, format)


def test_a_diagram_of_too_many_rules_is_refused():
    symbols = ", ".join(map(str, range(30)))
    with pytest.raises(Refusal, match="at most 3,000 rules"):
        exported(f"tapes: 3\nsymbols: {symbols}\nnonblank: +\n(a, + + +, 0 0 0, R R R, a)", "tikz")


def test_no_format_but_plain_text_is_sent_as_plain_text():
    for format, export in EXPORTS.items():
        assert (export.extension == "txt") == (export.media_type == "text/plain"), format
    assert [EXPORTS[each].extension for each in ("turingmachine-io", "jflap")] == ["yaml", "jff"]


def test_the_command_writes_a_works_places_and_says_what_to_do(capsys):
    link = make_fragment(Link(ANBN, input="ab", places=json.dumps(PLACES)))
    assert main(["compile", link, "--to", "source", "--as", "jflap"]) == 0
    text, told = capsys.readouterr()
    assert read(text).places == PLACES
    assert "first tape there: ab" in told


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--to one-state --as morphett", "morphett"),
        ("--to wang --as tikz", "format tikz: it is a Wang program"),
        ("--to source --as jflap --tape one-way", "its tape is one-way"),
    ],
)
def test_the_command_refuses_a_format_that_does_not_fit(capsys, flags, cause):
    assert main(["compile", "bb2", *flags.split()]) == 1
    text, told = capsys.readouterr()
    assert not text
    assert cause in told
