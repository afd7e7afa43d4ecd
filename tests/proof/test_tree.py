"""Against pymerkle, the verifiers of RFC 9162 §2.1, and the signed-note specification's own example."""

from base64 import b64decode
from hashlib import sha256

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from pymerkle import InmemoryTree
from sqlalchemy import select

from domain.events import SYSTEM
from domain.installation_events import BackupMade
from service.proof import merkle
from service.proof.checkpoints import sign_and_keep
from service.proof.signed_notes import PrivateKey, PublicKey
from service.store import tables


def node(left, right):
    return sha256(b"\x01" + left + right).digest()


def climb(index, last, old, new, proof):
    """The loop that both of the RFC's verifiers share. It gives the old root and the new."""
    for sibling in proof:
        assert last
        if index & 1 or index == last:
            old, new = node(sibling, old), node(sibling, new)
            while index and not index & 1:
                index, last = index >> 1, last >> 1
        else:
            new = node(new, sibling)
        index, last = index >> 1, last >> 1
    assert last == 0
    return old, new


def roots_by_consistency(old_size, size, old_root, proof):
    first, *rest = [old_root, *proof] if old_size & (old_size - 1) == 0 else proof
    index, last = old_size - 1, size - 1
    while index & 1:
        index, last = index >> 1, last >> 1
    return climb(index, last, first, first, rest)


def test_every_proof_in_every_small_tree_leads_to_pymerkles_root():
    theirs, hashes = InmemoryTree(), []

    def subtree(low, high):
        return merkle.root_of(hashes[low:high])

    for size in range(1, 34):
        theirs.append_entry(entry := bytes([size]))
        hashes.append(sha256(b"\0" + entry).digest())
        assert subtree(0, size) == (root := theirs.get_root())
        for index, leaf in enumerate(hashes):
            proof = merkle.inclusion_proof(subtree, index, size)
            assert climb(index, size - 1, leaf, leaf, proof)[1] == root
            assert {leaf, *proof} == {leaf, *theirs.prove_inclusion(index + 1, size).path}
            assert merkle.is_included(leaf, index, size, proof, root)
            assert not merkle.is_included(leaf, index + 1, size, proof, root)
            if index:
                old_root, proof = theirs.get_root(index), merkle.consistency_proof(subtree, index, size)
                assert roots_by_consistency(index, size, old_root, proof) == (old_root, root)


def test_the_specifications_example_note_verifies_and_an_altered_one_does_not():
    key = PublicKey.parse("example.com/foo+530d903a+AekyeRrm56hApGFkyQR4ZCbV54Id2LKaANYcrnKv3U2k")
    note = (
        "This is an example message.\n\n— example.com/foo "
        "Uw2QOkn8srV1yJGh2VYRlL1Tnagv1YEq6TfXppzi2ONncAlTgK7Ztg1ERYNZXsYjOBH3mFXmRKuwHjG1Yu72IneyaQM=\n"
    )
    assert key.has_signed(note)
    assert not key.has_signed(note.replace("an example", "another"))
    assert not PrivateKey.generate("example.com/foo").public.has_signed(note)


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_the_api_proves_a_log_built_from_the_documented_bytes(desk, app, api):
    desk.case_at("testing")
    with desk.lab.store.writing() as work:
        for _ in range(530):
            work.record(BackupMade, desk.lab.act(SYSTEM))
    auditor, stranger, theirs = api("auditor"), app.test_client(), InmemoryTree()
    sign_and_keep(desk.lab.store, desk.lab.settings, desk.now)
    with desk.lab.store.reading() as work:
        for _, stream, version, topic, state in work.db.execute(select(tables.events).order_by("id")):
            theirs.append_entry(f"agricert-event-v1\n{stream}\n{version}\n{topic}\n".encode() + state)
    text, signature = stranger.get("/api/v1/audit/checkpoint").text.split("\n\n")
    name, key_id, key = stranger.get("/api/v1/audit/key").text.strip().split("+", 2)
    size, root, signed = theirs.get_size(), theirs.get_root(), b64decode(signature.split()[2])
    assert (text.split()[:2], b64decode(text.split()[2])) == ([name, str(size)], root)
    assert (signature.split()[:2], signed[:4].hex()) == (["—", name], key_id)
    Ed25519PublicKey.from_public_bytes(b64decode(key)[1:]).verify(signed[4:], f"{text}\n".encode())
    for position in (1, 30, 256, 257, 512, size - 1):
        given = auditor.get(f"/audit/proofs/inclusion/{position}").json
        leaf, proof = theirs.get_leaf(position), map(b64decode, given["proof"])
        assert climb(given["leaf_index"], size - 1, leaf, leaf, proof)[1] == root
        proof = list(map(b64decode, auditor.get(f"/audit/proofs/consistency/{position}").json["proof"]))
        old_root = theirs.get_root(position)
        assert roots_by_consistency(position, size, old_root, proof) == (old_root, root)
    assert auditor.get(f"/audit/proofs/inclusion/{size + 1}").status_code == 404
