// The array from above, with 0° on the right. A line has half a circle, and any other array the whole.
import { bearing, fieldDeg } from "./bearing.js";
import { badge, dot, IGNORED, INK, label, line, surface, trace, trackColour, zoneColour, zoneLetter } from "./paint.js";

export function drawDial(canvas, state) {
  const field = fieldDeg(state);
  const whole = field === 360;
  canvas.classList.toggle("whole", whole);
  const { pen, width, height } = surface(canvas);
  const radius = Math.max(1, Math.min(width / 2 - 34, whole ? height / 2 - 24 : height - 50));
  const centre = [width / 2, whole ? height / 2 : height - 28];
  const at = (deg, share) => [
    centre[0] + share * radius * Math.cos((deg * Math.PI) / 180),
    centre[1] - share * radius * Math.sin((deg * Math.PI) / 180),
  ];
  // A span whose end lies below its start crosses 0°.
  const middle = (from, to, share = 0.5) => from + (to - from + (to < from ? 360 : 0)) * share;
  const arc = (from, to, share) => Array.from({ length: 91 }, (_, i) => at(middle(from, to, i / 90), share));
  const wedge = (from, to, colour) => {
    trace(pen, [centre, ...(whole ? arc(from, to, 1) : arc(Math.max(0, from), Math.min(180, to), 1))]);
    pen.fillStyle = colour;
    pen.fill();
  };

  wedge(...(state.setup?.sector_deg ?? [0, 180]), "#172536");
  state.ignored_deg.forEach((span) => wedge(...span, IGNORED));
  line(pen, [...arc(0, field, 1), at(0, 1)], INK.line, 1.5);
  for (let deg = 0; deg <= field && deg < 360; deg += 10) {
    line(pen, [at(deg, deg % 30 ? 0.96 : 0), at(deg, 1)], INK.line);
    if (deg % 30 === 0) {
      label(pen, `${deg}°`, at(deg, 1 + (deg % 180 ? 15 : 18) / radius));
    }
  }
  const shares = lanesOf(state.zones).map((lane) => Math.max(0.1, 0.9 - (17 * lane) / radius));
  state.zones.forEach(({ name, span_deg: span }, index) => line(pen, arc(...span, shares[index]), zoneColour(state.tracks, name), 3));
  for (const track of state.tracks) {
    const colour = trackColour(track.track);
    const { deg, stdDeg } = bearing(track);
    wedge(deg - 2 * stdDeg, deg + 2 * stdDeg, `${colour}40`);
    line(pen, [centre, at(deg, 1)], colour, 2);
    pen.setLineDash([3, 6]);
    track.aliases_deg?.forEach((aliasDeg) => line(pen, [centre, at(aliasDeg, 1)], colour, 1.5));
    pen.setLineDash([]);
  }
  state.zones.forEach(({ name, span_deg: span }, index) => {
    dot(pen, at(middle(...span), shares[index]), 8, zoneColour(state.tracks, name));
    label(pen, zoneLetter(index), at(middle(...span), shares[index]), "center", INK.page, 700);
  });
  state.tracks.forEach((track) => badge(pen, track.track, at(bearing(track).deg, state.zones.length ? 0.45 : 0.8)));
  state.detection?.sources.forEach((source) => dot(pen, at(bearing(source).deg, 1), 3.5, INK.text));
  if (state.setup) {
    drawSensors(pen, state, centre, (whole ? 0.3 : 0.4) * radius);
  }
}

// Zones that overlap, or whose letters would, lie in separate lanes from the rim inwards.
function lanesOf(zones) {
  const width = ([from, to]) => to - from + (to < from ? 360 : 0);
  const apart = (one, other) => Math.abs(((one[0] + width(one) / 2 - other[0] - width(other) / 2 + 900) % 360) - 180);
  const collide = (one, other) => apart(one, other) < Math.max(8, (width(one) + width(other)) / 2);
  const lanes = [];
  for (const { span_deg: span } of zones) {
    const taken = lanes.filter((_, index) => collide(span, zones[index].span_deg));
    lanes.push([...zones.keys()].find((lane) => !taken.includes(lane)));
  }
  return lanes;
}

// Each stands at its place, scaled to fit. A line names its ends, and a small array of another shape all channels.
function drawSensors(pen, { setup, channels }, [x, y], reach) {
  const centred = (values) => values.map((value) => value - (Math.min(...values) + Math.max(...values)) / 2);
  const xs = centred(setup.positions);
  const ys = centred(setup.positions_y ?? xs.map(() => 0));
  const scale = reach / Math.max(...xs.map((own, sensor) => Math.hypot(own, ys[sensor])));
  const faulty = new Set(channels.filter(({ state }) => state !== "ok").map(({ channel }) => channel));
  setup.channels.forEach((channel, sensor) => {
    const place = [x + scale * xs[sensor], y - scale * ys[sensor]];
    dot(pen, place, xs.length > 16 ? 1.5 : 3.5, faulty.has(channel) ? INK.bad : INK.accent);
    if (setup.positions_y && xs.length <= 8) {
      label(pen, channel, [x + 1.3 * scale * xs[sensor], y - 1.3 * scale * ys[sensor]]);
    } else if (!setup.positions_y && (xs[sensor] === Math.min(...xs) || xs[sensor] === Math.max(...xs))) {
      label(pen, `channel ${channel}`, [place[0], y + 16]);
    }
  });
}
