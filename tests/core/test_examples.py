from itertools import product

import pytest

from hasenjaeger.examples import examples
from hasenjaeger.formats import read
from tests.core.formats.running import run

EXAMPLES = {example.name: example for example in examples()}


def result(name, limit=10_000, **options):
    return run(
        read(EXAMPLES[name].text, **{"input": EXAMPLES[name].input, **options}).program, limit
    )


def test_the_page_opens_on_wangs_example():
    first = examples()[0]
    assert (first.name, first.text, first.input) == ("wang", "M, R, J(1), R, L, M", "011")


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_reads_cleanly_and_says_what_to_watch(name):
    example = EXAMPLES[name]
    assert read(example.text, input=example.input).diagnostics == []
    assert example.title
    has_states = read(example.text).format not in ("wang", "three-tape")
    assert example.level == ("source" if has_states else None)
    assert example.watch.endswith(".")


@pytest.mark.parametrize(
    ("name", "steps", "marks"),
    [
        ("wang", 10, 4),
        ("bb2", 6, 4),
        ("bb3", 21, 5),
        ("bb4", 107, 13),
        ("bb2x3", 38, 9),
        ("copy", 3, 1),
    ],
)
def test_known_figures(name, steps, marks):
    assert (result(name).steps, len(result(name).cells)) == (steps, marks)


def test_results():
    assert result("add-one").tape == "1010101"
    assert result("counter").tape == "10000"
    assert len(result("slowest", 103).cells) == 5


@pytest.mark.parametrize("word", ["", "a", "ab", "aba", "abba", "abab", "baab", "babba"])
@pytest.mark.parametrize("name", ["palindrome", "palindrome2"])
def test_palindrome(name, word):
    assert result(name, input=word).accepted == (word == word[::-1])


def test_addition():
    assert result("addition").tape == "10001"
    for one, other in product(range(9), repeat=2):
        assert result("addition", input=f"{one:b}+{other:b}").tape == f"{one + other:b}"


@pytest.mark.parametrize(
    "name", ["forever", "sweep", "antihydra", "bb5", "bb2x4", "bb3x3", "bb6-1762"]
)
def test_long_runs_go_on(name):
    assert not result(name, 2000).halted


def test_sweep_erases_and_widens_in_step_with_time():
    assert [result("sweep", steps).tape for steps in (4, 400)] == ["1", "10" * 99 + "1"]
