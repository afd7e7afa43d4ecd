"""A bundle is accepted only if every reader would read it alike."""

import json
import shutil
import struct
import zlib
from base64 import b64encode
from dataclasses import dataclass, replace
from io import BytesIO
from uuid import uuid4
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZIP_LZMA, ZIP_STORED, ZipFile

import pytest

from domain.events import SYSTEM
from service.audit.bundle_export import export_bundle
from service.proof.bundle_check import check_bundle
from service.proof.bundle_format import CHECKPOINT, EVENTS, FILES, KEY, MANIFEST
from service.proof.damage import Damage
from service.proof.merkle import inclusion_proof, root_of
from service.proof.notes import PrivateKey
from service.store.leaves import leaf_hash
from tests.support.desk import Desk
from tests.support.processes import invoked

SIGNER, OTHER = PrivateKey("lab.example/log", b"1" * 32), PrivateKey("lab.example/log", b"2" * 32)
DESCRIPTOR, FULL = b"PK\7\10", 0xFFFFFFFF


@pytest.fixture(scope="module")
def exported(new_home):
    """The members of each kind of bundle. The log holds a second case."""
    with Desk(new_home()) as desk:
        desk.file()
        case, members = desk.case_at("accepted"), {}
        for kind, case_id in (("case", case), ("all", None)):
            export_bundle(desk.lab, SYSTEM, case_id, file := BytesIO())
            with ZipFile(file) as bundle:
                members[kind] = {name: bundle.read(name) for name in bundle.namelist()}
        return members


@pytest.fixture
def check(tmp_path):
    def run(archive, keys=(), kept=()):
        (path := tmp_path / "bundle.zip").write_bytes(archive)
        return check_bundle(path, keys, kept)[0]

    return run


@dataclass(frozen=True)
class Entry:
    """A member, for `zipped` to write as no ZIP library would."""

    name: str
    content: bytes
    method: int = ZIP_STORED
    packed: bytes | None = None
    flags: int = 0
    attributes: int = 0
    extra: bytes = b""
    comment: bytes = b""
    local: dict | None = None
    after: bytes = b""
    offset: int | None = None
    is_listed: bool = True

    @property
    def data(self):
        return self.content if self.packed is None else self.packed

    @property
    def sums(self):
        return struct.pack("<3I", zlib.crc32(self.content), len(self.data), len(self.content))

    def header(self, sums=None, **changes):
        entry = replace(self, **changes)
        lengths = struct.pack("<2H", len(entry.name), len(entry.extra))
        fixed = struct.pack("<5H", 20, entry.flags, entry.method, 0, 33) + (sums or entry.sums) + lengths
        return fixed, entry.name.encode() + entry.extra


def zipped(entries, before=b"", zip64=False):
    body, directory = before, b""
    for entry in entries:
        offset = len(body) if entry.offset is None else entry.offset
        if entry.offset is None:
            body += b"".join([b"PK\3\4", *entry.header(**entry.local or {}), entry.data, entry.after])
        if entry.is_listed:
            fixed, named = entry.header()
            rest = struct.pack("<3H2I", len(entry.comment), 0, 0, entry.attributes, offset)
            directory += b"PK\1\2\x14\3" + fixed + rest + named + entry.comment
    count = sum(entry.is_listed for entry in entries)
    totals, end = (count, count, len(directory), len(body)), b""
    if zip64:
        end = struct.pack("<4sQ2H2I4Q", b"PK\6\6", 44, 45, 45, 0, 0, *totals)
        end += struct.pack("<4sIQI", b"PK\6\7", 0, len(body + directory), 1)
        totals = count, count, len(directory), FULL
    return body + directory + end + struct.pack("<4s4H2IH", b"PK\5\6", 0, 0, *totals, 0)


def entries_of(members):
    return [Entry(*each) for each in members.items()]


def archive_of(members):
    return zipped(entries_of(members))


def field(kind, data):
    return struct.pack("<2H", kind, len(data)) + data


def deflated(content):
    return zlib.compress(content, wbits=-15)


def with_last(**changes):
    """Changes the last member. A function is given the member, and gives the value."""

    def change(entries):
        *others, last = entries
        values = {name: each(last) if callable(each) else each for name, each in changes.items()}
        return zipped([*others, replace(last, **values)])

    return change


def with_more(*more):
    return lambda entries: zipped([*entries, *more])


def patched(at, value, **options):
    def change(entries):
        archive = bytearray(zipped(entries, **options))
        archive[at : at + len(value)] = value
        return archive

    return change


