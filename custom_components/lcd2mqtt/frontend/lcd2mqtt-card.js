// A live picture of a display, with its keys. It asks for pictures only while it can be seen.

const TAG = "lcd2mqtt-card";
// Each key's name, and its icon as an SVG path on a 24 × 24 grid.
const KEYS = {
  back: ["Back", "M9 6l-4 4 4 4M5 10h10a4 4 0 0 1 0 8h-3"],
  left: ["Left", "M15 6l-6 6 6 6"],
  up: ["Up", "M6 15l6-6 6 6"],
  down: ["Down", "M6 9l6 6 6-6"],
  right: ["Right", "M9 6l6 6-6 6"],
  select: ["Select", "M5 13l4 4 10-10"],
};
const KEYBOARD_KEYS = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowLeft: "left",
  ArrowRight: "right",
  Escape: "back",
};
const RETRY_MS = 5000;
const REPLACED_MS = 500;

const MARKUP = `
<style>
  :host {
    display: block;
    box-sizing: border-box;
    padding: 12px;
    color: var(--primary-text-color);
    background: var(--ha-card-background, var(--card-background-color));
    border: var(--ha-card-border-width, 1px) solid var(--ha-card-border-color, var(--divider-color));
    border-radius: var(--ha-card-border-radius, 12px);
  }
  [hidden] { display: none !important; }
  h2 { margin: 0 4px 10px; font-size: 16px; font-weight: 500; overflow-wrap: anywhere; }
  small { display: block; margin-top: 10px; text-align: center; color: var(--secondary-text-color); }
  img { display: block; max-width: 100%; margin: auto; }
  p { margin: 24px 0; text-align: center; color: var(--secondary-text-color); }
  div { display: flex; justify-content: center; gap: 6px; margin-top: 12px; }
  button {
    flex: 0 1 64px;
    min-width: 0;
    height: 44px;
    padding: 0;
    color: inherit;
    background: var(--secondary-background-color);
    border: 0;
    border-radius: 10px;
    cursor: pointer;
    touch-action: manipulation;
  }
  button:active { color: var(--text-primary-color); background: var(--primary-color); }
  svg { width: 24px; height: 24px; vertical-align: middle; fill: none; stroke: currentColor;
    stroke-width: 2; stroke-linecap: round; stroke-linejoin: round; }
</style>
<h2></h2><img hidden><p role="status"></p>
<div hidden>${Object.entries(KEYS)
  .map(
    ([key, [name, path]]) =>
      `<button value="${key}" title="${name}" aria-label="${name}">` +
      `<svg viewBox="0 0 24 24"><path d="${path}"/></svg></button>`,
  )
  .join("")}</div>
<small hidden>This card cannot confirm unlocking, disarming or opening a door. For safety, only the
display's own keys can.</small>`;

const isDisplay = (hass, id) =>
  id.startsWith("notify.") && hass.entities?.[id]?.platform === "lcd2mqtt";

