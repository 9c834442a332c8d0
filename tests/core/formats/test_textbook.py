"""Machines as people write them: every spelling gives the same rules, or a refusal by line."""

import json
import random
import re

import pytest

from hasenjaeger import load
from hasenjaeger.formats import InputError, read
from hasenjaeger.formats.shared.chart import Chart
from hasenjaeger.machines.turing import MOVE_NAMES
from tests.core.formats.running import check_refusal, outcome, refusal, run, said

#: It accepts as many a's as b's after them: state, read, next, write, move.
RULES = [
    rule.split()
    for rule in (
        *("q0 a q1 x R", "q0 y q3 y R", "q1 a q1 a R", "q1 y q1 y R", "q1 b q2 y L"),
        *("q2 a q2 a L", "q2 y q2 y L", "q2 x q0 x R", "q3 y q3 y R", "q3 □ q4 □ S"),
    )
]
STATES, SYMBOLS = ("q0", "q1", "q2", "q3", "q4"), "abxy□"


def each(shape, word="{}", gap="\n", rules=RULES):
    def spell(name):
        return word(name) if callable(word) else word.format(name)

    return gap.join(shape.format(*map(spell, rule), n=n) for n, rule in enumerate(rules, 1)) + "\n"


def tex(name):
    return re.sub(r"q(\d)", r"q_{\1}", name).replace("□", r"\square")


def grid(
    bar, cell="({}, {}, {})", none="–", word="{}".format, corner="δ", edge=("", ""), flip=False
):
    actions = {(state, read): cell.format(*map(word, rest)) for state, read, *rest in RULES}
    rows = [[corner, *map(word, SYMBOLS)]]
    rows += [[word(s), *(actions.get((s, a), none) for a in SYMBOLS)] for s in STATES]
    rows = zip(*rows, strict=True) if flip else rows
    return "".join(edge[0] + bar.join(row) + edge[1] + "\n" for row in rows)


def rules_of(document):
    chart = Chart.of(document.program)
    return sorted(
        [
            chart.states[state],
            " ".join(chart.symbols[n] for n in case.reads),
            chart.states[case.next],
            " ".join(chart.symbols[n] for n in case.writes),
            " ".join(MOVE_NAMES[move] for move in case.moves),
        ]
        for state in range(len(chart.states))
        for case in chart.cases(state, wild=False)
    )


def moved(**names):
    return [[*rule[:4], names[rule[4]]] for rule in RULES]


