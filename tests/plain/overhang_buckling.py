"""The elastic critical moment of a beam with one overhang, by finite elements. Loads stand on the top flange."""

import numpy as np

_SPAN, _OVERHANG = 16, 8


def critical_moment(section, span, overhang, tip, on_overhang, on_span, held, E=200e9, G=77.2e9):
    """At the support, when all loads grow together. `held` gives the parts whose top flange cannot move sideways."""
    xs = np.r_[np.linspace(0, span, _SPAN + 1), np.linspace(span, span + overhang, _OVERHANG + 1)[1:]]
    K, load, top = np.zeros((4 * len(xs),) * 2), np.zeros((4 * len(xs),) * 2), section.h / 2
    hogging = tip * overhang + on_overhang * overhang**2 / 2

    def moment(x):
        beyond = span + overhang - x
        return (
            on_span * x * (span - x) / 2 - hogging * x / span
            if x < span
            else -(tip + on_overhang * beyond / 2) * beyond
        )

    for i, (start, d) in enumerate(zip(xs, np.diff(xs), strict=False)):
        sway = np.array([0, 1, 4, 5]) + 4 * i
        twist = sway + 2
        for place, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True):
            s, dx = (place + 1) / 2, weight * d / 2
            N = np.array([1 - 3 * s**2 + 2 * s**3, d * (s - 2 * s**2 + s**3), 3 * s**2 - 2 * s**3, d * (s**3 - s**2)])
            slope = np.array([6 * (s**2 - s) / d, 1 - 4 * s + 3 * s**2, 6 * (s - s**2) / d, 3 * s**2 - 2 * s])
            bend = np.array([(12 * s - 6) / d**2, (6 * s - 4) / d, (6 - 12 * s) / d**2, (6 * s - 2) / d])
            K[np.ix_(sway, sway)] += dx * E * section.I_z * np.outer(bend, bend)
            K[np.ix_(twist, twist)] += dx * (
                E * section.I_w * np.outer(bend, bend) + G * section.I_t * np.outer(slope, slope)
            )
            load[np.ix_(sway, twist)] -= dx * moment(start + s * d) * np.outer(bend, N)
            load[np.ix_(twist, sway)] -= dx * moment(start + s * d) * np.outer(N, bend)
            load[np.ix_(twist, twist)] += dx * (on_span if i < _SPAN else on_overhang) * top * np.outer(N, N)
    load[-2, -2] += tip * top
    for node in range(len(xs)):
        for derivative in (0, 1) if ("span" if node <= _SPAN else "overhang") in held else ():
            flange = np.zeros(len(K))
            flange[[4 * node + derivative, 4 * node + 2 + derivative]] = 1, top
            K += 1e13 * np.outer(flange, flange)
    free = np.ix_(*[[i for i in range(len(K)) if i not in (0, 2, 4 * _SPAN, 4 * _SPAN + 2)]] * 2)
    return hogging / np.linalg.eigvals(np.linalg.solve(K[free], load[free])).real.max()
