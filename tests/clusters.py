"""A Dask cluster on loopback."""

from contextlib import contextmanager

from distributed import Client, LocalCluster


@contextmanager
def dask(workers=1, **options):
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    settings = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            scheduler_kwargs=scheduler,
            **settings,
            **options,
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client
