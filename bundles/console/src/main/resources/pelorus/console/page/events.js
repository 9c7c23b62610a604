// The page of events. The console serves it, and `pelorus report` writes it as one file, so it imports nothing.
// Everything goes in as text nodes, so no name becomes markup.
const ROWS_AT_ONCE = 100;
const HOUR_MS = 3_600_000;
const NO_ZONE = "(none)";
const COLOURS = ["#5cc8de", "#ffb347", "#ff7eb6", "#a5e35f", "#c9a2ff", "#ffe566", "#ff8a66", "#8fa8ff", "#5fd39a", "#e6edf5"];

const byId = (id) => document.getElementById(id);
const { events, clips = { folder: "clips" } } = await load();
// Events from a recording that states no time are placed by their offset in it.
const dated = events.some((event) => event.time);
for (const event of events) {
  event.ms = event.time ? Date.parse(event.time) : 1000 * event.offset_s;
  event.day = event.time ? dayOf(new Date(event.ms)) : "(unknown)";
  event.deg = event.azimuth_deg ?? event.angle_deg;
  event.zone ??= NO_ZONE;
}
events.sort((one, other) => other.ms - one.ms);
const FILTERS = ["gateway", "day", "zone"];
const colours = new Map(distinct("gateway").map((name, i) => [name, COLOURS[i % COLOURS.length]]));
let shown = events;

for (const field of FILTERS) {
  byId(field).append(new Option("all", ""), ...distinct(field).map((value) => new Option(value, value)));
  byId(field).onchange = show;
}
byId("more").onclick = addRows;
byId("player").onerror = () => warn("That clip is not there. It has made room for newer ones, or has not been fetched.");
addEventListener("resize", drawTimeline);
show();

async function load() {
  if (byId("events")) {
    return JSON.parse(byId("events").textContent);
  }
  try {
    return await (await fetch(new URL("events.json", location.origin + location.pathname))).json();
  } catch {
    warn("The gateway does not answer. Load the page again.");
    return { events: [] };
  }
}

function show() {
  const chosen = FILTERS.map((field) => [field, byId(field).value]).filter(([, value]) => value);
  shown = events.filter((event) => chosen.every(([field, value]) => event[field] === value));
  const clock = dated ? `times in ${Intl.DateTimeFormat().resolvedOptions().timeZone}` : "times from the recording's start";
  byId("summary").textContent = `${counted(shown.length)}, ${clock}`;
  byId("legend").replaceChildren(...[...colours].map(([name, colour]) => element("span", `● ${name} `, { color: colour })));
  drawTimeline();
  showHours();
  showZones();
  byId("rows").replaceChildren();
  addRows();
}

function drawTimeline() {
  const canvas = byId("timeline");
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  const placed = shown.filter((event) => event.time || !dated);
  const fromMs = placed.at(-1)?.ms ?? 0;
  const toMs = placed.reduce((ms, event) => Math.max(ms, event.ms + 1000 * event.heard_s), fromMs + 1000);
  const fieldDeg = placed.some((event) => "azimuth_deg" in event) ? 360 : 180;
  const x = (ms) => 40 + ((width - 46) * (ms - fromMs)) / (toMs - fromMs);
  const y = (deg) => 8 + (height - 32) * (1 - deg / fieldDeg);
  const label = (text, textAlign, ...place) => Object.assign(pen, { textAlign, fillStyle: "#93a4b8" }).fillText(text, ...place);
  Object.assign(pen, { font: "11px system-ui, sans-serif", textBaseline: "middle" });
  for (let deg = 0; deg <= fieldDeg; deg += fieldDeg / 6) {
    label(`${deg}°`, "right", 34, y(deg));
    Object.assign(pen, { fillStyle: "#263445" }).fillRect(40, y(deg), width - 46, 1);
  }
  const steps = placed.length ? Math.max(1, Math.floor(width / 220)) : -1;
  for (let step = 0; step <= steps; step++) {
    const ms = fromMs + ((toMs - fromMs) * step) / steps;
    label(timeText(ms), step === 0 ? "left" : step === steps ? "right" : "center", x(ms), height - 8);
  }
  pen.globalAlpha = Math.max(0.15, Math.min(1, 3000 / placed.length));
  for (const event of placed) {
    pen.fillStyle = colours.get(event.gateway);
    pen.fillRect(x(event.ms), y(event.deg) - 1.5, Math.max(3, x(event.ms + 1000 * event.heard_s) - x(event.ms)), 3);
  }
}

