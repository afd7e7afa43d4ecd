"""The Merkle log's checkpoints and proofs, and checking a store or an evidence bundle against them."""
