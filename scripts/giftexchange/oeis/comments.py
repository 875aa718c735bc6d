"""Find the comments that a user has added to our b-file, so that its next version keeps them."""

import re

_INDEX = re.compile(r"\s*([-−]?\d+)\s")
_HEADER_FORMS = [
    re.compile(r"# "),
    re.compile(r"# (a\(n\) = |Triangle |Array )"),
    re.compile(r"# \w_s\(n?,?k?\) "),
]
"""How the three lines of our header begin: the name, the definition and the notation."""


def find(text: str) -> list[str]:
    r"""Return every comment of a b-file, each as a line for the top of the next one.

    A comment beside or between the terms gets the index of its term, because it loses its place.

    >>> find("# Top\n2 31\n# Prime\n3 842 # see Table 8\n# End\n")
    ['# Top', '# Before a(3): Prime', '# a(3): see Table 8', '# End']
    """
    comments: list[str] = []
    since_last_term: list[str] = []
    index = None
    for line in text.split("\n"):
        data, hash_sign, words = line.partition("#")
        if term := _INDEX.match(data):
            label = "" if index is None else f" Before a({term[1]}):"
            comments += [f"#{label}{each}" for each in since_last_term]
            since_last_term = []
            index = term[1]
        if hash_sign and data.strip() and index is not None:
            comments.append(f"# a({index}):{words}")
        elif hash_sign:
            since_last_term.append(words)
    return comments + [f"#{each}" for each in since_last_term]


def lines_like_a_header(comments: list[str]) -> list[str]:
    """Guess which comments are our header, for a b-file whose record does not say.

    The guess is three consecutive comments that have the form of our header. If there are none, it
    is every comment that looks like a definition or a notation. Keeping such a line could leave a
    false statement, and the user's whole file is backed up anyway.
    """
    for three_lines in zip(comments, comments[1:], comments[2:], strict=False):
        if all(form.match(line) for form, line in zip(_HEADER_FORMS, three_lines, strict=True)):
            return list(three_lines)
    return [line for line in comments if any(form.match(line) for form in _HEADER_FORMS[1:])]
