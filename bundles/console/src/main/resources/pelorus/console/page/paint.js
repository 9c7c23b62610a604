// What the three drawings share: colours, a sharp canvas, and a few marks.
const style = getComputedStyle(document.documentElement);

export const INK = Object.fromEntries(
  ["page", "line", "text", "muted", "accent", "bad"].map((name) => [name, style.getPropertyValue(`--${name}`).trim()]),
);

// None is blue, so that all stand out from the waterfall. A track's number always goes with its colour.
const TRACK_COLOURS = ["#ffb347", "#ff7eb6", "#a5e35f", "#c9a2ff", "#ffe566", "#ff8a66"];

export function trackColour(id) {
  return TRACK_COLOURS[(id - 1) % TRACK_COLOURS.length];
}

export const IGNORED = "#ff5c5c38";

// On the dial a zone has only a letter, since names of any length would overprint.
export function zoneLetter(index) {
  return index < 26 ? String.fromCharCode(65 + index) : String(index + 1);
}

export function zoneColour(tracks, name) {
  return tracks.some((track) => track.zone === name) ? INK.accent : INK.muted;
}

// Clears the canvas, and returns a context that draws in CSS pixels at the screen's own resolution.
export function surface(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = pen.lineCap = "round";
  pen.textBaseline = "middle";
  return { pen, width, height };
}

export function trace(pen, points) {
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
}

export function line(pen, points, colour, width = 1) {
  trace(pen, points);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

export function dot(pen, [x, y], radius, colour) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
}

export function label(pen, text, [x, y], align = "center", colour = INK.muted, weight = 400) {
  pen.font = `${weight} 11px system-ui, sans-serif`;
  pen.textAlign = align;
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

export function badge(pen, id, [x, y]) {
  const stretch = 3.5 * Math.max(0, String(id).length - 2);
  line(pen, [[x - stretch - 0.1, y], [x + stretch, y]], trackColour(id), 19);
  label(pen, id, [x, y + 0.5], "center", INK.page, 700);
}
