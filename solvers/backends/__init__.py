"""HiGHS, CP-SAT and PuLP under a Search. They may import `solvers.runtime`, and no method."""
