"""How long work reports on itself."""


class Progress:
    """Silent. The command line passes a subclass that draws."""

    def stage(self, name: str, total: int | None = None) -> None:
        """A new stage begins, of `total` steps where they can be counted."""

    def advance(self, steps: int = 1) -> None:
        """The stage has moved on."""

    def notice(self, message: str) -> None:
        """Something that the user should know, and that stops nothing."""
