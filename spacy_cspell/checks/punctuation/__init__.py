"""The kind `punctuation`: marks that are wrong in any house style."""
