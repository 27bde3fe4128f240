"""`solve`, which traces a user's own equations and runs them once."""

from collections.abc import Sequence
from typing import Any, Unpack

from numpy.typing import ArrayLike

from ._cases import read_document, run_case
from ._documents import Members, SolverOptions, Span, time_section
from ._equations import PARTS, Events, Part, Values, trace
from ._result import Result


def solve(
    fun: Part | None = None,
    t_span: Span | None = None,
    y0: Values | None = None,
    *,
    fast: Part | None = None,
    slow: Part | None = None,
    slow_implicit: Part | None = None,
    faster: Part | None = None,
    fastest: Part | None = None,
    params: Values | None = None,
    args: Sequence[Any] | None = None,
    t_eval: ArrayLike | None = None,
    events: Events | None = None,
    sensitivities: str | Sequence[Any] = (),
    backend: str | None = None,
    progress: bool | None = None,
    **options: Unpack[SolverOptions],
) -> Result:
    """Integrates y' = fun(t, y), or y' = fast(t, y) + slow(t, y), for one member or many.

    Each function is called once, on traced values, and what it does is compiled. So it may use arithmetic, NumPy's
    functions, loops and slices, but must branch by `hemiola.where`. With `params` it is called as `f(t, y, p)`.

    Every call traces and compiles afresh. To solve the same equations many times, make a `Model`.

    A part may also be SymPy expressions, as a list or as a dictionary by state. Their symbols are `t` and the keys of
    `y0` and `params`.

    Args:
        fun: The whole right-hand side, if it is not split.
        t_span: The start and the end. The end may be an array, with a value for each member.
        y0: The initial state; or a row for each member; or a DataFrame, or a dictionary of numbers and arrays.
        fast: The fast part, with 0 for the states that it leaves alone.
        slow: The slow part, likewise.
        slow_implicit: A stiff slow term, for IMEX methods.
        faster: A third rate.
        fastest: A fourth rate.
        params: Parameters, in the same forms as `y0`. For a dictionary, `p` is one too.
        args: Further arguments of the functions, which are not traced.
        t_eval: The times to save, or how many evenly spaced ones. By default, the start and the end.
        events: A function whose first zero is to be found, or a list or dictionary of them. They may have the
            attributes `terminal` and `direction`, as for SciPy's `solve_ivp`.
        sensitivities: What to differentiate the solution by: "params", "y0", or names such as "p[0]" or "y[1]".
        backend: Where to run; by default, on the best of this build.
        progress: Whether a long run shows a bar; by default, in a terminal or a notebook.
        **options: `method`, `rtol` (1e-6), `atol` (1e-9), `max_step`, and the other keys of a case's `solver`, with
            underscores for hyphens. The default method suits stiff problems too.

    Returns:
        A Result, whose `y` is (member, time, state). A member that fails has a `status` that says why.

    Raises:
        TraceError: If a function does what cannot be recorded.
        ValueError: For arguments of the wrong shape or value.
    """
    if t_span is None or y0 is None:
        raise TypeError("solve needs t_span and y0")
    parts = dict(zip(PARTS, (fun, slow, slow_implicit, fast, faster, fastest), strict=True))
    members = Members()
    document, names = trace(parts, y0, params, args, events, sensitivities, options, members)
    document["time"] = time_section(t_span, t_eval, members)
    return run_case(read_document(document, members, names.rename), backend, progress, names.rename)
