// Ties the pictures, the buttons and the address to the view.
const steered = new Map([[byId("tracks"), trackActions]]);
if (data.plot) steered.set(byId("dotplot"), dotPlot(data.plot));

// The buttons zoom the picture that was used last.
let lastUsed = trackActions;
for (const [canvas, actions] of steered) {
  steer(canvas, actions);
  for (const use of ["focus", "wheel"]) canvas.addEventListener(use, () => (lastUsed = actions), { passive: true });
}
steerByButtons({ zoom: (factor) => lastUsed.zoom(factor), reset: () => view.reset(), go: goTo });

view.listeners.push(repaintTracks, () => {
  byId("showing").value = tracks.map((track, i) => rangeText(track, pairs.shown(i))).join("; ");
  for (const canvas of steered.keys()) canvas.classList.toggle("zoomed", !view.isWhole());
});

// The tables are tabs, and the variants come first if there is no rearrangement.
const tabs = [...document.querySelectorAll(".tabs button")].map(({ id }) => id.replace("-tab", "")), firstTab = events.length || !variants.length ? tabs[0] : "variants";
function showTable(chosen) {
  for (const id of tabs) {
    byId(`${id}-panel`).hidden = id !== chosen;
    byId(`${id}-tab`).setAttribute("aria-pressed", id === chosen);
  }
  byId(`${chosen}-panel`)?.dispatchEvent(new Event("opened"));
  address.write();
}
for (const id of tabs) byId(`${id}-tab`).addEventListener("click", () => showTable(id));
address.keep("table", () => tabs.find((id) => id !== firstTab && !byId(`${id}-panel`).hidden) ?? "", (text) => showTable(tabs.includes(text) ? text : firstTab));

const firstColor = data.byIdentity ? "identity" : "event";
byId("color").addEventListener("input", () => view.show(view.ranges));
address.keep("color", () => (byId("color").value === firstColor ? "" : byId("color").value), (text) => (byId("color").value = ["event", "identity"].includes(text) ? text : firstColor));
address.keep("go", () => "", (text) => text && (byId("message").value = goTo(text) ?? ""));

byId("tracks").style.height = `${firstTop + 40 * tracks.length + (data.plot ? 130 : 170) * links.length + footOf(byId("tracks").clientWidth)}px`;
sizePicture(byId(data.plot ? "dotplot" : "tracks"));
byId("plot")?.classList.toggle("sized", data.size.width > 0);
address.read();
