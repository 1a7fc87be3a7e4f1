"""Files opened on the page, and what is saved from them."""
