"""Refuses the import on a processor that lacks instructions which the compiled code uses."""

from ._processor import missing_instructions

if missing := missing_instructions():
    raise ImportError(
        f"this build of Hemiola needs a processor with {', '.join(missing)}, which this one lacks. Install it from "
        "source on this machine, with 'pip install .' in a checkout."
    )
