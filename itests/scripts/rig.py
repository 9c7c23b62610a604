"""What the scripts that run a real gateway share: a broker, a subscriber, and waiting."""
import contextlib
import getpass
import json
import random
import re
import shutil
import socket
import subprocess
import sys
import time
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HOME = ROOT / "runtime/target/pelorus"
RECORDINGS = ROOT.parent / "shared/recordings"
# Below the ports of outgoing connections, one of which could take a port before its server does.
PORTS = iter(random.sample(range(20_000, 32_000), 1000))


def check(holds, claim):
    print(("ok      " if holds else "FAILED  ") + claim, flush=True)
    if not holds:
        sys.exit(1)


def output(*command, **options):
    """Runs a command that must succeed."""
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, **options)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


@contextlib.contextmanager
def running(*command, **options):
    """A process that is ended with SIGTERM when the block is left."""
    process = subprocess.Popen([str(word) for word in command], stdin=subprocess.DEVNULL, **options)
    try:
        yield process
    except SystemExit:
        # A process that a signal ends says nothing itself.
        if process.poll():
            print(f"{command[0]} had ended with {process.returncode}.", file=sys.stderr)
        raise
    finally:
        process.terminate()
        try:
            process.wait(120)
        except subprocess.TimeoutExpired:
            process.kill()


def until(condition, what, seconds=300, explain=str):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"Waited {seconds} s in vain for {what}.\n{explain()}")
        time.sleep(0.1)


def free_port():
    for port in PORTS:
        with contextlib.suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port


def settings(values):
    return [word for key, value in values.items() for word in ("--set", f"{key}={value}")]


@contextlib.contextmanager
def mosquitto(folder, port, *further_lines):
    """With its defaults, but for these lines."""
    def listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    config = folder / f"mosquitto-{port}.conf"
    config.write_text("\n".join([f"listener {port} 127.0.0.1", f"user {getpass.getuser()}", "allow_anonymous true",
                                 "log_type error", *further_lines, ""]))
    with running(shutil.which("mosquitto") or "/usr/sbin/mosquitto", "-c", config, stderr=subprocess.DEVNULL):
        until(listening, "Mosquitto")
        yield


@contextlib.contextmanager
def broker(folder, port, topics="pelorus/#"):
    """Mosquitto and a subscriber. Yields a function that gives the messages so far on one kind of topic."""
    log = folder / "heard.txt"
    client = ["-h", "127.0.0.1", "-p", str(port), "-q", "1"]

    def heard(kind):
        # The pieces of a package are binary.
        lines = (line.partition(" ") for line in log.read_text(errors="replace").split("\n")[:-1])
        return [json.loads(payload) for topic, _, payload in lines if topic.endswith("/" + kind)]

    def subscribed():
        subprocess.run(["mosquitto_pub", *client, "-t", "rig/ready", "-r", "-m", "{}"], capture_output=True)
        return heard("ready")

    with mosquitto(folder, port, "max_queued_messages 0"), log.open("w") as sink:
        with running("mosquitto_sub", *client, "-v", "-t", topics, "-t", "rig/ready", stdout=sink):
            until(subscribed, "the subscriber")
            yield heard


def with_version(jar, version, copy):
    """Writes a copy of a bundle that claims another version."""
    with zipfile.ZipFile(jar) as original:
        entries = [(entry, original.read(entry)) for entry in original.infolist()]
    with zipfile.ZipFile(copy, "w") as changed:
        for entry, content in entries:
            if entry.filename == "META-INF/MANIFEST.MF":
                content = re.sub(rb"(?m)^Bundle-Version: \S+", b"Bundle-Version: " + version.encode(), content)
            changed.writestr(entry, content)
    return copy


def versions(listing):
    """The active bundles' versions, from the output of `bundle list --json`."""
    return {bundle["name"]: bundle["version"] for bundle in json.loads(listing) if bundle["state"] == "ACTIVE"}
