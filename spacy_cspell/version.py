"""The release. The build reads it here, and so does everything else."""

__version__ = "0.3.0"
