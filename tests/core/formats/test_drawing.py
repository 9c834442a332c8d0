"""Edits made in the drawing: what they mean, and what they leave alone."""

import random

import pytest

from hasenjaeger.formats import read
from hasenjaeger.formats.editing.editors import editor_of
from hasenjaeger.formats.editing.labels import Labels
from hasenjaeger.machines.turing import MOVE_NAMES, TuringMachine
from hasenjaeger.refusal import Refusal
from hasenjaeger.work import Work
from hasenjaeger.worker.drawing import draw, work_diagram
from tests.core.formats.running import run

PLAIN = """\
# Heading
blank: _
accept: yes # the verdict

# The loop
(even, a, a, R, odd)  # one
(odd,  a, a, R, even)
(even, _, _, S, yes)
"""
SEVEN = """\
<?xml version="1.0"?><!--Heading--><structure>&#13;
\t<type>turing</type>&#13;
\t<automaton>&#13;
\t\t<!--The states.-->&#13;
\t\t<state id="0" name="even">&#13;
\t\t\t<x>10.0</x>&#13;
\t\t\t<y>20.0</y>&#13;
\t\t\t<initial/>&#13;
\t\t</state>&#13;
\t\t<state id='4'/>&#13;
\t\t<block id="2"><name>yes</name><tag>M</tag><final/></block>&#13;
\t\t<transition>&#13;
\t\t\t<from>0</from>&#13;
\t\t\t<to>4</to>&#13;
\t\t\t<controlx>7</controlx>&#13;
\t\t\t<read>a</read>&#13;
\t\t\t<write/>&#13;
\t\t\t<move>R</move>&#13;
\t\t</transition>&#13;
\t</automaton>&#13;
</structure>"""
EIGHT = """\
<structure type="turing"><!--Heading-->
  <tapes>2</tapes>
  <structure type="state_set"><state><name>p</name><id>0</id></state></structure>
  <structure type="start_state"><state><name>p</name><id>0</id></state></structure>
  <structure type="final_states"/>
  <structure type="tape_alph"><symbol>□</symbol></structure>
  <structure type="transition_set">
  </structure>
</structure>"""
TEXTS = {
    "plain": PLAIN,
    "windows": "\ufeff" + PLAIN.replace("\n", "\r\n"),
    "fenced": "Heading\n```\nblank: _\n{(p, a, b, R, q), (q, a, a, L, p); (q, b, b, L, r)}\n```",
    "bare": "(p, a, b, R, q) # Heading",
    "tapes": "# Heading\ntapes: 2\nblank: _\n  (p, a _, a a, R R, p)\n",
    "choices": "nondeterministic: yes # Heading\n(p, a, b, R, p)\n(p, a, a, L, q)\n",
    "jflap": SEVEN,
    "jflap-tapes": "<structure><!--Heading--><type>turing</type><tapes>2</tapes><automaton>"
    '<state id="0" name="p"><initial/></state></automaton></structure>',
    "jflap-8": EIGHT,
}


def edited(text, kind, **edit):
    return draw(Work(text), {"kind": kind, **edit})["changes"]["text"]


def rule(state, label, target):
    return {"state": state, "label": label, "target": target}


def drawn_rules(text):
    arrows = work_diagram(Work(text))["arrows"]
    return [rule(it["source"], one["label"], it["target"]) for it in arrows for one in it["rules"]]


def as_read(text):
    """The rules, the start and the accepting states, as the reader that runs the text has them."""
    machine = read(text).program.machine
    names, symbols = machine.states, machine.symbols
    if isinstance(machine, TuringMachine):
        rows = [
            (state, [{symbol}], [it.write], [it.move], it.next)
            for state, row in enumerate(machine.rules)
            for symbol, it in row.items()
        ]
    else:
        rows = machine.rules
    rules = set()
    for state, reads, writes, moves, target in rows:
        cells = (" ".join(symbols[n] for n in part) for part in (map(min, reads), writes))
        label = f"{' → '.join(cells)}, {' '.join(MOVE_NAMES[move] for move in moves)}"
        rules.add((names[state], label, names[target]))
    return rules, names[machine.start], {names[state] for state in machine.accepting or ()}


