"""Writes tests/support/recorded_errors.hpp: the errors of every method on one problem, found without Hemiola.

Hemiola steps an additive split in double precision. These modules step the two components of the problem, in long
double, by the formulas of Günther and Sandu's survey as docs/mathematics/ corrects and completes them. Equation numbers
are the survey's. They read tabulated coefficients from the library's sources and run none of its code, so the errors
check how it steps, and the tests of order check the coefficients. The survey gives no first step for the multistep and
interpolation methods, so those here follow the library's own design.

A new table of a known family gets its row by being defined. Any other new method needs a line in its family's module.
"""
