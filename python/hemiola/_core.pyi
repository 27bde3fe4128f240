from collections.abc import Callable
from pathlib import Path
from typing import Any, NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

version: str

class InputError(ValueError): ...

class Arrays(TypedDict):
    times: NDArray[np.float64]  # (member, time)
    saved: NDArray[np.float64]  # (member, time, column)
    reached: NDArray[np.float64]  # (member, column)
    t_reached: NDArray[np.float64]
    event_times: NDArray[np.float64]  # (member, event)
    delay_sensitivities: NotRequired[NDArray[np.float64]]  # (member, reaction)
    codes: NDArray[np.int32]
    counters: NDArray[np.int64]  # (member, counter)
    seconds: float
    message: str

class Case:
    warnings: str
    start: float
    end: float
    columns: list[str]
    state_names: list[str]
    event_names: list[str]
    sensitivities: list[str]
    delay_columns: list[str]
    def inputs(self) -> dict[str, NDArray[np.float64]]: ...
    def prepare(self, backend: str, /) -> None: ...
    def with_members(
        self, values: NDArray[np.float64], start: float, end: float | None, saves: int | NDArray[np.float64], /
    ) -> Case: ...
    def tune(self, backend: str, error: float | None, members: int, /) -> tuple[dict[str, Any] | None, str]: ...
    def run(self, backend: str, progress: Callable[[float], None], /) -> Arrays: ...
    def run_cells(
        self, slow: Callable[[float, NDArray[np.float64]], NDArray[np.float64]], progress: Callable[[float], None], /
    ) -> Arrays: ...
    def steps(self, member: int, /) -> tuple[NDArray[np.float64], NDArray[np.int64]]: ...

class Method:
    """An entry of the catalog."""

    @property
    def name(self) -> str: ...
    @property
    def family(self) -> str: ...
    @property
    def order(self) -> int: ...
    @property
    def embedded_order(self) -> int | None: ...
    @property
    def splits(self) -> list[str]: ...
    @property
    def citation(self) -> str: ...
    @property
    def finite_ratio(self) -> bool: ...

def methods() -> list[Method]:
    """Every method that `method=` can name."""

def read_case(
    document: dict[str, Any] | None, path: str, overrides: list[str], table: dict[str, NDArray[np.float64]], /
) -> Case: ...
def yaml_text(document: dict[str, Any], /) -> str: ...
def read_text(path: Path, /) -> str: ...
def species_in(reactor: dict[str, Any], /) -> list[str]: ...
def spectral_radii(
    method: str, ratio: int | None, z_slow: NDArray[np.complex128], z_fast: complex, /
) -> NDArray[np.float64]: ...
def status_name(code: int, /) -> str: ...
def add_data_folder(folder: str, /) -> None: ...
def stop() -> None: ...
