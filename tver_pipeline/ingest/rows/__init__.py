"""Named columns to typed rows in our units, each with its file and row, validated by pandera."""
