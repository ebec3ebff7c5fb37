"""GQ, GP, K-Stanley and multipeak functions."""
