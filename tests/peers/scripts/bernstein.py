"""Times SciPy's BPoly or the bezier package for the `bases` benchmark, which runs this script.

Arguments: the peer, the number of points, and the Bernstein coefficients. The points are k / count.
Prints the best time in seconds, and then every thousandth value.
"""

import sys
import time

import bezier
import numpy
from scipy.interpolate import BPoly

peer, count, coefficients = sys.argv[1], int(sys.argv[2]), numpy.array(sys.argv[3:], dtype=float)
points = numpy.arange(count) / count
if peer == "scipy":
    evaluate = BPoly(coefficients[:, None], [0.0, 1.0])
else:
    evaluate = bezier.Curve(numpy.asfortranarray([coefficients]), len(coefficients) - 1).evaluate_multi

best = float("inf")
for _ in range(9):
    start = time.perf_counter()
    values = evaluate(points)
    best = min(best, time.perf_counter() - start)
print(best, *values.ravel()[::1000].tolist())