DELTA = "δ({}, {}) = ({}, {}, {})"
PLAIN = each(DELTA)
MARKDOWN = grid(" | ", edge=("| ", " |")).replace("\n", "\n|:-:|---|---|---|---|---|\n", 1)
README = f"""\
# Homework 4: aⁿbⁿ

[![CI](https://example.org/badge.svg)](https://example.org)

A machine M = (Q, Σ, Γ, δ, q0, □, F) for L = {{ a^n b^n | n ≥ 1 }},
where δ: Q × Γ → Q × Γ × {{L, R}}.
We write δ(p, s) = (r, t, D) for a rule, and D is left or right.

```sh
python3 tm.py --input aabb
```

## Idea

1. Mark an a with x and move right.
2. Find a b, write a y, go left
3. q2 goes back to x

| State | Meaning |
|---|---|
| q0 | find a, right |
| q1 | scan tape right |

- q1: skip a and y
- q2: move left to x

## Rules

{each("- `" + DELTA + "` – rule {n}")}
δ(q0, b) is undefined, so it rejects there. For example, δ(q0, a) = (q1, x, R) marks an a.

## Tests

| Input | Result |
|---|---|
| aabb | accept |
| aab | reject |

q0 a a b b ⊢ x q1 a b b ⊢ x a q1 b b
q0 → q1 → q2 → q0

Accept: ab, aabb
"""
SHAPES = {
    "delta": PLAIN,
    **{f"named {name}": each(name + DELTA[1:]) for name in ("delta", "d", "T", "f", "𝛿", "")},
    **{f"with {arrow}": each(DELTA.replace("=", arrow)) for arrow in ("→", "->", ":=", "=>", "↦")},
    "tight": each(DELTA.replace(" ", "")),
    "loose": each("  δ ( {} ,{}  )=  ( {} ,\t{} , {} ) ."),
    "on one line": each(DELTA, gap=", "),
    "on one line, with semicolons": each(DELTA, gap="; "),
    "numbered": each("{n}. " + DELTA),
    "numbered in brackets": each("({n}) " + DELTA + ";"),
    "labelled": each("Rule {n}: " + DELTA),
    "quoted": each("> - " + DELTA),
    **{
        f"comment {mark}": each(DELTA + f"  {mark} skip a, y, or go right")
        for mark in ("#", "//", "%", ";", "--", "—", "")
    },
    "comment in brackets": each(DELTA + " (mark the a)"),
    **{
        f"words in {mark}": each(DELTA, mark)
        for mark in (
            *("**{}**", "*{}*", "`{}`", "${}$", "$ {} $", "'{}'", '"{}"', "‘{}’", "<b>{}</b>"),
            *(r"\texttt{{{}}}", r"$\mathrm{{{}}}$", r"{{\tt {}}}", "**`{}`**", "***{}***"),
        )
    },
    **{
        f"lines in {mark}": each(mark.replace("X", DELTA))
        for mark in ("**X**", "* *X*", "_X_", "$$X$$", "$ X $", r"\(X\)", r"\[ X \]", "<li>X</li>")
    },
    "subscripts": each(DELTA, lambda name: name.translate(str.maketrans("01234", "₀₁₂₃₄"))),
    "html subscripts": each(
        "&delta;({}, {}) &rarr; ({}, {}, {})<br>",
        lambda name: re.sub(r"(\d)", r"<sub>\1</sub>", name),
    ),
    "mixed subscripts": PLAIN.replace("(q1,", "(q_1,").replace("δ(q2", "δ(q_{2}"),
    "align": "\\begin{align*}\n"
    + each(r"\delta({}, {}) &= ({},\, {},\; {}) \\", tex)
    + "\\end{align*}",
    "align on one line": each(r"\delta\left({}, {}\right) &\to ({}, {}, {})", tex, r" \\ "),
    "itemize": each(r"\item $\delta({}, {}) = \langle {}, {}, {} \rangle$ % rule {n}", tex),
    "fenced": f"Mine:\n\n```text\n{PLAIN}```\nThat is all.",
    "two fences": "```\n" + PLAIN.replace("δ(q2, a)", "```\nand then\n```\nδ(q2, a)") + "```",
    "write first": each("δ({0}, {1}) = ({3}, {4}, {2})"),
    "move first": each("δ({0}, {1}) = ({4}, {2}, {3})"),
    "write, next, move": each("δ({0}, {1}) = ({3}, {2}, {4})"),
    "singletons": each("δ({}, {}) = {{({}, {}, {})}}"),
    "pairs": each("(({}, {}), ({}, {}, {})),"),
    "dictionary": "delta = {\n" + each("    ({}, {}): ({}, {}, {}),", "'{}'") + "}",
    "bare arrows": each("{} {} -> {} {} {}"),
    "bare arrows, with commas": each("{0}, {1} => {3}, {4}, {2}"),
    "bare arrows, with comments": each("{}, {} → {}, {}, {}   keep going"),
    "labels": each("{0} -> {2}: {1} → {3}, {4}"),
    "labels with slashes": each("{0} → {2} : {1}/{3},{4}"),
    "labels as JFLAP's": each("{0} --> {2}: {1} ; {3} , {4}"),
    "labels on the arrow": each("{0} --{1}/{3},{4}--> {2}"),
    "mermaid": "```mermaid\ngraph LR\n" + each("  {0} -->|{1}/{3},{4}| {2}") + "```",
    "graphviz": "digraph {\n" + each('  {0} -> {2} [label="{1} → {3}, {4}"];') + "}",
    "rows": each("{} {} {} {} {}"),
    "rows with commas": each("{},{},{},{},{}"),
    "rows with semicolons": each("{};{};{};{};{};;"),
    "rows with tabs": each("{}\t{}\t{}\t{}\t{}\t\t"),
    "rows in quotes": each("{},{},{},{},{}", '"{}"'),
    "rows in brackets": each("({}, {}, {}, {}, {})"),
    "rows in angles": each("<{}, {}, {}, {}, {}>"),
    "rows in a set": "δ = {" + each("({}, {}, {}, {}, {})", gap=", ").strip() + "}",
    "rows with both states first": each("{0},{2},{1},{3},{4}"),
    "rows with a header": "state,read,next,write,move\n" + each("{},{},{},{},{}"),
    "rows with a header of repeats": "State Symbol State Symbol Move\n" + each("{} {} {} {} {}"),
    "table": "| Current state | Symbol read | Next state | Symbol written | Direction |\n"
    + "|---|---|---|---|---|\n"
    + each("| {} | {} | {} | {} | {} |", "`{}`"),
    "table with more columns": "| # | From | To | Read | Write | Head | Why |\n|-|-|-|-|-|-|-|\n"
    + each("| {n} | {0} | {2} | {1} | {3} | {4} | so, R |")
    + "| | q4 | – | – | – | – | halts |",
    "table in two parts": "| # | State | Read | Next | Write | Move |\n"
    + each("| {n} | {} | {} | {} | {} | {} |").replace("| 6 |", "\nThe way back:\n\n| 6 |"),
    "table in German": "Zustand | Gelesen | Schreiben | Richtung | Folgezustand\n--|--|--|--|--\n"
    + each("{0} | {1} | {3} | {4} | {2}"),
    "table in Finnish": "| Tila | Luku | Uusi | Merkki | Suunta | Huom |\n"
    + each("| {} | {} | {} | {} | {} | siirry eteenpäin |"),
    "table of two columns": "| δ | Result |\n|--|--|\n" + each("| δ({}, {}) | ({}, {}, {}) |"),
    "table in HTML": "<table>\n"
    + each("<tr>\n <td>{}</td>\n <td>{}</td><td>{}</td><td>{}</td><td>{}</td>\n</tr>")
    + "</table>",
    "grid": MARKDOWN,
    "grid with a caption": "| | Symbol | | | | |\n" + MARKDOWN,
    "grid in bold": grid("|", word="**{}**".format, corner="", none=" ", edge=("|", "|")),
    "grid with captions": MARKDOWN.replace("| a | b | x |", "| Symbol: a | read b | x (mark) |"),
    "grid that rejects": MARKDOWN.replace("–", "reject"),
    "rows backwards": "move,write,next,read,state\n" + each("{4},{3},{2},{1},{0}"),
    "ticked": each(DELTA + " ✓"),
    "grid across": grid(" | ", flip=True, none="∅"),
    "grid with tabs": grid("\t", "{},{},{}", "", corner=""),
    "grid with no corner": grid("\t", "{} {} {}", "-", corner="").lstrip(),
    "grid in CSV": grid(",", '"{},{},{}"', "", corner="State"),
    "grid in CSV, with semicolons": grid(";", "{1},{2},{0}", "", corner="Q\\Γ"),
    "grid with spaces": grid("   ", corner=""),
    "grid with slashes": grid(" │ ", "{}/{}/{}", edge=("│ ", " │")),
    "grid in LaTeX": "\\begin{tabular}{|c|*{5}{c|}}\n\\hline\n"
    + grid(" & ", "$({}, {}, {})$", "--", tex, "", ("", r" \\ \hline"))
    + "\\end{tabular}",
    "both": PLAIN + "\nOr as a table:\n\n" + MARKDOWN,
    "words for moves": each(DELTA, rules=moved(L="left", R="Right", S="STAY")),
    "arrows for moves": each(DELTA, rules=moved(L="←", R="→", S="↓")),
    "arrows for moves, bare": each("{}, {} -> {}, {}, {}", rules=moved(L="<-", R="->", S="-")),
    "signs for moves": each("{},{},{},{},{}", rules=moved(L="<", R=">", S="-")),
    "numbers for moves": each("{} {} {} {} {}", rules=moved(L="−1", R="+1", S="0")),
    "Spanish": "Máquina de Turing\nEstado inicial: q0\nEstados finales: q4\nLa función es:\n"
    + each(DELTA, rules=moved(L="I", R="D", S="N")),
    "French": each(DELTA, rules=moved(L="G", R="D", S="N")),
    "commented out": PLAIN + "# δ(q0, a) = (q4, a, L)\n// q1 a q4 a L\n<!--\nq2,a,q4,a,L\n-->\n",
    "struck out": PLAIN + "~~δ(q0, a) = (q4, a, L)~~\nδ(q4, a) = undefined\nδ(q3, a) = ∅",
    "readme": README,
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_spelling_is_the_same_machine(shape):
    document = read(SHAPES[shape], input="aabb")
    assert (document.format, document.diagnostics) == ("textbook", [])
    assert rules_of(document) == sorted(RULES)
    result = run(document.program)
    assert (*result[:3], result.accepted) == (13, "q4", "xxyy", True)


def test_other_peoples_shapes(corpus):
    for entry in json.loads((corpus / "textbook/manifest.json").read_text()):
        text = (corpus / entry["file"]).read_text()
        for expected in entry["runs"]:
            given = {"input": expected.pop("input"), **expected.pop("flags", {})}
            blank = read(text, **given).program.machine.symbols[0]
            assert blank == entry.get("blank", "□"), entry["file"]
            end = load(text, **given).run()
            result = end.report()["result"]
            got = result | {"halted": end.halted, "steps": end.steps["source"]}
            got["head"] = int(result["head"])
            assert {key: got[key] for key in expected} == expected, (entry["file"], given)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_damaged_rule_is_never_skipped(shape):
    """Whichever word of a rule is lost, the text is refused or warned of."""
    text = SHAPES[shape]
    span = read(text).span(1, read(text).program.machine.symbols.index("b"))
    lines = text.split("\n")
    start = sum(len(line) + 1 for line in lines[: span.line - 1]) + span.column - 1
    end = sum(len(line) + 1 for line in lines[: span.end_line - 1]) + span.end_column - 1
    words = list(re.finditer(r"(?<![\w\\<&/])(?:q\d|[by]|L|left)(?![\w>])", text[start:end]))
    assert words
    for word in words:
        damaged = text[: start + word.start()] + text[start + word.end() :]
        try:
            document = read(damaged, format="textbook")
        except InputError:
            continue
        kept = rules_of(document) == sorted(RULES)
        # A label without a write keeps the cell.
        assert document.diagnostics or kept or (word[0], shape[:5]) == ("y", "label"), damaged


@pytest.mark.parametrize("symbol", "$*#_-|=/()<>+.!?&;:01Bβ")
@pytest.mark.parametrize("shape", [DELTA, DELTA.replace(" ", ""), "{} {} -> {} {} {}"])
def test_punctuation_is_a_symbol(shape, symbol):
    rules = [[word.replace("y", symbol) for word in rule] for rule in RULES]
    assert rules_of(read(each(shape, rules=rules), format="textbook")) == sorted(rules)


@pytest.mark.parametrize(
    ("written", "rules"),
    [
        ("δ(p, 0/1) = (p, x, R)", "p 0 p x R; p 1 p x R"),
        ("δ(p, {0, 1}) = (p, {1, 0}, R)", "p 0 p 1 R; p 1 p 0 R"),
        ("p 0/1 -> p 0/1 R", "p 0 p 0 R; p 1 p 1 R"),
        ("δ(p, s) = (p, s, R) for all s ∈ {0, 1}", "p 0 p 0 R; p 1 p 1 R"),
        ("p -> p: a, b → R", "p a p a R; p b p b R"),
        ("p -> q: a → R, b → x, L; c → y, R", "p a q a R; p b q x L; p c q y R"),
        ("δ(p, a) = {(p, a, R), (q, b, L)}", "p a p a R; p a q b L"),
        ("δ(p, a) = (p, a, R) or (q, b, L)", "p a p a R; p a q b L"),
        ("|δ|a|\n|p1|(p1, a, R), (q1, b, L)|", "p1 a p1 a R; p1 a q1 b L"),
        ("δ([p, a], X_1) = ([p, a], X₂, R)", "[p,a] X1 [p,a] X2 R"),
        (r"\delta(q', a) = (q', \dot{a}, R)", "q' a q' ȧ R"),
        (r"$\delta(q_0, \$) = (q_0, \#, R)$", "q0 $ q0 # R"),
        ("δ(a, q0) = (b, q1, R)\nδ(b, q1) = (a, q0, L)", "q0 a q1 b R; q1 b q0 a L"),
    ],
)
def test_what_one_line_stands_for(written, rules):
    assert rules_of(read(written)) == [rule.split() for rule in rules.split("; ")]


@pytest.mark.parametrize(
    "rule",
    [
        "δ(q0, a, _) = (q0, b, c, R, S)",
        "δ(q0, (a, _)) = (q0, (b, c), (R, S))",
        "δ(q0, a, _) = (q0, (b, R), (c, S))",
    ],
)
def test_several_tapes(rule):
    assert rules_of(read(rule)) == [["q0", "a _", "q0", "b c", "R S"]]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("δ(q4, a) = (q1, x)", "has no move"),
        ("δ(q4, a) = (q1, R)", "not two states, two symbols and a move"),
        ("δ(q4, a) = (q1, x, R", "no closing bracket"),
        ("δ(q4, a) =", "looks like a rule"),
        ("δ(q4, a) = reject", "looks like a rule"),
        ("δ(q3, a) = (q1, x, Q)", '"Q" is not a move'),
        ("δ(q3, a) = (q1, R, x)", '"x" is not a move'),
        ("δ(q3, a) = (q1, x, D)", '"D" is not a move'),
        ("δ(q3, a) = (q1, x, R) δ(q3, b) = (q1, x)", "looks like a rule"),
        ("Then δ(q3, a) = (q1, x)", "looks like a rule"),
        ("δ(q3, s) = (q3, s, R) for s ≠ a", "condition"),
        ("δ(q3, a) = (q1, a/b, R)", "one symbol"),
        ("δ({q2, q3}, b) = (q1, x, R)", "only symbols"),
        (r"δ(q3, a) = (q1, \mine{a}, R)", "looks like a rule"),
        ("δ(q3, a, b) = (q1, a, b, R, R)", "this is for 2"),
        ("q3 a -> q1 x R L", "looks like a rule"),
        ("q3 -> q1: a → x", "has no move"),
        ("(q1, x, R)", "looks like a rule"),
        ("δ(q3, a), δ(q3, b) = (q3, a, R)", "looks like a rule"),
        ("δ(q3, a) ⊢ (q3, a, R)", "looks like a rule"),
        ("In q3, on reading a, it does (q3, a, R)", "looks like a rule"),
        ("q3a -> q3aR", "looks like a rule"),
        ("q3\tq3,a,R\tq4,b,R\tthe end", '"the end" is not a state, a symbol and a move'),
        ("start: q9", 'no state "q9"'),
    ],
)
def test_a_bad_line_is_named(line, cause):
    message = refusal(PLAIN + line)
    assert message.startswith("11:")
    assert cause in message


