const FONT = '12px system-ui, "Segoe UI", Helvetica, Arial, sans-serif';

// The tallest chart that fits, with its legend, on a sheet that lies sideways.
const PRINTED_HEIGHT = 520;

// In pixels: the lane of due dates above a plot, and the line of days below it.
const DUE_LANE = 18;
const DAY_LINE = 16;

// In pixels: what a row needs for its name, and the most that a station's name takes beside those of its machines.
const LABEL_HEIGHT = 15;
const MOST_STATION_WIDTH = 110;

/** Two stacked canvases with labelled axes. The upper one takes what follows the pointer, so the lower is seldom redrawn. */
class Plot {
  constructor(section) {
    this.element = section.querySelector(".plot");
    this.hint = section.querySelector("h2 .hint");
    [this.base, this.overlay] = [...this.element.children].map((canvas) => canvas.getContext("2d"));
  }

  /** Sizes and clears the canvases, and lays out the area between the axes, with more room above and below it, and for headings left of the labels. */
  begin(innerHeight, labels, above = 0, below = 0, headings = []) {
    const style = getComputedStyle(this.element);
    const names = ["card", "ink", "muted", "rule", "busy", "accent", "accent-tint", "late", "now", "clock-change", "held"];
    this.colours = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
    this.top = 20 + above;
    this.below = below;
    this.bottom = this.top + innerHeight;
    this.element.style.height = `${this.bottom + 42 + below}px`;
    for (const context of [this.base, this.overlay]) {
      context.canvas.width = this.element.clientWidth * devicePixelRatio;
      context.canvas.height = this.element.clientHeight * devicePixelRatio;
      context.scale(devicePixelRatio, devicePixelRatio);
      Object.assign(context, { font: FONT, textBaseline: "middle", lineJoin: "round" });
    }
    const widest = (texts) => texts.reduce((most, text) => Math.max(most, this.base.measureText(text).width), 0);
    this.indent = headings.length ? 16 + Math.ceil(Math.min(widest(headings), MOST_STATION_WIDTH, this.element.clientWidth / 8)) : 0;
    this.left = 32 + this.indent + Math.ceil(Math.min(widest(labels), 260, this.element.clientWidth / 4));
    this.right = Math.max(this.left + 1, this.element.clientWidth - 46);
  }

  get width() {
    return this.right - this.left;
  }

  get height() {
    return this.bottom - this.top;
  }

  /** A pointer's position in the canvas, and whether it lies between the axes. */
  locate(event) {
    const box = this.element.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    return { x, y, isInside: x >= this.left && x <= this.right && y >= this.top && y < this.bottom };
  }

  clearOverlay() {
    this.overlay.clearRect(0, 0, this.element.clientWidth, this.element.clientHeight);
  }

  clipped(context, draw) {
    context.save();
    context.beginPath();
    context.rect(this.left, this.top, this.width, this.height);
    context.clip();
    draw(context);
    context.restore();
  }

  text(text, x, y, textAlign, fillStyle = this.colours.muted) {
    Object.assign(this.base, { textAlign, fillStyle }).fillText(text, x, y);
  }

  /** The text, cut short with an ellipsis if it is wider than this. */
  shorten(text, width) {
    if (this.base.measureText(text).width <= width) return text;
    const letters = [...text].slice(0, 80);
    while (letters.length && this.base.measureText(`${letters.join("")}…`).width > width) letters.pop();
    return `${letters.join("")}…`;
  }

  /** The job's id or else its short name, and a suffix, if either fits a width. */
  nameWithin(width, job, suffix = "") {
    return job.names.map((name) => name + suffix).find((name) => this.base.measureText(name).width <= width);
  }

  rule(x, y, width, height, colour = this.colours.rule) {
    this.base.fillStyle = colour;
    this.base.fillRect(Math.round(x), Math.round(y), width, height);
  }