class Model:
    """What the edits should do, with sets."""

    def __init__(self, text, chance):
        self.chance, self.outline = chance, editor_of(text).outline
        self.rules, self.start, self.accepting = as_read(text)
        self.states = set(self.outline.states)

    def label(self):
        pick, tapes = self.chance.choice, range(self.outline.tapes)
        reads, writes = (" ".join(pick(["a", "b", "<", "&", "#"]) for _ in tapes) for _ in "rw")
        return f"{reads} → {writes}, {' '.join(pick('LRS') for _ in tapes)}"

    def edit(self):
        """A random edit, which is made here too. None if it should not be tried."""
        pick = self.chance.choice
        state, other = pick(sorted(self.states)), pick(sorted(self.states))
        kind = pick(["add", "rename", "delete", "start", "accept", *["rule"] * 6])
        if kind == "add":
            self.states.add(next(f"q{n}" for n in range(99) if f"q{n}" not in self.states))
        elif kind == "rename":
            name = pick(["x", "two words", '<"&>', "#1", "a,b", "é", "(", "start"])
            if name in self.states:
                return None
            self.rename({state: name})
            return {"kind": kind, "state": state, "name": name}
        elif kind == "delete":
            if state == self.start:
                return None
            self.states.remove(state)
            self.accepting.discard(state)
            self.rules = {it for it in self.rules if state not in (it[0], it[2])}
        elif kind == "start":
            self.start = state
        elif kind == "accept":
            self.accepting ^= {state}
            return {"kind": kind, "state": state, "accepts": state in self.accepting}
        else:
            return self.rule_edit((state, self.label(), other))
        return {"kind": kind, "state": state}

    def rename(self, names):
        def now(name):
            return names.get(name, name)

        self.states, self.accepting = set(map(now, self.states)), set(map(now, self.accepting))
        self.rules = {(now(state), label, now(target)) for state, label, target in self.rules}
        self.start = now(self.start)

    def rule_edit(self, new):
        old = self.chance.choice([None, self.chance.choice(sorted(self.rules) or [None])])
        if old and self.chance.random() < 0.4:
            new = None
        elif old:
            new = old[0], *new[1:]
        if new in self.rules:
            return None
        self.rules = (self.rules | {new}) - {old, None}
        named = {"old": old, "new": new}
        return {"kind": "rule", "choices": bool(new) and self.clashes(new)} | {
            key: rule(*it) for key, it in named.items() if it
        }

    def clashes(self, new):
        reads = [(state, label.split(" →")[0]) for state, label, _ in self.rules]
        return reads.count((new[0], new[1].split(" →")[0])) > 1


@pytest.mark.parametrize("name", TEXTS)
def test_random_edits_do_what_they_say_and_keep_the_rest(name):
    for seed in range(3):
        text = TEXTS[name]
        model, format = Model(text, random.Random(seed)), read(text).format
        stops = name in ("jflap", "jflap-tapes")
        for _ in range(30):
            if not (edit := model.edit()):
                continue
            text = draw(Work(text), edit)["changes"]["text"]
            diagram = work_diagram(Work(text))
            assert {state["name"] for state in diagram["states"]} == model.states
            assert sorted(tuple(it.values()) for it in drawn_rules(text)) == sorted(model.rules)
            assert {it["name"] for it in diagram["states"] if it["accepts"]} == model.accepting
            firing = {it for it in model.rules if not (stops and it[0] in model.accepting)}
            assert as_read(text) == (firing, model.start, model.accepting)
            assert read(text).format == format
            assert "Heading" in text
        assert ("\r\n" in text) == (name == "windows")
        assert name != "windows" or "\n" not in text.replace("\r\n", "")


@pytest.mark.parametrize(
    ("edit", "before", "after"),
    [
        (
            {"kind": "rule", "new": rule("odd", "b -> R", "yes")},
            "R, even)\n",
            "R, even)\n(odd, b, b, R, yes)\n",
        ),
        (
            {"kind": "rule", "old": rule("odd", "a → a, R", "even")}
            | {"new": rule("odd", "a → x, R", "even")},
            "(odd,  a, a,",
            "(odd,  a, x,",
        ),
        ({"kind": "rule", "old": rule("odd", "a → a, R", "even")}, "(odd,  a, a, R, even)\n", ""),
        ({"kind": "rename", "state": "yes", "name": "oui"}, "yes", "oui"),
        ({"kind": "accept", "state": "odd", "accepts": True}, "yes #", "yes, odd #"),
        ({"kind": "start", "state": "odd"}, "verdict\n", "verdict\nstart: odd\n"),
        ({"kind": "add"}, "verdict\n", "verdict\n# not yet connected: q0\n"),
    ],
)
def test_an_edit_changes_no_more_of_the_text_than_it_must(edit, before, after):
    assert edited(PLAIN, **edit) == PLAIN.replace(before, after)


def test_a_jflap_file_keeps_its_layout_and_gets_a_new_states_place():
    text = edited(SEVEN, "rule", new=rule("q4", "_ -> b, L", ""), place=(300, 40.5))
    assert read(text).places["q0"] == (300, 40.5)
    assert "\t\t<transition>\n\t\t\t<from>4</from>\n\t\t\t<to>5</to>\n\t\t\t<read/>\n" in text
    changed = edited(
        text, "rule", old=rule("even", "a → □, R", "q4"), new=rule("even", "!a → R", "yes")
    )
    assert "<controlx>7</controlx>" in changed
    assert rule("even", "!a → ~, R", "yes") in drawn_rules(changed)
    assert run(read(changed, input="b").program).accepted