UNICODE_PATH = field(0x7075, struct.pack("<BI", 1, zlib.crc32(MANIFEST.encode())) + b"other.json")
EARLY_END = b"one" + DESCRIPTOR + Entry("", b"one").sums + b"two"
STREAMED = {"flags": 8, "local": {"sums": bytes(12)}, "after": lambda last: DESCRIPTOR + last.sums}
ARCHIVES = {
    "two of a name": (lambda entries: zipped([Entry(EVENTS, b"{}\n"), *entries]), "two members named"),
    "NUL in a name": (with_last(name=f"{MANIFEST}\0.exe"), "not a plain name"),
    "backslash": (with_more(Entry("files\\a", b"")), "not a plain name"),
    "parent folder": (with_more(Entry("../key.txt", b"")), "not a plain name"),
    "stray": (with_more(Entry("readme.txt", b"")), "no event names 'readme.txt'"),
    "missing": (lambda entries: zipped(entries[:-1]), "has no manifest.json"),
    "Unicode path": (with_last(extra=UNICODE_PATH), "extra field 0x7075"),
    "local Unicode path": (with_last(local={"extra": UNICODE_PATH}), "extra field 0x7075"),
    "extra twice": (with_last(extra=field(0x5455, b"\0") * 2), "malformed extra"),
    "extra cut short": (with_last(local={"extra": b"UT\x09\0a"}), "malformed extra"),
    "symlink": (with_last(attributes=0o120777 << 16), "not a plain file"),
    "file marked as folder": (with_last(attributes=0x10), "not a plain file"),
    "folder as symlink": (with_more(Entry(FILES, b"", attributes=0o120777 << 16)), "not an empty folder"),
    "folder with content": (with_more(Entry(FILES, b"more")), "not an empty folder"),
    "encrypted": (with_last(flags=1), "encrypted"),
    "unknown method": (with_last(method=9), "method 9"),
    "member comment": (with_last(comment=b"passed"), "has a comment"),
    "archive comment": (lambda entries: zipped(entries)[:-2] + b"\6\0passed", "comment or other bytes"),
    "bytes after": (lambda entries: zipped(entries) + b"more", "comment or other bytes"),
    "not a ZIP": (lambda entries: b"", "not a ZIP file"),
    "bytes before": (lambda entries: zipped(entries, before=b"more"), "belong to no member"),
    "another ZIP before": (lambda entries: zipped(entries) * 2, "where its end record says"),
    "bytes between": (
        lambda entries: zipped([replace(entries[0], after=b"more"), *entries[1:]]),
        "belong to no member",
    ),
    "unlisted member": (with_more(Entry(EVENTS, b"{}\n", is_listed=False)), "belong to no member"),
    "overlap": (with_more(Entry(FILES, b"", offset=40)), "overlap"),
    "count too low": (patched(-14, b"\1\0\1\0"), "does not hold what its end record says"),
    "second disk": (patched(-18, b"\1"), "end records"),
    "ZIP64 count differs": (patched(-14, b"\1\0\1\0", zip64=True), "end records"),
    "ZIP64 record elsewhere": (patched(-34, bytes(8), zip64=True), "end records"),
    "local name": (with_last(local={"name": "other.json"}), "local header"),
    "local method": (with_last(local={"method": ZIP_DEFLATED}), "local header"),
    "local flags": (with_last(local={"flags": 8}), "local header"),
    "local sizes": (with_last(local={"content": b"{}"}), "local header"),
    "local sizes absent": (with_last(local={"sums": bytes(12)}), "local header"),
    "local ZIP64 sizes": (with_last(local={"extra": field(1, struct.pack("<2Q", 2, 2))}), "local header"),
    "descriptor differs": (with_last(**STREAMED | {"after": DESCRIPTOR + bytes(12)}), "data descriptor"),
    "descriptor unmarked": (with_last(**STREAMED | {"after": lambda last: last.sums}), "data descriptor"),
    "descriptor inside": (with_last(content=EARLY_END, **STREAMED), "seems to end early"),
    "stored beyond its size": (with_last(packed=lambda last: last.content + b"more"), "size and checksum"),
    "inflates beyond its size": (
        with_last(method=ZIP_DEFLATED, packed=lambda last: deflated(last.content + b"more")),
        "size and checksum",
    ),
    "bytes after the deflated data": (
        with_last(method=ZIP_DEFLATED, packed=lambda last: deflated(last.content) + b"more"),
        "compressed data",
    ),
    "deflated data unfinished": (
        with_last(method=ZIP_DEFLATED, packed=lambda last: b"\0" + zlib.compress(last.content, 0, -15)[1:]),
        "compressed data",
    ),
}


