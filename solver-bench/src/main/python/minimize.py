"""Runs SciPy's minimisers for `benchmark calls`, on a function that the caller evaluates.

Writes SciPy's version. Then, for each solve, reads four lines: "METHOD JAC FTOL", the start, the
lower bounds and the upper bounds. Writes "at X..." and reads a value for each call, and writes
"end X..." with the result.
"""

import json
import sys
import warnings

try:
    import scipy.optimize
except ImportError:
    sys.exit(1)  # The caller says what to install.

# SLSQP's default of 100 would end some runs that go on to succeed.
MOST_ITERATIONS = 2000


def send(word, x):
    # JSON spells NaN and Infinity as Java does.
    print(word, *(json.dumps(float(value)) for value in x), flush=True)


def numbers():
    return [float(word) for word in input().split()]


def function(x):
    send("at", x)
    return float(input())


def main():
    # Steps into undefined regions are part of the contest.
    warnings.simplefilter("ignore", RuntimeWarning)
    print(scipy.__version__, flush=True)
    for line in sys.stdin:
        method, jac, ftol = line.split()
        start, lower, upper = numbers(), numbers(), numbers()
        result = scipy.optimize.minimize(
            function,
            start,
            method=method,
            jac=None if jac == "default" else jac,
            bounds=list(zip(lower, upper)),
            options={"ftol": float(ftol), "maxiter": MOST_ITERATIONS},
        )
        send("end", result.x)


if __name__ == "__main__":
    main()
