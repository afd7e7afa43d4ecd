"""A throwaway PostgreSQL cluster, reached through a socket in its own folder."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

from tests.support.processes import eventually
from tests.support.programs import program


class Cluster:
    def __init__(self, folder, start, stop):
        self.folder, self.start, self.stop = folder, start, stop
        self.numbers = count(1)

    def url(self, name):
        return f"postgresql://tester@/{name}?host={self.folder}"

    def new_database(self):
        name = f"test_{next(self.numbers)}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def copy(self, source, target):
        """Makes the database at one URL a copy of that at another."""
        source, target = (urlsplit(url).path[1:] for url in (source, target))
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"DROP DATABASE {target}")
            connection.execute(f"CREATE DATABASE {target} TEMPLATE {source}")


def _in_memory():
    """Each database is hundreds of files, which a disk is slow to make and to remove."""
    folder = "/dev/shm"
    return folder if os.access(folder, os.W_OK) and shutil.disk_usage(folder).free > 4 * 2**30 else None


@contextmanager
def cluster(durable=False):
    versions = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    initdb, pg_ctl = program("initdb", *versions), program("pg_ctl", *versions)
    folder = tempfile.mkdtemp(prefix="agricert-pg-", dir=None if durable else _in_memory())
    # PostgreSQL refuses to run as root.
    owner = "nobody" if os.geteuid() == 0 else None
    if owner:
        shutil.chown(folder, owner)

    def run(*command):
        subprocess.run(
            [*command, "-D", f"{folder}/data"], user=owner, cwd=folder, check=True, capture_output=True
        )

    def start():
        options = f"-k {folder} -c listen_addresses= -c fsync={'on' if durable else 'off'}"
        run(pg_ctl, "start", "--wait", "-l", f"{folder}/log", "-o", options)

    def stop():
        run(pg_ctl, "stop", "--mode=immediate")

    try:
        run(initdb, "--username=tester", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
        start()
        try:
            yield Cluster(folder, start, stop)
        finally:
            stop()
    finally:
        shutil.rmtree(folder)


@contextmanager
def pgbouncer(behind):
    """Pools by transaction, on a socket beside the cluster's. Gives what to add to a database's URL."""
    port, file = 6432, Path(behind.folder, "pgbouncer.ini")
    lines = [
        "[databases]",
        f"* = host={behind.folder} user=tester",
        "[pgbouncer]",
        f"unix_socket_dir = {behind.folder}",
        f"listen_port = {port}",
        "auth_type = any",
        "pool_mode = transaction",
        "default_pool_size = 2",
        # Each transaction gets the other connection, so that nothing can lean on the one before.
        "server_round_robin = 1",
    ]
    file.write_text("\n".join(lines))
    owner = "nobody" if os.geteuid() == 0 else None
    with subprocess.Popen([program("pgbouncer", "/usr/sbin"), "--quiet", file], user=owner) as pooler:
        try:
            eventually(Path(behind.folder, f".s.PGSQL.{port}").exists)
            yield f"&port={port}"
        finally:
            pooler.terminate()
