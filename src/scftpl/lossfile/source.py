"""From a path to lines of text or an array. The content decides, not the file's name."""

import codecs
import gzip
import io
import os
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scftpl.lossfile.lines import Texts
from scftpl.lossfile.request import LossFileError

MAX_BYTES = 2**30
# The most that deflate can shrink data by.
_BEST_PACKING = 1032

_NPY = b"\x93NUMPY"
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive (.xlsx, .ods, .npz or .zip)",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"PAR1": "a Parquet file",
    b"\x89HDF": "an HDF5 file",
    b"\xfd7zXZ": "an xz archive",
    b"\x28\xb5\x2f\xfd": "a zstd archive",
    b"MATLAB 5.0 MAT": "a MATLAB file",
    b"MATLAB 7.3 MAT": "a MATLAB file",
    b"%%MatrixMarket": "a Matrix Market file",
    b"%PDF": "a PDF file",
    b"version https://git-lfs": "a Git LFS pointer, not the file itself",
} | {b"BZh%d1AY" % level: "a bzip2 archive" for level in range(1, 10)}
_OTHER_TEXTS = {
    re.compile(r"\s*<(?:!doctype|html|\?xml|table)", re.IGNORECASE): "a web page or XML",
    re.compile(r'\s*(?:\[\s*[-\[{0-9][^\]]*[,\n]|\{\s*")'): "JSON or a printed array",
}
_SAVE_AS = "save the table as CSV, TSV or .npy"


def load(path: Path) -> Texts | NDArray[Any]:
    data = _content(path)
    if data.startswith(_NPY):
        return _array(data)
    for magic, name in _OTHER_FORMATS.items():
        if data.startswith(magic):
            raise LossFileError(f"this is {name}; {_SAVE_AS}")
    text = _decode(data)
    del data
    for start, name in _OTHER_TEXTS.items():
        if start.match(text[:1000]):
            raise LossFileError(f"this is {name}; {_SAVE_AS}")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise LossFileError(f"this is binary data, not text; {_SAVE_AS}", line)
    # DOS ends a file with Ctrl-Z. str.splitlines would also break where no editor does.
    data = text.encode()
    del text
    return Texts.split(data.replace(b"\r\n", b"\n").replace(b"\r", b"\n").rstrip(b"\x1a"))


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            size, packed = os.fstat(file.fileno()).st_size, file.peek(2)[:2] == b"\x1f\x8b"
            if size > MAX_BYTES and not packed:
                raise _too_large()
            stream = gzip.GzipFile(fileobj=file) if packed else file
            # A gzip file does not reliably state its size, so it is measured before it is kept.
            if packed and size * _BEST_PACKING > MAX_BYTES:
                for _ in _pieces(stream):
                    pass
                stream.seek(0)
            content = io.BytesIO()
            content.writelines(_pieces(stream))
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise LossFileError(f"the gzip data is damaged or cut short ({error})") from None
    except OSError as error:
        raise LossFileError(f"cannot be read: {error.strerror}") from None
    return content.getvalue()


def _pieces(stream: io.BufferedIOBase) -> Iterator[bytes]:
    size = 0
    while piece := stream.read(2**20):
        if (size := size + len(piece)) > MAX_BYTES:
            raise _too_large()
        yield piece


def _too_large() -> LossFileError:
    return LossFileError(f"the content is larger than {MAX_BYTES:,} bytes, the limit")


def _array(data: bytes) -> NDArray[Any]:
    stream = io.BytesIO(data)
    try:
        array = np.load(stream, allow_pickle=False)
    except (ValueError, EOFError, MemoryError, OverflowError, SyntaxError, TokenError) as error:
        raise LossFileError(f"this is not a whole .npy array of numbers ({error})") from None
    if stream.read(len(_NPY)) == _NPY:
        raise LossFileError("the file holds several arrays; save each in a file of its own")
    fields = [array.dtype[name] for name in array.dtype.names or ()]
    if any(dtype.kind not in "biuf" for dtype in fields or [array.dtype]):
        raise LossFileError(f"the array holds {array.dtype}, not real numbers")
    if fields and array.ndim == 1:
        return array
    if array.ndim not in (1, 2) or fields or not array.size:
        raise LossFileError(f"the array has shape {array.shape}, not (rounds, dimension)")
    return array.reshape(len(array), -1)


def _decode(data: bytes) -> str:
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        mark = codecs.encode("\ufeff", encoding)
        zeros = [byte == 0 for byte in "a".encode(encoding)]
        if data.startswith(mark) or [byte == 0 for byte in data[: len(mark)]] == zeros:
            return data.decode(encoding, "replace").replace("\ufeff", "")
    try:
        return data.decode().replace("\ufeff", "")
    except UnicodeDecodeError:
        # Digits and signs are the same in every code page, so a wrong one can only garble a name.
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
