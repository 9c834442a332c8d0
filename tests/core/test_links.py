import base64
import zlib
from urllib.parse import parse_qs

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hasenjaeger.formats.shared.limits import TEXT_LIMIT
from hasenjaeger.links import Link, LinkError, is_link, make_fragment, read_link

TEXT = st.text(st.characters(codec="utf-8"))
LINKS = st.builds(
    Link,
    text=TEXT | TEXT.map(lambda text: text * 9),
    input=st.none() | TEXT,
    start=st.none() | TEXT.filter(bool),
    format=st.sampled_from([None, "wang", "turingmachine-io"]),
    target=st.sampled_from([None, "one-state"]),
    at=st.sampled_from([None, "wang:10^20", "source:1,000"]),
    view=st.sampled_from([None, "device"]),
    embed=st.booleans(),
    level=st.sampled_from([None, "source"]),
    construction=st.sampled_from([None, "unary"]),
    tests=st.none() | TEXT.filter(bool),
)


def pack(data):
    return base64.urlsafe_b64encode(zlib.compress(data, wbits=-15)).decode().rstrip("=")


@given(LINKS)
def test_a_link_reads_back(link):
    fragment = make_fragment(link)
    assert is_link(fragment)
    assert read_link(fragment) == read_link(f" <https://example.org/a/?b#{fragment[1:]}>\n") == link


@given(LINKS)
def test_a_cut_anywhere_is_noticed(link):
    fragment = make_fragment(link)
    for end in range(len(fragment)):
        if end != len(fragment) - 1 or link.text:
            with pytest.raises(LinkError, match=r"cut off|damaged"):
                read_link(fragment[:end])


@pytest.mark.parametrize(
    ("fragment", "link"),
    [
        ("#v=1&m=1RB1LB_1LA1RZ&at=hasenjaeger:1000", Link("1RB1LB_1LA1RZ", at="hasenjaeger:1000")),
        ("#v=1&m=M,R,J(1),R,L,M&input=011", Link("M,R,J(1),R,L,M", input="011")),
        ("#v=1&m=%E2%86%92 *&input=1+1&later=x&embed=1", Link("→ *", input="1+1", embed=True)),
        ("#v=1&amp;m=M,\r\nR&amp;input=", Link("M,R", input="")),
        (f"#v=1&z={pack(b'M R')}", Link("M R")),
    ],
)
def test_links_written_by_hand(fragment, link):
    assert read_link(fragment) == link


def test_only_the_unary_construction_needs_version_2():
    assert make_fragment(Link("M", construction="unary")).startswith("#v=2&construction=unary&")
    assert make_fragment(Link("M", construction="copying", tests="")) == make_fragment(Link("M"))
    fragment = make_fragment(Link("M", level="wang", tests="1 -> 1\n0"))
    assert fragment.startswith("#v=1&level=wang&tests=1%20-%3E%201%0A0&")


def test_the_shorter_encoding_is_used_and_is_standard():
    assert parse_qs(make_fragment(Link("M,R L"))[1:])["m"] == ["M,R L"]
    [code] = parse_qs(make_fragment(Link("R, " * 99))[1:])["z"]
    assert zlib.decompress(base64.urlsafe_b64decode(code + "=="), -15) == b"R, " * 99


@pytest.mark.parametrize(
    ("fragment", "cause"),
    [
        ("#v=4&q=new", "newer version"),
        ("#v=2&m=M&construction=ternary", "construction"),
        ("#v=1&m=M&level=sour", "level"),
        ("#m=M", "should begin with #v=1"),
        ("#v=1", "cut off"),
        ("#v=1&m=M%2", "cut off"),
        ("#v=1&m=%E2%86", "cut off"),
        ("#v=1&m=M&inp", "cut off"),
        ("#v=1&m=M&target=one-st", "target"),
        (f"#v=1&z={pack(b'M, R, J(1), R, L, M')[:-3]}", "cut off"),
        ("#v=1&z=!!!", "damaged"),
        ("#v=1&z=____", "damaged"),
        (make_fragment(Link("M,R")).replace("M,R", "M,L"), "checksum"),
    ],
)
def test_bad_links(fragment, cause):
    with pytest.raises(LinkError, match=cause):
        read_link(fragment)


def test_a_link_that_inflates_past_the_limit():
    assert len(read_link(f"#v=1&z={pack(b'R' * TEXT_LIMIT)}").text) == TEXT_LIMIT
    with pytest.raises(LinkError, match="10 MB"):
        read_link(f"#v=1&z={pack(b'R' * (TEXT_LIMIT + 1))}")


@pytest.mark.parametrize(
    "text",
    ["M, R", "# v=1\nM", "#m=2 symbols\nM", "https://bbchallenge.org/1RB1LB_1LA1RZ", "a#b.txt"],
)
def test_machines_are_not_links(text):
    assert not is_link(text)
