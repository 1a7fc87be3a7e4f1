"""Training the second stage, on findings that were labelled in many genres."""
