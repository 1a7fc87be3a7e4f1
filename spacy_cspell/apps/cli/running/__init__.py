"""What `check` and `fix` share: settings, finding files, and working through them."""
