"""The files of a paper, in a folder or an archive. Nothing outside either is ever read."""

import codecs
import gzip
import io
import lzma
import os
import posixpath
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO

MAX_TEXT_BYTES = 8_000_000
MAX_ARCHIVE_BYTES = 500_000_000
MAX_FILES = 20_000

_TEX = (".tex", ".ltx", ".latex")
_KEPT = (*_TEX, ".sty", ".cls", ".def", ".inc", ".txt", "")
_TOO_LARGE = f"the LaTeX source is larger than the limit of {MAX_TEXT_BYTES:,} bytes"
_BROKEN = (tarfile.TarError, zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError)


class SourceError(ValueError):
    """A source that cannot be used. The message is `FILE:LINE: cause`, or `FILE: cause`."""


class Sources:
    """Texts by their path from the paper's root. `main` is set where one file was named.

    `root` is None for an archive.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.main: str | None = None
        self.root: Path | None = None
        self._unpacked: dict[str, bytes] = {}
        self._texts: dict[str, str | None] = {}
        self._bytes = 0
        try:
            self._open(path)
        except OSError as error:
            raise SourceError(f"{path}: cannot be read: {error.strerror or error}") from None
        except _BROKEN as error:
            raise SourceError(f"{path}: the archive cannot be unpacked: {error}") from None

    def text(self, name: str) -> str | None:
        """None for a file that is missing, or that lies outside."""
        name = posixpath.normpath(name)
        if name not in self._texts:
            data = self.data(name)
            self._count(data or b"")
            self._texts[name] = None if data is None else _decode(data)
        return self._texts[name]

    def data(self, name: str) -> bytes | None:
        if name in self._unpacked or self.root is None:
            return self._unpacked.get(name)
        try:
            file = (self.root / name).resolve()
            if not (file.is_relative_to(self.root) and file.is_file()):
                return None
            with file.open("rb") as stream:
                return stream.read(MAX_TEXT_BYTES + 1)
        except OSError, ValueError, RuntimeError:  # no name of a file, or a loop of links
            return None

    def tex_files(self, deep: bool = True) -> list[str]:
        names = list(self._unpacked) if self.root is None else self._listing(self.root, deep)
        hidden = re.compile(r"(^|/)(\.|__MACOSX)")
        return sorted(n for n in names if n.lower().endswith(_TEX) and not hidden.search(n))

    def _listing(self, root: Path, deep: bool) -> list[str]:
        names: list[str] = []
        for folder, inner, files in os.walk(root):
            inner[:] = [name for name in inner if deep and not name.startswith(".")]
            names += (Path(folder, file).relative_to(root).as_posix() for file in files)
            if deep and len(names) > MAX_FILES:
                raise SourceError(f"{self.path}: more than {MAX_FILES:,} files; name the main one")
        return names

    def _open(self, path: Path) -> None:
        if path.is_dir():
            self.root = path.resolve()
            return
        if path.exists() and not path.is_file():
            raise SourceError(f"{path}: neither a file nor a folder")
        with path.open("rb") as stream:
            start = stream.read(512)
        if start.startswith(b"%PDF"):
            raise SourceError(f"{path}: this is a PDF; give the LaTeX source")
        if start.startswith(b"PK\3\4"):
            self._unpack(_zip_members(path))
        elif start.startswith((b"\x1f\x8b", b"BZh9", b"\xfd7zXZ")) or start[257:262] == b"ustar":
            self._open_packed(path)
        else:
            self.root, self.main = path.resolve().parent, path.resolve().name

    def _open_packed(self, path: Path) -> None:
        """arXiv serves a paper of one file gzipped, and any other as a tar."""
        if tarfile.is_tarfile(path):
            self._unpack(_tar_members(path))
        else:
            self.main = path.name.removesuffix(".gz")
            with gzip.open(path) as stream:
                self._unpacked[self.main] = stream.read(MAX_TEXT_BYTES + 1)

    def _unpack(self, members: Iterator[tuple[str, int, IO[bytes] | None]]) -> None:
        """Into memory, so that no name in the archive can write anywhere."""
        total = 0
        for count, (name, size, stream) in enumerate(members):
            total += size
            if total > MAX_ARCHIVE_BYTES or count >= MAX_FILES:
                limits = f"{MAX_ARCHIVE_BYTES:,} bytes or {MAX_FILES:,} files"
                raise SourceError(f"{self.path}: it unpacks to more than the limit of {limits}")
            name = posixpath.normpath(name)
            is_inside = not name.startswith(("/", "../"))
            if stream and is_inside and posixpath.splitext(name)[1].lower() in _KEPT:
                self._unpacked[name] = stream.read(MAX_TEXT_BYTES + 1)

    def _count(self, data: bytes) -> None:
        self._bytes += len(data)
        if self._bytes > MAX_TEXT_BYTES:
            raise SourceError(f"{self.path}: {_TOO_LARGE}")


def _tar_members(path: Path) -> Iterator[tuple[str, int, IO[bytes] | None]]:
    with tarfile.open(path) as archive:
        for member in archive:
            yield member.name, member.size, archive.extractfile(member) if member.isreg() else None


def _zip_members(path: Path) -> Iterator[tuple[str, int, IO[bytes] | None]]:
    with zipfile.ZipFile(path) as archive:
        for member in archive.infolist():
            with archive.open(member) as stream:
                yield member.filename, member.file_size, None if member.is_dir() else stream


def _decode(data: bytes) -> str:
    """Formulas are ASCII in nearly every source, so a wrong code page can spoil only prose."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 0 in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    else:
        encoding = "utf-8-sig"
        try:
            data.decode(encoding)
        except UnicodeDecodeError:
            encoding = "cp1252"
    return io.TextIOWrapper(io.BytesIO(data), encoding, "replace").read().replace("\xa0", " ")
