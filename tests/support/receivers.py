"""A maker's webhook server and a mail server, on loopback."""

from contextlib import contextmanager
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from ipaddress import ip_network
from threading import Thread

from aiosmtpd.controller import Controller

from tests.support.processes import free_port

LOOPBACK = (ip_network("127.0.0.1"),)


class Receiver(ThreadingHTTPServer):
    """Answers with each of `replies` in turn, then 204. A reply is a status, with headers, or a function."""

    def __init__(self, *replies, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.replies, self.requests = list(replies), []
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}/hook"
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)

    def __enter__(self):
        Thread(target=self.serve_forever, args=[0.02]).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.requests.append(
            (self.rfile.read(int(self.headers["Content-Length"])), dict(self.headers))
        )
        reply = self.server.replies.pop(0) if self.server.replies else 204
        reply = reply(self) if callable(reply) else reply
        if reply:
            status, headers = reply if isinstance(reply, tuple) else (reply, {})
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()

    def log_message(self, *_):
        pass


class Mailbox(list):
    refusal = greeted_as = None
    farewell = "221 Bye"

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self.refusal or "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.append(message_from_bytes(envelope.content, policy=policy.default))
        self.greeted_as = session.host_name
        return "250 OK"

    async def handle_QUIT(self, server, session, envelope):
        return self.farewell


@contextmanager
def mail_server(**options):
    """Gives the mailbox, and the settings that reach it. The options are aiosmtpd's."""
    port = free_port()
    controller = Controller(
        mailbox := Mailbox(), "127.0.0.1", port, server_hostname="localhost", ready_timeout=30, **options
    )
    controller.start()
    try:
        yield mailbox, {"smtp_url": f"smtp://127.0.0.1:{port}", "mail_from": "lab@lab.example"}
    finally:
        controller.stop()
