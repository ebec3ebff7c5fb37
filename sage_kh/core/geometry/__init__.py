"""The K-theory and cohomology of flag varieties, at beta = 1 and without Sage."""
