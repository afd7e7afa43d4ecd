"""Merkle trees, as RFC 6962 §2.1 defines them. A leaf's index counts from 0."""

from collections.abc import Callable, Iterable, Sequence
from hashlib import sha256

# Returns the root of the leaves from the first index up to, but not including, the second.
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
    return [subtree(*sibling) for _, sibling in _path(index, size, to_leaf=True)[0]]


def consistency_proof(subtree: Subtree, old_size: int, size: int) -> list[bytes]:
    steps, low = _path(old_size - 1, size, to_leaf=False)
    proof = [subtree(*sibling) for _, sibling in steps]
    return [subtree(low, old_size), *proof] if low else proof


def is_included(leaf: bytes, index: int, size: int, proof: Sequence[bytes], root: bytes) -> bool:
    steps, _ = _path(index, size, to_leaf=True)
    if not 0 <= index < size or len(proof) != len(steps):
        return False
    for (is_left, _), sibling in zip(steps, proof, strict=True):
        leaf = node_hash(leaf, sibling) if is_left else node_hash(sibling, leaf)
    return leaf == root


def is_consistent(old_size: int, old_root: bytes, size: int, proof: Sequence[bytes], root: bytes) -> bool:
    """Whether the tree of `size` leaves begins with the tree of `old_size`."""
    if not 0 < old_size <= size:
        return False
    steps, low = _path(old_size - 1, size, to_leaf=False)
    # The proof leaves out the old root where that is a whole subtree of the new tree.
    hashes = list(proof) if low else [old_root, *proof]
    if len(hashes) != len(steps) + 1:
        return False
    old = new = hashes[0]
    for (is_left, _), sibling in zip(steps, hashes[1:], strict=True):
        old = old if is_left else node_hash(sibling, old)
        new = node_hash(new, sibling) if is_left else node_hash(sibling, new)
    return (old, new) == (old_root, root)


def _path(index: int, size: int, to_leaf: bool) -> tuple[list[tuple[bool, tuple[int, int]]], int]:
    """Descends to a leaf, or else only to the first subtree that ends with that leaf.

    Returns the steps from the bottom up, as (went left, the sibling's range), and the last subtree's start.
    """
    low, high, steps = 0, size, []
    while high - low > 1 if to_leaf else high != index + 1:
        # The left part is the largest power of two that leaves something for the right.
        middle = low + (1 << (high - low - 1).bit_length() - 1)
        steps.append((True, (middle, high)) if index < middle else (False, (low, middle)))
        low, high = (low, middle) if index < middle else (middle, high)
    return steps[::-1], low