def test_bad_tables_are_named():
    check_refusal(MARKDOWN.replace("(q3, y, R) | (q4", "(q3, R) | (q4"), "6:20", '"(q3, R)" is not')
    check_refusal(grid("  ").replace("(q1, x, R)  –", "(q1, x, R)"), "2:1", "a cell for each")
    check_refusal(MARKDOWN.replace("| x |", "| |", 1), "5:25", "no symbol or state at its top")
    check_refusal(SHAPES["table"].replace("`b`", ""), "7:1", "column for read")


def test_a_header_for_other_rules_is_not_a_grids():
    header = "(state, read, read) → (next, write, write, move, move)\n"
    assert rules_of(read(header + MARKDOWN)) == sorted(RULES)


def test_d_beside_s_may_be_italian():
    assert "which way" in refusal("δ(p, a) = (q, b, D)\nδ(q, a) = (p, b, S)")


def test_two_machines_are_not_merged_in_silence():
    assert "second machine" in refusal(f"start: q0\n{PLAIN}\nstart: p\nδ(p, a) = (p, a, R)")
    assert "11:1: line 1 has another rule" in said(PLAIN + "δ(q0, a) = (q3, a, R)")
    assert 'no rule leads to "p"' in said(PLAIN + "δ(p, a) = (r, a, R)\nδ(p, b) = (r, a, R)")


