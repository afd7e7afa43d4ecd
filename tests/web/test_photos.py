"""Photos through the sheet page and the API: their limits, previews and names."""

import json
import shutil
from io import BytesIO
from urllib.parse import quote

import pytest
from PIL import Image

from service.cases import thumbnails
from service.store.files import File
from tests.support.desk import OBSERVED, paper
from tests.support.payloads import as_json
from tests.support.photos import PLACE, encoded, largest_jpeg, noise, scene

TURNING = {"left_m": "2.50", "right_m": "2.61"}
MB = 2**20


@pytest.fixture
def case(desk):
    return desk.case_at("sampled")


@pytest.fixture(params=["pages", "api"])
def client(request, api, visit):
    return lambda who="officer": visit(who).client if request.param == "pages" else api(who)


def address(case, file):
    return f"/cases/{case}/files/{file.attachment.sha256}"


def put(desk, api, case, photo, **more):
    sent = {"version": desk.case(case).version, "values": TURNING, **OBSERVED, "photos": [as_json(photo)]}
    data = json.dumps(sent | more, ensure_ascii=False)
    return api().send("PUT", f"/cases/{case}/sheets/turning", data=data)


def test_the_largest_photo_gets_through_the_api_and_the_page_and_a_byte_more_does_not(desk, case, api, visit):
    photo = File("全景.jpg", "", largest_jpeg().ljust(50 * MB, b"\0"))
    assert put(desk, api, case, photo).status_code == 200
    page = visit().open(f"/cases/{case}/sheets/turning").submit({"photos": (BytesIO(photo.content), "b.jpg")})
    assert Image.open(BytesIO(page.client.get(page.soup.select_one(".photo img")["src"]).data)).size == (
        320,
        240,
    )
    kept = [entry.photos[0].sha256 for entry in desk.case(case).sheets["turning"].entries]
    assert kept == [photo.attachment.sha256] * 2
    refusal = put(desk, api, case, File("全景.jpg", "", photo.content + b"\0"))
    assert "larger than 50 MB" in refusal.json["detail"]


def test_another_upload_is_still_held_to_20_mb(desk, case, api):
    sent = {"version": desk.case(case).version, "other": [as_json(File("a.jpg", "", bytes(20 * MB + 1)))]}
    assert "larger than 20 MB" in api().post(f"/cases/{case}/attach", sent).json["detail"]


def test_base64_is_read_with_or_without_line_breaks(desk, case, api):
    photo = File("a.png", "", encoded(noise(), "PNG"))
    whole = as_json(photo)["content_base64"]
    broken = {"name": "b.png", "content_base64": f"{whole[:76]}\r\n{whole[76:]}"}
    assert put(desk, api, case, photo, photos=[as_json(photo), broken, as_json(photo)]).status_code == 200
    (entry,) = desk.case(case).sheets["turning"].entries
    assert [each.sha256 for each in entry.photos] == [photo.attachment.sha256] * 3


@pytest.mark.parametrize("kind", ["JPEG", "HEIC"])
def test_previews_are_upright_and_tell_no_place_and_the_original_is_kept(desk, case, client, kind):
    photo = File("迴轉", "", encoded(scene((640, 480)), kind, orientation=6))
    desk.record(case, "turning", TURNING, photos=[photo])
    officer = client()
    assert PLACE in photo.content
    assert officer.get(address(case, photo)).data == photo.content
    for preview, size in (("thumbnail", (240, 320)), ("picture", (480, 640))):
        answer = officer.get(f"{address(case, photo)}/{preview}")
        image = Image.open(BytesIO(answer.data))
        assert (answer.mimetype, image.size) == ("image/jpeg", size)
        assert [segment for segment, _ in image.applist] == ["APP0"]
        assert PLACE not in answer.data
        for who in ("applicant", "rival"):
            assert client(who).get(f"{address(case, photo)}/{preview}").status_code == 404


def test_previews_are_made_once_and_again_if_they_are_lost(desk, case, api, monkeypatch):
    photo, read, decoded = File("a.jpg", "", encoded(scene((90, 70)))), thumbnails.read_picture, []
    monkeypatch.setattr(thumbnails, "read_picture", lambda *given: decoded.append(1) or read(*given))
    desk.record(case, "turning", TURNING, photos=[photo])
    first = api().get(f"{address(case, photo)}/thumbnail").data
    for preview in ("thumbnail", "picture"):
        api().get(f"{address(case, photo)}/{preview}")
    assert len(decoded) == 1
    shutil.rmtree(desk.lab.settings.home / "cache" / "previews")
    assert api().get(f"{address(case, photo)}/thumbnail").data == first


def test_only_a_picture_has_a_thumbnail_and_an_unreadable_one_gets_a_stand_in(desk, case, api):
    desk.do(case, "attach", other=[paper("壞.jpg")])
    assert api().get(f"{address(case, paper())}/thumbnail").status_code == 404
    assert Image.open(BytesIO(api().get(f"{address(case, paper('壞.jpg'))}/thumbnail").data)).format == "JPEG"


def test_the_same_bytes_download_under_each_name(desk, visit, client):
    files = [File(name, "", b"the same") for name in ("型錄 #1&2.pdf", "規格表.txt")]
    case, applicant = desk.file(other=files), client("applicant")
    page = visit("applicant").open(f"/cases/{case}")
    for file, media_type in zip(files, ("application/pdf", "text/plain"), strict=True):
        answer = applicant.get(page.soup.find("a", string=file.name)["href"])
        assert (answer.data, answer.mimetype) == (b"the same", media_type)
        assert answer.headers["Content-Disposition"].endswith(quote(file.name, safe="#&"))
    assert applicant.get(address(case, files[1])).mimetype == "application/pdf"
    assert applicant.get(f"{address(case, files[1])}?name=other.exe").status_code == 404
