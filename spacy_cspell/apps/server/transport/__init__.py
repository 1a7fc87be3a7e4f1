"""Connections, request bodies, and the queues that their work waits in."""
