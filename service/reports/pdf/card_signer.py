"""Lets pyHanko sign with a card, which is held only while signing, not while awaiting a time stamp."""

from asn1crypto import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.sign.pkcs11 import PKCS11Signer
from pyhanko.sign.signers import Signer
from pyhanko_certvalidator.sig_validate import DefaultSignatureValidator

from service.reports.pdf.card import Card, OnCard, asks_pin_at_each_use
from service.reports.pdf.document import SealError

# Room for a signature of RSA with 8,192 bits.
_LONGEST_SIGNATURE = 1024


class CardSigner(Signer):
    def __init__(self, card: Card, held: OnCard) -> None:
        own, *issuers = (
            x509.Certificate.load(each.public_bytes(Encoding.DER))
            for each in (held.certificate, *held.issuers)
        )
        super().__init__(signing_cert=own)
        self.cert_registry.register_multiple(issuers)
        self._card, self._key_id, self._own = card, held.key_id, own

    async def async_sign_raw(self, data: bytes, digest_algorithm: str, dry_run: bool = False) -> bytes:
        if dry_run:
            return bytes(_LONGEST_SIGNATURE)
        with self._card.logged_in() as session:
            again = {"pin": self._card.pin} if asks_pin_at_each_use(session, self._key_id) else {}
            signature = await PKCS11Signer(
                session,
                signing_cert=self._own,
                key_id=self._key_id,
                # Many cards do ECDSA only on a digest that is computed outside the card.
                use_raw_mechanism=self._own.public_key.algorithm == "ec",
                base_sign_kwargs=again,
            ).async_sign_raw(data, digest_algorithm)
        # Verify the signature: a card does not guarantee that a key and a certificate with one id match.
        mechanism = self.get_signature_mechanism_for_digest(digest_algorithm)
        try:
            DefaultSignatureValidator().validate_signature(signature, data, self._own.public_key, mechanism)
        except InvalidSignature:
            raise SealError("the card's key is not the one that its certificate names") from None
        return signature
