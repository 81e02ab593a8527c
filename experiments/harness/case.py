"""One setting to simulate. Its name is all that a job is told about it."""

from typing import NamedTuple

# The step sizes that tuning tries, as multiples of the published one.
MULTIPLES = tuple(2.0**k for k in range(-1, 7))


class Case(NamedTuple):
    learner: str
    action_set: str
    sequence: str  # several are joined by "+"
    d: int
    n: int
    runs: int

    @classmethod
    def parse(cls, name: str) -> Case:
        learner, action_set, sequence, d, n, runs = name.split("/")
        return cls(learner, action_set, sequence, int(d), int(n), int(runs))

    @property
    def name(self) -> str:
        return "/".join(map(str, self))

    @property
    def pilot_runs(self) -> int:
        """The runs that tuning spends on each step size."""
        return max(2, self.runs // 4)

    def each_sequence(self) -> list[Case]:
        return [self._replace(sequence=sequence) for sequence in self.sequence.split("+")]
