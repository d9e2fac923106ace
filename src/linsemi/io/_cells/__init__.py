"""Rows and columns of text: splitting them, finding the header, and reading matrices."""
