"""Weights from pairwise comparisons: the analytic hierarchy process (Saaty, 1977)."""

from collections.abc import Mapping, Sequence

import numpy as np

ACCEPTABLE_RATIO = 0.1
# Saaty's random index: the mean inconsistency of random judgements, by the number of groups.
_RANDOM_INDEX = (0, 0, 0, 0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49)
MOST_GROUPS = len(_RANDOM_INDEX) - 1


def weigh(
    groups: Sequence[str], preferred: Mapping[tuple[str, str], float]
) -> tuple[dict[str, float], float]:
    """Weights that sum to 1, and the consistency ratio. An a is worth `preferred[a, b]` of b."""
    count = len(groups)
    matrix = np.ones((count, count))
    for (a, b), ratio in preferred.items():
        matrix[groups.index(a), groups.index(b)] = ratio
        matrix[groups.index(b), groups.index(a)] = 1 / ratio
    values, vectors = np.linalg.eig(matrix)
    principal = np.abs(vectors[:, values.real.argmax()])
    excess = max(float(values.real.max()) - count, 0)
    ratio = excess / (count - 1) / _RANDOM_INDEX[count] if count > 2 else 0
    return dict(zip(groups, (principal / principal.sum()).tolist(), strict=True)), ratio
