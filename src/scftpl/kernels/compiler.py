"""Compile kernels with numba, through a disk cache that cannot go stale."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from llvmlite import binding

# "contract" allows fused multiply-adds, and no reordering. No kernel allocates, and with numba's
# runtime on, each call that passes a Block would count references to all of its arrays.
_OPTIONS = {
    "fastmath": {"contract"},
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "_nrt": False,
}


@cache
def _fingerprint() -> str:
    """A digest of every source that a kernel can inline, and of the processor it is built for."""
    machine = (binding.get_host_cpu_name(), numba.config.CPU_NAME, numba.config.CPU_FEATURES)
    digest = hashlib.sha256(repr((numba.__version__, machine)).encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


def kernel[Function: Callable[..., Any]](function: Function) -> Function:
    """Compile on first use, release the GIL while running, and keep the result on disk."""
    if numba.config.DISABLE_JIT:
        raise RuntimeError("the kernels cannot run as plain Python: unset NUMBA_DISABLE_JIT")
    # numba watches only the file that defines a function, not those of its callees. It names its
    # cache files after the function, so a fingerprint in the name retires them on any edit, and
    # keeps unlike nodes of a cluster from writing to the same file.
    function.__qualname__ += f"_{_fingerprint()}"
    compiled = numba.njit(function, nogil=True, **_OPTIONS)
    # If neither the install folder nor the user's cache folder can be written, compile each time.
    with suppress(RuntimeError):
        compiled.enable_caching()
    return compiled


def inlined[Function: Callable[..., Any]](function: Function) -> Function:
    """A function for kernels to call. It cannot be called from Python."""
    return numba.njit(function, forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
