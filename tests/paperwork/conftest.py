import pytest

from service.administration.settings import change_settings
from service.notifications.courier import Courier
from tests.support.desk import Desk
from tests.support.pdfs import text_of
from tests.support.receivers import mail_server


@pytest.fixture
def settle(desk):
    return lambda **values: change_settings(desk.lab, desk.people["admin"], values)


@pytest.fixture
def printed(tmp_path):
    def text(content):
        (path := tmp_path / "printed.pdf").write_bytes(content)
        return text_of(path)

    return text


@pytest.fixture
def mailing(desk):
    """The same laboratory with a mail server, and a function that sends what is due and gives the mail."""
    with mail_server() as (mailbox, settings), Desk(desk.lab.settings.home, **settings) as opened:

        def delivered():
            mailbox.clear()
            for thread in Courier(opened.lab).dispatch():
                thread.join()
            return {each["To"]: f"{each['Subject']}\n{each.get_content()}" for each in mailbox}

        yield opened, delivered
