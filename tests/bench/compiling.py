"""Large machines and those with several tapes, from opening a file in the page to the drawing."""

import random
import statistics
from itertools import product
from typing import NamedTuple

from hasenjaeger.formats import read
from hasenjaeger.stages.chain import compile_chain
from hasenjaeger.tasks import finish
from tests.bench.harness import Row, seconds
from tests.bench.playing import pythons_memory
from tests.page.driving import BB2, button, editor, step_of

#: Of 16 symbols each. The larger machine comes just under the limit of 500,000 binary states.
STATES = 1030, 10_300
# The opening example has no non-erasing level, so a level of that name is the new machine's.
OPEN = """async ([text, runToEnd]) => {
    const find = (selector) => document.querySelector(selector);
    let progress = false;
    const until = async (holds) => {
        while (!holds()) {
            await new Promise(requestAnimationFrame);
            progress ||= Boolean(find("#view progress")?.checkVisibility());
            if (performance.now() - start > 300_000) throw new Error(`Never so: ${holds}`);
        }
    };
    const files = new DataTransfer();
    files.items.add(new File([text], "machine.txt"));
    const chooser = Object.assign(find("input[type=file]"), {files: files.files});
    const start = performance.now();
    chooser.dispatchEvent(new Event("change"));
    await until(() => find("[data-level=nonerasing]") && find("[data-level=hasenjaeger]"));
    if (runToEnd) {
        runToEnd.click();
        await until(() => find(".outcome"));
    }
    return [(performance.now() - start) / 1000, progress];
}"""


class Opened(NamedTuple):
    seconds: float
    progress: bool
    #: The bytes that Python's memory grew by.
    memory: int


def opened(bench, text, steps=None, runs=3):
    """The median run in a fresh profile. With `steps` it goes on to the halt, which is that far."""

    def once():
        with bench.page() as page:
            editor(page).wait_for()
            page.wait_for_timeout(2000)  # A first visit is still saving Python's memory.
            before = pythons_memory(page)
            run_to_end = steps and button(page, "Run to end").element_handle()
            taken, progress = page.evaluate(OPEN, [text, run_to_end])
            assert step_of(page, "source") == (steps or 0)
            return Opened(taken, progress, pythons_memory(page) - before)

    return statistics.median_low(once() for _ in range(runs))


def random_machine(tapes, symbols, rules, states):
    """Rules for different reads, picked at random from all that the states could have."""
    pick = random.Random(rules)
    alphabet = [f"{symbol:x}" for symbol in range(symbols)]
    cases = sorted(
        pick.sample(list(product(range(states), product(alphabet, repeat=tapes))), rules)
    )

    def each_tape(choices):
        return " ".join(pick.choices(choices, k=tapes))

    return f"tapes: {tapes}\n" + "".join(
        f"(s{state}, {' '.join(reads)}, {each_tape(alphabet)}, {each_tape('LRS')}, "
        f"s{pick.randrange(states)})\n"
        for state, reads in cases
    )


def through_every_state(states):
    """A random two-symbol machine that goes from each state to the next, and then halts."""
    pick = random.Random(states).choice
    return "".join(
        f"(s{state}, {bit}, {pick('01')}, {pick('LR')}, s{state + 1})\n"
        for state in range(states)
        for bit in "01"
    )


def binary_states(text):
    return finish(compile_chain(read(text).program)).levels["binary"].rows // 2


def within(work, found, limit, baseline):
    return Row(work, seconds(found.seconds), baseline, f"{limit} s", found.seconds <= limit)


def other_peoples(bench, baseline):
    if not bench.corpus:
        yield Row("other people's machines", "skipped: HASENJAEGER_CORPUS is not set")
        return
    for work, file, steps in (
        ("Morphett's universal machine, to its halt", "morphett/universal.txt", 1974),
        ("sorear's zf2.tm, every level", "sorear/zf2.tm", None),
    ):
        text = (bench.corpus / file).read_text(encoding="utf-8")
        yield within(work, opened(bench, text, steps), 1, baseline)


def many_states(bench):
    small, large = (opened(bench, through_every_state(count), count) for count in (1000, 10_000))
    work = "A run through each of 10,000 states, to its halt"
    yield within(work, large, 3, f"{seconds(small.seconds)} for 1,000")


def several_tapes(bench, baseline):
    found = opened(bench, random_machine(3, 4, 20, 6))
    yield within("3 tapes, 4 symbols, 20 rules: every level", found, 0.5, baseline)
    text = random_machine(4, 6, 300, 30)
    found = opened(bench, text)
    yield Row(
        f"4 tapes, 6 symbols, 300 rules ({binary_states(text):,} binary states): every level",
        with_progress(found),
        baseline,
        "10 s, with progress",
        found.seconds <= 10 and found.progress,
    )


def with_progress(found):
    return f"{seconds(found.seconds)}, {'with' if found.progress else 'without'} progress"


def largest(bench):
    texts = [random_machine(1, 16, 16 * states, states) for states in STATES]
    few, many = map(binary_states, texts)
    small, large = (opened(bench, text, runs=1) for text in texts)
    work, limit = f"{many:,} binary states", 1.2 * many / few
    yield Row(
        f"{work}: every level",
        f"{with_progress(large)}; {large.seconds / small.seconds:.1f} times",
        f"{seconds(small.seconds)} for {few:,}",
        f"{limit:.1f} times, with progress",
        large.seconds <= limit * small.seconds and large.progress,
    )
    yield Row(
        f"{work}: Python's memory grows by",
        f"{large.memory / 1e6:.0f} MB",
        f"{small.memory / 1e6:.0f} MB for {few:,}",
        f"{limit:.1f} times",
        large.memory <= limit * small.memory,
    )


def measure(bench):
    baseline = f"{seconds(opened(bench, BB2).seconds)} for BB(2)"
    yield from other_peoples(bench, baseline)
    yield from many_states(bench)
    yield from several_tapes(bench, baseline)
    yield from largest(bench)
