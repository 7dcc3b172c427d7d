// Drawing in the sheet's coordinates. Lines are [xs, ys], with a null after each line or ring.

const MOST_ROUND_DOTS = 6000; // more than these are tiny, and squares are ten times as quick
const EDGE = 12; // pixels, where a name would be cut off

const traced = new WeakMap();

// A canvas counts in single precision, so each path is kept relative to its first point.
function trace(lines) {
  if (!traced.has(lines)) {
    const [xs, ys] = lines;
    const path = new Path2D();
    for (let i = 0; i < xs.length; i++) {
      if (xs[i] === null) continue;
      if (i === 0 || xs[i - 1] === null) path.moveTo(xs[i] - xs[0], ys[i] - ys[0]);
      else path.lineTo(xs[i] - xs[0], ys[i] - ys[0]);
    }
    traced.set(lines, path);
  }
  return traced.get(lines);
}

export class Pen {
  constructor(context, view) {
    this.context = context;
    this.view = view;
    context.lineJoin = "round";
  }

  across = (x) => (x - this.view.left) * this.view.scale;
  down = (y) => (this.view.top - y) * this.view.scale;

  reaches(left, right, bottom, top) {
    const { width, height } = this.view;
    return (
      this.across(right) >= 0 &&
      this.across(left) <= width &&
      this.down(bottom) >= 0 &&
      this.down(top) <= height
    );
  }

  /** Whether a spot is in sight, and not only on the canvas. */
  shows(x, y) {
    const { width, height, margin } = this.view;
    return (
      Math.abs(this.across(x) - width / 2) < width / 2 - margin.x - EDGE &&
      Math.abs(this.down(y) - height / 2) < height / 2 - margin.y - EDGE
    );
  }

  lines(lines, { fill, outside, stroke, width = 1 }) {
    if (!lines?.[0].length) return;
    const { context, view } = this;
    context.save();
    context.transform(
      view.scale,
      0,
      0,
      -view.scale,
      this.across(lines[0][0]),
      this.down(lines[1][0]),
    );
    if (fill) {
      context.fillStyle = fill;
      context.fill(trace(lines), "evenodd");
    }
    if (outside) {
      const rest = new Path2D(trace(lines));
      const [left, top] = [view.left - lines[0][0], view.top - lines[1][0]];
      rest.rect(left, top, view.width / view.scale, -view.height / view.scale);
      context.fillStyle = outside;
      context.fill(rest, "evenodd");
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width / view.scale;
      context.stroke(trace(lines));
    }
    context.restore();
  }

  /** `colourOf(area)` is asked for each. A `square` dot stays square at any size. */
  dots({ x, y }, areas, size, colourOf, square = areas.length > MOST_ROUND_DOTS) {
    const { context } = this;
    const groups = new Map();
    for (const area of areas) {
      const colour = colourOf(area);
      if (groups.has(colour)) groups.get(colour).push(area);
      else groups.set(colour, [area]);
    }
    for (const [colour, members] of groups) {
      context.fillStyle = colour;
      for (const area of members) {
        const across = this.across(x[area]);
        const down = this.down(y[area]);
        if (square) {
          const side = Math.round(size);
          context.fillRect(Math.round(across - side / 2), Math.round(down - side / 2), side, side);
        } else {
          context.beginPath();
          context.arc(across, down, size / 2, 0, 2 * Math.PI);
          context.fill();
        }
      }
    }
  }
}
