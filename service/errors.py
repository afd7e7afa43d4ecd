"""The service's exceptions. The domain has its own: `Refusal` and `InvalidInput`."""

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
    """The installation is at fault, not the request. Nothing was written, so the request can be retried."""


class SetupError(Exception):
    """The program cannot run as it is set up. The message is in English, for the operator."""
