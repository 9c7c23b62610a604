// The parts of the page that are text.
import { bearing } from "./bearing.js";
import { showStatus } from "./gateway.js";
import { trackColour, zoneColour, zoneLetter } from "./paint.js";
import { element, fill } from "./text.js";

const QUIETEST_DB = -90;

// A warning of one frame stays long enough to be read.
const WARNING_STAYS_MS = 3000;
const warnedAtMs = new Map();

export function showState(state, stalled) {
  document.title = `${state.gateway} · Pelorus`;
  fill("gateway", state.gateway);
  fill("setup", describe(state));
  fill("recording", state.recording.map((what) => (what === "clips" ? "Clips are kept." : "Live audio is on.")).join(" "));
  const problems = [...state.problems, ...standing(state.detection?.warnings ?? [])];
  if (stalled && state.status !== "failing") {
    showStatus("stalled", problems, `No frame for ${age(state.frame_age_s)}`);
  } else {
    showStatus(state.status, problems);
  }
  showCount(state.detection, stalled ? `a frame ${age(state.frame_age_s)} ago` : "this frame");
  showSite(state);
  showTracks(state.tracks);
  fill("channels", ...state.channels.map(channelBar));
  fill("link", ...linkFacts(state.link), ...frameFacts(state.frames));
  fill("bundles", ...bundleFacts(state.bundles));
}

function standing(warnings) {
  const nowMs = performance.now();
  warnings.forEach((warning) => warnedAtMs.set(warning, nowMs));
  warnedAtMs.forEach((atMs, warning) => nowMs - atMs > WARNING_STAYS_MS && warnedAtMs.delete(warning));
  return [...warnedAtMs.keys()];
}

// Says why a source may show in the spectrum and yet not be reported, and names the zones of the dial.
function showSite({ setup, zones, tracks, ignored_deg: ignored, squelch_db: squelchDb }) {
  const rules = [
    setup && !setup.positions_y && "A line array cannot tell front from back.",
    ignored.length && `Sources in the red ${ignored.length === 1 ? "span" : "spans"} are ignored: ${ignored.map(span).join(", ")}.`,
    squelchDb !== undefined && `The squelch hides sources below ${signed(squelchDb, 0)} dB.`,
  ];
  fill("rules", rules.filter(Boolean).join(" "));
  fill("zones", ...zones.map(({ name, span_deg: spanDeg }, index) => {
    const letter = element("b", "", zoneLetter(index));
    letter.style.color = zoneColour(tracks, name);
    return element("li", "", letter, ` ${name} `, element("small", "", span(spanDeg)));
  }));
}

function span([from, to]) {
  return `${from}° to ${to}°`;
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

function showCount(detection, when) {
  const doubt = detection?.count && !detection.credible ? ", not credible" : "";
  fill("count", String(detection?.count ?? "–"));
  fill("count-words", detection ? `${detection.count === 1 ? "source" : "sources"} in ${when}${doubt}` : "no frames");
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
  const aliases = (track.aliases_deg ?? []).map((aliasDeg) => ` or ${aliasDeg.toFixed(1)}°`).join("");
  const cells = [
    [id],
    [element("b", "", `${deg.toFixed(1)}°`), element("small", "", ` ±${stdDeg.toFixed(1)}${aliases}${height} ${track.zone ?? ""}`.trimEnd())],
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
