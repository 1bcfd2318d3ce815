"""The failures that a user can meet. Each message is one plain line, fit to show as it is."""


class FrictionLabError(Exception):
    """Base of every failure that Friction Lab explains to its user."""


class SettingError(FrictionLabError, ValueError):
    """Bad input. `setting` names what is wrong, and the message says what is allowed."""

    def __init__(self, setting: str, message: str) -> None:
        super().__init__(setting, message)
        self.setting = setting

    def __str__(self) -> str:
        return str(self.args[1])


class SolveError(FrictionLabError):
    """The economy has no equilibrium that we can find, or its solution failed a check."""


class Unavailable(FrictionLabError):
    """The work cannot be taken now. Asking again later may succeed."""


def quoted(given: object) -> str:
    """Echo a user's input on one short line."""
    text = repr(given)
    return text if len(text) <= 40 else f"{text[:39]}…"
