"""Python's re, behind the protocol of ../runtime/protocol.ts."""

from __future__ import annotations

import os
import re
import signal
import struct
import sys
import warnings
from itertools import accumulate, islice
from typing import Any, Callable

OK, REJECTED, NO_MEMORY, TOO_MANY, FAILED, READY = range(6)
FIRST, WHOLE, ALL, REPLACE, SPLIT = range(5)
FLAGS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "x": re.VERBOSE, "a": re.ASCII, "u": re.UNICODE}


def words(values: list[int]) -> bytes:
    return struct.pack(f"<{len(values)}i", *values)


def text(value: str | bytes | None) -> bytes:
    if value is None:
        return words([-1])
    encoded = value if isinstance(value, bytes) else value.encode("utf-8", "backslashreplace")
    return words([len(encoded)]) + encoded + b"\0"


def reply(status: int, body: bytes) -> None:
    sys.stdout.buffer.write(words([len(body) + 4, status]) + body)
    sys.stdout.buffer.flush()


def texts_in(message: bytes, at: int) -> list[bytes]:
    texts = []
    while at < len(message):
        (length,) = struct.unpack_from("<i", message, at)
        texts.append(message[at + 4 : at + 4 + length])
        at += length + 5
    return texts


def byte_offsets(subject: str | bytes) -> Callable[[int], int]:
    if isinstance(subject, bytes) or subject.isascii():
        return int
    # The last entry is where index -1, a group that took no part, lands.
    return [0, *accumulate(len(each.encode()) for each in subject), -1].__getitem__


def search(
    pattern: re.Pattern[Any], subjects: list[Any], starts: list[int], operation: int, most: int
) -> tuple[int, bytes]:
    size = pattern.groups + 1
    found = [pattern.groups, 0]
    for subject, start in zip(subjects, starts):
        if operation == ALL:
            matches = list(islice(pattern.finditer(subject), most // size + 1))
            most -= len(matches) * size
            if most < 0:
                return TOO_MANY, text("")
        else:
            first = pattern.fullmatch(subject) if operation == WHOLE else pattern.search(subject, start)
            matches = [first] if first else []
        found.append(len(matches))
        if matches:
            offset = byte_offsets(subject)
            found.extend(offset(at) for match in matches for group in range(size) for at in match.span(group))
    return OK, words(found)


def answer(message: bytes) -> tuple[int, bytes]:
    operation, most = struct.unpack_from("<2i", message)
    flags, settings, argument, source, *given = texts_in(message, 12)
    read: Callable[[bytes], Any] = bytes if b"bytes=1" in settings.split() else bytes.decode
    try:
        pattern = re.compile(read(source), sum(FLAGS[letter] for letter in set(flags.decode())))
    except (re.error, OverflowError, ValueError) as error:
        return REJECTED, text(str(error))
    subjects = [read(subject) for subject in given]
    if operation == REPLACE:
        return OK, b"".join(text(pattern.sub(argument.decode(), subject)) for subject in subjects)
    if operation == SPLIT:
        return OK, b"".join(words([len(each)]) + b"".join(map(text, each)) for each in map(pattern.split, subjects))
    starts = [len(read(subject[: int(at)])) for subject, at in zip(given, argument.split())]
    return search(pattern, subjects, starts or [0] * len(subjects), operation, most)


def confine(memory_bytes: int) -> None:
    """Limits memory, and ends a search that outlives the parent: re looks at signals while it runs."""
    if sys.platform == "win32":
        return
    import resource

    parent = os.getppid()
    signal.signal(signal.SIGPROF, lambda *_: None if os.getppid() == parent else os._exit(1))
    signal.setitimer(signal.ITIMER_PROF, 0.5, 0.5)
    if sys.platform == "linux" and resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY:
        # What is mapped already, such as the archive of all locales, is not the search's doing.
        with open("/proc/self/statm", "rb") as usage:
            mapped = int(usage.read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (mapped + memory_bytes, resource.RLIM_INFINITY))


def main() -> None:
    warnings.simplefilter("ignore")
    confine(int(sys.argv[1]))
    reply(READY, text(sys.version.split()[0]))
    for length in iter(lambda: sys.stdin.buffer.read(4), b""):
        message = sys.stdin.buffer.read(int.from_bytes(length, "little"))
        try:
            reply(*answer(message))
        except MemoryError:
            reply(NO_MEMORY, text(""))
        except Exception as error:  # noqa: BLE001
            reply(FAILED, text(f"{type(error).__name__}: {error}"))


main()
