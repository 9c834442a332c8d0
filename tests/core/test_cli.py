import json
import subprocess
import sys

import pytest

import hasenjaeger
from hasenjaeger.cli import main
from hasenjaeger.cli.commands import NAMES
from hasenjaeger.levels import output
from hasenjaeger.timeline import bounded
from hasenjaeger.timeline.run import ChainRun

BB2 = "1RB1LB_1LA1RZ"
WANG = "M, R, J(1), R, L, M"


@pytest.fixture
def cli(capsys):
    def call(*args, status=0):
        try:
            found = main(args)
        except SystemExit as stop:
            found = stop.code
        output = capsys.readouterr()
        assert found == status, output.err
        return output

    return call


@pytest.fixture
def report(cli):
    return lambda *args, status=0: json.loads(cli("run", *args, "--json", status=status).out)


def steps(report):
    return {level: int(entry["step"]) for level, entry in report["levels"].items()}


def test_json_is_the_librarys_report(report):
    assert report(BB2, "--window", "2") == hasenjaeger.load(BB2).run().report(window=2)
    assert len(report(BB2)["levels"]["wang"]["tapes"]["W"]["cells"]) == 65


def test_the_worked_figures(report):
    assert steps(report(WANG, "--input", "011")) == {"source": 10, "wang": 10, "hasenjaeger": 46}
    assert steps(report("add-one"))["hasenjaeger"] == 348
    assert steps(report(BB2))["hasenjaeger"] == 1783


def test_readable_output(cli):
    out = cli("run", "bb4").out
    assert "Halted after 107 steps." in out
    assert "13 ones" in out
    assert "171,189,154,602" in out


def test_positions(report):
    assert steps(report(BB2, "--at", "source:6"))["hasenjaeger"] == 1782
    assert steps(report(BB2, "--at", "wang:1,000"))["hasenjaeger"] == 1783
    late = report(BB2, "--at", "hasenjaeger:10^20")
    assert (steps(late)["wang"], steps(late)["hasenjaeger"]) == (47, 10**20)
    early = report(BB2, "--at", "source:2")
    assert (early["halted"], early["result"]["tape"]) == (False, "11")


def test_max_steps(report):
    assert steps(report(BB2, "--max-steps", "5", status=3))["source"] == 5
    assert steps(report(BB2, "--max-steps", "6"))["hasenjaeger"] == 1783
    assert steps(report(BB2, "--max-steps", "2", "--at", "wang:40", status=3))["source"] == 2
    assert steps(report("forever", "--max-steps", "1e30", status=3))["source"] == 10**30


def test_a_run_stops_by_itself(report, cli, monkeypatch):
    monkeypatch.setattr(bounded, "MOST_SLICES", 30)
    assert "never_halts" not in report("antihydra", status=3)
    assert "Still running" in cli("run", "antihydra", "--at", "source:1e9000", status=3).out
    assert "blank tape" in report("forever", status=3)["never_halts"]


def test_a_run_that_never_halts_shows_its_proof(cli):
    proof = "\n  From step 0 on it repeats every step, in which the head moves 1 cell right.\n"
    assert proof in cli("run", "1RA1RA", status=3).out


def test_the_one_state_target(report):
    bottom = report("bb4", "--target", "one-state")["levels"]["one-state"]
    assert (bottom["state"], list(bottom["tapes"])) == ("q1", ["P", "A", "B", "W"])


@pytest.mark.parametrize("target", ["hasenjaeger", "one-state"])
@pytest.mark.parametrize("machine", ["bb2", "copy", "palindrome"])
@pytest.mark.parametrize("level", ["source", "binary", "nonerasing", "wang"])
def test_compiled_text_runs_as_its_level_did(cli, report, tmp_path, machine, level, target):
    if machine == "palindrome" and level == "wang":
        machine = "bb2x3"
    flags = ("--target", target, "--at")
    file = tmp_path / "compiled.txt"
    file.write_text(cli("compile", machine, "--to", level, "--target", target).out, "utf-8")
    whole = report(machine, *flags, f"{level}:300")["levels"]
    again = report(str(file), *flags, "source:300")["levels"]
    assert again["source"] == whole[level]
    assert again[target] == whole[target]


def test_the_bottom_level_reads_back_as_a_three_tape_machine(cli, report):
    text = cli("compile", BB2, "--to", "hasenjaeger").out
    assert report(text)["levels"] == {"hasenjaeger": report(BB2)["levels"]["hasenjaeger"]}


def test_compile_json(cli):
    def compiled(*args):
        return json.loads(cli("compile", *args, "--json").out)

    assert compiled(BB2, "--to", "nonerasing") == {
        "rules": [[[1, "R", 1], [1, "L", 1]], [[1, "L", 0], [1, "R", 2]]],
        "names": ["A", "B", "Z"],
        "tape": "",
        "head": 0,
    }
    wang = compiled(BB2, "--to", "wang")
    assert (wang["program"][:3], len(wang["program"]), wang["tape"]) == (["R", 8, "M"], 27, "10")
    assert compiled("wang", "--to", "hasenjaeger") == {
        "P": "101000010100110001",
        "C": 8,
        "tape": "011",
        "head": 0,
    }
    assert compiled("R", "--to", "one-state") == {"P": "100100001", "tape": "", "head": 0}


