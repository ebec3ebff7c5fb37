"""Finished shards on disk. The manual describes the format."""

from __future__ import annotations

import json
import os
import warnings
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any
from uuid import uuid4

from ._jobs import Job, Outcome
from .reports import Counterexample, LeftOut, VerificationError

_FORMAT = "sage_kh checkpoint"
_VERSION = 1


def digest(data: Any) -> str:
    """A checksum of JSON data, which does not depend on the order of its keys."""
    return sha256(json.dumps(data, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _place_unless_taken(source: Path, target: Path) -> None:
    """Give a file its name, unless a rival has done so first."""
    try:
        os.link(source, target)
    except FileExistsError:
        pass
    except OSError:  # no hard links here; a rival that reads too soon is refused
        with suppress(FileExistsError), target.open("xb") as file:
            file.write(source.read_bytes())


class Checkpoint:
    """One job's folder."""

    def __init__(self, folder: str | os.PathLike[str], job: Job) -> None:
        self._folder = Path(folder).expanduser()
        self._job = {
            "statement": job.statement,
            "parameters": job.parameters,
            "shards": len(job.shards),
        }
        if job.function:
            self._job["function"] = job.function

    def open(self) -> dict[int, Outcome]:
        """Claim the folder, and return the sound shards in it."""
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise VerificationError(f"cannot use {self._folder} as a folder: {error}") from error
        manifest = self._folder / "job.json"
        # Everything is read first, so that another job's folder is refused untouched.
        records = {path: self._read(path) for path in self._folder.glob("shard-*.json")}
        if not manifest.exists():
            self._write(manifest, {}, replace=False)
        records[manifest] = self._read(manifest)  # a rival may have been first
        outcomes = {}
        for path, record in sorted(records.items()):
            if record and "shard" in record and path == self._path(record["shard"]):
                found = list(map(Counterexample._from_dict, record["counterexamples"]))
                left_out = list(map(LeftOut._from_dict, record.get("left_out", [])))
                outcomes[record["shard"]] = Outcome(
                    record["elements"], record["tableaux"], found, left_out, record.get("code", "")
                )
            elif path != manifest:
                warnings.warn(f"{path} is damaged; that shard is recomputed", stacklevel=4)
        if records[manifest] is None:
            if not outcomes:
                raise VerificationError(
                    f"{manifest} is damaged or is no checkpoint; remove it, or use another folder"
                )
            warnings.warn(f"{manifest} is damaged; it is written again", stacklevel=4)
            self._write(manifest, {})
        return outcomes

    def save(self, index: int, outcome: Outcome) -> None:
        """Store the outcome of one shard."""
        found = [counterexample._to_dict() for counterexample in outcome.counterexamples]
        fields = {**vars(outcome), "shard": index, "counterexamples": found}
        if left_out := fields.pop("left_out"):
            fields["left_out"] = [element._to_dict() for element in left_out]
        self._write(self._path(index), fields)

    def _path(self, index: int) -> Path:
        return self._folder / f"shard-{index:06}.json"

    def _read(self, path: Path) -> dict[str, Any] | None:
        """Return the record, or None if it is missing or damaged."""
        try:
            record = json.loads(path.read_bytes())
        except (OSError, ValueError, RecursionError):
            return None
        if not isinstance(record, dict) or record.pop("sha256", None) != digest(record):
            return None
        if (record.get("format"), record.get("version")) != (_FORMAT, _VERSION):
            raise VerificationError(
                f"{path} has format version {record.get('version')}, and this release reads "
                f"version {_VERSION}; upgrade sage_kh"
            )
        theirs = record["job"].get("function")
        if theirs and self._job.get("function") not in (None, theirs):
            raise VerificationError(
                f"{self._folder} holds the work of another function: its code differs, or that of "
                "a function that it calls, or the value of a variable that it reads; "
                "use another folder"
            )
        if record["job"] != self._job:
            raise VerificationError(
                f"{self._folder} holds the work of another job, {json.dumps(record['job'])}; "
                "use another folder"
            )
        return record

    def _write(self, path: Path, fields: dict[str, Any], replace: bool = True) -> None:
        """Write a record whole or not at all, through a temporary file."""
        record = {"format": _FORMAT, "version": _VERSION, "job": self._job, **fields}
        temporary = path.with_name(f".{path.name}.{uuid4().hex}.tmp")
        try:
            with temporary.open("w", encoding="ascii") as file:
                file.write(json.dumps({**record, "sha256": digest(record)}) + "\n")
                file.flush()
                os.fsync(file.fileno())
            (os.replace if replace else _place_unless_taken)(temporary, path)
        except OSError as error:
            raise VerificationError(
                f"cannot write {path}: {error.strerror}; the shards saved so far are safe, "
                "and the same command resumes"
            ) from error
        finally:
            with suppress(OSError):
                temporary.unlink(missing_ok=True)
