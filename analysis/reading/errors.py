"""How a file is refused, and the limits on its size."""

from collections.abc import Sequence

from frictionlab.solvers.core.errors import SettingError

MAX_BYTES = 50_000_000
MAX_ROWS = 1_000_000


class FileError(SettingError):
    """A file that cannot be measured as it is."""

    def __init__(self, message: str) -> None:
        super().__init__("file", message)


class Question(SettingError):
    """The file can be measured once the option `setting` holds one of `choices`.

    `roles` are those that lack a column, when the question is which column the first should use.
    """

    def __init__(
        self, option: str, question: str, choices: Sequence[str], roles: Sequence[str] = ()
    ) -> None:
        super().__init__(option, question)
        self.choices = list(choices)
        self.roles = list(roles)


def require_size(size: int) -> None:
    if size > MAX_BYTES:
        raise FileError(
            f"The file is over the limit of {MAX_BYTES // 10**6} MB. "
            "Keep only the columns that are needed, and try again."
        )


def too_many_rows() -> FileError:
    return FileError(f"The file has more rows than the limit of {MAX_ROWS:,}. Use a sample of it.")
