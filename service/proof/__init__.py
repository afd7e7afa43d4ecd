"""The Merkle log's checkpoints and proofs, and the checks of a store or an evidence bundle against them."""
