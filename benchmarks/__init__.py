"""Times cliquewidth beside CP-SAT and Ganak. docs/performance.md gives the method."""
