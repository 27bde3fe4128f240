"""A model's optional member that cannot be used is a compile error, and not a missing term."""

import json
import shlex
import subprocess

RIGHT = "template <class R> void {}(R, In<R>, In<R>, Out<R>) const {{}}"
EVENTS = "static constexpr int events = 1;"

WRONG = [
    ("template <class R> void slow_implicit(R, In<R>, Out<R>) const {}", "`slow_implicit` must be"),
    ("template <class R> void slow_implicit(R, In<R>, In<R>, Out<R>) {}", "`slow_implicit` must be"),
    ("template <class R> void faster(R, In<R>, In<R>, Out<R>&) const {}", "`faster` must be"),
    ("void faster(double, In<double>, In<double>, Out<double>) const {}", "`faster` must be"),
    ("private: " + RIGHT.format("fastest"), "`fastest` must be public"),
    (EVENTS + "template <class R> R event(R t, In<R>, In<R>) const { return t; }", "`event` must be"),
    (EVENTS, "needs the function `event`"),
    (RIGHT.format("event"), "needs their number"),
    (RIGHT.format("event") + "int events() const { return 1; }", "needs their number"),
]


def errors_of(hemiola, members, kind=""):
    """Only the check that each way of solving begins with is compiled, since a whole solver takes long."""
    base = f"static constexpr int states = 1, parameters = 0; {RIGHT.format('fast')} {RIGHT.format('slow')}"
    lines = ["#include <hemiola/detail/model/user_model.hpp>", "using hemiola::In, hemiola::Out;"]
    for k, member in enumerate(members):
        lines += [f"struct M{k} {kind} {{ {base} {member} }};", f"auto t{k} = hemiola::detail::traits_of(M{k}());"]
    commands = json.loads((hemiola.build / "compile_commands.json").read_text())
    words = shlex.split(next(entry["command"] for entry in commands if entry["file"].endswith("oscillator.cpp")))
    command = [*words[: words.index("-o")], "-fsyntax-only", hemiola.write("models.cpp", "\n".join(lines))]
    done = subprocess.run(command, cwd=hemiola.folder, capture_output=True, text=True, check=False)
    return [line for line in done.stderr.splitlines() if "error: " in line]


def test_each_slip_is_named(hemiola):
    errors = "\n".join(errors_of(hemiola, [member for member, _ in WRONG]))
    causes = [cause for _, cause in WRONG]
    for cause in causes:
        assert errors.count(cause) >= causes.count(cause), errors


def test_so_it_is_in_a_final_class(hemiola):
    assert WRONG[0][1] in errors_of(hemiola, [WRONG[0][0]], "final")[0]


def test_data_may_have_those_names(hemiola):
    assert not errors_of(hemiola, ["double faster; static constexpr int event = 1;", EVENTS + RIGHT.format("event")])
