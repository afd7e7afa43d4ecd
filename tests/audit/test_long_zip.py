from io import BytesIO
from zipfile import ZipFile

from service.audit.long_zip import long_zip


def test_more_entries_than_a_plain_zip_can_count_are_all_read_back():
    with long_zip(out := BytesIO()) as archive:
        with archive.open("first", "w", force_zip64=True) as entry:
            entry.write(b"streamed")
        for number in range(2**16):
            archive.writestr(str(number), b"%d" % number, 0)
    with ZipFile(out) as archive:
        assert len(archive.namelist()) == 2**16 + 1
        assert [archive.read(name) for name in ("first", "0", "65535")] == [b"streamed", b"0", b"65535"]
