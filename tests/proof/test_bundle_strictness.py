"""A bundle is accepted only if every reader would take its texts alike."""

import json
from base64 import b64encode
from uuid import uuid4

import pytest

from service.proof.bundle_format import CHECKPOINT, EVENTS, KEY, MANIFEST
from service.proof.damage import Damage
from service.proof.merkle import inclusion_proof, root_of
from service.proof.signed_notes import PrivateKey
from service.store.leaves import leaf_hash
from tests.proof.test_bundle_archives import Entry, archive_of, entries_of, zipped
from tests.support.processes import invoked

SIGNER, OTHER = PrivateKey("lab.example/log", b"1" * 32), PrivateKey("lab.example/log", b"2" * 32)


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
