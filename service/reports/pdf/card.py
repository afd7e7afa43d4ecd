"""A sealing key on a card or a hardware module, reached through its vendor's PKCS#11 library."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock

import pkcs11
from cryptography import x509
from pkcs11 import Attribute, ObjectClass, PrivateKey, Session, Token, TokenFlag, exceptions

from service.reports.pdf.certificate import is_an_issuer, may_sign
from service.reports.pdf.document import SealError
from service.settings import Settings

# A login belongs to the whole process, so one thread's logout would end another's.
_one_at_a_time = Lock()
# A few wrong PINs lock a card, so one that was refused is not offered again by this process.
_refused: set[tuple[bytes, str]] = set()


@dataclass(frozen=True)
class OnCard:
    certificate: x509.Certificate
    key_id: bytes
    issuers: list[x509.Certificate]


@dataclass(frozen=True)
class Card:
    module: Path
    # The labels of the token and of the certificate. Either may be empty if there is only one.
    token: str = ""
    label: str = ""
    pin: str = field(default="", repr=False)

    @classmethod
    def of(cls, settings: Settings) -> "Card":
        assert settings.pkcs11_module
        return cls(settings.pkcs11_module, settings.pkcs11_token, settings.pkcs11_label, settings.pkcs11_pin)

    def read(self) -> OnCard:
        """Reads the certificates without logging in, so no PIN attempt is used up."""
        with self._connected() as token, token.open() as session:
            self._require_usable_pin(token)
            found = [
                (str(each[Attribute.LABEL]), bytes(each[Attribute.ID]), _parsed(each[Attribute.VALUE]))
                for each in list(session.get_objects({Attribute.CLASS: ObjectClass.CERTIFICATE}))
            ]
        own = [each for each in found if not is_an_issuer(each[2])]
        if self.label:
            chosen = [each for each in found if each[0] == self.label]
        else:
            # A card often holds a second certificate, for encryption.
            chosen = [each for each in own if may_sign(each[2])] or own or found
        if len(chosen) != 1:
            labels = ", ".join(sorted(repr(each[0]) for each in found)) or "none"
            raise SealError(f"AGRICERT_PKCS11_LABEL must name one certificate on the card; it has {labels}")
        _, key_id, certificate = chosen[0]
        return OnCard(certificate, key_id, [each[2] for each in found if is_an_issuer(each[2])])

    @contextmanager
    def logged_in(self) -> Iterator[Session]:
        with self._connected() as token:
            self._require_usable_pin(token)
            try:
                with token.open(user_pin=self.pin) as session:
                    yield session
            except (exceptions.PinIncorrect, exceptions.PinInvalid, exceptions.PinLenRange):
                _refused.add((token.serial, self.pin))
                raise SealError("the card refused AGRICERT_PKCS11_PIN") from None

    def _require_usable_pin(self, token: Token) -> None:
        if (token.serial, self.pin) in _refused:
            raise SealError("the card refused AGRICERT_PKCS11_PIN, which is not tried again until a restart")
        if token.flags & (TokenFlag.USER_PIN_LOCKED | TokenFlag.USER_PIN_FINAL_TRY):
            raise SealError("the card's PIN is locked or on its last try; enter it in the card's own program")

    @contextmanager
    def _connected(self) -> Iterator[Token]:
        with _one_at_a_time:
            try:
                library = pkcs11.lib(str(self.module))
            except (exceptions.PKCS11Error, RuntimeError) as error:
                raise SealError(f"cannot load the PKCS#11 library {self.module}: {error!r}") from None
            try:
                yield self._choose_token([slot.get_token() for slot in library.get_slots(token_present=True)])
            except exceptions.PKCS11Error as error:
                raise SealError(f"the card failed: {error!r}") from None
            finally:
                # Many libraries notice a reinserted card only after they are initialised again.
                with suppress(exceptions.PKCS11Error):
                    library.finalize()

    def _choose_token(self, tokens: list[Token]) -> Token:
        ready = [each for each in tokens if each.flags & TokenFlag.TOKEN_INITIALIZED]
        if not ready:
            raise SealError("no card is present")
        if len(chosen := [each for each in ready if self.token in ("", each.label)]) != 1:
            labels = ", ".join(sorted(repr(each.label) for each in ready))
            raise SealError(f"AGRICERT_PKCS11_TOKEN must name one of the cards that are present: {labels}")
        return chosen[0]


def asks_pin_at_each_use(session: Session, key_id: bytes) -> bool:
    keys = list(session.get_objects({Attribute.CLASS: ObjectClass.PRIVATE_KEY, Attribute.ID: key_id}))
    if len(keys) != 1 or not isinstance(keys[0], PrivateKey):
        raise SealError("the card does not hold one private key for its certificate")
    try:
        return bool(keys[0][Attribute.ALWAYS_AUTHENTICATE])
    except exceptions.AttributeTypeInvalid:
        return False


def _parsed(der: bytes) -> x509.Certificate:
    try:
        return x509.load_der_x509_certificate(der)
    except ValueError:
        raise SealError("a certificate on the card cannot be read") from None
