"""Random members through the compiled searches over rankings: `python fuzz/rank.py SECONDS`.

Sizes lie around the ends of words, and budgets end at random. Each model is checked by the package
itself; here the three searches are checked against each other.
"""

import random
import sys
import time
from itertools import islice

import linsemi
from linsemi import generators
from linsemi._lines.preference import count_inversions
from linsemi._search import closest, counting, ranked

MOST_LISTED = 200


def one_case(seed):
    rng = random.Random(seed)
    name = rng.choice(["two-dimensional", "linear-semiorder", "linear-interval", "order"])
    inside = {"two-dimensional": [], "linear-semiorder": ["semiorder"]}.get(name, ["interval"])
    n = rng.choice([1, 2, 5, 8, 13, 30, 63, 64, 65, 129, 200])
    length = min(1, rng.choice([0.3, 1, 3, 20]) / n)
    subject = generators.random_order(n, rng.choice([name, *inside]), seed=seed, length=length)
    if rng.random() < 0.3:
        subject = subject.incomparability_graph()
    top = rng.choice([2, n, 10**6])
    prefer = {x: rng.randrange(top) for x in subject}
    closest.STEPS = int(10 ** rng.uniform(2, 7))
    counting.SLICE = int(10 ** rng.uniform(1, 6))
    closest.STEPS_PER_ELEMENT = counting.STEPS_PER_ELEMENT = 0
    ranked.SHARED_SIZE = rng.choice([1, 20, 256])

    result = linsemi.recognize(subject, name, prefer=prefer)
    assert result.inversions == len(result.inverted_pairs())
    listed = list(islice(linsemi.rankings(subject, name), MOST_LISTED))
    assert len(set(listed)) == len(listed)
    fewest = min(count_inversions(result.preference.levels(ranking)) for ranking in listed)
    assert not result.optimal or result.inversions <= fewest
    assert len(listed) == MOST_LISTED or result.model.linear_order() in listed
    try:
        count = linsemi.count_rankings(subject, name, time_limit=0.05)
        assert min(count, MOST_LISTED) == len(listed)
        counting.SLICE = 10**7  # The paths now count most of what the recursion did.
        assert linsemi.count_rankings(subject, name, time_limit=0.05) == count
    except linsemi.LimitError:
        return


if __name__ == "__main__":
    end, seed = time.monotonic() + float(sys.argv[1]), random.randrange(10**9)
    first = seed
    while time.monotonic() < end:
        try:
            one_case(seed)
        except BaseException:
            print(f"failed at seed {seed}", file=sys.stderr)
            raise
        seed += 1
    print(f"rank: {seed - first:,} cases from seed {first}")
