import os
import pty
import re
import subprocess
from hashlib import sha256

import pytest

from domain.refusals import Reason
from service.administration.report_numbers import numbering, set_last_number
from service.app import create_app
from service.errors import Forbidden
from tests.support import pdfs
from tests.support.clients import Api, Visitor
from tests.support.desk import Desk
from tests.support.processes import AGRICERT, environment, invoked, settings_of


def last_number(home):
    with Desk(home) as desk:
        return numbering(desk.lab).last


def test_init_asks_a_terminal_for_the_last_report_number(new_home):
    home, (ours, theirs) = new_home(), pty.openpty()
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], theirs)
    with subprocess.Popen(
        [AGRICERT, "init"], env=environment(AGRICERT_HOME=home), start_new_session=True, **streams
    ) as init:
        os.close(theirs)
        for prompt, typed in (
            (b"Password", b"a-long-password"),
            (b"Repeat", b"a-long-password"),
            (b"last report", b"791"),
        ):
            shown = b""
            while prompt not in shown or not shown.endswith(b": "):
                shown += os.read(ours, 1000)
            os.write(ours, typed + b"\n")
        assert init.wait(120) == 0
    os.close(ours)
    assert last_number(home) == 791


@pytest.mark.parametrize(("options", "last"), [([], 0), (["--last-report", "791"], 791)])
def test_init_with_no_terminal_asks_nothing(new_home, options, last):
    assert f"will be No.{last + 1}" in invoked("init", *options, AGRICERT_HOME=(home := new_home())).stdout
    assert last_number(home) == last


def test_an_administrator_moves_the_count_forward_as_an_event_and_never_back(desk, api, visit, refused):
    for typed in ("7910", "791"):
        assert "Done" in visit("admin").open("/reports/numbering").submit({"last": typed}).text
    assert desk.case(desk.case_at("stamped")).report.number == 792
    with refused(Reason.NUMBER_ALREADY_USED):
        set_last_number(desk.lab, desk.people["admin"], {"last": 791})
    with pytest.raises(Forbidden):
        set_last_number(desk.lab, desk.people["director"], {"last": 800})
    assert api("admin").post("/reports/numbering", {"last": 800, "reason": "紙本"}).json["last"] == 800
    assert desk.case(desk.case_at("stamped")).report.number == 801
    told = api("auditor").get("/audit/events?type=report_number_set").json["items"][-1]
    assert (told["summary"], told["details"]["previous_last"]) == (
        "Set the last report number to No.800",
        792,
    )


@pytest.fixture
def backup(desk, tmp_path):
    """Made after No.1, while another case awaits its stamp."""
    desk.case_at("stamped")
    waiting = desk.case_at("verdict_issued")
    invoked("backup", tmp_path / "backup.zip", **settings_of(desk))
    return tmp_path / "backup.zip", waiting


def test_after_a_restore_the_number_is_warned_of_until_someone_confirms_it(backup, new_home, refused):
    (file, waiting), home = backup, new_home()
    said = invoked("restore", file, AGRICERT_HOME=home).stdout
    assert ("WARNING: the backup's last report is No.1" in said, "Repeat every revocation" in said) == (
        True,
        True,
    )
    with Desk(home, strict_separation=True) as restored:
        director = Visitor(create_app(restored.lab), "director", "en")
        page = director.open(f"/cases/{waiting}/stamp")
        assert ("number is not confirmed" in page.text, "Repeat every revocation" in page.text) == (
            True,
            True,
        )
        with refused(Reason.NUMBER_UNCONFIRMED):
            restored.do(waiting, "stamp", by="director")
        assert "Repeat every revocation" in director.open("/reports/numbering").submit({"last": "3"}).text
        assert "not confirmed" not in director.open(f"/cases/{waiting}/stamp").text
        assert restored.do(waiting, "stamp", by="director").report_number == 4


def test_restore_continues_after_the_number_that_it_is_given(backup, new_home):
    (file, _), home = backup, new_home()
    assert "already reached No.1" in invoked("restore", file, "--last-report", 0, AGRICERT_HOME=home).stderr
    said = invoked("restore", file, "--last-report", 5, AGRICERT_HOME=home).stdout
    assert ("will be No.6" in said, "WARNING" in said, "Repeat every revocation" in said) == (
        True,
        False,
        True,
    )
    with Desk(home) as restored:
        assert vars(numbering(restored.lab)) == {"last": 5, "unconfirmed_since": None}


def test_a_qr_code_tells_a_lost_report_from_the_one_that_took_its_number(desk, backup, new_home, tmp_path):
    def address_on(desk):
        assert desk.do(waiting, "stamp", by="director").report_number == 2
        (path := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(2).content)
        data = b"".join(
            pdfs.attached(path, name) and (tmp_path / name).read_bytes()
            for name in ("dossier.json", "result.json")
        )
        (address,) = re.findall(r"/verify/2\?digest=[0-9a-f]{32}", pdfs.text_of(path))
        assert sha256(data).hexdigest().startswith(address[-32:])
        return address

    (file, waiting), home = backup, new_home()
    lost = address_on(desk)
    invoked("restore", file, AGRICERT_HOME=home)
    with Desk(home, now=desk.now.replace(minute=30)) as restored:
        own, app = address_on(restored), create_app(restored.lab)
        anyone = Visitor(app, None, "en")
        assert ["✓ Valid" in anyone.open(each).text for each in (own, "/verify/2", lost)] == [
            True,
            True,
            False,
        ]
        assert "is not the one on record as No.2" in anyone.open(lost).text
        assert not anyone.open("/verify").soup.select(".error")
        statuses = [
            Api(app, "").get(f"/reports/2/standing?digest={each[-32:]}").status_code for each in (own, lost)
        ]
        assert statuses == [200, 404]
