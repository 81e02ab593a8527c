"""Many lines in little memory. As Python objects, short lines take forty times their length."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, overload

import numpy as np


class Line(NamedTuple):
    number: int
    text: str


class Texts(Sequence[str]):
    """Strings without line breaks, kept as one piece of UTF-8 and the place where each starts."""

    def __init__(self, data: bytes | bytearray, starts: memoryview) -> None:
        self._data, self._starts = data, starts

    @classmethod
    def split(cls, data: bytes | bytearray) -> Texts:
        starts, codes, step = array("I", [0]), np.frombuffer(data, np.uint8), 2**20
        for first in range(0, len(data), step):
            breaks = np.flatnonzero(codes[first : first + step] == ord("\n"))
            starts.frombytes((breaks + first + 1).astype(np.uintc).tobytes())
        starts.append(len(data) + 1)
        return cls(data, memoryview(starts))

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __iter__(self) -> Iterator[str]:
        return (self._data[start : end - 1].decode() for start, end in pairwise(self._starts))

    @overload
    def __getitem__(self, index: int) -> str: ...

    @overload
    def __getitem__(self, index: slice) -> Texts: ...

    def __getitem__(self, index: int | slice) -> str | Texts:
        if isinstance(index, slice):
            start, stop, _ = index.indices(len(self))
            return Texts(self._data, self._starts[start : max(start, stop) + 1])
        index += len(self) if index < 0 else 0
        return self._data[self._starts[index] : self._starts[index + 1] - 1].decode()


class Lines(Sequence[Line]):
    """A list of some of a file's lines, kept as their numbers."""

    def __init__(self, texts: Texts, edited: dict[int, str], numbers: Iterable[int] = ()) -> None:
        """`edited` has the text of those lines that do not stand in `texts` as they are read."""
        self._texts, self._edited, self.numbers = texts, edited, array("i", numbers)

    def like(self, numbers: Iterable[int] = ()) -> Lines:
        """Other lines of the same file."""
        return Lines(self._texts, self._edited, numbers)

    def append(self, line: Line) -> None:
        self.numbers.append(line.number)

    def pop(self, index: int = -1) -> Line:
        return self._line(self.numbers.pop(index))

    def __len__(self) -> int:
        return len(self.numbers)

    def __iter__(self) -> Iterator[Line]:
        return map(self._line, self.numbers)

    @overload
    def __getitem__(self, index: int) -> Line: ...

    @overload
    def __getitem__(self, index: slice) -> Lines: ...

    def __getitem__(self, index: int | slice) -> Line | Lines:
        if isinstance(index, slice):
            return self.like(self.numbers[index])
        return self._line(self.numbers[index])

    def _line(self, number: int) -> Line:
        return Line(number, self._edited.get(number) or self._texts[number - 1])