def assumed(text, **options):
    return {each.setting: each for each in read(text, **options).assumed}


def test_it_says_what_it_assumed():
    assert [each.message for each in read(PLAIN).assumed] == [
        "10 rules, as (state, read) → (next, write, move)",
        "starts in q0",
        "blank □",
        "accepts in q4",
    ]
    assert assumed("start: q0\nblank: □\naccept: q4\n" + PLAIN).keys() == {"columns"}


def test_two_orders_are_a_warning_for_arrows_and_a_refusal_for_rows():
    text = "Notes\nδ(0, 0) = (1, 0, R)\nδ(1, 1) = (0, 1, L)\nblank: 0"
    assert "2:1: this was read as" in said(text)
    assert rules_of(read(text))[0] == ["0", "0", "1", "0", "R"]
    (label, corrected), (_, confirmed) = assumed(text)["columns"].edits
    assert (read(confirmed).program, said(confirmed)) == (read(text).program, "")
    assert label == "(state, read) → (write, next, move)"
    assert corrected == text.replace("Notes\n", f"Notes\n{label}\n")
    assert rules_of(read(corrected))[0] == ["0", "0", "0", "1", "R"]

    rows = "0,0,1,0,R\n1,1,0,1,L"
    message = refusal(rows)
    assert 'write "0", move "R", go to "1"' in message
    assert 'write "1", move "R", go to "0"' in message
    assert rules_of(read(f"{label}\n{rows}"))[0] == ["0", "0", "0", "1", "R"]


