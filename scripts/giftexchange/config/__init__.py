"""Read the config files and the command line, and turn them into validated settings."""