// The frontend may replace HTMLElement as it starts, so make a new class for each definition.
const makeCard = () =>
  class extends HTMLElement {
    #hass;
    #entity;
    #title;
    #watched;
    #subscription;
    #retry;
    #pressed = false;
    #inView = false;
    #observer = new IntersectionObserver((changes) => {
      this.#inView = changes.at(-1).isIntersecting;
      this.#update();
    });

    static getStubConfig(hass) {
      return { entity: Object.keys(hass.states).find((id) => isDisplay(hass, id)) ?? "" };
    }

    static getConfigForm() {
      const selector = { entity: { filter: { integration: "lcd2mqtt", domain: "notify" } } };
      const title = { name: "title", selector: { text: {} } };
      return { schema: [{ name: "entity", required: true, selector }, title] };
    }

    constructor() {
      super();
      this.attachShadow({ mode: "open" }).innerHTML = MARKUP;
      this.#part("div").addEventListener("click", (event) => {
        this.#press(event.target.closest("button")?.value);
      });
      this.#part("div").addEventListener("keydown", (event) => {
        if (event.key in KEYBOARD_KEYS) event.preventDefault();
        this.#press(KEYBOARD_KEYS[event.key]);
      });
    }

    setConfig(config) {
      if (typeof config.entity !== "string") throw new Error("Give the display's notify entity.");
      this.#entity = config.entity;
      this.#title = config.title;
      this.#update();
    }

    set hass(hass) {
      this.#hass = hass;
      this.#update();
    }

    getCardSize() {
      return 4;
    }

    getGridOptions() {
      return { columns: 12, min_columns: 6 };
    }

    connectedCallback() {
      this.#observer.observe(this);
      document.addEventListener("visibilitychange", this.#update);
    }

    disconnectedCallback() {
      this.#observer.disconnect();
      document.removeEventListener("visibilitychange", this.#update);
      this.#inView = false;
      this.#update();
    }

    #part(selector) {
      return this.shadowRoot.querySelector(selector);
    }

    #press(key) {
      if (!key) return;
      this.#pressed = true;
      // Home Assistant shows a failure itself.
      this.#hass.callService("lcd2mqtt", "press", { key }, { entity_id: this.#entity }).catch(() => {});
    }

    #update = () => {
      const hass = this.#hass;
      const entity = this.#entity;
      if (!hass || entity === undefined) return;
      const state = hass.states[entity];
      const name = state?.attributes.friendly_name ?? entity;
      const online = state && state.state !== "unavailable" && isDisplay(hass, entity);
      const title = String(this.#title ?? (state ? name : ""));
      if (this.#part("h2").textContent !== title) this.#part("h2").textContent = title;
      this.#part("h2").hidden = !title;
      if (!state || !isDisplay(hass, entity)) this.#showMessage("Choose a display's notify entity.");
      else if (!online) this.#showMessage(`${name} is offline.`);

      const visible = this.#inView && !document.hidden && hass.connected;
      const wanted = online && visible ? entity : undefined;
      if (wanted === this.#watched) return;
      clearTimeout(this.#retry);
      this.#subscription?.then((unsubscribe) => unsubscribe?.()).catch(() => {});
      this.#watched = wanted;
      this.#subscription = wanted && this.#watch(wanted, name);
    };

    async #watch(entity, name) {
      if (this.#part("img").hidden) this.#showMessage("Waiting for a picture…");
      const show = ({ picture, no_picture: cause, keys, confirms }) => {
        if (entity !== this.#watched) return;
        if (cause === "ended") return this.#watchAgain(REPLACED_MS);
        if (cause) return this.#showMessage(`The bridge of ${name} does not answer. Check that it is running.`);
        const image = { src: `data:image/png;base64,${picture}`, alt: name, hidden: false };
        Object.assign(this.#part("img"), image);
        this.#part("p").hidden = true;
        this.#part("div").hidden = !keys;
        this.#part("small").hidden = !(confirms && this.#pressed);
      };
      try {
        const request = { type: "lcd2mqtt/watch", entity_id: entity };
        return await this.#hass.connection.subscribeMessage(show, request, { resubscribe: false });
      } catch (error) {
        this.#showMessage(error.message ?? `${name} cannot be reached.`);
        this.#watchAgain(RETRY_MS);
      }
    }

    #watchAgain(delay) {
      this.#retry = setTimeout(() => {
        this.#watched = null; // never equal to `wanted`, so #update subscribes again
        this.#update();
      }, delay);
    }

    #showMessage(text) {
      Object.assign(this.#part("p"), { textContent: text, hidden: false });
      for (const part of ["img", "div", "small"]) this.#part(part).hidden = true;
    }
  };

const define = () => customElements.get(TAG) ?? customElements.define(TAG, makeCard());
define();
// Older frontends replace the registry of custom elements after this has run, so define it again.
customElements.whenDefined("home-assistant").then(define);

(window.customCards ??= []).push({
  type: TAG,
  name: "lcd2mqtt display",
  description: "A live picture of a display, with keys under it.",
  preview: true,
});