def test_a_grid_whose_sides_look_alike_can_be_turned():
    text = "| | a | b |\n| p | (q, b, R) | - |\n| q | - | (p, a, _) |".replace("_", "L")
    assert "the other way round" in said(text)
    turned = dict(assumed(text)["columns"].edits)["(read, state) → (next, write, move)"]
    assert rules_of(read(turned))[0][:2] == ["a", "p"]


@pytest.mark.parametrize(
    "lines",
    [
        "start: q2\naccept: q3\nblank: x",
        "Initial state = q2\nFinal states: {q3}\nBlank symbol: 'x'",
        "- **Start state:** `q2`\n- **Accepting state**: `q3`\n- **Blank**: `x`",
        r"$s = q_2$, $F = \lbrace q_3 \rbrace$, $B = x$",
        "init: q2\nend: q3\nSigma = {a, b, y, □}\nGamma = Σ ∪ {x}",
        "The start state is q2 and the accepting state is q3. The blank symbol is 'X'.",
        "q2 is the initial state, q3 is the only final state and x denotes the blank.",
        "M = (Q, Σ, Γ, δ, q2, x, {q3})",
        "M = ({q0, q1, q2, q3, q4}, {a, b, y, □}, {a, b, x, y, □}, δ, q2, q3, q4)",
        "| Start state | q2 |\n| Accept state | q3 |\n| Blank | x |",
        "## Start state\nq2\n## Final states\n- q3\n## Blank\nx",
        "Startzustand: q2\nEndzustände: q3\nLeerzeichen: x",
    ],
)
def test_declarations(lines):
    blank = "X" if "X" in lines else "x"
    document = read(f"{lines}\n\n{PLAIN.replace('x', blank)}")
    machine = document.program.machine
    assert (machine.states[machine.start], machine.symbols[0]) == ("q2", blank)
    assert document.accepts == ("q3",)
    assert not machine.rules[machine.states.index("q3")]
    assert '"q3" accepts or rejects at once' in document.diagnostics[0].message