def test_too_much_output_is_refused_with_its_size(cli, monkeypatch):
    for flags in (["wang"], ["hasenjaeger"], ["one-state"], ["hasenjaeger", "--json"]):
        size = len(cli("compile", BB2, "--to", *flags).out)
        with monkeypatch.context() as patch:
            patch.setattr(output, "OUTPUT_LIMIT", size - 1)
            refused = cli("compile", BB2, "--to", *flags, status=1)
        assert f"{size:,} bytes" in refused.err
        assert not refused.out


def test_a_program_goes_on_the_switches(cli):
    assert "P: 101000010100110001" in cli("compile", "wang", "--to", "device").out
    assert "takes 17" in cli("compile", "J(1), R, R, M", "--to", "device", status=1).err


def test_trace(cli):
    lines = cli("trace", "wang", "--level", "hasenjaeger", "--steps", "3", "--at", "wang:1").out
    assert [line.split()[0] for line in lines.splitlines()] == ["1", "2", "3"]
    assert "halted" in cli("trace", BB2, "--level", "source", "--steps", "99").out.splitlines()[6]


def test_links_are_read_by_the_other_commands(cli, report):
    flags = ("--input", "011", "--target", "one-state", "--at", "one-state:1e1")
    address = cli("link", WANG, *flags, "--base", "https://example.org/x/#old").out.strip()
    assert address.startswith("https://example.org/x/#v=1&")
    assert report(address) == report(WANG, *flags)
    assert steps(report(address, "--at", "wang:1"))["wang"] == 1


def test_restrictions(cli):
    assert cli("restrictions", "bb3", "--target", "one-state").out.count("is kept.") == 3
    assert cli("restrictions", "M M J(0)").out.count("is broken") == 3


@pytest.mark.parametrize(
    ("args", "status", "message"),
    [
        (["run", "1RB1XB_1LA1RZ"], 1, "<text>:1:5: "),
        (["run", "missing.txt"], 1, "missing.txt:1:1: there is no such file"),
        (["run", "bb9"], 1, "no file or example"),
        (["run", "."], 1, "cannot be read"),
        (["run", "#v=4&m=R"], 1, "<link>:1:1: "),
        (["run", "#v=1&m=R&at=binary:1"], 1, "no level 'binary'"),
        (["run", WANG, "--input", "0x"], 1, "--input:1:2: "),
        (["run", WANG, "--at", "binary:1"], 2, "no level 'binary'"),
        (["run", WANG, "--at", "12"], 2, "LEVEL:STEP"),
        (["run", WANG, "--window", "1e9"], 2, "at most"),
        (["run", WANG, "--window", "-1"], 2, "whole number of cells"),
        (["compile", WANG, "--to", "wang", "--as", "morphett"], 1, "does not fit"),
        (["trace", WANG], 2, "required"),
    ],
)
def test_mistakes_are_named(cli, args, status, message):
    assert message in cli(*args, status=status).err


def test_names_cannot_drive_a_terminal(cli):
    text = '("a\\u001b[2J", 0, 1, R, "b\\u001b[2J")'
    for args in (["run", text], ["trace", text, "--level", "nonerasing", "--steps", "2"]):
        out = cli(*args).out
        assert "[2J" in out
        assert "\x1b" not in out


def test_standard_input_as_a_word_processor_saves_it():
    command = [sys.executable, "-m", "hasenjaeger", "run", "-", "--json"]
    done = subprocess.run(command, input=BB2.encode("utf-16"), capture_output=True, check=True)
    assert json.loads(done.stdout)["result"]["tape"] == "1111"


def test_help_lists_every_command(cli):
    assert all(f"\n    {name}" in cli("--help").out for name in NAMES)
    assert "invalid choice" in cli("walk", status=2).err


def test_examples_are_listed(cli):
    assert cli("examples").out.startswith("wang ")


def test_antihydra_where_it_keeps_to_a_few_cells(report):
    for level in ("source", "binary"):
        result = report("antihydra", "--at", f"{level}:29")["result"]
        assert (result["state"], result["head"]) == ("A", "3")


def test_the_unary_construction_is_chosen_by_a_flag_and_kept_in_a_link(cli, report):
    link = cli("link", BB2, "--construction", "unary").out.strip()
    assert "v=2" in link
    assert steps(report(link)) == {"source": 6, "binary": 6, "wang": 1519, "hasenjaeger": 406_176}


def test_several_tapes_are_all_reported(report):
    found = report("tapes: 2\n(a, 0 0, 1 2, R L, b)")
    assert found["result"]["tapes"] == [
        {"tape": "1", "first": "0", "head": "1"},
        {"tape": "2", "first": "0", "head": "-1"},
    ]
    assert list(found["levels"]["source"]["tapes"]) == ["W", "W2"]
    assert list(found["levels"])[:3] == ["source", "onetape", "binary"]


