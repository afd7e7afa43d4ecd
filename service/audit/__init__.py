"""What auditors ask for: lists with their exports, a figure's trace, proofs and evidence bundles."""