@pytest.mark.parametrize(
    "line",
    [
        "q3 is not a final state.",
        "Non-accepting states: q2, q3",
        "q3: final state check",
        "Start: the head is on the first cell",
        "Q: What does it do?",
        "It skips the blank a second time.",
        "Input: a string of a and b",
        "# accept: q3",
        "Reject: aab, ba",
        "f(x, y) = x + y",
        "a → x, b → y",
        "1. Mark first 0 as X, move right",
        "δ: Q × Γ → Q × Γ × {L, R} (Transition function)",
        "B ∈ Γ = Blank symbol",
        r"$\large{L = \{ a^n b^n : n > 0 \}}$",
    ],
)
def test_prose_declares_nothing(line):
    document = read(f"{line}\n{PLAIN}")
    assert (document.program, document.diagnostics) == (read(PLAIN).program, [])


@pytest.mark.parametrize(
    ("start", "accept"),
    [("→q2", "*q3"), ("> q2", "@q3"), ("-> **q2**", r"\*q3"), ("q2 (start)", "q3 (accept)")],
)
def test_marks_in_a_grid(start, accept):
    document = read(MARKDOWN.replace("| q2 |", f"| {start} |").replace("| q3 |", f"| {accept} |"))
    machine = document.program.machine
    assert (machine.states[machine.start], document.accepts) == ("q2", ("q3",))


@pytest.mark.parametrize(
    ("text", "blank", "warns"),
    [
        (PLAIN.replace("□", "B"), "B", False),
        (PLAIN.replace("□", "blank"), "blank", False),
        (PLAIN.replace("□", "' '"), " ", False),
        (PLAIN.replace("y", "B"), "□", False),
        (PLAIN.replace("y", "_"), "□", True),
        (PLAIN.replace("□", "B").replace("x", "A"), "B", True),
        (PLAIN.replace("□", "$"), "_", True),
        ("Σ = {a, b, #}\n" + PLAIN.replace("□", "#"), "_", True),
        ("blank: $\n" + PLAIN.replace("□", "$"), "$", False),
        ("blank: -\n" + PLAIN.replace("□", "-"), "-", False),
    ],
)
def test_the_blank(text, blank, warns):
    document = read(text)
    assert (document.program.machine.symbols[0], bool(document.diagnostics)) == (blank, warns)


