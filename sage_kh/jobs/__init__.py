"""Running a long check in parts: in one process, in a pool of processes, or on a cluster.

A *job* is a check of one statement on many cases. It is cut into *shards*, which can run in any
order and in any process. Each shard gives an *outcome*, a *checkpoint* keeps the outcomes on disk,
and the *report* is their sum. The entry point is ``_running.run``. Nothing here imports Sage.
"""
