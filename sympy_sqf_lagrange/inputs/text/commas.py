"""The decimal comma of French."""

import re

from ..functions import FUNCTIONS


def with_decimal_points(text: str) -> str:
    """The text with each decimal comma as a point, at the same position.

    A comma between digits stays where it could part two items: in a list, or in a call such as
    gcd(x^2 - 1,2x). It cannot there if a semicolon, or a comma with a space, parts them already.
    """
    letters, opened = list(text), [(0, False, list[int]())]
    for k, letter in enumerate(text + ")" * (text.count("(") + text.count("[") + 1)):
        if letter in "([":
            word = re.search(r"[A-Za-z]{3,}(?= ?$)", text[max(k - 20, 0) : k])
            opened.append((k, letter == "[" or bool(word and word[0] not in FUNCTIONS), []))
        elif letter == "," and opened and text[k - 1 : k].isdigit() and text[k + 1 :][:1].isdigit():
            opened[-1][2].append(k)
        elif letter in ")]" and (len(opened) > 1 or (opened and k >= len(text))):
            start, has_items, commas = opened.pop()
            if not has_items or re.search(r";|, ", text[start:k]):
                for place in commas:
                    letters[place] = "."
    return "".join(letters)
