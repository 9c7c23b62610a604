// The site from above, with north up. It asks only this gateway, and the tile server if console.tiles names one.
import { ask, showLost, showStatus } from "./gateway.js";
import { INK, badge, dot, label, line, surface, trace, trackColour } from "./paint.js";
import { element, fill } from "./text.js";

const POLL_MS = 500;
const EQUATOR_M = 40075017;
const MAX_TILES = 200;
const canvas = document.getElementById("plan");
const tiles = new Map();
let tileUrl = "";
let site = null;

// The centre and the scale that the user has chosen, if any.
let chosen = null;

// All stations, and each fix with its ellipse. Both change in steps, so that the picture holds still.
function fitted() {
  const points = [...site.stations, ...site.fixes].flatMap((each) => [...each.at, ...(each.outline ?? [])]);
  const ends = [0, 1].map((axis) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis]))));
  const room = [canvas.clientWidth, canvas.clientHeight].map((pixels) => pixels - 90);
  const mostPerM = Math.min(...ends.map(([low, high], axis) => room[axis] / Math.max(points.length > 1 ? 2 : 200, high - low)));
  const perM = 2 ** (Math.floor(4 * Math.log2(mostPerM)) / 4);
  return { centre: ends.map(([low, high]) => (Math.round(((low + high) * perM) / 40) * 20) / perM), perM };
}

function frame(width, height) {
  const { centre, perM } = chosen ?? fitted();
  return { centre, perM, at: ([x, y]) => [width / 2 + (x - centre[0]) * perM, height / 2 - (y - centre[1]) * perM] };
}

function move(factor, rightPx = 0, downPx = 0) {
  if (site?.stations.length) {
    const { centre: [x, y], perM } = chosen ?? fitted();
    chosen = { centre: [x - rightPx / perM, y + downPx / perM], perM: Math.max(1e-4, Math.min(1e3, factor * perM)) };
    draw();
  }
}

function drawTiles(pen, { centre, perM, at }, width, height) {
  const latitude = (site.lat * Math.PI) / 180;
  const worldM = EQUATOR_M * Math.cos(latitude);
  const zoom = Math.max(0, Math.min(19, Math.round(Math.log2((worldM * perM) / 256))));
  const tileM = worldM / 2 ** zoom;
  const origin = [(site.lon + 180) / 360, 0.5 - Math.asinh(Math.tan(latitude)) / 2 / Math.PI].map((share) => share * 2 ** zoom);
  const span = (middle, pixels) => [-1, 1].map((sign) => Math.floor(middle + (sign * pixels) / 2 / perM / tileM));
  const [left, right] = span(origin[0] + centre[0] / tileM, width);
  const [top, bottom] = span(origin[1] - centre[1] / tileM, height);
  pen.globalAlpha = 0.45;
  for (let x = left; x <= right; x++) {
    for (let y = top; y <= bottom; y++) {
      const src = tileUrl.replace("{z}", zoom).replace("{x}", (x + 2 ** zoom) % 2 ** zoom).replace("{y}", y);
      if (!tiles.has(src)) {
        tiles.set(src, Object.assign(new Image(), { src }));
      }
      if (tiles.get(src).naturalWidth > 0) {
        pen.drawImage(tiles.get(src), ...at([(x - origin[0]) * tileM, (origin[1] - y) * tileM]), tileM * perM, tileM * perM);
      }
    }
  }
  pen.globalAlpha = 1;
  if (tiles.size > MAX_TILES) {
    tiles.clear();
  }
}

function drawGrid(pen, { perM, at }, width, height) {
  const decade = 10 ** Math.floor(Math.log10(60 / perM));
  const stepM = decade * [1, 2, 5, 10].find((lead) => lead * decade * perM >= 60);
  const step = stepM * perM;
  const [zeroX, zeroY] = at([0, 0]);
  for (let x = zeroX % step; x < width; x += step) {
    line(pen, [[x, 0], [x, height]], INK.line, 0.5);
  }
  for (let y = zeroY % step; y < height; y += step) {
    line(pen, [[0, y], [width, y]], INK.line, 0.5);
  }
  label(pen, `North is up. The grid has ${Number(stepM.toPrecision(1))} m.`, [8, height - 10], "left");
}

