"""The methods for a product of classes, one to a file. The manual has their table and proofs."""
