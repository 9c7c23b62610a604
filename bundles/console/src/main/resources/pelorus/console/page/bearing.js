// What the page goes by: the angle from a line's axis, or the azimuth on any other array.
export function fieldDeg(state) {
  return state.setup?.positions_y ? 360 : 180;
}

// Of a source or a track.
export function bearing({ direction, angle_deg, std_deg, rate_deg_per_s }) {
  return direction
    ? { deg: direction.azimuth_deg, stdDeg: direction.azimuth_std_deg, rate: direction.azimuth_rate_deg_per_s }
    : { deg: angle_deg, stdDeg: std_deg, rate: rate_deg_per_s };
}