  /** Grid lines and labels along the bottom, as [x, label, day], and the titles of both axes. */
  drawAxes(marks, bottomTitle, leftTitle) {
    for (const [x, label, day] of marks) {
      this.rule(x, this.top, 1, this.height + 4);
      this.text(label, x, this.bottom + 14, "center");
      if (day) this.text(day, x, this.bottom + 14 + DAY_LINE, "center", this.colours.ink);
    }
    this.rule(this.left, this.bottom, this.width, 1, this.colours.muted);
    this.text(bottomTitle, this.left + this.width / 2, this.bottom + 34 + this.below, "center");
    this.base.save();
    this.base.translate(8, this.top + this.height / 2);
    this.base.rotate(-Math.PI / 2);
    this.text(leftTitle, 0, 0, "center");
    this.base.restore();
  }
}

/** A plot with time across and the line of machines down. Subclasses draw the jobs and find them under the pointer. */
class LinePlot extends Plot {
  constructor(section, model, view) {
    super(section);
    Object.assign(this, { model, view });
    this.marks = new Marks(this);
  }

  x(time) {
    return this.left + ((time - this.view.time.from) / this.view.time.span) * this.width;
  }

  y(position) {
    return this.top + (position - this.view.line.from) * this.rowHeight;
  }

  /** The box of a machine's time as [x, y, width, height], cut off a little outside the plot. */
  barOf(machine, start, end) {
    const [left, right] = [start, end].map((time) => clamp(this.x(time), this.left - 4, this.right + 4));
    // A hairline of background parts a bar from the next.
    const width = right - left > 4 ? right - left - 1 : Math.max(right - left, 0.5);
    const inset = Math.min(4, this.rowHeight / 8);
    return [left, this.y(machine - 1) + inset, width, Math.max(0.5, this.rowHeight - 2 * inset)];
  }

  timeAt(x) {
    return this.view.time.from + ((x - this.left) / this.width) * this.view.time.span;
  }

  machineAt(y) {
    return Math.floor(this.view.line.from + (y - this.top) / this.rowHeight) + 1;
  }

  draw(operationsInView) {
    const { model, view } = this;
    const room = matchMedia("print").matches ? PRINTED_HEIGHT : clamp(innerHeight - 300, 320, 800);
    const height = clamp(model.machineCount * this.roomyRow, 90, room);
    this.rowHeight = height / view.line.span;

    // The margin fits names from all over the line, so that it keeps still while the view moves.
    const sampled = multiples(Math.ceil(view.line.length / 200), 1, model.machineCount);
    // It also fits the word "Due", and half of the first day's name.
    const names = [...sampled.map((machine) => model.machineName(machine)), model.data.dues || model.clock.hasDates ? "Due" : ""];
    const stations = model.stations.filter(({ first, last }) => first < last).map(({ name }) => name);
    this.begin(height, names, model.data.dues ? DUE_LANE : 0, model.clock.hasDates ? DAY_LINE : 0, stations);
    const bottleneck = this.#bottleneckBox();
    const isOneMachine = model.data.bottleneck?.first === model.data.bottleneck?.last;
    if (bottleneck && isOneMachine) this.rule(...bottleneck, this.colours["accent-tint"]);
    this.clipped(this.base, (context) => this.marks.drawClosed(context));
    this.drawAxes(this.#timeMarks(), model.clock.title, "Machine");
    this.#drawMachines();
    this.clipped(this.base, (context) => {
      context.globalAlpha = view.selected ? 0.25 : 1;
      this.hint.textContent = this.drawJobs(context, operationsInView);
      if (model.bottleneckJob) this.drawOutlined(context, model.bottleneckJob, this.colours.accent);
      context.globalAlpha = 1;
      this.drawNames?.(context);
    });
    this.#drawStations();
    if (bottleneck && isOneMachine) Object.assign(this.base, { strokeStyle: this.colours.accent }).strokeRect(...bottleneck);
    else if (bottleneck) this.#drawBracket(bottleneck);
    this.#drawBound();
    this.marks.drawLines();
    if (model.data.dues) this.marks.drawDueDates();
  }

  /** Draws on an overlay that is clear already: clearing it for a print would erase the chart under it too. */
  drawHighlights() {
    for (const job of new Set([this.view.selected, this.view.hovered])) {
      if (job) this.clipped(this.overlay, (context) => this.drawHighlight(context, job));
      if (job?.due !== undefined) this.marks.drawLine(this.overlay, "due", job.due);
    }
  }

  /** The operation that is drawn nearest to a point, within a few pixels, or null. */
  operationAt({ x, y }) {
    const machine = this.machineAt(y);
    if (machine > this.model.machineCount) return null;
    let [nearest, least] = [null, 6];
    for (const operation of this.model.operationsOn(machine, this.timeAt(x - least), this.timeAt(x + least))) {
      const distance = this.distanceTo(operation, x, y);
      if (distance < least) [nearest, least] = [operation, distance];
    }
    return nearest;
  }

  #timeMarks() {
    const { clock, to } = this.model;
    const room = Math.max(80, this.base.measureText(clock.end(to)).width + 36);
    return clock.labels(this.view.time.from, this.view.time.to, this.width, room).map(([time, ...texts]) => [this.x(time), ...texts]);
  }

