// Mouse, touch and keys on a picture. Places and distances are in its pixels.
//   zoom(factor, x, y)  about a point, or without one about the middle
//   drag(dx, dy), step(right, down), reset()
//   point(x, y)         returns the text of a tip, if there is one
//   click(x, y)         if given, for a press that did not drag
function steer(canvas, { zoom, drag, step, reset, point, click }) {
  const held = new Map(), tip = byId("tip");
  let pressed = [0, 0];
  function showTip(event) {
    const text = point(event.offsetX, event.offsetY);
    if ((tip.hidden = !text)) return;
    tip.textContent = text;
    tip.style.left = "0";
    tip.style.left = `${clamp(event.clientX + 14, 0, innerWidth - tip.offsetWidth - 20)}px`;
    tip.style.top = `${event.clientY + (event.clientY + tip.offsetHeight + 24 > innerHeight ? -tip.offsetHeight - 12 : 18)}px`;
  }
  canvas.addEventListener("pointerdown", (event) => {
    held.set(event.pointerId, (pressed = [event.offsetX, event.offsetY]));
    canvas.setPointerCapture(event.pointerId);
    showTip(event);
  });
  canvas.addEventListener("lostpointercapture", (event) => held.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || (tip.hidden = true));
  addEventListener("scroll", () => (tip.hidden = true));
  canvas.addEventListener("pointermove", (event) => {
    const before = held.get(event.pointerId), now = [event.offsetX, event.offsetY];
    if (!before) return showTip(event);
    tip.hidden = true;
    held.set(event.pointerId, now);
    const other = [...held.values()].find((place) => place !== now);
    if (!other) return drag(now[0] - before[0], now[1] - before[1]);
    const apart = ([x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    zoom(apart(now) / apart(before), ...other);
  });
  canvas.addEventListener("wheel", (event) => {
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    // With nothing left to zoom out of, the wheel scrolls the page.
    if (pixels > 0 && !canvas.classList.contains("zoomed")) return;
    event.preventDefault();
    tip.hidden = true;
    zoom(Math.exp(-clamp(pixels, -300, 300) / 300), event.offsetX, event.offsetY);
  }, { passive: false });
  canvas.addEventListener("click", (event) => Math.hypot(event.offsetX - pressed[0], event.offsetY - pressed[1]) < 4 && click?.(...pressed));
  canvas.addEventListener("dblclick", (event) => zoom(2, event.offsetX, event.offsetY));

  const keys = {
    "+": () => zoom(2), "=": () => zoom(2), "-": () => zoom(0.5), 0: reset,
    ArrowLeft: () => step(-1, 0), ArrowRight: () => step(1, 0), ArrowUp: () => step(0, -1), ArrowDown: () => step(0, 1),
  };
  canvas.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
}

// steerByButtons also has the box take what is typed into it: go(text) returns a complaint, or nothing.
function steerByButtons({ zoom, reset, go }) {
  byId("zoom-in").addEventListener("click", () => zoom(2));
  byId("zoom-out").addEventListener("click", () => zoom(0.5));
  byId("reset").addEventListener("click", reset);
  byId("go").addEventListener("submit", (event) => {
    event.preventDefault();
    const text = byId("place").value.trim();
    byId("message").value = (text && go(text)) ?? "";
  });
}
