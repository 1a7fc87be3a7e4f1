"""How `fix` chooses and writes its corrections."""