  #drawMachines() {
    this.text("Busy", this.right + 44, 10, "right");
    const step = roundStep(Math.max(1, LABEL_HEIGHT / this.rowHeight));
    if (step > 1 && this.model.stations.length) return;
    for (const machine of multiples(step, this.view.firstMachine, this.view.lastMachine)) {
      const y = this.y(machine - 0.5);
      if (y < this.top || y > this.bottom) continue;
      this.text(this.shorten(this.model.machineName(machine), this.left - 32 - this.indent), this.left - 10, y, "right", this.colours.ink);
      this.#drawLoad(this.model.data.loads[machine - 1], y);
      if (this.rowHeight >= 13 && this.y(machine) < this.bottom - 1) this.rule(this.left, this.y(machine), this.width, 0.5);
    }
  }

  #drawLoad([busy, held], y) {
    const lift = held > 0 && this.rowHeight >= 24 ? 6 : 0;
    this.text(`${busy}%`, this.right + 44, y - lift, "right");
    if (lift) this.text(`+${held}%`, this.right + 44, y + lift, "right", this.colours.held);
  }

  /** Rules the stations off and names them: beside their machines' names, or in their place where those have no room. */
  #drawStations() {
    let taken = -Infinity;
    for (const { first, last, name, load } of this.model.stations) {
      const [top, bottom] = [first - 1, last].map((position) => clamp(this.y(position), this.top, this.bottom));
      const middle = (top + bottom) / 2;
      if (top === bottom || middle - taken < 0.8 * LABEL_HEIGHT) continue;
      taken = middle;
      for (const y of [top, bottom]) this.rule(this.left, y, this.width, 0.5, this.colours.muted);
      if (this.rowHeight < LABEL_HEIGHT) {
        this.text(this.shorten(name, this.left - 32), this.left - 10, middle, "right", this.colours.ink);
        this.#drawLoad(load, middle);
      } else if (first < last && bottom - top >= LABEL_HEIGHT) {
        this.text(this.shorten(name, this.indent - 16), 7 + this.indent, middle, "right");
        this.rule(12 + this.indent, top + 3, 1, bottom - top - 6, this.colours.muted);
        for (const y of [top + 3, bottom - 4]) this.rule(12 + this.indent, y, 4, 1, this.colours.muted);
      }
    }
  }

  /** The visible part of the bottleneck's machines as [x, y, width, height], or null. */
  #bottleneckBox() {
    const { first, last } = this.model.data.bottleneck ?? {};
    if (!first || last < this.view.firstMachine || first > this.view.lastMachine) return null;
    const top = Math.max(this.top, this.y(first - 1));
    return [this.left, top, this.width, Math.max(2, Math.min(this.bottom, this.y(last)) - top)];
  }

  #drawBracket([left, top, , height]) {
    this.rule(left - 7, top, 2, height, this.colours.accent);
    for (const y of [top, top + height - 2]) this.rule(left - 7, y, 6, 2, this.colours.accent);
  }

  #drawBound() {
    const { bottleneck, decimals } = this.model.data;
    const x = bottleneck?.time ? this.x(bottleneck.time * 10 ** decimals) : NaN;
    if (!(x >= this.left && x <= this.right + 0.5)) return;
    for (let y = 2; y < this.bottom - 4; y += 7) this.rule(x, y, 1, 4, this.colours.accent);
    this.text("lower bound", x - 5, 10, "right", this.colours.accent);
  }
}
