"""Estimate sizes and times. The estimates decide what is refused, and change no value."""