def test_settings_beside_the_text_are_spelled_as_in_it():
    document = read(PLAIN.replace("□", "⊔"), start="q_1", accept="q_{2}, q₃", blank=r"\sqcup")
    machine = document.program.machine
    assert (machine.states[machine.start], machine.symbols[0]) == ("q1", "⊔")
    assert (document.accepts, document.diagnostics) == (("q2", "q3"), [])


def test_the_input_and_the_tape():
    assert outcome("Input: `aabb`\n" + PLAIN) == (13, "q4", "xxyy")
    assert read("input: a$a$\n" + PLAIN.replace("y", "$")).input == "a$a$"
    assert "not taken as the input" in said("input: abc\n" + PLAIN)
    assert read("Tape: one way\n" + PLAIN).program.ends == "one-way"


@pytest.mark.parametrize("gap", [",,,\n", "\t\n", "\n\n"])
@pytest.mark.parametrize("place", [1, 7, 9])
def test_a_courses_csv(gap, place):
    lines = [
        "Flip, twice",
        "0,1,2,L,R",
        "0,1",
        "0,1,R,x,_",
        "1",
        "2",
        "R",
        "1,0,0,1,R",
        "0,1,2,0,R",
    ]
    lines.insert(place, "01")
    document = read(gap.join(lines))
    assert (document.name, document.alphabet) == ("Flip, twice", ("0", "1"))
    assert outcome(gap.join(lines)) == (2, "2", "10")
    assert document.accepts == ("2",)


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        ("δ(q3, *) = (q3, a, R)", '"*" is taken as an ordinary symbol'),
        ("δ(q3, a) = (q3, -, R)", '"-" is taken as an ordinary symbol'),
        ("For each x ∈ {a, b}:", "stands for no others"),
        ("δ(q3, a) = (b, q3, R)", "is in the place of a symbol"),
        ("Finally we add δ(q3, a) = (q3, a, R) too.", "stands in a sentence"),
        ("δ(p, s) = (r, t, R) means that it moves right", "no other rule has its states"),
        ("δ(q3, a) = (q3, a, R) — then δ(q3, b) = (q3, b, R)", "stands in a sentence"),
        ("Q = {q0, q1, q2, q3}", '"q4" is not among the states'),
        ("Γ = {a, b, x, □}", '"y" is not among the tape\'s symbols'),
        ("F = {q5}", 'no rule has the state "q5"'),
    ],
)
def test_doubts_are_said(line, warning):
    assert warning in said(f"{line}\n{PLAIN}" if "means" in line else PLAIN + line)


def test_a_spreadsheet_may_quote_every_cell():
    lines = ["Mine", "p,q,r", "a", "a,_", "p", "q", "r", "p,_,q,a,R"]
    text = "\n".join(",".join(f'"{cell}"' for cell in [*line.split(","), ""]) for line in lines)
    assert (outcome(text), read(text).accepts) == ((1, "q", "a"), ("q",))


def test_a_span_is_the_rule_as_it_was_typed():
    text = "Hi\n- $\\delta(q_0, a) = (q_1, a, R)$, $\\delta(q_1, \\sqcup) = (q_0, a, L)$"
    assert read(text).span(1, 0) == (2, 36, 2, 69)
    assert read(MARKDOWN).span(0, 1) == (3, 8, 3, 18)


def test_damaged_texts_never_crash():
    chance = random.Random(21)
    texts = list(SHAPES.values())
    scraps = [*"(){}[],;:|&$*_`\\/→=<>#\t\n '\"-.", "δ(", "\\\\", "_{", "F = ", "start: ", " or "]
    for _ in range(1500):
        text = chance.choice(texts)
        for _ in range(chance.choice((1, 2, 5, 20))):
            at, other = chance.randrange(len(text) + 1), chance.choice(texts)
            cut = chance.randrange(len(other))
            new = chance.choice(
                (chance.choice(scraps), "", other[cut : cut + chance.randrange(40)])
            )
            text = text[:at] + new + text[at + chance.choice((0, 1, 4)) :]
        try:
            diagnostics = read(text, format=chance.choice((None, "textbook"))).diagnostics
        except InputError as error:
            diagnostics = error.diagnostics
        assert all(each.span.end_line <= text.count("\n") + 1 for each in diagnostics), text
