"""Check every stored value against an independent computation."""
