"""Assess a b-file for upload: its status, what limits its length, and any warnings."""

from collections.abc import Iterator
from dataclasses import replace

from giftexchange import published
from giftexchange.oeis import upload_status
from giftexchange.oeis.bfile import OEIS_MAX_DIGITS, BFile, most_digits
from giftexchange.oeis.link_line import link_line_of, range_of
from giftexchange.oeis.notes import AT_OEIS_LIMIT, COMPLETE, BFileNote, Duplicate
from giftexchange.oeis.request import SequenceRequest
from giftexchange.oeis.search import Search
from giftexchange.sequences import descriptions
from giftexchange.sequences.entry import Entry

UNCOMPARED = 'Nothing published was compared with it. Paste the entry\'s data under "terms".'

_FIRST_TERMS = 30


def note_on(
    bfile: BFile,
    request: SequenceRequest,
    duplicate: Duplicate | None = None,
    search: Search | None = None,
) -> BFileNote:
    """Summarise a b-file, with its upload status, its link line and any warnings.

    Only a new sequence has a `search`.
    """
    entry = bfile.entry
    count = len(bfile.terms)
    unit, span = range_of(bfile)
    status = upload_status.of(entry, count, request.published_bfile)
    if duplicate:
        status = replace(status, word=f"already {duplicate.name}")
    ends_at = _what_limits_the_length(bfile, request.storage_settings)
    return BFileNote(
        name=entry.name,
        title=entry.title or descriptions.name(entry),
        label="" if entry.title else descriptions.label(entry),
        definition=descriptions.definition(entry),
        notation=descriptions.notation(entry),
        file=entry.path.name,
        terms=count,
        first_terms=bfile.terms[:_FIRST_TERMS],
        range=f"{unit} {span}" if count else "empty",
        status=status,
        ends_at=ends_at,
        digits=most_digits(bfile.terms),
        search=search.address if search else "",
        alike=list(search.alike) if search else [],
        link_line=link_line_of(bfile, status.credit) if count else "",
        warning=" ".join(_warnings(bfile, request, duplicate, ends_at)),
        draft=request.has_draft,
        recurrence=entry.recurrence_path().stem if request.has_recurrence else "",
        why_no_recurrence=request.why_no_recurrence,
        series=str(request.series.path("txt")) if request.series else "",
        program=descriptions.program(entry, len(bfile.data), bfile.last_data_row) if count else [],
    )


def _warnings(
    bfile: BFile, request: SequenceRequest, duplicate: Duplicate | None, ends_at: str
) -> Iterator[str]:
    """Yield what the user must know about this sequence, even in the summary of a whole run."""
    entry = bfile.entry
    if not bfile.terms and ends_at == AT_OEIS_LIMIT:
        yield f"Its b-file is empty, because it would start beyond {ends_at}."
    elif not bfile.terms:
        yield f"Its b-file is empty. Raise {ends_at}."
    if duplicate:
        yield duplicate.advice
    if entry.a_number and entry.a_number not in published.oeis():
        if "offset" not in entry.given and not request.published_bfile:
            yield ask_for_offset(entry)
        stop = entry.offset + len(bfile.terms)
        is_compared = any(file.indices.start < stop for file in request.compared_files)
        if not entry.terms and not is_compared:
            yield UNCOMPARED


def ask_for_offset(entry: Entry) -> str:
    """Return the message that asks the user to give the entry's offset."""
    return (
        f'Its offset is taken to be {entry.offset}. Give the entry\'s own as "offset": '
        "it is the first number in its OFFSET field."
    )


def _what_limits_the_length(bfile: BFile, storage_settings: str) -> str:
    """Name every setting that must be raised to get more terms.

    Return `COMPLETE` if there are no more terms, or `AT_OEIS_LIMIT` if the next row is the first
    that is too long for the OEIS.
    """
    if bfile.complete:
        return COMPLETE
    if most_digits(bfile.terms) <= OEIS_MAX_DIGITS < most_digits(bfile.oversized_row):
        return AT_OEIS_LIMIT
    names = []
    if not bfile.omits_stored_terms:
        names.append(storage_settings)
    if bfile.oversized_row:
        names.append('"bfile_max_digits"')
    if bfile.is_at_term_limit:
        names.append('"bfile_max_terms"')
    return " and ".join(names)
