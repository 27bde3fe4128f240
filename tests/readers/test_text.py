"""Bytes become the same text whatever ICU would make of their language, and tables follow CSV's rules for quotes."""

import pytest

MODEL = {"parameters": {"k": 0, "w": 0}, "states": {"u": 0}, "rhs": {"u": "0*k*w"}}
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"]


def run_table(hemiola, content, **options):
    return hemiola.run({"model": MODEL, "time": {"end": 0}, "members": hemiola.write("m.csv", content)}, **options)


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
@pytest.mark.parametrize(
    "text", ["k\n1\n", "k\n1", "# 20 °C\nk\n1\n", "k\n1\xa0", "# the rate of the reaction in the gas\nk\n\xa01\n"]
)
def test_a_short_file_that_is_nearly_ascii(hemiola, text, encoding):
    assert run_table(hemiola, text.encode(encoding)).column("in_k").tolist() == [1]


@pytest.mark.parametrize(
    ("title", "encoding"),
    [("温度と圧力の表", "shift_jis"), *(("Температура и давление", one) for one in [*UNICODE, "cp1251"])],
)
def test_a_comment_in_another_script_changes_no_value(hemiola, title, encoding):
    assert run_table(hemiola, f"# {title}\nk\n1\n".encode(encoding)).column("in_k").tolist() == [1]


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
def test_a_name_keeps_its_letters(hemiola, encoding):
    case = "model: {states: {u: 0}, rhs: {u: 1}}\ntime: {end: 1}\nevents: {Zündung à 5 €: u - 2}\n"
    assert "Zündung à 5 €" in hemiola.run(case.encode(encoding)).rows[0]


@pytest.mark.parametrize(
    ("row", "encoding"), [("\u22121", "utf-8"), ("-1\xa0", "cp1252"), ("\u22121,\r\n# \U0001d70f", "utf-16")]
)
@pytest.mark.parametrize("shift", range(8))
def test_a_character_far_into_a_file_or_across_two_blocks(hemiola, row, encoding, shift):
    comment = "# " + "x" * (2**16 - 12 - shift)
    outcome = run_table(hemiola, f"k\r\n{comment}\r\n{row}\r\n2\r\n".encode(encoding))
    assert outcome.column("in_k").tolist() == [-1, 2]


@pytest.mark.parametrize(
    "table",
    [
        ',k,w\n"the ""first"", cold",1,2\nb,3,4\n',
        ',k,w\r\n"one;\r\n\r\n# two",1,2\r\nb,3,4\r\n',
        '"Runs of\nk";\n"k\n[-]";"w\n[-]"\n1;2\n3;4\n',
        '"A title that is not closed\n"k","w"\n1,2\n"3",4\n',
        'The 5" pipe\nk,w\n1,2\n# The 6" pipe, "cold\n3,4\n',
        '\tk\tw\n\t"1"\t2\n5" pipe\t3\t "4" \n',
        'k,w\n"1".0,2\n3,4\n',
        ',k,w\nthe "cold, wet" run,1,2\nb,3,4\n',
    ],
)
def test_quotes(hemiola, table):
    outcome = run_table(hemiola, table)
    assert (outcome.column("in_k").tolist(), outcome.column("in_w").tolist()) == ([1, 3], [2, 4])


@pytest.mark.parametrize(
    ("table", "line", "cause"),
    [
        ('k,w\n"1""2",3\n', 2, """'1"2'"""),
        ('k,w\n"1\n2",3\n', 2, "must be a number"),
        (',k,w\n"a\nb",1,2\nc,x,4\n', 4, "must be a number"),
        ('k,w\n1,2\n"3,4\n5,6\n', 3, "a quote is not closed"),
        (',k,w\n"a\n' + ("# " + "x" * 1022 + "\n") * 1024 + 'b",1,2\n', 2, "not closed within 1 MB"),
        ("k,w\n" + "1,2\n" * 20 + "3,\0\n", 22, "not a text file"),
        ("k,w\n1,2".encode("utf-16") + b"5", 2, "'2\ufffd'"),
    ],
    ids=["doubled", "broken", "after a break", "unclosed", "too long", "binary", "cut short"],
)
def test_a_bad_table_is_refused_with_its_line(hemiola, table, line, cause):
    errors = run_table(hemiola, table, status=2, timeout=20).err
    assert errors.startswith(f"m.csv:{line}: error: ")
    assert cause in errors.splitlines()[0]


def test_an_override_need_not_be_utf8(hemiola):
    name = hemiola.write("m\udce9.csv", "k\n1\n")
    outcome = hemiola.run({"model": MODEL, "time": {"end": 0}}, "--set", f"members={name}")
    assert outcome.column("in_k").tolist() == [1]
