"""`python -m tver_pipeline`, for when `tver` is not on the PATH."""

from tver_pipeline.cli import main

if __name__ == "__main__":
    main()
