"""Write the report, which is one HTML page for reading and reviewing a scansion."""
