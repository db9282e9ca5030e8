"""Users' tables, read as people save them. What is ambiguous or missing is refused, and nothing is dropped unsaid."""
