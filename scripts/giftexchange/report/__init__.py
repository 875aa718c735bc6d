"""Write the report of the check, the index of b-files and the web page."""