def test_a_bug_has_an_exit_status_of_its_own(cli, monkeypatch):
    monkeypatch.setattr(ChainRun, "at", lambda run, _: run.last({"binary": 1}, "binary"))
    output = cli("run", BB2, "--at", "binary:4", status=70)
    assert "this is a bug" in output.err
    assert not output.out


def test_a_long_result_is_shown_as_runs_if_that_helps(cli):
    assert "tape   1^2 2^374,676,381\n" in cli("run", "bb3x3").out
    ragged = "".join(f"{number:b}" for number in range(1, 90))
    assert f"tape   {ragged[:200]}…\n" in cli("run", BB2, "--input", ragged, "--at", "source:0").out


def test_a_saved_file_holds_all_that_a_link_does(cli, report, tmp_path):
    machine, tests, file = tmp_path / "m.txt", tmp_path / "tests.txt", tmp_path / "m.hj"
    machine.write_bytes(b"q0 1 1 R q0\r\nq0 B 1 R qf\r\n")
    tests.write_bytes(b"1 -> 11\r\n11 -> accept\r\n")
    flags = ["--input", "11", "--blank", "B", "--accept", "qf", "--tape", "one-way"]
    flags += ["--at", "source:2"]
    file.write_text(cli("save", str(machine), *flags, "--tests", str(tests)).out, "utf-8")
    link = cli("link", str(machine), *flags, "--tests", str(tests)).out.strip()
    assert link.startswith("#v=3&")
    assert cli("link", str(file)).out.strip() == link
    assert cli("save", link).out == cli("save", str(file)).out == file.read_text("utf-8")
    assert report(str(file)) == report(link) == report(str(machine), *flags)
    assert cli("test", str(file)).out.endswith("2 of 2 passed.\n")
    loaded = hasenjaeger.load(file.read_text("utf-8"), input="1").run().report()["result"]
    assert (loaded["tape"], loaded["accepted"]) == ("11", True)


def test_a_mistake_is_saved_and_then_named_by_its_line_in_the_file(cli, tmp_path):
    file = tmp_path / "m.hj"
    output = cli("save", "1RB1XB_1LA1RZ", "--input", "1", "--at", "source:1")
    assert "warning: saved with this mistake" in output.err
    file.write_text(output.out)
    assert "m.hj:5:5: " in cli("run", str(file), status=1).err
    assert "no such file" in cli("save", "missing.txt", status=1).err


GUESS = "nondeterministic: yes\naccept: f\n(s, 0, 0, R, t)\n(s, 0, 1, R, f)"


@pytest.mark.parametrize(
    ("args", "version"),
    [
        ([BB2, "--tape", "two-way"], 1),
        (["blank: _\naccept: b\n(a, _, 1, R, b)"], 1),
        ([BB2, "--blank", "1"], 3),
        ([BB2, "--accept", "Z", "--construction", "unary"], 3),
        (["blank: _\ntape: one-way\n(a, _, 1, L, b)"], 3),
        (["tape: one-way\n(a, 0, 1, L, b)"], 3),
        ([GUESS], 3),
        (["δ(p, B) = (q, 1, R)"], 3),
    ],
)
def test_a_link_has_version_3_only_where_an_older_reader_would_show_another_run(
    cli, report, args, version
):
    link = cli("link", *args, "--at", "source:1").out.strip()
    assert link.startswith(f"#v={version}&")
    assert report(link) == report(*args, "--at", "source:1")


def test_an_old_link_whose_title_names_a_tape_keeps_its_run(report):
    assert report("#v=1&m=tape: one-way%0A(a, 0, 1, L, b)")["result"]["head"] == "-1"


def test_a_branch_is_searched_for_or_chosen(cli, report):
    assert "It accepts." in cli("run", GUESS).out
    assert report(GUESS)["result"]["choices"] == [2]
    assert report(GUESS, "--choices", "1")["result"]["accepted"] is False
    assert hasenjaeger.load(GUESS, choices=[1]).run().report()["result"]["state"] == "t"
    assert "rules 1 to 2" in cli("run", GUESS, "--choices", "3", status=1).err
    assert "numbers from 1" in cli("run", GUESS, "--choices", "0", status=1).err


def test_what_is_assumed_is_said(cli):
    assert "warning: the blank is" in cli("run", "q0 1 1 R q0\nq0 B 1 R qf", "--input", "1").err
    assert "give it one with --input" in cli("run", "blank: _\n(a, 1, 1, R, b)").err
    assert "(try --format textbook)" in cli("run", "q0 1 1 R q0\nq0 B 1 R qf").err
    delta = "δ(p, B) = (q, 1, R)"
    assert "warning: assumed: 1 rule, as (state, read)" in cli("run", delta).err
    assert "starts in p; blank B" in hasenjaeger.load(delta).warnings[-1]
    assert not cli("run", "bb2").err
