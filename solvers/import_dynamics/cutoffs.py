"""Cut-offs that move continuously between grid nodes, so that results have no steps.

A cut-off is a position on the grid: 40.25 is a quarter of the way from node 40 to node 41.
Plants above it choose to import. Arrays of cut-offs hold START, CONTINUE and ENTER, in order.
"""

from frictionlab.solvers.core.kernel import Array, kernel

START, CONTINUE, ENTER = range(3)

# A cut-off affects the weights of nodes up to this many steps away.
_BLUR = 2.0
# Newton's method starts within about 1% of a step of the cubic's root, so this is exact.
_NEWTON_STEPS = 4


@kernel
def crossing(rising: Array, level: float) -> float:
    """Return the position at which `rising` reaches `level`, by cubic interpolation.

    Beyond the grid it follows a straight line, until no node's weight depends on it.
    """
    last = len(rising) - 1
    if level <= rising[0]:
        return -min(_BLUR, (rising[0] - level) / abs(rising[1] - rising[0]))
    if level >= rising[last]:
        return last + min(_BLUR, (level - rising[last]) / abs(rising[last] - rising[last - 1]))
    below = 0
    while below < last - 1 and rising[below + 1] < level:
        below += 1
    first = min(max(below - 1, 0), last - 3)
    y0, y1, y2, y3 = rising[first], rising[first + 1], rising[first + 2], rising[first + 3]
    cubic = (y3 - 3 * y2 + 3 * y1 - y0) / 6
    square = (y2 - 2 * y1 + y0) / 2 - 3 * cubic
    linear = y1 - y0 - square - cubic
    low = below - first
    x = low + (level - rising[below]) / (rising[below + 1] - rising[below])
    for _ in range(_NEWTON_STEPS):
        gap = y0 - level + x * (linear + x * (square + x * cubic))
        x = min(max(x - gap / (linear + x * (2 * square + 3 * x * cubic)), low), low + 1.0)
    return first + x


@kernel
def weigh(cutoffs: Array, weights: Array) -> None:
    """Fill `weights[choice, z]` with the share of each node that lies above each cut-off.

    They integrate the cubic through the nodes, so next to a cut-off they stray a little
    outside 0 to 1. That is what makes sums over the grid accurate to the fourth order.
    """
    for choice in range(len(cutoffs)):
        cutoff, nodes = cutoffs[choice], weights.shape[1]
        nearby = int(cutoff) - 1 if cutoff > 1 else 0
        for node in range(nodes):
            weights[choice, node] = 1.0 if node > nearby else 0.0
        for node in range(nearby, min(nearby + 4, nodes)):
            steps = node - cutoff
            k = abs(steps)
            if k >= _BLUR:
                area = 0.5
            elif k > 1:
                area = 1 / 6 + k * (1 + k * (-11 / 12 + k * (1 / 3 - k / 24)))
            else:
                area = k * (1 + k * (-1 / 4 + k * (-1 / 3 + k / 8)))
            weights[choice, node] = 0.5 + area if steps > 0 else 0.5 - area
