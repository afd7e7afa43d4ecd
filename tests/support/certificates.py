"""An office's own certificate authority, as plain as many are: it names no key usage and no key ids."""

import ssl
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address

from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat


class Authority:
    """With `above`, it is an intermediate one."""

    def __init__(self, folder, name="office", above=None):
        self.folder, self.key = folder, ec.generate_private_key(ec.SECP256R1())
        self.name, self.file = x509.Name.from_rfc4514_string(f"CN={name}"), folder / f"{name}.pem"
        self.file.write_bytes((above or self).issue(self.name, self.key, x509.BasicConstraints(True, None)))

    def issue(self, name, key, extension):
        now, day = datetime.now(UTC), timedelta(1)
        builder = x509.CertificateBuilder(
            self.name, name, key.public_key(), x509.random_serial_number(), now - day, now + day
        )
        return builder.add_extension(extension, False).sign(self.key, SHA256()).public_bytes(Encoding.PEM)

    def server(self, address="127.0.0.1"):
        key, file = ec.generate_private_key(ec.SECP256R1()), self.folder / "server.pem"
        names = x509.SubjectAlternativeName([x509.IPAddress(ip_address(address))])
        file.write_bytes(
            self.issue(x509.Name.from_rfc4514_string("CN=server"), key, names)
            + key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
        )
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(file)
        return context
