"""Whether the kiosk's memory stays flat over many visits."""

from tests.bench.harness import Row, megabytes

WARM_UP, VISITS = 20, 200
#: A visitor tries all three tasks, with switches of their own, and leaves in the middle of one.
VISIT = """async ([first, last]) => {
  const find = (selector) => document.querySelector(selector);
  const until = async (holds) => { while (!holds()) await new Promise((go) => setTimeout(go)); };
  const tap = async (selector) => {
    await until(() => find(selector));
    find(selector).click();
    await new Promise((go) => setTimeout(go));
  };
  const moved = () => until(() => Number(find(".kiosk [data-step]")?.dataset.step) > 0);
  for (let visit = first; visit < last; visit++) {
    await tap(".kiosk-touch");
    await tap(`.kiosk-top [lang=${visit % 2 ? "de" : "en"}]`);
    await tap(".kiosk-menu button");
    await tap(".kiosk-buttons .primary");
    await moved();
    await tap(".onward");
    for (const n of [visit % 17, (visit * 5) % 13]) await tap(`.switch:nth-child(${n + 1}) button`);
    await tap(".kiosk-buttons .primary");
    await moved();
    await tap(".kiosk-top > button");
    await tap(".kiosk-menu button:last-child");
    for (const stage of [".part-table td", ".instructions li"]) {
      await until(() => find(stage));
      await tap(".onward");
    }
    await moved();
    leave();
    await until(() => document.documentElement.dataset.kiosk === "attract");
  }
}"""
#: `leave()` lets the idle time run out at once.
IDLE = """const later = setTimeout;
window.setTimeout = (run, ms, ...rest) => {
  if (ms === 90000) window.leave = run;
  return later(run, ms, ...rest);
}"""
OBJECTS = "import gc; gc.collect(); len(gc.get_objects())"


def sizes(page, devtools):
    """On the menu, since each scene of the loop has its own number of nodes."""
    page.locator(".kiosk-touch").click()
    page.wait_for_timeout(500)
    devtools.send("HeapProfiler.collectGarbage")
    counters, worker = devtools.send("Memory.getDOMCounters"), page.workers[-1]
    return {
        "the page's heap": devtools.send("Runtime.getHeapUsage")["usedSize"],
        "Python's memory": worker.evaluate("() => pyodide._module.HEAP8.length"),
        "Python's objects": worker.evaluate("(code) => pyodide.runPython(code)", OBJECTS),
        "nodes and listeners": counters["nodes"] + counters["jsEventListeners"],
    }


def measure(bench):
    with bench.page("#v=1&view=kiosk") as page:
        devtools = page.context.new_cdp_session(page)
        page.evaluate(f"() => {{ {IDLE} }}")
        page.evaluate(VISIT, [0, WARM_UP])
        early = sizes(page, devtools)
        page.evaluate("leave()")
        page.evaluate(VISIT, [WARM_UP, VISITS])
        late = sizes(page, devtools)
    for name, size in late.items():
        written = megabytes if name.endswith(("heap", "memory")) else "{:,}".format
        baseline = f"{written(early[name])} after {WARM_UP}"
        holds = size <= 1.15 * early[name]
        yield Row(f"kiosk, {VISITS} visits: {name}", written(size), baseline, "+15%", holds)