def test_deleting_the_first_rule_keeps_the_start_and_deleting_the_start_moves_it():
    text = edited(PLAIN, "rule", old=rule("even", "a → a, R", "odd"))
    assert as_read(text)[1] == "even"
    assert "# one" in text
    assert as_read(edited(PLAIN, "delete", state="even"))[1] == "odd"


@pytest.mark.parametrize("text", [PLAIN, SEVEN, EIGHT, ""])
def test_a_machine_can_be_taken_down_to_nothing_and_begun_again(text):
    cleared = edited(text, "clear")
    assert as_read(cleared) == (set(), "q0", set())
    empty = edited(cleared, "delete", state="q0")
    assert work_diagram(Work(empty))["states"] == []
    assert as_read(edited(empty, "add")) == (set(), "q0", set())


def test_a_new_rule_goes_before_a_wildcard_that_would_hide_it():
    text = edited("wildcard: *\n(p, *, *, R, end)", "rule", new=rule("p", "a → b, L", ""))
    assert run(read(text, input="a").program)[:3] == (1, "q0", "b")


def test_a_clash_is_refused_until_choices_are_allowed():
    second = {"kind": "rule", "new": rule("even", "a → b, L", "yes")}
    assert 'already has a rule for "a"' in draw(Work(PLAIN), second)["clash"]
    assert "nondeterministic: yes" in edited(PLAIN, **second, choices=True)


def test_the_settings_beside_the_text_follow_their_states():
    work = Work(PLAIN, start="odd", accept="odd,yes", choices="2")

    def beside(**edit):
        changes = draw(work, edit)["changes"]
        return changes["start"], changes["accept"], changes["choices"]

    assert beside(kind="rename", state="odd", name="o") == ("o", "o,yes", None)
    assert beside(kind="delete", state="odd") == (None, "yes", None)
    assert beside(kind="start", state="even") == (None, "odd,yes", None)
    assert beside(kind="accept", state="yes", accepts=False) == ("odd", "odd", None)


@pytest.mark.parametrize(
    ("text", "edit", "cause"),
    [
        (PLAIN, {"kind": "rename", "state": "odd", "name": "even"}, "another state is called"),
        (PLAIN, {"kind": "rename", "state": "odd", "name": " "}, "needs a name"),
        (PLAIN, {"kind": "delete", "state": "gone"}, "no state"),
        (PLAIN, {"kind": "rule", "old": rule("odd", "z → z, R", "odd")}, "no longer"),
        (PLAIN, {"kind": "rule", "new": rule("even", "a → R", "odd")}, "already has that rule"),
        (PLAIN, {"kind": "rule", "new": rule("odd", "b → b", "odd")}, '"b" is not a move'),
        (PLAIN, {"kind": "rule", "new": rule("odd", "", "odd")}, "as in a → b, R"),
        (PLAIN, {"kind": "rule", "new": rule("odd", 'b → "", R', "odd")}, "cannot be empty"),
        (TEXTS["tapes"], {"kind": "rule", "new": rule("p", "a → b, R", "p")}, "a _ → b _, R S"),
        (SEVEN, {"kind": "rule", "new": rule("q4", "a → bb, R", "q4")}, "one character"),
        ("0 a b r halt", {"kind": "add"}, "convert it"),
    ],
)
def test_a_bad_edit_is_refused_with_its_cause(text, edit, cause):
    with pytest.raises(Refusal, match=cause):
        draw(Work(text), edit)


@pytest.mark.parametrize(
    ("text", "typings", "labels"),
    [
        (PLAIN, ["a → b, R", "a->b,r", " a --> b R", "a;b,R", "a/b,right", "a b >"], ["a → b, R"]),
        (PLAIN, ["a,b,R", "a => bR", '"a" → ‘b’, →'], ["a → b, R"]),
        (PLAIN, ["a → R", "a R", "a->a,R"], ["a → a, R"]),
        (PLAIN, ["a,b → L", "a, b -> L"], ["a → a, L", "b → b, L"]),
        (PLAIN, ["□ → blank, S", "_ -> -"], ["_ → _, S"]),
        (PLAIN, ["- -> >, <", "-->>,<"], ["- → >, L"]),
        (PLAIN, ['"," → "→", R'], ['"," → "→", R']),
        (PLAIN, ["/ → ;, R", "//;,R"], ["/ → ;, R"]),
        ('blank: " "\n(p, a, a, R, p)', ["_ → ␣, R", '" " → R'], ["␣ → ␣, R"]),
        (SEVEN, ["a,b}w → R"], ["a,b}w → ~, R"]),
        (TEXTS["tapes"], ["a _ → b a, R S", "a;b,R | □;a,S", "a,_,b,a,R,S"], ["a _ → b a, R S"]),
    ],
)
def test_labels_are_read_as_people_type_them(text, typings, labels):
    reader = Labels(editor_of(text).outline)
    for typed in [*typings, *labels[: len(labels) == 1]]:
        assert list(map(reader.write, reader.read(typed))) == labels, typed
