// The spectrum and, under it on the same axis of angles, the waterfall. As on the dial, 0° is on the right.
import { badge, dot, IGNORED, INK, label, line, surface, trace, trackColour } from "./paint.js";

const LEFT = 38;
const RIGHT = 14;
const AXIS_HEIGHT = 20;
const RANGES_DB = [6, 12, 20, 30, 50];

// Rows are thinned to about ten a second. A row is stretched over such a gap, but not over a longer one.
const THINNING_S = 0.25;

// A track is drawn on from its last event at its rate, but for no longer than this.
const LOOK_AHEAD_S = 1.5;

const HEAT = [[11, 17, 28], [17, 38, 68], [24, 72, 116], [36, 122, 160], [110, 200, 220]];

export function drawSpectrum(canvas, state, past) {
  const { pen, width, height } = surface(canvas);
  const rangeDb = rangeFor(past.rows);
  const bottom = height - AXIS_HEIGHT;
  const x = angleAxis(pen, angleScale(width, past.fieldDeg), 6, bottom, INK.line);
  const y = (db) => 6 + (bottom - 6) * Math.min(1, -db / rangeDb);
  for (const db of [0, -rangeDb / 2, -rangeDb]) {
    line(pen, [[x(0), y(db)], [x(x.fieldDeg), y(db)]], INK.line);
    label(pen, String(db).replace("-", "−"), [LEFT - 7, y(db)], "right");
  }
  shadeIgnored(pen, state, x, 6, bottom);
  const row = past.lastRow;
  if (past.stalled || !state.detection || !row?.levelsDb.length) {
    return;
  }
  const lastDeg = row.first_deg + (row.levelsDb.length - 1) * row.step_deg;
  clipped(pen, x, height, () =>
    eachTurn(x, row.first_deg, lastDeg, (turned) => {
      const curve = Array.from(row.levelsDb, (db, i) => [turned(row.first_deg + i * row.step_deg), y(db)]);
      trace(pen, [[curve[0][0], bottom], ...curve, [curve.at(-1)[0], bottom]]);
      pen.fillStyle = `${INK.accent}26`;
      pen.fill();
      line(pen, curve, INK.accent, 1.5);
    }),
  );
  for (const deg of row.angles_deg) {
    const db = row.levelsDb[Math.round((deg - row.first_deg + (deg < row.first_deg - 1 ? 360 : 0)) / row.step_deg)];
    dot(pen, [x(deg), db === undefined ? bottom : y(db)], 3.5, INK.text);
  }
}

export function drawWaterfall(canvas, state, past) {
  const { pen, width, height } = surface(canvas);
  const bottom = height - AXIS_HEIGHT;
  const x = angleScale(width, past.fieldDeg);
  const y = (timeS) => (bottom * (past.nowS - timeS)) / past.spanS;
  pen.fillStyle = `rgb(${HEAT[0]})`;
  pen.fillRect(x(0), 0, x(x.fieldDeg) - x(0), bottom);
  clipped(pen, x, bottom, () => drawRows(pen, past.rows, x, y));
  shadeIgnored(pen, state, x, 0, bottom);
  angleAxis(pen, x, 0, bottom, "#ffffff14");
  for (let step = 0; step <= 6; step++) {
    const text = step ? `${(step * past.spanS) / 6} s` : "now";
    label(pen, text, [LEFT - 7, Math.min(bottom - 6, Math.max(6, (step * bottom) / 6))], "right");
  }
  clipped(pen, x, bottom, () => past.trails.forEach((trail) => drawTrail(pen, trail, past.nowS, x, y)));
}

function drawRows(pen, rows, x, y) {
  const rangeDb = rangeFor(rows);
  const snap = (pixel) => Math.round(pixel * devicePixelRatio) / devicePixelRatio;
  rows.forEach((row, i) => {
    const endS = row.offset_s + row.duration_s;
    const nextS = rows[i + 1]?.offset_s ?? endS;
    const top = snap(y(nextS - endS < THINNING_S ? nextS : endS));
    const lowDeg = row.first_deg - row.step_deg / 2;
    const highDeg = lowDeg + row.levelsDb.length * row.step_deg;
    const tall = Math.max(1, snap(y(row.offset_s)) - top);
    if (row.levelsDb.length) {
      eachTurn(x, row.first_deg, highDeg - row.step_deg, (turned) =>
        pen.drawImage(strip(row, rangeDb), turned(highDeg), top, x(lowDeg) - x(highDeg), tall),
      );
    }
  });
  for (const row of rows) {
    row.angles_deg.forEach((deg) => dot(pen, [x(deg), y(row.offset_s + row.duration_s / 2)], 1.5, "#ffffffcc"));
  }
}

