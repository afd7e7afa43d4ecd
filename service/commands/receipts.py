"""What a command on a case returns."""

from dataclasses import dataclass

from domain.case import Case


@dataclass(frozen=True)
class Receipt:
    """The case as the command left it."""

    id: str
    number: str
    status: str
    version: int
    verdict: str | None
    report_number: int | None

    @classmethod
    def of(cls, case: Case) -> "Receipt":
        verdict = case.verdict.outcome.value if case.verdict else None
        report_number = case.report.number if case.report else None
        return cls(str(case.id), case.number, case.status.value, case.version, verdict, report_number)
