"""Lateral-torsional buckling to EN 1993-1-1 6.3.2, with the critical moment from the energy of the buckled shape.

No table of C_1 and C_2 is used. Each length between braces has fork ends and carries its loads on the top flange.
"""

import math

from plain.beam import root
from plain.eurocode4_section import E_A, G_A

WAVES, CELLS = 5, 48


def shear_centre_and_z_j(steel):
    """The depth of the shear centre, and z_j, which is positive if the top flange is the larger."""
    s = steel.section
    top, bottom = s.t_top * s.b_top**3, s.t_bottom * s.b_bottom**3
    centre = (top * s.t_top / 2 + bottom * (s.h - s.t_bottom / 2)) / (top + bottom)
    wagner = 0.0  # The integral of (y^2 + z^2) z over the area, with z upward from the centroid.
    for z0, z1, b, _ in steel.strips:
        high, low = steel.z - z0, steel.z - z1
        wagner += b**3 / 12 * (high**2 - low**2) / 2 + b * (high**4 - low**4) / 4
    return centre, steel.z - centre - wagner / (2 * steel.I)


def _positive_definite(matrix):
    for i, pivot in enumerate(matrix):
        if pivot[i] <= 0:
            return False
        for row in matrix[i + 1 :]:
            row[:] = [a - row[i] / pivot[i] * b for a, b in zip(row, pivot, strict=True)]
    return True


def critical_moment(steel, statics, start, end, z_j=None):
    """The greatest moment between two braces when they buckle.

    The twist t is a sum of sine waves. Under k times the load, the beam is stable while this integral is positive:
    E I_w t''^2 + (G I_t + 2 k M z_j) t'^2 - (k M t)^2 / (E I_z) - k q z_g t^2.
    """
    s, length = steel.section, end - start
    z_g, own_z_j = shear_centre_and_z_j(steel)
    z_j = own_z_j if z_j is None else z_j
    step, waves = length / CELLS, [(i + 1) * math.pi / length for i in range(WAVES)]
    M = [statics.moment(start + step * i) for i in range(CELLS + 1)]
    linear, square = ([[0.0] * WAVES for _ in waves] for _ in range(2))
    for at in range(CELLS + 1):
        inner = 0 < at < CELLS
        force = (2 * M[at] - M[at - 1] - M[at + 1]) / step if inner else 0.0  # The load that this node gathers.
        dx = step if inner else step / 2
        twist = [math.sin(w * step * at) for w in waves]
        rate = [w * math.cos(w * step * at) for w in waves]
        for i in range(WAVES):
            for j in range(WAVES):
                linear[i][j] += 2 * M[at] * z_j * rate[i] * rate[j] * dx - force * z_g * twist[i] * twist[j]
                square[i][j] -= M[at] ** 2 / (E_A * s.I_z) * twist[i] * twist[j] * dx
    stiffness = [(E_A * s.I_w * w**4 + G_A * s.I_t * w**2) * length / 2 for w in waves]

    def unstable(log_k):
        k, each = math.exp(log_k), range(WAVES)
        matrix = [[stiffness[i] * (i == j) + k * linear[i][j] + k * k * square[i][j] for j in each] for i in each]
        return -1 if _positive_definite(matrix) else 1

    return math.exp(root(unstable, -12.0, 12.0)) * statics.max_moment(start, end)


def buckling_resistance(steel, M_cr):
    """6.3.2.3 without the factor f for a rolled section, and 6.3.2.2 for a welded one."""
    s, M_Rk = steel.section, steel.M_Rd()
    slenderness, deep = math.sqrt(M_Rk / M_cr), s.h / s.b_top > 2
    alpha, plateau, beta = (0.49 if deep else 0.34, 0.4, 0.75) if s.name else (0.76 if deep else 0.49, 0.2, 1.0)
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + beta * slenderness**2)
    return M_Rk * min(1.0, 1 / slenderness**2, 1 / (phi + math.sqrt(phi**2 - beta * slenderness**2)))
