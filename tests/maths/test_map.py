"""The map of maths/ is complete, and its references to the manual lead somewhere."""

import re
from pathlib import Path

from giftexchange import maths
from support import ROOT

MODULES = sorted(Path(maths.__file__).parent.glob("*.py"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", (ROOT / page).read_text(), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_map_lists_every_module_once():
    listed = re.findall(r"^ *(\w+) {2,}\S", maths.__doc__, re.M)
    assert sorted(listed) == [path.stem for path in MODULES if path.stem != "__init__"]


def test_every_section_that_the_code_names_exists():
    source = "\n".join(path.read_text() for path in MODULES)
    named = set(re.findall(r"(docs/\w+\.md)#([\w-]*)", source))
    assert len(named) > 10
    assert [(page, anchor) for page, anchor in named if anchor not in anchors(page)] == []
