"""Fitting what the glossary needs: readings, and the weight of each piece of evidence."""
