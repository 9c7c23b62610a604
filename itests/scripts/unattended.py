"""A site that can be harmed in many ways: an array on TCP, a gateway under a stand-in for systemd, and Mosquitto."""
import collections
import contextlib
import json
import os
import random
import resource
import shutil
import signal
import socket
import subprocess
import threading
import time
import zipfile

from rig import HOME, ROOT, free_port, mosquitto, output, running, settings

CHANNELS, FRAME_SAMPLES, FRAMES_A_SECOND = 4, 256, 4
STUNT = "pelorus/itests/update/Stunt.class"
# Shorter than the defaults, so that 300 faults take under an hour.
TIMEOUTS = {"source.timeout": "2s", "stage.timeout": "4s", "update.timeout": "8s"}
WATCHDOG_S = 120
RESTART_S = 1


def in_background(job):
    threading.Thread(target=job, daemon=True).start()


@contextlib.contextmanager
def raised(flag):
    flag.set()
    try:
        yield
    finally:
        flag.clear()


class Array:
    """Sends noise in real time to whoever connects."""

    def __init__(self):
        self.server = socket.create_server(("127.0.0.1", free_port()))
        self.url = "tcp://127.0.0.1:%d" % self.server.getsockname()[1]
        self.stall, self.gone = threading.Event(), threading.Event()
        in_background(self.accept)

    def stalled(self):
        return raised(self.stall)

    def unplugged(self):
        return raised(self.gone)

    def accept(self):
        while True:
            client = self.server.accept()[0]
            in_background(lambda client=client: self.send(client))

    def send(self, client):
        with client, contextlib.suppress(OSError):
            while not self.gone.is_set():
                if not self.stall.is_set():
                    client.sendall(random.randbytes(FRAME_SAMPLES * CHANNELS * 2))
                time.sleep(1 / FRAMES_A_SECOND)


