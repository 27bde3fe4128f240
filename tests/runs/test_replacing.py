"""A file that is replaced keeps its mode and its links, as with the shell's ">"."""

import stat

import pytest

from support.runs import decay

WRITERS = [("run", "--out", "csv"), ("run", "--out", "h5"), ("run", "--stats", "json"), ("generate", "--out", "hpp")]


@pytest.fixture(params=WRITERS, ids=lambda writer: writer[2])
def write(hemiola, request):
    command, option, suffix = request.param

    def write_file():
        outcome = hemiola(command, hemiola.write("case.yaml", decay({"k": [1]})), option, write_file.path.name)
        assert outcome.status == 0, outcome.err

    write_file.path = hemiola.folder / f"result.{suffix}"
    return write_file


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o440])
def test_the_mode_stays(write, mode):
    write.path.write_text("old")
    write.path.chmod(mode)
    write()
    assert stat.S_IMODE(write.path.stat().st_mode) == mode
    assert write.path.stat().st_size > len("old")


def test_links_lead_to_a_file_that_is_not_there_yet(hemiola, write):
    scratch = hemiola.folder / "scratch"
    scratch.mkdir()
    write.path.symlink_to("scratch/link")
    (scratch / "link").symlink_to("new")
    write()
    assert write.path.is_symlink()
    assert sorted(path.name for path in scratch.iterdir()) == ["link", "new"]
    assert (scratch / "new").stat().st_size > 0


def test_a_hard_link_changes_with_the_file(hemiola, write):
    write.path.write_text("old")
    (hemiola.folder / "twin").hardlink_to(write.path)
    write()
    assert (hemiola.folder / "twin").read_bytes() == write.path.read_bytes() != b"old"
    assert len(list(hemiola.folder.iterdir())) == 3


@pytest.mark.parametrize(("target", "cause"), [("link.csv", "symbolic links"), ("stats.json", "would overwrite")])
def test_a_link_that_cannot_be_followed(hemiola, target, cause):
    (hemiola.folder / "link.csv").symlink_to(target)
    assert cause in hemiola.run(decay({"k": [1]}), "--out=link.csv", "--stats=stats.json", status=2).err
