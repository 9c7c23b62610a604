// The rows and trails of the waterfall, on the stream's own clock. The gateway keeps no history; the page does.
import { bearing, fieldDeg } from "./bearing.js";

const LEAST_SPAN_S = 30;
const LEAST_ROWS = 30;
const MAX_ROWS = 600;
const LATE_S = 1;

export class History {
  run = null;
  rows = [];
  trails = new Map();
  nowS = 0;
  endS = 0;
  // The time that stalls have taken. The stream's clock may have stood still in them, and the axis must not.
  stalledS = 0;
  stalled = false;
  spanS = LEAST_SPAN_S;
  fieldDeg = 180;

  get lastRow() {
    return this.rows[this.rows.length - 1];
  }

  add(state) {
    const frame = state.detection;
    const endS = frame ? frame.offset_s + frame.duration_s : this.endS;
    if (state.run !== this.run || endS < this.endS) {
      Object.assign(this, { run: state.run, rows: [], trails: new Map(), nowS: 0, stalledS: 0 });
    }
    this.frameS = frame?.duration_s ?? this.frameS ?? 0;
    this.stalled = state.frame_age_s > LATE_S + 2 * this.frameS;
    if (endS > this.endS) {
      this.stalledS = Math.max(this.stalledS, this.nowS - endS);
    }
    this.nowS = Math.max(this.nowS, endS + this.stalledS + (this.stalled ? state.frame_age_s - this.frameS : 0));
    this.endS = endS;
    this.fieldDeg = fieldDeg(state);
    if (frame) {
      this.spanS = LEAST_SPAN_S * Math.ceil((LEAST_ROWS * frame.duration_s) / LEAST_SPAN_S);
    }
    this.rows.push(...state.rows.map((row) => unpack({ ...row, offset_s: row.offset_s + this.stalledS })));
    this.follow(state.tracks);
    this.forget(this.nowS - this.spanS);
  }

  follow(tracks) {
    this.trails.forEach((trail) => (trail.living = false));
    for (const track of tracks) {
      const trail = this.trails.get(track.track) ?? { id: track.track, points: [] };
      const { deg, rate } = bearing(track);
      if (trail.seq !== track.seq) {
        // An azimuth that passes 0° goes on beyond it.
        const turns = Math.round(((trail.points.at(-1)?.angleDeg ?? deg) - deg) / 360);
        trail.points.push({ timeS: this.stalledS + track.offset_s + track.duration_s / 2, angleDeg: deg + 360 * turns });
      }
      this.trails.set(track.track, Object.assign(trail, { seq: track.seq, rate, living: !this.stalled }));
    }
  }

  forget(beforeS) {
    this.rows = this.rows.filter((row) => row.offset_s + row.duration_s > beforeS).slice(-MAX_ROWS);
    for (const [id, trail] of this.trails) {
      // One point beyond the edge is kept, so that the line reaches it.
      while (trail.points.length > 1 && trail.points[1].timeS < beforeS) {
        trail.points.shift();
      }
      if (!trail.living && trail.points[trail.points.length - 1].timeS < beforeS) {
        this.trails.delete(id);
      }
    }
  }
}

function unpack(row) {
  const levelsDb = Float32Array.from(atob(row.depths), (byte) => -byte.charCodeAt(0) * row.step_db);
  return { ...row, levelsDb, depthDb: -Math.min(0, ...levelsDb) };
}