@pytest.mark.parametrize(("change", "cause"), ARCHIVES.values(), ids=ARCHIVES)
def test_an_archive_that_readers_could_unpack_differently_is_refused(exported, check, change, cause):
    with pytest.raises(Damage, match=cause):
        check(change(entries_of(exported["case"])))


class Pipe(BytesIO):
    """Makes zipfile write data descriptors."""

    def seek(self, *_):
        raise OSError


@pytest.mark.parametrize("zip64", [False, True])
@pytest.mark.parametrize("target", [BytesIO, Pipe])
@pytest.mark.parametrize("method", [ZIP_STORED, ZIP_DEFLATED, ZIP_BZIP2, ZIP_LZMA])
def test_another_order_and_compression_are_accepted(exported, check, method, target, zip64):
    with ZipFile(file := target(), "w", method) as bundle:
        bundle.writestr(FILES, b"")
        for name, content in reversed(exported["case"].items()):
            with bundle.open(name, "w", force_zip64=zip64) as member:
                member.write(content)
    assert check(file.getvalue()).files


@pytest.mark.parametrize("kind", ["case", "all"])
def test_a_bundle_unpacked_and_zipped_again_is_accepted(exported, check, tmp_path, kind):
    with ZipFile(BytesIO(archive_of(exported[kind]))) as bundle:
        bundle.extractall(tmp_path / "unpacked")
    shutil.make_archive(tmp_path / "again", "zip", tmp_path / "unpacked")
    assert check((tmp_path / "again.zip").read_bytes()).files


@pytest.mark.parametrize(
    "change",
    [
        with_last(extra=field(0x5455, bytes(5)) + field(0x7875, bytes(11)), attributes=0o100644 << 16),
        with_last(extra=field(0x000A, bytes(32)), local={"extra": b""}, attributes=0x20),
        with_more(Entry(FILES, b"", ZIP_DEFLATED, deflated(b""), attributes=0x10)),
        with_last(**STREAMED),
        lambda entries: zipped(entries, zip64=True),
    ],
    ids=["Unix times and owner", "NTFS times", "deflated folder", "descriptor", "ZIP64 end"],
)
def test_what_ordinary_zip_tools_add_is_accepted(exported, check, change):
    assert check(change(entries_of(exported["case"]))).files


def swap(old, new):
    return lambda text: text.replace(old, new, 1)


def first_line(**changes):
    """Changes fields of the first event. A function is given the field, and None removes it."""

    def change(lines):
        first, rest = lines.split(b"\n", 1)
        line = json.loads(first)
        line |= {name: each(line[name]) if callable(each) else each for name, each in changes.items()}
        kept = {name: value for name, value in line.items() if value is not None}
        return json.dumps(kept).encode() + b"\n" + rest

    return change


def case_id(change):
    return lambda text: json.dumps((was := json.loads(text)) | {"case_id": change(was["case_id"])}).encode()


def with_spare_bits(text):
    """Spells the same bytes otherwise: the last character before the padding has unused bits."""
    head, _, tail = text.rpartition("=")
    return f"{head[:-1]}{chr(ord(head[-1]) + 1)}={tail}"


def cosignature():
    return f"— witness.example {b64encode(bytes(76)).decode()}\n".encode()


