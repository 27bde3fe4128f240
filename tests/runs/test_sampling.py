"""Members that are drawn at random, against SciPy's distributions."""

import numpy as np
import pytest
from scipy import stats

from support.runs import decay

DISTRIBUTIONS = {
    "a": ({"from": -1, "to": 3}, stats.uniform(-1, 4)),
    "b": ({"from": 1e-3, "to": 10, "spacing": "log"}, stats.loguniform(1e-3, 10)),
    "c": ({"mean": 5, "deviation": 2}, stats.norm(5, 2)),
    "d": ({"median": 2, "factor": 3}, stats.lognorm(np.log(3), scale=2)),
    "e": ({"mean": 1, "deviation": 2, "from": 0, "to": 4}, stats.truncnorm(-0.5, 1.5, 1, 2)),
}


def drawn(hemiola, sample, entries, *arguments):
    model = {"parameters": dict.fromkeys(entries, 0), "states": {"u": 1}, "rhs": {"u": "+".join(entries)}}
    outcome = hemiola.run({"model": model, "time": {"end": 0}, "members": {"sample": sample} | entries}, *arguments)
    return {name: outcome.column(f"in_{name}") for name in entries}


@pytest.mark.parametrize("method", ["random", "latin-hypercube"])
def test_inputs_follow_their_distributions_and_are_independent(hemiola, method):
    entries = {name: entry for name, (entry, _) in DISTRIBUTIONS.items()}
    values = drawn(hemiola, {"count": 5000, "method": method}, entries | {"f": [1, 2, 7]})
    shares = np.array([exact.cdf(values[name]) for name, (_, exact) in DISTRIBUTIONS.items()])
    for row in shares:
        assert stats.kstest(row, "uniform").pvalue > 1e-3
        assert (np.sort((row * 5000).astype(int)) == np.arange(5000)).all() == (method == "latin-hypercube")
    others = np.vstack([shares, np.roll(shares[0], 1), np.arange(5000)])
    assert abs(np.corrcoef(others) - np.eye(7)).max() < 4 / np.sqrt(5000)
    assert stats.chisquare(np.unique(values["f"], return_counts=True)[1]).pvalue > 1e-3


def test_a_value_depends_only_on_the_seed_the_name_and_the_member(hemiola):
    uniform = {"from": 0, "to": 1}
    both = drawn(hemiola, {"count": 9000, "seed": 3}, {"a": uniform, "b": uniform}, "--threads", 1)
    assert drawn(hemiola, {"count": 5, "seed": 3}, {"b": uniform})["b"].tolist() == both["b"][:5].tolist()
    reseeded = drawn(hemiola, {"count": 9000, "seed": 3}, {"b": uniform}, "--set", "members.sample.seed=4")
    assert not np.isin(reseeded["b"], [both["a"], both["b"]]).any()


def split_mix(key, index):
    bits = (key + (index + 1) * 0x9E3779B97F4A7C15) % 2**64
    for shift, factor in [(30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)]:
        bits = (bits ^ bits >> shift) * factor % 2**64
    return bits


def test_stored_cases_keep_their_samples(hemiola):
    assert split_mix(0, 0) == 0xE220A8397B1DCDAF  # The generator's published first number.
    key = split_mix(split_mix(11, 0), ord("a"))
    shares = np.array([(split_mix(key, member) >> 11 | 1) / 2**53 for member in range(2000)])
    values = drawn(hemiola, {"count": 2000, "seed": 11}, {"a": {"mean": 0, "deviation": 1}})["a"]
    assert values == pytest.approx(stats.norm.ppf(shares), abs=1e-13)

    def interval(index):
        for turn in range(6):
            index = index % 8 * 8 + (index // 8 ^ split_mix(2**64 - 1 - key, index % 8 * 6 + turn) % 8)
        return index if index < 50 else interval(index)

    values = drawn(hemiola, {"count": 50, "seed": 11, "method": "latin-hypercube"}, {"a": {"from": 0, "to": 50}})["a"]
    assert values == pytest.approx([interval(member) for member in range(50)] + shares[:50], abs=1e-13)


def test_a_parameter_may_be_called_sample(hemiola):
    model = {"parameters": {"sample": 1}, "states": {"u": 0}, "rhs": {"u": "sample"}}
    case = {"model": model, "time": {"end": 1}, "members": {"sample": {"from": 1, "to": 3, "count": 3}}}
    assert hemiola.run(case).column("u") == pytest.approx([1, 2, 3])


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ({"k": {"mean": 1, "deviation": 1}}, "needs a sample"),
        ({"sample": 100, "k": [1]}, "must be a map"),
        ({"sample": {"count": 9}}, "no setting to draw"),
        ({"sample": {"count": 9, "method": "latin"}, "k": [1]}, "latin-hypercube"),
        ({"sample": {"count": 9}, "k": {"from": 0, "to": 1, "count": 3}}, "only 'sample' has a count"),
        ({"sample": {"count": 9}, "k": {"mean": 1, "deviation": 0}}, "above 0"),
        ({"sample": {"count": 9}, "k": {"mean": 1, "factor": 2}}, "factor"),
        ({"sample": {"count": 9}, "k": {"median": 1, "factor": 0.5}}, "above 1"),
        ({"sample": {"count": 9}, "k": {"mean": 0, "deviation": 1, "from": 9}}, "less than a millionth"),
    ],
)
def test_a_faulty_sample_is_refused_with_its_line(hemiola, members, cause):
    err = hemiola.run(decay(members), status=2).err
    assert err.startswith("case.yaml:")
    assert cause in err


def test_a_distribution_must_keep_to_the_range_of_its_setting(hemiola, case):
    case |= {"members": {"sample": {"count": 3}, "T": {"mean": "1000 K", "deviation": 200}}, "time": {"end": 0}}
    assert "'T' must be positive, but its distribution reaches -642" in hemiola.run(case, status=2).err
    assert (hemiola.run(case, "--set", "members.T.from=900").column("T") >= 900).all()
