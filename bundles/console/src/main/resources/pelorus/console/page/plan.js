// The site from above, with north up. It asks only this gateway, and the tile server if console.tiles names one.
import { INK, badge, dot, label, line, surface, trace, trackColour } from "./paint.js";

const POLL_MS = 500;
const EQUATOR_M = 40075017;
const MAX_TILES = 200;
const tiles = new Map();
let tileUrl = "";
let site = null;

// All stations and fixes, on a scale that changes in steps so that the picture holds still.
function frame(width, height) {
  const stations = site.stations.map((station) => station.at[0]);
  const centre = [0, 1].map((axis) => (Math.min(...stations.map((p) => p[axis])) + Math.max(...stations.map((p) => p[axis]))) / 2);
  const reach = (points) => Math.max(...points.flatMap((p) => p.map((value, axis) => Math.abs(value - centre[axis]))));
  const halfM = Math.max(1, reach(stations), Math.min(4 * reach(stations), reach(site.fixes.map((fix) => fix.at[0]))));
  const perM = (Math.min(width, height) / 2 - 30) / 2 ** (Math.ceil(4 * Math.log2(halfM)) / 4);
  return { centre, perM, at: ([x, y]) => [width / 2 + (x - centre[0]) * perM, height / 2 - (y - centre[1]) * perM] };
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
  const { pen, width, height } = surface(document.getElementById("plan"));
  if (!site || site.stations.length === 0) {
    return;
  }
  const view = frame(width, height);
  if (tileUrl && "lat" in site) {
    drawTiles(pen, view, width, height);
  }
  drawGrid(pen, view, width, height);
  site.bearings.forEach((bearing) => line(pen, bearing.line.map(view.at), INK.muted));
  for (const { gateway, axis_rad: axis, at: [place] } of site.stations) {
    const [x, y] = view.at(place);
    const end = (sign) => [x + sign * 12 * Math.sin(axis), y - sign * 12 * Math.cos(axis)];
    line(pen, [end(-1), end(1)], INK.accent, 4);
    dot(pen, end(1), 4, INK.text);
    label(pen, gateway, [x, y + 22], "center", INK.text);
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

// Not by a relative URL, which fetch refuses if the page's own address holds the token.
const ask = (path) => fetch(new URL(path, location.origin + location.pathname), { signal: AbortSignal.timeout(5000) });

async function poll() {
  let note = "No answer from the gateway.";
  try {
    tileUrl = site ? tileUrl : await (await ask("tiles")).text();
    const response = await ask("site");
    site = response.ok ? await response.json() : null;
    note = site ? `Stations: ${site.stations.length}. Fixes: ${site.fixes.length}. ${site.note}` : await response.text();
  } catch {
    site = null;
  }
  document.getElementById("note").textContent = note;
  document.getElementById("fixes").replaceChildren(...(site?.fixes ?? []).map(rowOf));
  draw();
  setTimeout(poll, POLL_MS);
}

addEventListener("resize", draw);
poll();
