"""Keep NumPy out of this process. Only a script may import this, and before anything else.

pyarrow works without NumPy but loads it if it can, which is a third of a small job's time.
"""

import sys

sys.modules["numpy"] = None  # type: ignore[assignment]