class Gateway:
    """Runs as under the shipped unit: it is started again when it fails, and killed when it starves its watchdog."""

    def __init__(self, folder, command):
        self.folder, self.command = folder, command
        self.made, self.last_made, self.log = {}, {}, collections.deque(maxlen=60)
        self.starts = self.feeds = self.starvations = 0
        self.process, self.stopping, self.fed, self.limit = None, False, time.monotonic(), None
        self.no_disk_runs, self.lifted = set(), 0
        self.lock = threading.Lock()
        self.notices = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.notices.bind(str(folder / "notify"))
        self.notices.settimeout(1)
        self.set_clock("+0")
        self.supervisor = threading.Thread(target=self.supervise, daemon=True)
        self.supervisor.start()
        in_background(self.watch)

    def supervise(self):
        environment = os.environ | {
            "NOTIFY_SOCKET": str(self.folder / "notify"), "WATCHDOG_USEC": str(WATCHDOG_S * 10**6),
            "LD_PRELOAD": "/usr/$LIB/faketime/libfaketimeMT.so.1", "FAKETIME_TIMESTAMP_FILE": str(self.folder / "clock"),
            "FAKETIME_CACHE_DURATION": "1", "FAKETIME_DONT_FAKE_MONOTONIC": "1", "FAKETIME_FORCE_MONOTONIC_FIX": "0"}
        while not self.stopping:
            with self.lock:
                limited = ["prlimit", f"--fsize={self.limit}:"] if self.limit is not None else []
                self.process = subprocess.Popen(limited + self.command, cwd=self.folder, env=environment, text=True,
                                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            self.starts, self.fed, run = self.starts + 1, time.monotonic(), None
            for line in self.process.stdout:
                words = line.split()
                if len(words) == 3 and words[1].isdigit() and words[2].isdigit():
                    run = words[0]
                    self.made[run, int(words[1])] = self.last_made[run] = int(words[2]) / 1e9
                else:
                    self.log.append(line)
            if self.limit is not None or time.monotonic() - self.lifted < 1.5:
                self.no_disk_runs.add(run)
            self.log.append(f"-- exit {self.process.wait()}\n")
            if self.process.returncode == 0:
                return
            time.sleep(RESTART_S)

    def watch(self):
        while True:
            with contextlib.suppress(TimeoutError):
                if self.notices.recv(100) == b"WATCHDOG=1":
                    self.feeds, self.fed = self.feeds + 1, time.monotonic()
            if time.monotonic() - self.fed > WATCHDOG_S:
                self.starvations, self.fed = self.starvations + 1, time.monotonic()
                self.signal(signal.SIGKILL)

    def signal(self, number):
        self.process.send_signal(number)

    @contextlib.contextmanager
    def frozen(self):
        process = self.process
        process.send_signal(signal.SIGSTOP)
        yield
        process.send_signal(signal.SIGCONT)

    @contextlib.contextmanager
    def file_size_limit(self, size):
        """Every write to a file fails, as under a quota, also in a process that starts meanwhile."""
        self.apply_limit(size)
        yield
        self.lifted = time.monotonic()
        self.apply_limit(None)

    def apply_limit(self, size):
        with self.lock, contextlib.suppress(ProcessLookupError):
            self.limit = size
            if time.monotonic() - self.fed < 0.5:
                time.sleep(0.5)  # prlimit may not have set its own yet
            if self.process.poll() is None:
                unlimited = resource.RLIM_INFINITY
                resource.prlimit(self.process.pid, resource.RLIMIT_FSIZE, (unlimited if size is None else size, unlimited))

    def ended_without_disk(self, run):
        return run in self.no_disk_runs

    def set_clock(self, offset):
        (self.folder / "clock.next").write_text(offset + "\n")
        (self.folder / "clock.next").replace(self.folder / "clock")

    def stop(self):
        self.stopping = True
        self.process.terminate()
        self.supervisor.join(60)
        self.process.kill()


class Site:
    def __init__(self, folder):
        self.folder, self.port, self.trouble = folder, free_port(), folder / "trouble.now"
        self.heard, self.newest, self.health = set(), (None, None, None), {}
        self.heard_at, self.longest_silence_s = None, 0
        self.broker, self.rest = contextlib.ExitStack(), contextlib.ExitStack()
        self.start_broker()
        subscriber = self.rest.enter_context(running(
            "mosquitto_sub", "-h", "127.0.0.1", "-p", self.port, "-q", 1, "-c", "-i", "site", "-v", "-t", "pelorus/+/detections",
            "-t", "pelorus/+/health", stdout=subprocess.PIPE, text=True))
        in_background(lambda: [self.hear(*line.split(" ", 1)) for line in subscriber.stdout])
        # A further shipped bundle prints each detection as it is made, and no fallback takes it away.
        self.home = shutil.copytree(HOME, folder / "pelorus")
        shutil.copy(ROOT / "itests/target/test-classes" / STUNT, folder / "Stunt.class")
        self.stunt("acme.tell", "tell").rename(self.home / "bundles/tell.jar")
        output(self.home / "bin/pelorus", "keygen", "--out", folder / "owner")
        self.array = Array()
        self.gateway = Gateway(folder, [str(self.home / "bin/pelorus"), "run", "--data", "data", *settings(TIMEOUTS | {
            "gateway.id": "roof", "mqtt.url": f"tcp://127.0.0.1:{self.port}", "mqtt.health.interval": "0.4s",
            "console.enabled": "false", "update.keys": folder / "owner.pub", "source.type": "tcp", "source.url": self.array.url,
            "source.raw": "cu8", "source.raw.channels": CHANNELS, "source.rate": FRAME_SAMPLES * FRAMES_A_SECOND,
            "frame.length": FRAME_SAMPLES, "array.spacing.wavelengths": 0.5, "estimator.method": "map-dtft"})])

    def start_broker(self):
        self.broker.enter_context(mosquitto(self.folder, self.port, "persistence true", f"persistence_location {self.folder}/"))

    @contextlib.contextmanager
    def broker_stopped(self):
        self.broker.close()
        yield
        self.start_broker()

    def hear(self, topic, payload):
        message = json.loads(payload)
        if topic.endswith("detections"):
            now = time.monotonic()
            self.longest_silence_s, self.heard_at = max(self.longest_silence_s, now - (self.heard_at or now)), now
            self.heard.add((message["run"], message["seq"]))
            self.newest = message["method"], message["run"], message["seq"]
        elif "frames" in message:
            self.health = message

    def last_health(self):
        return self.health.get("run"), self.health.get("frames", {"queued": 1, "done": 0})

    def is_publishing_since(self, moment):
        method, run, seq = self.newest
        return self.gateway.made.get((run, seq), 0) > moment and (method == "map-dtft" or not self.trouble.exists())

    def recent_log(self):
        return "".join(self.gateway.log) + str(self.health)

    def stunt(self, name, act):
        """A bundle that does what the integration tests' Stunt is told to."""
        jar = self.folder / f"{act}.jar"
        with zipfile.ZipFile(jar, "w") as archive:
            archive.writestr("META-INF/MANIFEST.MF", (
                f"Bundle-ManifestVersion: 2\nBundle-SymbolicName: {name}\nBundle-Version: 9.0.0\nStunt: {act}\n"
                "Bundle-Activator: pelorus.itests.update.Stunt\nImport-Package: org.osgi.framework,pelorus.api,\n"
                " pelorus.api.estimate,pelorus.api.report,pelorus.api.spectra\n"))
            archive.write(self.folder / "Stunt.class", STUNT)
        return jar

    def push(self, *contents):
        """Whether the gateway has taken the package."""
        pelorus, package = self.home / "bin/pelorus", self.folder / "next.pkg"
        output(pelorus, "pack", *contents, "--key", self.folder / "owner.key", "--out", package)
        for _ in range(20):
            push = subprocess.run([pelorus, "push", package, "--url", f"tcp://127.0.0.1:{self.port}", "--gateway", "roof"],
                                  capture_output=True, text=True)
            self.gateway.log.append("-- push: " + push.stdout)
            if f"Cannot connect to the broker tcp://127.0.0.1:{self.port}:" not in push.stderr:
                return push.returncode == 0
            time.sleep(1)
        raise SystemExit(push.stderr)

    def close(self):
        self.gateway.stop()
        self.rest.close()
        self.broker.close()
