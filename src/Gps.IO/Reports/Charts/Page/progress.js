/** The best value and the lower bound over the solver's running time. A point of the trace is [seconds, value, bound]. */
class Progress extends Plot {
  constructor(section, { trace, objective, valueForm }) {
    super(section);
    Object.assign(this, { trace, objective, valueForm });
    // Some room past the end shows the last level as a line, even if the run reported only once.
    this.seconds = 1.15 * Math.max(0.001, ...trace.slice(-2).map(([seconds]) => seconds));

    // Before a bound is known it is 0, which would flatten all that follows.
    const [, best, bound] = trace.at(-1);
    const least = trace.find((point) => point[2] > 0)?.[2] ?? bound;
    const most = Math.max(trace[0][1], best);
    const margin = Math.max((most - least) / 8, most / 1000) || 1;
    [this.least, this.most] = [Math.max(0, least - margin), most + margin];
  }

  x(seconds) {
    return this.left + (seconds / this.seconds) * this.width;
  }

  y(value) {
    return this.bottom - ((value - this.least) / (this.most - this.least)) * this.height;
  }

  show(value) {
    return inForm(this.valueForm, value);
  }

  draw() {
    const [round, label] = this.valueForm === "number" ? [roundStep, rough] : [roundSeconds, (level) => this.show(level)];
    const levels = multiples(round((this.most - this.least) / 6), this.least, this.most);
    this.begin(190, levels.map(label));
    for (const level of levels) {
      this.rule(this.left, this.y(level), this.width, 1);
      this.text(label(level), this.left - 10, this.y(level), "right");
    }
    const marks = multiples(roundStep((this.seconds * 90) / this.width), 0, this.seconds);
    this.drawAxes(marks.map((seconds) => [this.x(seconds), rough(seconds)]), "Solving time (seconds)", this.objective);

    const [, value, bound] = this.trace.at(-1);
    this.#drawSteps(1, this.colours.busy, []);
    this.#drawSteps(2, this.colours.accent, [6, 4]);
    const boundLabel = `lower bound ${this.show(bound)}`;
    this.text(boundLabel, this.right, this.top - 10, "right", this.colours.accent);
    const x = this.right - this.base.measureText(boundLabel).width - 20;
    this.text(`best schedule ${this.show(value)}`, x, this.top - 10, "right", this.colours.busy);
  }

  /** Marks the moment under the pointer, and gives the trace's point that held then. */
  mark(position) {
    this.clearOverlay();
    const point = position?.isInside && this.trace.findLast(([seconds]) => this.x(seconds) <= position.x + 3);
    if (!point) return null;
    this.overlay.fillStyle = this.colours.muted;
    this.overlay.fillRect(position.x, this.top, 1, this.height);
    return point;
  }

  #drawSteps(column, colour, dashes) {
    this.clipped(this.base, (context) => {
      Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: 2 }).setLineDash(dashes);
      context.beginPath();
      this.trace.forEach((point, index) => {
        const [x, y] = [this.x(point[0]), this.y(point[column])];
        context.lineTo(x, y);
        context.lineTo(this.x(this.trace[index + 1]?.[0] ?? this.seconds), y);
        if (point[column] !== this.trace[index - 1]?.[column]) context.fillRect(x - 2.5, y - 2.5, 5, 5);
      });
      context.stroke();
    });
  }
}
