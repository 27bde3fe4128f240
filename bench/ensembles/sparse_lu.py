"""Straight-line C++ for an LU factorisation without pivoting, as KPP has."""


class SparseLu:
    """The factors replace the matrix in the array A, with the reciprocals of the pivots on the diagonal."""

    def __init__(self, pattern: list[set[int]]) -> None:
        """Orders the unknowns by Markowitz's rule, with ties going to the least fill."""
        rows = [columns | {i} for i, columns in enumerate(pattern)]
        left = set(range(len(rows)))

        def cost(k: int) -> tuple[int, int, int]:
            right, below = rows[k] & left - {k}, [i for i in left - {k} if k in rows[i]]
            return len(right) * len(below), sum(len(right - rows[i]) for i in below), k

        self._order: list[int] = []
        while left:
            pivot = min(left, key=cost)
            left.remove(pivot)
            self._order.append(pivot)
            for i in left:
                if pivot in rows[i]:
                    rows[i] |= rows[pivot] & left

        rank = {unknown: place for place, unknown in enumerate(self._order)}
        self._lower = {i: [j for j in self._order[: rank[i]] if j in rows[i]] for i in self._order}
        self._upper = {i: [j for j in self._order[rank[i] + 1 :] if j in rows[i]] for i in self._order}
        entries = [(i, j) for i in self._order for j in self._columns(i)]
        self.places = {entry: place for place, entry in enumerate(entries)}

    def _columns(self, i: int) -> list[int]:
        return [*self._lower[i], i, *self._upper[i]]

    def _entry(self, i: int, j: int) -> str:
        return f"A[{self.places[i, j]}]"

    def factor(self, matrix: dict[tuple[int, int], str]) -> list[str]:
        """Row by row, from expressions for the entries that are not 0."""
        lines = []
        for i in self._order:
            started = {j for j in self._columns(i) if (i, j) in matrix}
            lines += ["{", *(f"Real w{j} = {matrix[i, j]};" for j in sorted(started))]
            for k in self._lower[i]:
                lines.append(f"w{k} = w{k} * {self._entry(k, k)};")
                for j in self._upper[k]:
                    lines.append(f"{f'w{j} = w{j}' if j in started else f'Real w{j} ='} - w{k} * {self._entry(k, j)};")
                    started.add(j)
            lines += [f"{self._entry(i, j)} = {'1.0 / ' if j == i else ''}w{j};" for j in self._columns(i)]
            lines.append("}")
        return lines

    def solve(self) -> list[str]:
        """In place in x. Each sum takes its newest term last, so that the others need not wait for it."""

        def remainder(i: int, columns: list[int]) -> str:
            return f"x[{i}]" + "".join(f" - {self._entry(i, j)} * x[{j}]" for j in columns)

        forward = [f"x[{i}] = {remainder(i, self._lower[i])};" for i in self._order if self._lower[i]]
        backward = [f"x[{i}] = ({remainder(i, self._upper[i][::-1])}) * {self._entry(i, i)};" for i in self._order]
        return forward + backward[::-1]
