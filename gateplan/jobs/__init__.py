"""Solves in child processes, and the queue that shares the machine's cores between them."""
