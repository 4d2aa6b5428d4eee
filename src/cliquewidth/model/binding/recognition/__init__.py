"""The shapes that have programs and methods of their own, as a draft may have them.

It goes by what the tables say, and not by how a rule was written.
"""
