// The state of the page in its address, after the #, so that a view can be sent.
const address = {
  parts: new Map(),
  timer: 0,

  // keep ties a name to a part of the state. Get returns "" for the default, and set must bear any text.
  keep(name, get, set) {
    this.parts.set(name, { get, set });
  },

  read() {
    const given = new URLSearchParams(location.hash.slice(1));
    for (const [name, { set }] of this.parts) set(given.get(name) ?? "");
  },

  // write waits for a pause, as browsers limit how often an address may change.
  write() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const state = new URLSearchParams([...this.parts].map(([name, { get }]) => [name, get()]).filter(([, value]) => value));
      const hash = String(state).replaceAll("%2C", ",").replaceAll("%3A", ":");
      if (hash !== location.hash.slice(1)) history.replaceState(null, "", `#${hash}`);
    }, 100);
  },
};
addEventListener("hashchange", () => address.read());
