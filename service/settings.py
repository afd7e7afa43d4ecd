"""The installation's settings, from `AGRICERT_*` variables."""

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from datetime import date
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from urllib.parse import urlsplit

from domain.events import Attachment
from service.errors import SetupError

# The first is the default.
ENGINE_NAMES = ("plutoprint", "pdfkit")
MOST_DAYS = 365
Network = IPv4Network | IPv6Network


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
    # Without a closing slash.
    public_url: str = ""
    smtp_url: str = field(default="", repr=False)
    mail_from: str = ""
    webhook_allow: tuple[Network, ...] = ()
    trusted_proxies: tuple[Network, ...] = ()
    oidc_issuer: str = ""
    oidc_client_id: str = ""
    oidc_client_secret: str = field(default="", repr=False)
    pdf_timeout_s: int = 60
    # Refuse a step that lacks a second person, instead of only recording that as a finding.
    strict_separation: bool = False
    # The other audiences that an ID token may name, besides our client id.
    oidc_audiences: tuple[str, ...] = ()
    timestamp_url: str = field(default="", repr=False)
    trust_roots: tuple[Path, ...] = ()
    # With a module, the sealing key is on a card and no PKCS#12 file is read.
    pkcs11_module: Path | None = None
    pkcs11_token: str = ""
    pkcs11_label: str = ""
    pkcs11_pin: str = field(default="", repr=False)
    issuer_address: str = ""
    issuer_contact: str = ""
    issuer_phone: str = ""
    issuer_email: str = ""
    agency_code: str = ""
    signer: str = ""
    payment_details: str = ""
    # In NT$, by standard.
    fees: Mapping[str, int] = field(default_factory=dict, hash=False)
    days_to_pay: int = 14
    days_to_amend: int = 14
    # Corrections to the government's calendar of working days.
    days_off: Sequence[date] = ()
    working_days: Sequence[date] = ()
    account_requests: bool = True
    public_companies: bool = False
    public_pdfs: bool = False
    # The picture chosen on the page, which `seal_image` overrides.
    seal_picture: Attachment | None = None
    # The names of the settings that the environment sets, even if it sets them to their defaults.
    given: frozenset[str] = frozenset()

    def overrides(self, name: str) -> str:
        """Names the variable that overrides the page's value of a setting, if one does."""
        own = "seal_image" if name == "seal_picture" else name
        is_set = own in self.given or getattr(self, own) != getattr(_DEFAULTS, own)
        return f"AGRICERT_{own.upper()}" if is_set else ""

    def with_chosen(self, chosen: Mapping[str, object]) -> "Settings":
        """Adds what an administrator has set on the page."""
        values = {name: value for name, value in chosen.items() if not self.overrides(name)}
        return replace(self, **values) if values else self  # type: ignore[arg-type]

    @property
    def certificate_file(self) -> Path:
        return self.seal_certificate or self.home / "seal.p12"

    @property
    def unset_for_stamping(self) -> list[str]:
        """The variables that a report needs and that are not set yet."""
        needed = {"AGRICERT_ISSUER_NAME": self.issuer_name, "AGRICERT_PUBLIC_URL": self.public_url}
        return [name for name, value in needed.items() if not value]

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        read = _Reader(environment)
        # Mail and single sign-on both link back to this site, whose address must not come from a request.
        for sender in ("SMTP_URL", "OIDC_ISSUER"):
            read.text("PUBLIC_URL", needed_by=sender)
        read.text("TRUST_ROOTS", needed_by="TIMESTAMP_URL")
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
            behind_tls=read.switch("BEHIND_TLS") or read.text("PUBLIC_URL").startswith("https:"),
            public_url=read.url("PUBLIC_URL", ("https", "http")),
            smtp_url=read.url("SMTP_URL", ("smtp+tls", "smtps", "smtp")),
            mail_from=read.text("MAIL_FROM", needed_by="SMTP_URL"),
            webhook_allow=read.networks("WEBHOOK_ALLOW"),
            trusted_proxies=read.networks("TRUSTED_PROXIES"),
            oidc_issuer=read.url("OIDC_ISSUER", ("https", "http")),
            oidc_client_id=read.text("OIDC_CLIENT_ID", needed_by="OIDC_ISSUER"),
            oidc_client_secret=read.text("OIDC_CLIENT_SECRET", needed_by="OIDC_ISSUER"),
            oidc_audiences=tuple(read.text("OIDC_AUDIENCES").replace(",", " ").split()),
            pdf_timeout_s=read.count("PDF_TIMEOUT_S") or cls.pdf_timeout_s,
            strict_separation=read.switch("STRICT_SEPARATION"),
            # Validated, but kept as typed, since an authority's address may need its closing slash.
            timestamp_url=read.url("TIMESTAMP_URL", ("https", "http")) and read.text("TIMESTAMP_URL"),
            trust_roots=read.files("TRUST_ROOTS"),
            pkcs11_module=next(iter(read.files("PKCS11_MODULE")), None),
            pkcs11_token=read.text("PKCS11_TOKEN"),
            pkcs11_label=read.text("PKCS11_LABEL"),
            pkcs11_pin=read.text("PKCS11_PIN", needed_by="PKCS11_MODULE"),
            issuer_address=read.text("ISSUER_ADDRESS"),
            issuer_contact=read.text("ISSUER_CONTACT"),
            issuer_phone=read.text("ISSUER_PHONE"),
            issuer_email=read.text("ISSUER_EMAIL"),
            agency_code=read.text("AGENCY_CODE"),
            signer=read.text("SIGNER"),
            payment_details=read.text("PAYMENT_DETAILS"),
            fees=read.amounts("FEES"),
            days_to_pay=read.count("DAYS_TO_PAY", most=MOST_DAYS) or cls.days_to_pay,
            days_to_amend=read.count("DAYS_TO_AMEND", most=MOST_DAYS) or cls.days_to_amend,
            days_off=read.days("DAYS_OFF"),
            working_days=read.days("WORKING_DAYS"),
            account_requests=read.switch("ACCOUNT_REQUESTS") or not read.text("ACCOUNT_REQUESTS"),
            public_companies=read.switch("PUBLIC_COMPANIES"),
            public_pdfs=read.switch("PUBLIC_PDFS"),
            given=frozenset(each.name for each in fields(cls) if read.text(each.name.upper())),
        )


