"""Name the derived recurrences, equations and series, and write them as JSON or plain text."""