function draw() {
  const { pen, width, height } = surface(canvas);
  if (!site || site.stations.length === 0) {
    return;
  }
  const view = frame(width, height);
  if (tileUrl && "lat" in site) {
    drawTiles(pen, view, width, height);
  }
  drawGrid(pen, view, width, height);
  site.bearings.forEach((bearing) => line(pen, bearing.line.map(view.at), INK.muted));
  for (const { gateway, trouble, axis_rad: axis, at: [place] } of site.stations) {
    const [x, y] = view.at(place);
    const end = (sign) => [x + sign * 12 * Math.sin(axis), y - sign * 12 * Math.cos(axis)];
    line(pen, [end(-1), end(1)], trouble ? INK.bad : INK.accent, 4);
    dot(pen, end(1), 4, INK.text);
    label(pen, gateway, [x, y + 22], "center", trouble ? INK.bad : INK.text);
    label(pen, trouble ?? "", [x, y + 35], "center", INK.bad);
  }
  for (const fix of site.fixes) {
    const colour = trackColour(fix.fix);
    line(pen, fix.trail.map(view.at), `${colour}99`, 2);
    trace(pen, fix.outline.map(view.at));
    pen.fillStyle = `${colour}33`;
    pen.fill();
    pen.setLineDash(fix.ambiguous ? [4, 4] : []);
    line(pen, fix.outline.map(view.at), colour, 1.5);
    pen.setLineDash([]);
    const [x, y] = view.at(fix.at[0]);
    dot(pen, [x, y], 3, colour);
    badge(pen, fix.fix, [x + 20, y - 20]);
  }
}

function rowOf(fix) {
  const row = document.createElement("tr");
  const place = "lat" in fix ? `${fix.lat.toFixed(6)}, ${fix.lon.toFixed(6)}` : `${fix.x_m.toFixed(1)}, ${fix.y_m.toFixed(1)} m`;
  const axes = `${fix.ellipse.major_m.toFixed(1)} × ${fix.ellipse.minor_m.toFixed(1)} m${fix.ambiguous ? ", ambiguous" : ""}`;
  for (const text of [fix.fix, place, axes, fix.tracks.map((track) => track.gateway).join(", ")]) {
    row.insertCell().textContent = text;
  }
  return row;
}

function summary(measuring) {
  const down = site.stations.filter((station) => station.trouble).length;
  const counts = `Stations: ${site.stations.length - down}${down ? `, and ${down} not working` : ""}.`;
  const fixes = measuring ? `Fixes: ${site.fixes.length}.` : "Fixes are unknown without the broker.";
  const lack = site.stations.length - down < 2 ? "A fix needs two stations. Each shows once it has heard a source." : "";
  return [counts, fixes, lack, site.note].filter(Boolean).join(" ");
}

async function poll() {
  tileUrl = site ? tileUrl : ((await ask("tiles"))?.text ?? "");
  const [plan, health] = await Promise.all([ask("site"), ask("healthz")]);
  setTimeout(poll, POLL_MS);
  if (!plan || !health) {
    showLost();
    return;
  }
  const { status, problems } = JSON.parse(health.text);
  showStatus(status, problems);
  site = plan.ok ? JSON.parse(plan.text) : null;
  fill("note", site ? summary(site.connected !== false) : plan.text);
  fill("fixes", ...(site?.fixes ?? []).map(rowOf));
  fill("stations", ...(site?.stations ?? []).flatMap(({ gateway, trouble }) => [
    element("dt", "", gateway),
    element("dd", trouble ? "bad" : "", trouble ?? (site.connected === false ? "unknown" : "online")),
  ]));
  draw();
}

let grip = null;
canvas.onpointerdown = (event) => (grip = event);
canvas.onpointerup = canvas.onpointerleave = () => (grip = null);
canvas.onpointermove = (event) => {
  if (grip?.pointerId === event.pointerId) {
    move(1, event.clientX - grip.clientX, event.clientY - grip.clientY);
    grip = event;
  }
};
canvas.onwheel = (event) => {
  event.preventDefault();
  move(event.deltaY < 0 ? 1.25 : 0.8);
};
document.getElementById("closer").onclick = () => move(2);
document.getElementById("farther").onclick = () => move(0.5);
document.getElementById("fit").onclick = () => {
  chosen = null;
  draw();
};
addEventListener("resize", draw);
poll();