_DEFAULTS = Settings(Path())


class _Reader:
    def __init__(self, environment: Mapping[str, str]) -> None:
        self.environment = environment

    def text(self, name: str, needed_by: str = "") -> str:
        value = self.environment.get(f"AGRICERT_{name}", "").strip()
        if needed_by and self.text(needed_by) and not value:
            raise SetupError(f"AGRICERT_{needed_by} is set, so AGRICERT_{name} must be too.")
        return value

    def url(self, name: str, schemes: tuple[str, ...]) -> str:
        value = self.text(name).rstrip("/")
        with suppress(ValueError):
            parts = urlsplit(value)
            if not value or (parts.scheme in schemes and parts.hostname and parts.port != 0):
                return value
        raise SetupError(f"AGRICERT_{name} must be an address that starts with {'://, '.join(schemes)}://.")

    def networks(self, name: str) -> tuple[Network, ...]:
        try:
            return tuple(ip_network(part) for part in self.text(name).replace(",", " ").split())
        except ValueError as error:
            raise SetupError(f"AGRICERT_{name} must list addresses or networks: {error}.") from None

    def choice(self, name: str, choices: tuple[str, ...]) -> str:
        value = self.text(name).lower() or choices[0]
        if value not in choices:
            raise SetupError(f"AGRICERT_{name} is '{value}'; it must be one of: {', '.join(choices)}.")
        return value

    def switch(self, name: str) -> bool:
        return self.choice(name, ("no", "yes", "0", "1", "false", "true")) in ("yes", "1", "true")

    def amounts(self, name: str) -> dict[str, int]:
        pairs = [re.fullmatch(r"([A-Z0-9]+)=([0-9]{1,9})", part) for part in self.text(name).upper().split()]
        if not all(pairs):
            raise SetupError(f"AGRICERT_{name} must list amounts as in 'TS11=30000 TS23=25000'.")
        return {pair[1]: int(pair[2]) for pair in pairs if pair}

    def days(self, name: str) -> tuple[date, ...]:
        try:
            return tuple(map(date.fromisoformat, self.text(name).replace(",", " ").split()))
        except ValueError:
            raise SetupError(f"AGRICERT_{name} must list dates as in '2027-07-01 2027-07-02'.") from None

    def count(self, name: str, most: int | None = None) -> int:
        value = self.text(name) or "0"
        if not (value.isascii() and value.isdigit() and len(value) < 10):
            raise SetupError(f"AGRICERT_{name} is '{value}'; it must be a whole number of up to nine digits.")
        if most and int(value) > most:
            raise SetupError(f"AGRICERT_{name} is {value}; the most is {most}.")
        return int(value)

    def files(self, name: str) -> tuple[Path, ...]:
        paths = tuple(Path(part).expanduser() for part in self.text(name).split(os.pathsep) if part)
        for path in paths:
            if not path.is_file():
                raise SetupError(f"AGRICERT_{name} names {path}, which is not a file.")
        return paths
