"""Other bases of the K-theory ring, expanded in Schubert classes."""
