// Where the areas lie: which are in view, under the pointer, or inside a lasso.

export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === null) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

function encloses([xs, ys], x, y) {
  let inside = false;
  for (let i = 1; i < xs.length; i++) {
    if (xs[i] === null || xs[i - 1] === null || ys[i] > y === ys[i - 1] > y) continue;
    if (x < xs[i] + ((xs[i - 1] - xs[i]) * (y - ys[i])) / (ys[i - 1] - ys[i])) inside = !inside;
  }
  return inside;
}

export class Areas {
  constructor({ x, y, rings }) {
    this.x = x;
    this.y = y;
    this.all = x.map((_, area) => area);
    const joined = (own) => [0, 1].map((axis) => own.flatMap((ring) => [...ring[axis], null]));
    this.shapes = rings?.map(joined); // undefined for points
    this.boxes = this.shapes?.map(([xs, ys]) => [...extent(xs), ...extent(ys)]);
  }

  reachedBy(pen) {
    const { x, y, boxes } = this;
    if (boxes) return this.all.filter((area) => pen.reaches(...boxes[area]));
    return this.all.filter((area) => pen.reaches(x[area], x[area], y[area], y[area]));
  }

  /** The polygon at (x, y), or else all the points on the nearest spot within `reach`. */
  at(x, y, reach) {
    const holding = this.boxes?.findIndex(
      ([left, right, bottom, top], area) =>
        x >= left && x <= right && y >= bottom && y <= top && encloses(this.shapes[area], x, y),
    );
    if (holding >= 0) return [holding];
    let found = [];
    let least = reach ** 2;
    for (const area of this.all) {
      const distance = (this.x[area] - x) ** 2 + (this.y[area] - y) ** 2;
      if (distance < least) [found, least] = [[area], distance];
      else if (distance === least) found.push(area);
    }
    return found;
  }

  inside(ring) {
    const [[left, right], [bottom, top]] = ring.map(extent);
    return this.all.filter((area) => {
      const [x, y] = [this.x[area], this.y[area]];
      return x >= left && x <= right && y >= bottom && y <= top && encloses(ring, x, y);
    });
  }

  box(areas) {
    return [this.x, this.y].flatMap((axis) => extent(areas.map((area) => axis[area])));
  }
}
