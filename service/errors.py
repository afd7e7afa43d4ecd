"""What can stop a request, besides a refusal by the domain or unreadable input."""

from domain.text import Message


class ServiceError(Exception):
    def __init__(self, explanation: Message) -> None:
        super().__init__(str(explanation))
        self.explanation = explanation


class NotFound(ServiceError):
    pass


class Forbidden(ServiceError):
    pass


class Unavailable(ServiceError):
    """The fault is the installation's. Nothing was written, and the request can be made again."""


class SetupError(Exception):
    """For whoever runs the program: it cannot start as it is set up."""
