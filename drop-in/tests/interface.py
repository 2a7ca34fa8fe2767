#!/usr/bin/env python3
"""interface.py ORIGINAL OURS: lists how two crates' interfaces differ, given their folders of rustdoc HTML."""
import html
import re
import sys
from pathlib import Path


def plain(markup: str, owner: str) -> str:
    """A declaration without what a caller cannot see: the names of parameters, `Self`, and layout."""
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<div", " <div"))).split())
    text = re.sub(r"\b[a-z_][a-z_0-9]*: | ⓘ|,$", "", text)
    return re.sub(r"\bSelf\b", owner, text).replace("( ", "(").replace(", )", ")")


def interface(folder: str) -> set[str]:
    items = set()
    for page in Path(folder).glob("*.*.html"):
        owner = page.name.split(".")[1]
        text = page.read_text(encoding="utf-8").split('id="blanket-implementations"')[0]
        parent = ""
        for tag, markup in re.findall(r'<(pre|h3|h4) class="(?:code-header|rust item-decl)">(.*?)</\1>', text, re.S):
            item = plain(markup, owner)
            if tag != "h4":
                parent = item
                # Private fields are shown one way in a tuple struct and another in braces.
                items.add(re.sub(r" ?[({] ?/\* private fields \*/ ?[)}];?", "", item))
            elif not (" for " in parent and item.startswith("fn ")):
                # The trait fixes the signatures of the methods in an impl of it.
                items.add(f"{parent.split(' {')[0]} :: {item}")
    # Stable Rust cannot name this marker of a derived `PartialEq`.
    return {item for item in items if "StructuralPartialEq" not in item}


original, ours = map(interface, sys.argv[1:])
if not {"pub struct BigInt", "impl BigInt :: pub fn bits(&self) -> u64", "impl Neg for BigInt"} <= original:
    sys.exit("rustdoc's pages are not laid out as this script expects")
for label, items in ("missing", original - ours), ("extra", ours - original):
    for item in sorted(items):
        print(f"{label}: {item}")
print(f"{len(original & ours)} of {len(original)} items match")
sys.exit(original != ours)
