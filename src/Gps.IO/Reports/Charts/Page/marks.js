// In pixels, on average. Closer cuts would hide the work, so they only notch the axis; the closest would merge.
const LEAST_LINE_SPACING = 60;
const LEAST_NOTCH_SPACING = 4;

const POINTER_SIZE = 8;
const MOST_SPANS = 20000;

// In pixels. Narrower closed hours, such as the nights of a year, would only grey the whole chart.
const LEAST_CLOSED_WIDTH = 1.5;
const CLOSED_OPACITY = "30";

// Two hexadecimal digits that follow a colour: enough to pale kept work, and leave its job's colour.
const VEIL_OPACITY = "a0";

/** For each layer, the part of a bar's height that it covers, in sixths, and its colour. Marks of moved work lie just above the bar. */
const LAYERS = {
  work: [0, 6, "busy"],
  downtime: [0, 6, "muted"],
  held: [0, 6, "held"],
  changeover: [2, 4, "ink"],
  reverse: [0, 1, "ink"],
  kept: [0, 6, "card"],
  reordered: [-1, 0, "now"],
  shifted: [-1, 0, "now"],
  late: [5, 6, "late"],
};

/** For each upright line, its colour, width and dashes. */
const LINES = {
  now: ["now", 2, []],
  night: ["ink", 1, [2, 2]],
  weekend: ["muted", 3, []],
  "clock-change": ["clock-change", 2, [6, 2]],
  due: ["ink", 1, []],
};

/** What a plot of the line draws besides its jobs: layers over the machines' time, upright lines and due dates. */
class Marks {
  constructor(plot) {
    Object.assign(this, { plot, model: plot.model, view: plot.view });
  }

  /** Draws each span of a layer or, where they or the bars are too many to tell apart, shades the time that they take. */
  drawLayer(context, name, isShaded = false) {
    const { plot, view } = this;
    const spans = this.model.layers[name];
    if (spans.isEmpty) return;
    const machines = Array.from({ length: view.lastMachine - view.firstMachine + 1 }, (_, index) => view.firstMachine + index);
    const count = machines.reduce((sum, machine) => sum + spans.count(machine, view.time.from, view.time.to), 0);
    if (isShaded || count > MOST_SPANS) return this.#shade(context, name);

    const [upper, lower] = LAYERS[name];
    context.fillStyle = this.#pattern(context, name) ?? this.#colour(name) + (name === "kept" ? VEIL_OPACITY : "");
    for (const machine of machines) {
      for (const [start, end] of spans.within(machine, view.time.from, view.time.to)) {
        const [left, top, width, height] = plot.barOf(machine, start, end);
        context.fillRect(left, top + (upper * height) / 6, width, ((lower - upper) * height) / 6);
      }
    }
  }

  /** The closed hours that are wide enough to see, with one box for neighbours that share them. */
  drawClosed(context) {
    const { plot, model, view } = this;
    if (model.closed.isEmpty) return;
    const [places, step] = [model.data.closedOn, Math.ceil(3 / plot.rowHeight)];
    const least = (LEAST_CLOSED_WIDTH * view.time.span) / plot.width;
    context.fillStyle = plot.colours.muted + CLOSED_OPACITY;
    for (let first = view.firstMachine, past = first; first <= view.lastMachine; first = past) {
      while (past <= view.lastMachine && places[past - 1] === places[first - 1]) past += step;
      for (const [start, end] of model.closed.within(first, view.time.from, view.time.to)) {
        const [left, right] = [start, end].map((time) => clamp(plot.x(time), plot.left, plot.right));
        if (end - start >= least) context.fillRect(left, plot.y(first - 1), right - left, (past - first) * plot.rowHeight);
      }
    }
  }

  /** The cuts in the axis, and the time of replanning. */
  drawLines() {
    const { plot, model, view } = this;
    const inView = model.clock.stretches.filter(({ from }) => from > view.time.from && from < view.time.to);
    for (const kind of ["night", "weekend", "clock-change"]) {
      const cuts = inView.filter(({ cut }) => cut === kind);
      const spacing = plot.width / cuts.length;
      const top = spacing >= LEAST_LINE_SPACING ? plot.top : plot.bottom - 4;
      if (spacing >= LEAST_NOTCH_SPACING) cuts.forEach(({ from }) => this.drawLine(plot.base, kind, from, top));
    }
    if (model.data.now !== null) this.drawLine(plot.base, "now", model.data.now);
  }

  drawLine(context, kind, time, top = this.plot.top) {
    const { plot, view } = this;
    if (time < view.time.from || time > view.time.to) return;
    const [colour, lineWidth, dashes] = LINES[kind];
    context.save();
    Object.assign(context, { strokeStyle: plot.colours[colour], lineWidth, lineCap: "butt" }).setLineDash(dashes);
    context.beginPath();
    context.moveTo(plot.x(time), top);
    context.lineTo(plot.x(time), plot.bottom + 4);
    context.stroke();
    context.restore();
  }

