// The array from above. 0° is on the left, as in the plots, so the last channel is there too.
import { badge, dot, INK, label, line, surface, trace, trackColour } from "./paint.js";

export function drawDial(canvas, state) {
  const { pen, width, height } = surface(canvas);
  const radius = Math.max(1, Math.min(width / 2 - 34, height - 50));
  const centre = [width / 2, height - 28];
  const at = (deg, share) => [
    centre[0] + share * radius * Math.cos((deg * Math.PI) / 180),
    centre[1] - share * radius * Math.sin((deg * Math.PI) / 180),
  ];
  const arc = (from, to, share) => Array.from({ length: 61 }, (_, i) => at(from + ((to - from) * i) / 60, share));
  const wedge = (from, to, colour) => {
    trace(pen, [centre, ...arc(Math.max(0, from), Math.min(180, to), 1)]);
    pen.fillStyle = colour;
    pen.fill();
  };

  wedge(...(state.setup?.sector_deg ?? [0, 180]), "#172536");
  line(pen, [...arc(0, 180, 1), at(0, 1)], INK.line, 1.5);
  for (let deg = 0; deg <= 180; deg += 10) {
    line(pen, [at(deg, deg % 30 ? 0.96 : 0), at(deg, 1)], INK.line);
    if (deg % 30 === 0) {
      label(pen, `${deg}°`, at(deg, 1 + (deg % 180 ? 15 : 18) / radius));
    }
  }
  for (const { name, span_deg: [from, to] } of state.zones) {
    const occupied = state.tracks.some((track) => track.zone === name);
    line(pen, arc(from, to, 0.93), occupied ? INK.accent : INK.line, 4);
    label(pen, name, at((from + to) / 2, 0.6));
  }
  for (const track of state.tracks) {
    const colour = trackColour(track.track);
    wedge(track.angle_deg - 2 * track.std_deg, track.angle_deg + 2 * track.std_deg, `${colour}40`);
    line(pen, [centre, at(track.angle_deg, 1)], colour, 2);
  }
  state.tracks.forEach((track) => badge(pen, track.track, at(track.angle_deg, 0.8)));
  state.detection?.sources.forEach((source) => dot(pen, at(source.angle_deg, 1), 3.5, INK.text));
  if (state.setup) {
    drawSensors(pen, state, centre, 0.4 * radius);
  }
}

function drawSensors(pen, { setup, channels }, [x, y], halfLength) {
  const low = Math.min(...setup.positions);
  const high = Math.max(...setup.positions);
  const faulty = new Set(channels.filter(({ state }) => state !== "ok").map(({ channel }) => channel));
  setup.positions.forEach((position, sensor) => {
    const channel = setup.channels[sensor];
    const sensorX = x - halfLength * (1 - (2 * (position - low)) / (high - low));
    dot(pen, [sensorX, y], setup.positions.length > 16 ? 1.5 : 3.5, faulty.has(channel) ? INK.bad : INK.accent);
    if (position === low || position === high) {
      label(pen, `channel ${channel}`, [sensorX, y + 16]);
    }
  });
}
