"""The engine that runs the rules: the tables of `assets/rules/`, and patterns with code."""
