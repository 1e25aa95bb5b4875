"""The Smith form of a small dense integer matrix, with its transforms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

Matrix = list[list[int]]


@dataclass(frozen=True)
class SmithForm:
    """left · M · right is diagonal. `diagonal` holds its nonzero entries: positive, each dividing the next."""

    diagonal: list[int]
    left: Matrix
    right: Matrix
    right_inverse: Matrix


def smith_form(rows: Sequence[Sequence[int]], width: int) -> SmithForm:
    """Alternate Hermite forms of the rows and of the columns, because FLINT's own Smith form has no transforms."""
    height = len(rows)
    if not any(map(any, rows)):
        return SmithForm([], identity_matrix(height), identity_matrix(width), identity_matrix(width))
    from flint import fmpz_mat

    matrix: Any = fmpz_mat([list(row) for row in rows])
    left: Any = fmpz_mat(identity_matrix(height))
    right: Any = fmpz_mat(identity_matrix(width))
    while True:
        matrix, step = matrix.hnf(transform=True)
        left = step * left
        matrix, step = matrix.transpose().hnf(transform=True)
        matrix, right = matrix.transpose(), right * step.transpose()
        entries = _integers(matrix)
        if any(entry and i != j for i, row in enumerate(entries) for j, entry in enumerate(row)):
            continue
        diagonal = [entries[i][i] for i in range(min(height, width)) if entries[i][i]]
        faults = [i for i in range(len(diagonal) - 1) if diagonal[i + 1] % diagonal[i]]
        if not faults:
            return SmithForm(diagonal, _integers(left), _integers(right), inverse_matrix(_integers(right)))
        # Adding the next column puts both entries in one column, where the next Hermite form takes their gcd.
        step = fmpz_mat(identity_matrix(width))
        for i in faults:
            step[i + 1, i] = 1
        matrix, right = matrix * step, right * step


def identity_matrix(size: int) -> Matrix:
    return [[int(i == j) for j in range(size)] for i in range(size)]


def inverse_matrix(matrix: Matrix) -> Matrix:
    """Of a matrix with determinant ±1."""
    from flint import fmpz_mat

    rational: Any = fmpz_mat(matrix).inv()
    return _integers(rational.numer_denom()[0])


def combine(coefficients: Sequence[int], rows: Sequence[Sequence[int]], width: int) -> list[int]:
    """The row vector `coefficients` times the matrix `rows`."""
    total = [0] * width
    for coefficient, row in zip(coefficients, rows, strict=True):
        if coefficient:
            total = [entry + coefficient * other for entry, other in zip(total, row, strict=True)]
    return total


def _integers(matrix: Any) -> Matrix:
    return [[int(entry) for entry in row] for row in matrix.tolist()]
