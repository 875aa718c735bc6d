"""Define `SequenceRequest`, which tells a job everything about the sequence that it must write."""

from dataclasses import dataclass

from giftexchange.formulas.names import Formula
from giftexchange.oeis.user_files import UserBFile
from giftexchange.sequences.cuts import StoredCut
from giftexchange.sequences.entry import Entry


@dataclass(frozen=True)
class SequenceRequest:
    """All the settings that affect the files of one sequence."""

    entry: Entry
    max_digits: int
    max_terms: int
    reach: int
    """The last index, row or antidiagonal according to the reference. Only the check uses it."""
    stored_cut: StoredCut | None
    """The cut that the sequence is read from, or None if it is read from the grid."""
    last_rows: dict[str, int]
    """The last n to read of "E" or "G", if the sequence is read from the grid."""
    storage_settings: str
    """The names of the settings that limit the stored values, formatted for a message."""
    why_no_recurrence: str
    """Why no recurrence is derived for the sequence, or "" if one is."""
    series: Formula | None
    """The asymptotic series of the sequence, if it has one and the settings ask for it."""
    compared_files: tuple[UserBFile, ...]
    """The user's b-files of this sequence, from the setting `compare_bfiles`."""

    @property
    def has_draft(self) -> bool:
        return self.entry.a_number is None

    @property
    def has_recurrence(self) -> bool:
        return self.why_no_recurrence == ""

    @property
    def published_bfile(self) -> UserBFile | None:
        """The user's file that is taken for the entry's published b-file, if there is one.

        That is the longest of the files that start at the offset.
        """
        if not self.entry.a_number:
            return None
        whole = [file for file in self.compared_files if file.indices.start == self.entry.offset]
        return max(whole, key=lambda file: len(file.indices), default=None)
