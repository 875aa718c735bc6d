"""From what users typed to validated settings."""