  /** The lane above the rows. Due dates that lie too close to tell apart share a pointer, which is the latest job's. */
  drawDueDates() {
    const { plot } = this;
    const shared = new Map();
    for (const job of this.model.jobs) {
      if (job.due === undefined) continue;
      const x = clamp(plot.x(job.due), plot.left - POINTER_SIZE, plot.right + POINTER_SIZE);
      const place = Math.round(x / POINTER_SIZE);
      const pointer = shared.get(place) ?? shared.set(place, { x, job, others: -1 }).get(place);
      pointer.others++;
      if (job.tardiness > pointer.job.tardiness) Object.assign(pointer, { x, job });
    }

    const pointers = [...shared.values()].sort((one, other) => one.x - other.x);
    const y = plot.top - 3 - POINTER_SIZE / 2;
    plot.text("Due", plot.left - 16, y, "right");
    let taken = plot.left - POINTER_SIZE;
    pointers.forEach(({ x, job, others }, index) => {
      const colour = job.tardiness > 0 ? plot.colours.late : plot.colours.muted;
      this.#drawPointer(x, y, colour);

      // A name stands right of its pointer or else left of it, and never reaches another.
      const nameIn = (room) => plot.nameWithin(room - 2 * POINTER_SIZE, job, others ? ` +${others}` : "");
      const [right, left] = [nameIn((pointers[index + 1]?.x ?? plot.right + 44) - x), nameIn(x - taken)];
      if (right) plot.text(right, x + 6, y, "left", colour);
      else if (left) plot.text(left, x - 6, y, "right", colour);
      taken = right ? x + plot.base.measureText(right).width : x;
    });
  }

  /** It points down at its time, or to the side on which that lies out of view. */
  #drawPointer(x, y, colour) {
    const { base, left, right } = this.plot;
    const [half, side] = [POINTER_SIZE / 2, x < left - 1 ? -1 : x > right + 1 ? 1 : 0];
    const corners = side ? [[side, 0], [-side, -1], [-side, 1]] : [[0, 1], [-1, -1], [1, -1]];
    base.fillStyle = colour;
    base.beginPath();
    for (const [across, down] of corners) base.lineTo(x + across * half, y + down * half);
    base.fill();
  }

  #colour(layer) {
    return this.plot.colours[LAYERS[layer][2]];
  }

  /** Hatching for downtime, and stripes for holds, which let it show through, and for shifted work. Other layers have no pattern. */
  #pattern(context, layer) {
    const side = { downtime: 7, held: 4, shifted: 4 }[layer];
    if (!side) return null;
    const tile = Object.assign(document.createElement("canvas"), { width: side, height: side }).getContext("2d");
    if (layer !== "downtime") {
      Object.assign(tile, { fillStyle: this.#colour(layer) }).fillRect(0, 0, 1, side);
    } else {
      Object.assign(tile, { fillStyle: this.plot.colours.rule, strokeStyle: this.#colour(layer), lineWidth: 1.5 }).fillRect(0, 0, side, side);
      tile.stroke(new Path2D("M-1 1l2-2M-1 8l9-9M6 8l2-2"));
    }
    return context.createPattern(tile.canvas, "repeat");
  }

  /** Paints a small image with a column for each slice of time and six lines for each machine, and stretches it over the plot. */
  #shade(context, name) {
    const { plot, view } = this;
    const [spans, closed] = [this.model.layers[name], this.model.closed];
    const machines = view.lastMachine - view.firstMachine + 1;
    const [columns, rows] = [Math.ceil(plot.width / 2), Math.min(machines, Math.ceil(plot.height))];
    const slice = view.time.span / columns;
    const colour = parseInt(this.#colour(name).slice(1), 16);

    // The opacity for the least share of a slice's open time, and what a whole one adds.
    const [least, more] = { work: [20, 160], kept: [30, 130] }[name] ?? [50, 205];
    const [upper, lower] = [Math.max(0, LAYERS[name][0]), Math.max(1, LAYERS[name][1])];
    const image = new ImageData(columns, 6 * rows);
    for (let row = 0; row < rows; row++) {
      const machine = view.firstMachine + Math.floor((row * machines) / rows);
      const lineAt = (sixth) => 4 * columns * (6 * row + sixth);
      let before = spans.totalUntil(machine, view.time.from);
      for (let column = 0; column < columns; column++) {
        const until = view.time.from + (column + 1) * slice;
        const total = spans.totalUntil(machine, until);

        // An unattended machine works for longer than it is open.
        const open = Math.max(total - before, slice - closed.totalUntil(machine, until) + closed.totalUntil(machine, until - slice));
        const pixel = lineAt(upper) + 4 * column;
        image.data[pixel] = colour >> 16;
        image.data[pixel + 1] = (colour >> 8) & 255;
        image.data[pixel + 2] = colour & 255;
        image.data[pixel + 3] = total > before ? least + (more * (total - before)) / open : 0;
        before = total;
      }
      for (let sixth = upper + 1; sixth < lower; sixth++) image.data.copyWithin(lineAt(sixth), lineAt(upper), lineAt(upper + 1));
    }

    const small = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
    small.getContext("2d").putImageData(image, 0, 0);
    const height = machines * plot.rowHeight;
    context.imageSmoothingEnabled = false;
    context.drawImage(this.#patterned(small, height, name), plot.left, plot.y(view.firstMachine - 1), plot.width, height);
  }

  /** An image at the plot's size, with the layer's pattern in place of its colour. Without a pattern, the image itself. */
  #patterned(image, height, layer) {
    const fillStyle = this.#pattern(this.plot.base, layer);
    if (!fillStyle) return image;
    const size = { width: Math.ceil(this.plot.width), height: Math.ceil(height) };
    const context = Object.assign(document.createElement("canvas"), size).getContext("2d");
    Object.assign(context, { imageSmoothingEnabled: false }).drawImage(image, 0, 0, size.width, size.height);
    Object.assign(context, { globalCompositeOperation: "source-in", fillStyle }).fillRect(0, 0, size.width, size.height);
    return context.canvas;
  }
}
