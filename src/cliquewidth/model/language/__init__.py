"""The modelling language: its terms, and what they are worth on a graph."""