TEXTS = {
    "manifest key twice": (MANIFEST, swap(b"{", b'{"case_id": null, '), "'case_id' twice"),
    "manifest key escaped": (MANIFEST, swap(b"{", b'{"\\u0063ase_id": null, '), "'case_id' twice"),
    "manifest field": (MANIFEST, swap(b"{", b'{"verdict": "pass", '), "field 'verdict'"),
    "manifest without format": (MANIFEST, lambda text: b'{"case_id": null}', "no field 'format'"),
    "manifest a list": (MANIFEST, lambda text: b"[]", "not a JSON object"),
    "manifest BOM": (MANIFEST, lambda text: b"\xef\xbb\xbf" + text, "byte order mark"),
    "manifest UTF-16": (MANIFEST, lambda text: text.decode().encode("utf-16"), "not UTF-8"),
    "manifest UTF-16 unmarked": (MANIFEST, lambda text: text.decode().encode("utf-16-le"), "not JSON"),
    "manifest huge": (MANIFEST, lambda text: text + b" " * 100_000, "too long"),
    "case_id in braces": (MANIFEST, case_id(lambda was: f"{{{was}}}"), "not a UUID"),
    "case_id of another": (MANIFEST, case_id(lambda was: str(uuid4())), "the export was of"),
    "case_id null": (MANIFEST, case_id(lambda was: None), "field 'proof'"),
    "line key twice": (EVENTS, swap(b"{", b'{"state": "{}", '), "'state' twice"),
    "line field": (EVENTS, first_line(note="passed"), "field 'note'"),
    "position a string": (EVENTS, first_line(position=str), "position .* not a whole number"),
    "position a float": (EVENTS, first_line(position=lambda was: was + 0.5), "not a whole number"),
    "position NaN": (EVENTS, first_line(position=float("nan")), "NaN"),
    "version true": (EVENTS, first_line(version=True), "version .* not a whole number"),
    "version 1.0": (EVENTS, first_line(version=1.0), "version .* not a whole number"),
    "stream in capitals": (EVENTS, first_line(stream=str.upper), "not a UUID"),
    "stream unhyphenated": (EVENTS, first_line(stream=lambda was: was.replace("-", "")), "not a UUID"),
    "state an object": (EVENTS, first_line(state=json.loads), "state .* not a string"),
    "lone surrogate": (EVENTS, first_line(topic="\ud800"), "lone surrogate"),
    "no proof": (EVENTS, first_line(proof=None), "no field 'proof'"),
    "proof an object": (EVENTS, first_line(proof=dict.fromkeys), "proof .* not a list"),
    "proof with litter": (EVENTS, first_line(proof=lambda was: [f"!{each}" for each in was]), "base64"),
    "proof spare bits": (EVENTS, first_line(proof=lambda was: [*map(with_spare_bits, was)]), "base64"),
    "line BOM": (EVENTS, swap(b"\n", b"\n\xef\xbb\xbf"), "line 2 .* byte order mark"),
    "CRLF": (EVENTS, swap(b"\n", b"\r\n"), "line feed"),
    "CR inside": (EVENTS, swap(b", ", b",\r"), "line feed"),
    "no last line feed": (EVENTS, bytes.rstrip, "line feed"),
    "blank line": (EVENTS, swap(b"\n", b"\n\n"), "line 2 .* not JSON"),
    "U+2028 between events": (EVENTS, swap(b"\n", "\u2028".encode()), "not JSON"),
    "key then blank lines": (KEY, lambda text: text + b"\n\n", "key.txt is not"),
    "key then text": (KEY, lambda text: text + b"more\n", "key.txt is not"),
    "checkpoint then text": (CHECKPOINT, lambda text: text + b"more\n", "one signature"),
    "text among signatures": (CHECKPOINT, swap(b"\n\n", b"\n\nmore\n"), "one signature"),
    "cosigned": (CHECKPOINT, lambda text: text + cosignature(), "one signature"),
    "checkpoint ends in CRLF": (CHECKPOINT, lambda text: text[:-1] + b"\r\n", "one signature"),
    "signature spare bits": (CHECKPOINT, lambda text: with_spare_bits(text.decode()).encode(), "base64"),
}


@pytest.mark.parametrize(("name", "change", "cause"), TEXTS.values(), ids=TEXTS)
def test_a_text_that_readers_could_take_differently_is_refused(exported, check, name, change, cause):
    members = exported["case"]
    with pytest.raises(Damage, match=cause):
        check(archive_of(members | {name: change(members[name])}))


def test_the_whole_log_carries_no_proofs(exported, check):
    members = exported["all"]
    with pytest.raises(Damage, match="field 'proof'"):
        check(archive_of(members | {EVENTS: first_line(proof=[])(members[EVENTS])}))


def lines_of(members):
    return [json.loads(line) for line in members[EVENTS].splitlines()]


def signed(members, log, held=None):
    """Signs a changed log, as a holder of the key could. With `held`, gives those lines their proofs."""
    in_order = sorted(log, key=lambda line: line["position"])
    leaves = [leaf_hash(at["stream"], at["version"], at["topic"], at["state"].encode()) for at in in_order]
    for line in held or ():
        path = inclusion_proof(lambda low, high: root_of(leaves[low:high]), line["position"] - 1, len(log))
        line["proof"] = [b64encode(each).decode() for each in path]
    texts = {
        EVENTS: "".join(f"{json.dumps(line, ensure_ascii=False)}\n" for line in held or log),
        CHECKPOINT: SIGNER.checkpoint(len(log), root_of(leaves)).note,
        KEY: f"{SIGNER.public}\n",
    }
    return members | {name: text.encode() for name, text in texts.items()}


