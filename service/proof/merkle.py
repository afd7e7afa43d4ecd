"""Merkle trees, as RFC 6962 §2.1 defines them. A leaf's index counts from 0."""

from collections.abc import Callable, Iterable, Sequence
from hashlib import sha256

# Gives the root of the leaves from the first index up to the second.
Subtree = Callable[[int, int], bytes]


def node_hash(left: bytes, right: bytes) -> bytes:
    return sha256(b"\1" + left + right).digest()


class Frontier:
    """A growing tree, held as the roots of its full subtrees."""

    def __init__(self) -> None:
        self.size = 0
        self._roots: list[bytes] = []

    def add(self, leaf: bytes) -> None:
        full = self.size
        while full & 1:
            leaf, full = sha256(b"\1" + self._roots.pop() + leaf).digest(), full >> 1
        self._roots.append(leaf)
        self.size += 1

    def root(self) -> bytes:
        *others, root = self._roots or [sha256().digest()]
        for left in reversed(others):
            root = node_hash(left, root)
        return root


def root_of(hashes: Iterable[bytes]) -> bytes:
    tree = Frontier()
    for each in hashes:
        tree.add(each)
    return tree.root()


def inclusion_proof(subtree: Subtree, index: int, size: int) -> list[bytes]:
    low, high, proof = 0, size, []
    while high - low > 1:
        middle = _split(low, high)
        proof.append(subtree(middle, high) if index < middle else subtree(low, middle))
        low, high = (low, middle) if index < middle else (middle, high)
    return proof[::-1]


def consistency_proof(subtree: Subtree, old_size: int, size: int) -> list[bytes]:
    low, high, proof = 0, size, []
    while high != old_size:
        middle = _split(low, high)
        proof.append(subtree(middle, high) if old_size <= middle else subtree(low, middle))
        low, high = (low, middle) if old_size <= middle else (middle, high)
    if low:
        proof.append(subtree(low, high))
    return proof[::-1]


def is_included(leaf: bytes, index: int, size: int, proof: Sequence[bytes], root: bytes) -> bool:
    low, high, on_the_left = 0, size, []
    while high - low > 1:
        middle = _split(low, high)
        on_the_left.append(index < middle)
        low, high = (low, middle) if index < middle else (middle, high)
    if not 0 <= index < size or len(proof) != len(on_the_left):
        return False
    for is_left, sibling in zip(reversed(on_the_left), proof, strict=True):
        leaf = node_hash(leaf, sibling) if is_left else node_hash(sibling, leaf)
    return leaf == root


def is_consistent(old_size: int, old_root: bytes, size: int, proof: Sequence[bytes], root: bytes) -> bool:
    """Whether the tree of `size` leaves begins with the tree of `old_size`."""
    if not 0 < old_size <= size:
        return False
    low, high, on_the_left = 0, size, []
    while high != old_size:
        middle = _split(low, high)
        on_the_left.append(old_size <= middle)
        low, high = (low, middle) if old_size <= middle else (middle, high)
    # The proof leaves out the old root where that is a whole subtree of the new tree.
    hashes = list(proof) if low else [old_root, *proof]
    if len(hashes) != len(on_the_left) + 1:
        return False
    old = new = hashes[0]
    for is_left, sibling in zip(reversed(on_the_left), hashes[1:], strict=True):
        old, new = (
            (old, node_hash(new, sibling)) if is_left else (node_hash(sibling, old), node_hash(sibling, new))
        )
    return (old, new) == (old_root, root)


def _split(low: int, high: int) -> int:
    """The left part is the largest power of two that leaves something for the right."""
    return low + (1 << (high - low - 1).bit_length() - 1)
