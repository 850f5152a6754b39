// In pixels: the side of a cell of the grid, and how far a name reaches to each side of its line.
const CELL = 2;
const NAME_REACH = 5;

// A name needs a stretch of line that is about straight: its ends this share of its length apart.
const LEAST_STRAIGHTNESS = 0.8;

/** Finds room for names on the lines of a plot, such that a name covers no other line and no other name. */
class LineNames {
  static #SHARED = -1;
  #lines = [];

  constructor({ left, top, right, bottom }) {
    Object.assign(this, { left, top, right, bottom, columns: Math.ceil((right - left) / CELL) + 1 });
    // For each cell, 0 or the number of the only line in it.
    this.owners = new Int32Array(this.columns * (Math.ceil((bottom - top) / CELL) + 1));
  }

  /** Adds a line by its corners, each [x, y]. Those added first are named first. */
  add(name, corners) {
    const points = corners.slice(1).flatMap((corner, index) => this.#stepsBetween(corners[index], corner));
    const number = this.#lines.push({ name, points });
    for (const point of points) {
      const cell = this.#cellAt(point);
      if (cell !== null) this.owners[cell] = this.owners[cell] === 0 || this.owners[cell] === number ? number : LineNames.#SHARED;
    }
  }

  /** The names that fit, each with its middle and angle. */
  place(widthOf) {
    return this.#lines.flatMap(({ name, points }, index) => {
      const width = widthOf(name) + 2 * CELL;
      const steps = Math.ceil(width / CELL);
      for (let first = NAME_REACH; first + steps < points.length; first += 2) {
        const [[x0, y0], [x1, y1]] = [points[first], points[first + steps]];
        if (Math.hypot(x1 - x0, y1 - y0) < LEAST_STRAIGHTNESS * width) continue;
        const spot = { name, x: (x0 + x1) / 2, y: (y0 + y1) / 2, angle: Math.atan2(y1 - y0, x1 - x0) };
        if (this.#everyCell(spot, width, (cell) => cell !== null && (this.owners[cell] === 0 || this.owners[cell] === index + 1))) {
          this.#everyCell(spot, width, (cell) => (this.owners[cell] = LineNames.#SHARED));
          return [spot];
        }
      }
      return [];
    });
  }

  /** Points a cell apart on the part of a segment that is in view. When zoomed in, most of it may lie outside. */
  #stepsBetween([x0, y0], [x1, y1]) {
    let [from, to] = [0, 1];
    for (const [start, change, least, most] of [[x0, x1 - x0, this.left, this.right], [y0, y1 - y0, this.top, this.bottom]]) {
      if (change === 0 && (start < least || start > most)) return [];
      if (change === 0) continue;
      const shares = [(least - start) / change, (most - start) / change];
      [from, to] = [Math.max(from, Math.min(...shares)), Math.min(to, Math.max(...shares))];
    }
    const count = Math.max(0, Math.ceil(((to - from) * Math.hypot(x1 - x0, y1 - y0)) / CELL));
    return Array.from({ length: count }, (_, step) => {
      const share = from + ((to - from) * step) / count;
      return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
    });
  }

  #cellAt([x, y]) {
    const isInside = x >= this.left && x <= this.right && y >= this.top && y <= this.bottom;
    return isInside ? Math.floor((y - this.top) / CELL) * this.columns + Math.floor((x - this.left) / CELL) : null;
  }

  #everyCell({ x, y, angle }, width, test) {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let along = -width / 2; along <= width / 2; along += CELL / 2) {
      for (let across = -NAME_REACH; across <= NAME_REACH; across += CELL / 2) {
        if (!test(this.#cellAt([x + along * cos - across * sin, y + along * sin + across * cos]))) return false;
      }
    }
    return true;
  }
}
