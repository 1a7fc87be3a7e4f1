"""The programs: the commands, the server and its page, the language server, and corpus jobs."""
