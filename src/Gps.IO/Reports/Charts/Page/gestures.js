/** Turns the pointer, wheel and keys on a plot into changes of the view, and calls `redraw`, `hover` and `select`. */
function followGestures(plot, view, { redraw, hover, select }) {
  const on = (type, handle) => plot.element.addEventListener(type, handle, { passive: false });
  const operationUnder = (event) => {
    const position = plot.locate(event);
    return position.isInside ? plot.operationAt(position) : null;
  };
  const zoomAt = (event, factor, isOnLine) => {
    const { x, y } = plot.locate(event);
    if (isOnLine) view.line.zoom(factor, clamp((y - plot.top) / plot.height, 0, 1));
    else view.time.zoom(factor, clamp((x - plot.left) / plot.width, 0, 1));
    hover(event, null);
    redraw();
  };

  let drag = null;
  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    drag = { x: event.clientX, y: event.clientY, hasMoved: false };
    plot.element.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    if (!drag) return hover(event, operationUnder(event));
    const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
    if (!drag.hasMoved && Math.hypot(dx, dy) < 4) return;
    drag = { x: event.clientX, y: event.clientY, hasMoved: true };
    view.time.pan(-dx / plot.width);
    view.line.pan(-dy / plot.height);
    hover(event, null);
    redraw();
  });
  on("pointerup", (event) => {
    if (drag && !drag.hasMoved) select(operationUnder(event));
    drag = null;
  });
  on("pointercancel", () => (drag = null));
  on("pointerleave", (event) => hover(event, null));
  on("dblclick", (event) => zoomAt(event, 2, event.shiftKey));

  // A plain wheel is left to scroll the page. A pinch on a touchpad arrives as Ctrl + wheel.
  on("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) return hover(event, null);
    event.preventDefault();
    const pixels = (event.deltaY || event.deltaX) * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    zoomAt(event, Math.exp(-clamp(pixels, -50, 50) / 120), event.shiftKey);
  });

  const keys = {
    "+": () => view.time.zoom(2),
    "=": () => view.time.zoom(2),
    "-": () => view.time.zoom(0.5),
    0: () => view.showAll(),
    ArrowLeft: () => view.time.pan(-0.2),
    ArrowRight: () => view.time.pan(0.2),
    ArrowUp: () => view.line.pan(-0.2),
    ArrowDown: () => view.line.pan(0.2),
    Escape: () => select(null),
  };
  on("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
    redraw();
  });
}
