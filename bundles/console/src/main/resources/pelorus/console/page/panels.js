// The parts of the page that are text. Everything goes in as text nodes, so nothing from a device becomes markup.
import { bearing } from "./bearing.js";
import { trackColour } from "./paint.js";

const STATUS_WORDS = { ok: "Live", degraded: "Needs a look", failing: "Not measuring", lost: "No answer" };
const QUIETEST_DB = -90;

// A warning of one frame stays long enough to be read.
const WARNING_STAYS_MS = 3000;
const warnedAtMs = new Map();

export function showState(state) {
  document.title = `${state.gateway} · Pelorus`;
  fill("gateway", state.gateway);
  fill("setup", describe(state));
  showStatus(state.status, standing([...state.problems, ...(state.detection?.warnings ?? [])]));
  showCount(state.detection);
  showTracks(state.tracks);
  fill("channels", ...state.channels.map(channelBar));
  fill("link", ...linkFacts(state.link), ...frameFacts(state.frames));
  fill("bundles", ...bundleFacts(state.bundles));
}

export function showLost() {
  warnedAtMs.clear();
  showStatus("lost", ["The gateway does not answer. This page keeps trying; what it shows is old."]);
}

function standing(warnings) {
  const nowMs = performance.now();
  warnings.forEach((warning) => warnedAtMs.set(warning, nowMs));
  warnedAtMs.forEach((atMs, warning) => nowMs - atMs > WARNING_STAYS_MS && warnedAtMs.delete(warning));
  const all = [...warnedAtMs.keys()];
  return all.filter((warning) => !all.some((longer) => longer !== warning && longer.startsWith(warning)));
}

function showStatus(status, warnings) {
  document.body.dataset.status = status;
  fill("status", STATUS_WORDS[status]);
  fill("warnings", ...warnings.map((warning) => element("li", "", warning)));
}

function describe({ setup, detection }) {
  if (!setup) {
    return "";
  }
  const rate = setup.rate_hz >= 1e6 ? `${short(setup.rate_hz / 1e6)} MHz` : `${short(setup.rate_hz / 1e3)} kHz`;
  const parts = [`${setup.source} input`, `${setup.channels.length} channels`, setup.complex ? `${rate} I/Q` : rate];
  const frames = detection ? [`${short(detection.duration_s)} s frames`] : [];
  return [...parts, `method ${setup.method}`, ...frames].join(" · ");
}

function showCount(detection) {
  const doubt = detection?.count && !detection.credible ? ", not credible" : "";
  fill("count", String(detection?.count ?? "–"));
  fill("count-words", detection ? `${detection.count === 1 ? "source" : "sources"} in this frame${doubt}` : "no frames");
  const bars = (detection?.posterior ?? []).map((chance, count) =>
    bar(count, chance, chance < 0.005 ? "" : `${Math.round(100 * chance)}%`, count === detection.count ? "chosen" : ""),
  );
  fill("posterior", ...bars);
  fill("no-posterior", bars.length ? "" : detection ? "This method gives no probabilities." : "No input.");
}

function showTracks(tracks) {
  fill("tracks", ...tracks.map(trackRow));
  document.getElementById("no-tracks").hidden = tracks.length > 0;
}

function trackRow(track) {
  const id = element("span", "badge", track.track);
  id.style.background = trackColour(track.track);
  const { deg, stdDeg, rate } = bearing(track);
  const height = track.direction ? ` ↑${signed(track.direction.elevation_deg, 0)}°` : "";
  const cells = [
    [id],
    [element("b", "", `${deg.toFixed(1)}°`), element("small", "", ` ±${stdDeg.toFixed(1)}${height} ${track.zone ?? ""}`.trimEnd())],
    [Math.abs(rate) < 0.5 ? "still" : `${rate > 0 ? "+" : ""}${signed(rate, 1)}°/s`],
    [`${signed(track.power_db, 0)} dB`],
    [age(track.age_s)],
  ];
  return element("tr", "", ...cells.map((cell) => element("td", "", ...cell)));
}

function channelBar({ channel, state, level_db: levelDb }) {
  const ok = state === "ok";
  return bar(channel, 1 - levelDb / QUIETEST_DB, ok ? signed(levelDb, 0) : state, ok ? "" : "bad");
}

function linkFacts(link) {
  if (!link) {
    return fact("Broker", "no MQTT bundle", "bad");
  }
  return [
    ...fact("Broker", link.broker),
    ...fact("Connection", link.connected ? "connected" : "down", link.connected ? "good" : "bad"),
    ...fact("Outbox", `${link.waiting} waiting (${Math.ceil(link.waiting_bytes / 1024)} kB), ${link.dropped} lost`),
  ];
}

function frameFacts(frames) {
  if (!frames) {
    return [];
  }
  return [
    ...fact("Frames", `${frames.done} done, ${frames.dropped} dropped, ${frames.failed} failed`),
    ...fact("Load", `${Math.round(100 * frames.load)}% of real time`, frames.load > 1 ? "bad" : ""),
  ];
}

// Libraries are listed only when something is wrong with them.
function bundleFacts(bundles) {
  return bundles
    .filter(({ name, state }) => state !== "ACTIVE" || !/^(org|com)\./.test(name))
    .flatMap(({ name, version, state }) => {
      const shortName = name.replace(/^pelorus\./, "");
      return state === "ACTIVE" ? fact(shortName, version) : fact(shortName, `${version} ${state.toLowerCase()}`, "bad");
    });
}

function bar(name, share, value, className) {
  const column = element("i", "");
  column.style.setProperty("--share", `${Math.round(100 * Math.max(0, Math.min(1, share)))}%`);
  return element("li", className, element("span", "", value), column, element("b", "", name));
}

function fact(name, value, className = "") {
  return [element("dt", "", name), element("dd", className, value)];
}

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

// What has not changed is left alone, so that it can be selected, and a screen reader does not repeat it.
function fill(id, ...children) {
  const target = document.getElementById(id);
  const next = target.cloneNode();
  next.append(...children);
  if (!next.isEqualNode(target)) {
    target.replaceChildren(...next.childNodes);
  }
}

function age(seconds) {
  if (seconds < 120) {
    return `${Math.round(seconds)} s`;
  }
  return seconds < 7200 ? `${Math.floor(seconds / 60)} min` : `${Math.floor(seconds / 3600)} h`;
}

function signed(value, decimals) {
  return value.toFixed(decimals).replace("-", "−");
}

function short(value) {
  return Number(value.toPrecision(3));
}
