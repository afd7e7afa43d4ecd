"""The installation's settings, from `AGRICERT_*` variables."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from service.errors import SetupError
from service.reports.pdf import ENGINE_NAMES


@dataclass(frozen=True)
class Settings:
    home: Path
    database_url: str | None = field(default=None, repr=False)
    pdf_engine: str = ENGINE_NAMES[0]
    fallback_fonts: tuple[Path, ...] = ()
    issuer_name: str = ""
    legal_basis: str = "『農機性能測定要點』"
    seal_image: Path | None = None
    seal_certificate: Path | None = None
    seal_password: str | None = field(default=None, repr=False)
    last_paper_report: int = 0
    specimen: bool = False
    behind_tls: bool = False

    @property
    def certificate_file(self) -> Path:
        return self.seal_certificate or self.home / "seal.p12"

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        read = _Reader(environment)
        return cls(
            home=Path(read.text("HOME") or "agricert-data").expanduser().resolve(),
            database_url=read.text("DATABASE_URL") or None,
            pdf_engine=read.choice("PDF_ENGINE", ENGINE_NAMES),
            fallback_fonts=read.files("FALLBACK_FONTS"),
            issuer_name=read.text("ISSUER_NAME"),
            legal_basis=read.text("LEGAL_BASIS") or cls.legal_basis,
            seal_image=next(iter(read.files("SEAL_IMAGE")), None),
            seal_certificate=next(iter(read.files("SEAL_CERTIFICATE")), None),
            seal_password=environment.get("AGRICERT_SEAL_PASSWORD") or None,
            last_paper_report=read.count("LAST_PAPER_REPORT"),
            specimen=read.switch("SPECIMEN"),
            behind_tls=read.switch("BEHIND_TLS"),
        )


class _Reader:
    def __init__(self, environment: Mapping[str, str]) -> None:
        self.environment = environment

    def text(self, name: str) -> str:
        return self.environment.get(f"AGRICERT_{name}", "").strip()

    def choice(self, name: str, choices: tuple[str, ...]) -> str:
        value = self.text(name).lower() or choices[0]
        if value not in choices:
            raise SetupError(f"AGRICERT_{name} is '{value}'; it must be one of: {', '.join(choices)}.")
        return value

    def switch(self, name: str) -> bool:
        return self.choice(name, ("no", "yes", "0", "1", "false", "true")) in ("yes", "1", "true")

    def count(self, name: str) -> int:
        value = self.text(name) or "0"
        if not (value.isascii() and value.isdigit() and len(value) < 10):
            raise SetupError(f"AGRICERT_{name} is '{value}'; it must be a whole number of up to nine digits.")
        return int(value)

    def files(self, name: str) -> tuple[Path, ...]:
        paths = tuple(Path(part).expanduser() for part in self.text(name).split(os.pathsep) if part)
        for path in paths:
            if not path.is_file():
                raise SetupError(f"AGRICERT_{name} names {path}, which is not a file.")
        return paths
