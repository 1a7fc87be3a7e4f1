"""Building a model folder. Checking text never imports this package."""
