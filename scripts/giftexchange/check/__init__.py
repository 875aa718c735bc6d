"""The regression check. Each module yields comparisons; none of them makes a result."""
