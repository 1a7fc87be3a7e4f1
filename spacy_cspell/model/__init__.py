"""What a model folder holds, and loading it."""
