"""How fast a rewired machine runs in the page, beside the plain stepper in the same Python."""

import random

from tests.bench.harness import Row
from tests.page.driving import button, link, step_of

TARGET = 1_000_000
STEPS = 5_000_000
#: It adds a mark at each end of W in turn, so it never repeats, and P and C keep turning.
WIDENS = """
right  0 * 1  R _ R  right
right  1 * 1  R R R  right
right  * * 0  R _ 1  left
left   * 0 1  R L L  left
left   * 1 1  _ L L  left
left   * * 0  R _ 1  right
"""
#: The bits of P and C steer W's head, which leaves a ragged trail of marks.
WANDERS = """
a  0 0 *  R R R  b
a  0 1 *  R R L  b
a  1 0 *  R R R  a
a  1 1 0  R R 1  b
a  1 1 1  R R R  b
b  0 * 0  R R R  a
b  0 * 1  R R L  a
b  1 * *  R R L  b
"""
PLAIN = """
from time import perf_counter
from hasenjaeger.formats import read
from hasenjaeger.machines.tape import Tape
from hasenjaeger.machines.three_tape import Configuration, step
device = read({text!r}).program.machine
now = Configuration(device.machine.start, Tape.circle(device.p), Tape.circle(device.c), Tape.of([]))
began = perf_counter()
assert all(step(device.machine, now) for _ in range(50_000))
50_000 / (perf_counter() - began)
"""


def rings(p_cells, c_cells):
    """Long rings of random bits leave the core nothing to remember from one stretch to the next."""
    bits = random.Random(0).getrandbits
    return f"P: {bits(p_cells):0{p_cells}b}\nC: {bits(c_cells):0{c_cells}b}\n"


MACHINES = {
    "widening, on the 18 switches": "P: 101000010100110001\n" + WIDENS,
    "widening, on long random rings": rings(1009, 997) + WIDENS,
    "wandering, on long random rings": rings(5003, 4999) + WANDERS,
}


def rate(steps_a_second):
    return f"{steps_a_second / 1e6:,.2f} million steps/s"


def played(bench, text):
    """Steps a second while Play runs at its fastest into steps that nothing has explored."""
    with bench.page(link(text)) as page:
        page.get_by_role("slider", name="Speed").press("End")
        button(page, "Play").click()
        page.wait_for_timeout(6000)
        first, began = step_of(page), page.evaluate("performance.now()")
        page.wait_for_timeout(3000)
        return 1000 * (step_of(page) - first) / (page.evaluate("performance.now()") - began)


def measure(bench):
    for name, text in MACHINES.items():
        with bench.core() as core:
            plain = f"{rate(core.python(PLAIN.format(text=text)))} by plain steps"
            core.call("load", session="bench", text=text)
            taken, frame = core.timed("seek", session="bench", at=f"hasenjaeger:{STEPS}")
        assert frame["extent"]["outcome"] == "unknown", "this machine must neither halt nor repeat"
        for work, speed in (("seeking", STEPS / taken), ("playing", played(bench, text))):
            yield Row(f"rewired, {work}: {name}", rate(speed), plain, rate(TARGET), speed >= TARGET)