def with_state(members, change):
    first, *rest = lines_of(members)
    return archive_of(signed(members, [first | {"state": change(first["state"])}, *rest]))


def adding(text):
    return swap("{", f"{{{text},")


ATTACHMENT = json.dumps({"sha256": "0" * 64, "name": "a.pdf", "media_type": "application/pdf", "size": 1})
STATES = {
    "key twice": (adding('"edition":"other"'), "'edition' twice"),
    "inner key twice": (swap('"name":', '"name":"other","name":'), "'name' twice"),
    "definition key twice": (swap('"{\\"', '"{\\"edition\\":\\"other\\",\\"'), "definition .* twice"),
    "NaN": (adding('"more":NaN'), "NaN"),
    "Infinity": (adding('"more":-Infinity'), "Infinity"),
    "overflow": (adding('"more":1e999'), "1e999"),
    "lone surrogate": (adding('"more":["\\udc00"]'), "lone surrogate"),
    "own stream": (adding(f'"originator_id":"{uuid4()}"'), "its own stream or version"),
    "own version": (adding('"originator_version":2'), "its own stream or version"),
    "typed and more": (adding('"more":{"_type_":"date_iso","_data_":"2023-01-01","a":1}'), "typed value"),
    "file named loosely": (
        adding(f'"more":{{"_type_": "attachment","_data_":{ATTACHMENT}}}'),
        "names a file",
    ),
}


@pytest.mark.parametrize(("change", "cause"), STATES.values(), ids=STATES)
def test_a_signed_state_that_says_two_things_is_refused(exported, check, change, cause):
    with pytest.raises(Damage, match=rf"position \d+: .*{cause}"):
        check(with_state(exported["all"], change))


def test_a_state_may_hold_new_fields_and_any_text(exported, check):
    assert check(with_state(exported["all"], adding('"more":["\u2028\x85\ufeff\\r\\ud840\\udc00",1.5]')))


def test_a_stream_signed_twice_is_refused(exported, check):
    log = lines_of(exported["all"])
    with pytest.raises(Damage, match="stream is there twice"):
        check(archive_of(signed(exported["all"], [*log, log[0] | {"position": len(log) + 1}])))


@pytest.mark.parametrize(
    ("heads", "has_stranger", "cause"),
    [
        (lambda heads, case: heads, True, "does not list"),
        (lambda heads, case: heads | {case: heads[case] - 1}, False, "does not list"),
        (lambda heads, case: heads | {str(uuid4()): 0}, False, "heads"),
        (lambda heads, case: heads | {next(iter(heads)): True}, False, "heads"),
        (lambda heads, case: {each: head for each, head in heads.items() if each != case}, False, "heads"),
    ],
    ids=["another stream", "beyond a head", "head of 0", "head of true", "without the case"],
)
def test_a_cases_bundle_holds_just_what_its_heads_list(exported, check, heads, has_stranger, cause):
    members, held = exported["case"], lines_of(exported["case"])
    record = max(held, key=lambda line: line["position"])
    state = json.loads(record["state"])
    state["heads"] = heads(state["heads"], json.loads(members[MANIFEST])["case_id"])
    record["state"] = json.dumps(state)
    log = [line for line in lines_of(exported["all"]) if line["position"] < record["position"]]
    if has_stranger:
        held.append(next(line for line in log if line["topic"].startswith("access.")))
    with pytest.raises(Damage, match=cause):
        check(archive_of(signed(members, [*log, record], held)))


@pytest.mark.parametrize("trusted", [[SIGNER], [OTHER, SIGNER]], ids=["one key", "two keys"])
def test_the_bundles_key_must_be_the_one_that_signed(exported, check, trusted):
    members, keys = signed(exported["all"], lines_of(exported["all"])), [key.public for key in trusted]
    assert check(archive_of(members), keys)
    with pytest.raises(Damage, match="not the key that signed"):
        check(archive_of(members | {KEY: f"{OTHER.public}\n".encode()}), keys)


def test_a_kept_checkpoint_may_carry_further_signatures(exported, check):
    assert check(archive_of(exported["all"]), kept=[(exported["all"][CHECKPOINT] + cosignature()).decode()])


def test_the_command_tells_the_cause_and_exits_1(exported, tmp_path):
    (path := tmp_path / "two.zip").write_bytes(zipped([Entry(KEY, b""), *entries_of(exported["all"])]))
    done = invoked("audit", "verify", "--bundle", path)
    assert (done.returncode, done.stdout) == (1, "DAMAGED: the bundle has two members named 'key.txt'.\n")
