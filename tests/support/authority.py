"""A certification and time-stamp authority on loopback, played by certomancer."""

from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from threading import Thread
from wsgiref.simple_server import WSGIRequestHandler, make_server

from asn1crypto import pem
from certomancer.integrations.animator import Animator, AnimatorArchStore
from certomancer.registry import ArchLabel, CertLabel, CertomancerConfig
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from werkzeug import Request

START = datetime.now(UTC).replace(microsecond=0) - timedelta(days=10)
# The seal lasts a year, the first time-stamp certificate five, and its successor twenty.
SEAL_ENDS, TSA_ENDS, LATER_TSA_ENDS = (START + timedelta(days=365 * years) for years in (1, 5, 20))
_ENTITIES = ("root", "issuer", "tsa", "seal", "rsa", "stranger")


def _certificate(subject, issuer, end, usage=None, **more):
    spec = {"subject": subject, "issuer": issuer, **more}
    spec["validity"] = {"valid-from": START.isoformat(), "valid-to": end.isoformat()}
    if usage:
        used = {"id": "key_usage", "critical": True, "smart-value": {"schema": "key-usage", "params": usage}}
        spec["extensions"] = [used, *more.get("extensions", ())]
    return spec


def _configuration():
    def ca(name, issuer, **services):
        profile = {"id": "simple-ca", "params": services}
        return _certificate(name, issuer, START + timedelta(days=365 * 40), profiles=[profile])

    def tsa(end):
        purpose = {"id": "extended_key_usage", "critical": True, "value": ["time_stamping"]}
        return _certificate("tsa", "root", end, ["digital_signature"], extensions=[purpose])

    def seal(usage, subject="seal", end=SEAL_ENDS, **more):
        return _certificate(subject, "issuer", end, [usage], **more)

    revoked = {"revoked-since": (START + timedelta(days=1)).isoformat(), "reason": "key_compromise"}
    certificates = {
        "root": ca("root", "root", **{"crl-repo": "root"}),
        "issuer": ca("issuer", "root", **{"ocsp-service": "issuer"}),
        "stranger": ca("stranger", "stranger"),
        "tsa": tsa(TSA_ENDS),
        "later-tsa": tsa(LATER_TSA_ENDS),
        "seal": seal("non_repudiation"),
        "signature-only": seal("digital_signature"),
        "encryption": seal("key_encipherment", "rsa"),
        "rsa": seal("non_repudiation", "rsa"),
        "expiring": seal("non_repudiation", end=START + timedelta(days=10 + 29)),
        "expired": seal("non_repudiation", end=START + timedelta(days=1)),
        "revoked": seal("non_repudiation", revocation=revoked),
    }
    stamping = {
        name: {"signing-cert": name, "signing-key": key, "certs-to-embed": chain}
        for name, key, chain in (("tsa", "tsa", []), ("later-tsa", "tsa", []), ("seal", "seal", ["issuer"]))
    }
    services = {
        "crl-repo": {
            "root": {"for-issuer": "root", "signing-key": "root", "simulated-update-schedule": "P90D"}
        },
        "ocsp": {"issuer": {"for-issuer": "issuer", "responder-cert": "issuer", "signing-key": "issuer"}},
        "time-stamping": stamping,
    }
    entities = {name: {"common-name": f"Test {name}"} for name in _ENTITIES}
    return {
        "keysets": {"keys": {"keys": {name: {"path": f"{name}.key"} for name in _ENTITIES}}},
        "pki-architectures": {
            "test": {"keyset": "keys", "entities": entities, "certs": certificates, "services": services}
        },
    }


class _Quiet(WSGIRequestHandler):
    def log_message(self, *_):
        pass


class Pki:
    """`meddle` is shown each request with the true answer, and returns the answer to send."""

    def __init__(self, folder, address):
        self.folder, self.address, self.meddle, self.keys = folder, address, None, {}
        for name in _ENTITIES:
            key = rsa.generate_private_key(65537, 2048) if name == "rsa" else None
            self.keys[name] = key or ec.generate_private_key(ec.SECP256R1())
            form = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
            (folder / f"{name}.key").write_bytes(self.keys[name].private_bytes(*form))
        configured = CertomancerConfig(_configuration(), str(folder), external_url_prefix=address)
        self.architecture = configured.get_pki_arch(ArchLabel("test"))
        self.animator = Animator(AnimatorArchStore(configured.pki_archs), with_web_ui=False)

    def __call__(self, environ, start_response):
        answer = self.animator.dispatch(request := Request(environ))
        return (self.meddle(request, answer) if self.meddle else answer)(environ, start_response)

    def url(self, name="tsa"):
        return f"{self.address}/test/tsa/{name}"

    def certificate(self, name):
        return self.architecture.get_cert(CertLabel(name))

    def pem(self, name="root"):
        (file := self.folder / f"{name}.pem").write_bytes(
            pem.armor("CERTIFICATE", self.certificate(name).dump())
        )
        return file

    def pkcs12(self, name="seal"):
        (file := self.folder / f"{name}.p12").write_bytes(self.architecture.package_pkcs12(CertLabel(name)))
        return file

    def settings(self):
        return {"timestamp_url": self.url(), "trust_roots": (self.pem(),), "seal_certificate": self.pkcs12()}

    def variables(self):
        return {"AGRICERT_TIMESTAMP_URL": self.url(), "AGRICERT_TRUST_ROOTS": self.pem()}


@contextmanager
def running_pki(folder):
    with make_server("127.0.0.1", 0, None, handler_class=_Quiet) as server:
        server.set_app(pki := Pki(folder, f"http://127.0.0.1:{server.server_port}"))
        Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield pki
        finally:
            server.shutdown()