// Each row is scaled to its own peak, so noise alone would glow: a frame with no source is drawn dim.
function strip(row, rangeDb) {
  if (row.stripRangeDb !== rangeDb) {
    const pixels = new ImageData(row.levelsDb.length, 1);
    const brightness = row.angles_deg.length ? 1 : 0.2;
    row.levelsDb.forEach((db, i) => pixels.data.set(heat(brightness * Math.max(0, 1 + db / rangeDb) ** 2), 4 * (pixels.width - 1 - i)));
    row.strip = Object.assign(document.createElement("canvas"), { width: pixels.width, height: 1 });
    row.strip.getContext("2d").putImageData(pixels, 0, 0);
    row.stripRangeDb = rangeDb;
  }
  return row.strip;
}

function heat(share) {
  const place = share * (HEAT.length - 1);
  const below = Math.min(Math.floor(place), HEAT.length - 2);
  return [...HEAT[below].map((low, i) => low + (HEAT[below + 1][i] - low) * (place - below)), 255];
}

function drawTrail(pen, trail, nowS, x, y) {
  const last = trail.points[trail.points.length - 1];
  const aheadDeg = last.angleDeg + trail.rate * Math.min(LOOK_AHEAD_S, nowS - last.timeS);
  const way = trail.living ? [...trail.points, { timeS: nowS, angleDeg: aheadDeg }] : trail.points;
  const degs = way.map(({ angleDeg }) => angleDeg);
  eachTurn(x, Math.min(...degs), Math.max(...degs), (turned) => {
    const points = way.map(({ timeS, angleDeg }) => [turned(angleDeg), y(timeS)]);
    line(pen, points, `${INK.page}99`, 4.5);
    line(pen, points, trackColour(trail.id), 2.5);
  });
  const headX = x(x.fieldDeg === 360 ? ((degs.at(-1) % 360) + 360) % 360 : degs.at(-1));
  const headY = y(way.at(-1).timeS);
  badge(pen, trail.id, [Math.max(LEFT + 10, Math.min(x(0) - 10, headX)), Math.max(11, headY)]);
}

// The smallest range that holds most of the spectra: a beam scan spans a few dB, MUSIC some tens.
function rangeFor(rows) {
  const depthsDb = rows.filter((row) => row.angles_deg.length).map((row) => row.depthDb).sort((a, b) => a - b);
  const usualDb = depthsDb[Math.floor(depthsDb.length / 2)] ?? 0;
  return RANGES_DB.find((rangeDb) => rangeDb >= usualDb) ?? RANGES_DB[RANGES_DB.length - 1];
}

function shadeIgnored(pen, state, x, top, bottom) {
  pen.fillStyle = IGNORED;
  for (const [from, to] of state.ignored_deg.flatMap(([low, high]) => (low < high ? [[low, high]] : [[low, 360], [0, high]]))) {
    pen.fillRect(x(to), top, x(from) - x(to), bottom - top);
  }
}

function angleScale(width, fieldDeg) {
  return Object.assign((deg) => LEFT + (width - LEFT - RIGHT) * (1 - deg / fieldDeg), { fieldDeg });
}

// Draws something again for each whole turn that brings a part of it into view.
function eachTurn(x, lowDeg, highDeg, draw) {
  const turns = x.fieldDeg === 360 ? [Math.floor(lowDeg / 360), Math.floor(highDeg / 360)] : [0, 0];
  for (let turn = turns[0]; turn <= turns[1]; turn++) {
    draw((deg) => x(deg - 360 * turn));
  }
}

function angleAxis(pen, x, top, bottom, gridColour) {
  for (let deg = 0; deg <= x.fieldDeg; deg += x.fieldDeg / (x(0) > 686 ? 12 : 6)) {
    line(pen, [[x(deg), top], [x(deg), bottom]], gridColour);
    label(pen, `${deg}°`, [x(deg), bottom + 12]);
  }
  return x;
}

function clipped(pen, x, bottom, draw) {
  pen.save();
  pen.beginPath();
  pen.rect(x(0), 0, x(x.fieldDeg) - x(0), bottom);
  pen.clip();
  draw();
  pen.restore();
}
