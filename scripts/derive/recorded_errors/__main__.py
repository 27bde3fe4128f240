"""Run `python -m scripts.derive.recorded_errors` in the root of the checkout."""

from . import header, rows

header.PATH.write_text(
    header.text({name: (row.steps, row.errors()) for name, row in rows.every_row().items()}), "utf-8"
)