// An event is shared among the hours that it spans. Whole days add the same to each.
function showHours() {
  const seconds = Array(24).fill(0);
  for (const event of shown.filter(({ time }) => time)) {
    const days = Math.floor(event.heard_s / 86_400);
    seconds.forEach((sum, hour) => (seconds[hour] = sum + 3600 * days));
    const endMs = event.ms + 1000 * (event.heard_s - 86_400 * days);
    for (let ms = event.ms; ms < endMs; ) {
      const at = new Date(ms);
      const nextMs = Math.min(endMs, ms + HOUR_MS - 1000 * (60 * at.getMinutes() + at.getSeconds()) - at.getMilliseconds());
      seconds[at.getHours()] += (nextMs - ms) / 1000;
      ms = nextMs;
    }
  }
  byId("hours").parentNode.hidden = !dated;
  byId("hours").replaceChildren(
    ...seconds.map((sum, hour) => {
      const column = element("i", "");
      column.style.setProperty("--share", `${(100 * sum) / Math.max(1, ...seconds)}%`);
      return element("li", [element("span", sum ? lasting(sum) : ""), column, element("b", hour)]);
    }),
  );
}

function showZones() {
  const sums = new Map();
  for (const { zone, heard_s: heardS } of shown) {
    const [count, seconds] = sums.get(zone) ?? [0, 0];
    sums.set(zone, [count + 1, seconds + heardS]);
  }
  const busiestFirst = [...sums].sort(([, one], [, other]) => other[1] - one[1]);
  byId("zones").replaceChildren(
    ...busiestFirst.flatMap(([zone, [count, seconds]]) => [element("dt", zone), element("dd", `${counted(count)}, ${lasting(seconds)}`)]),
  );
}

function addRows() {
  const first = byId("rows").children.length;
  byId("rows").append(...shown.slice(first, first + ROWS_AT_ONCE).map(row));
  byId("more").hidden = first + ROWS_AT_ONCE >= shown.length;
}

function row(event) {
  const moved = !("azimuth_deg" in event) && Math.abs(event.first_angle_deg - event.deg) >= 5;
  const cells = [
    timeText(event.ms, Boolean(event.time)),
    event.gateway,
    `${moved ? `${event.first_angle_deg.toFixed(0)}° → ` : ""}${event.deg.toFixed(0)}°`,
    event.zone === NO_ZONE ? "" : event.zone,
    `${lasting(event.heard_s)}${event.ended ? "" : ", goes on"}`,
    `${event.max_power_db.toFixed(0).replace("-", "−")} dB`,
    event.clip ? clipLink(event.clip) : "",
  ];
  return element("tr", cells.map((cell) => element("td", cell)));
}

// A browser plays sound, and saves I/Q samples.
function clipLink(name) {
  const href = [".", ...clips.folder.split("/").filter(Boolean), name].map(encodeURIComponent).join("/");
  const link = Object.assign(element("a", name.endsWith(".wav") ? "Play" : "Save"), { href, title: name });
  if (name.endsWith(".wav")) {
    link.onclick = (click) => {
      click.preventDefault();
      warn();
      Object.assign(byId("player"), { src: href, hidden: false, autoplay: true });
    };
  }
  return link;
}

function warn(...sentences) {
  byId("warnings").replaceChildren(...sentences.map((sentence) => element("li", sentence)));
}

function element(tag, content, style = {}) {
  const made = document.createElement(tag);
  made.append(...[content].flat());
  Object.assign(made.style, style);
  return made;
}

function distinct(field) {
  return [...new Set(events.map((event) => event[field]))].sort();
}

function dayOf(date) {
  return [date.getFullYear(), date.getMonth() + 1, date.getDate()].map((part) => String(part).padStart(2, "0")).join("-");
}

function timeText(ms, known = dated) {
  return known ? `${dayOf(new Date(ms))} ${new Date(ms).toTimeString().slice(0, 8)}` : `${(ms / 1000).toFixed(1)} s`;
}

function lasting(seconds) {
  if (seconds < 120) {
    return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  }
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

function counted(count) {
  return `${count.toLocaleString("en")} ${count === 1 ? "event" : "events"}`;
}
