import {
  mdiArrowULeftTop,
  mdiCheck,
  mdiChevronDown,
  mdiChevronLeft,
  mdiChevronRight,
  mdiChevronUp,
} from "@mdi/js";
import { css, html, LitElement, nothing } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { type Connection, type Hass, hass, setHass, toast } from "./shared/hass";
import "./shared/picture";
import type { Frame, Picture } from "./shared/picture";
import { icon, styles } from "./shared/ui";
import { explain, loadWords, t, word } from "./shared/words";

const KEYS = {
  back: mdiArrowULeftTop,
  left: mdiChevronLeft,
  up: mdiChevronUp,
  down: mdiChevronDown,
  right: mdiChevronRight,
  select: mdiCheck,
};
const KEYBOARD_KEYS: Record<string, string> = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowLeft: "left",
  ArrowRight: "right",
  Escape: "back",
};
const SWIPE_PIXELS = 16;
const WORDS = ["config_panel", "selector"];

const isDisplay = (home: Hass, id: string) =>
  id.startsWith("notify.") && home.entities?.[id]?.platform === "lcd2mqtt";

/** The dashboard card: a live picture of a display, with its keys. */
@customElement("lcd2mqtt-card")
export class Card extends LitElement {
  @state() private config: { entity: string; title?: string } = { entity: "" };
  @state() private name?: string;
  @state() private online = false;
  @state() private language?: string;
  @state() private frame: Frame = {};
  @state() private used = false;
  @query("lcd2mqtt-picture") private picture?: Picture;
  private touchStart?: PointerEvent;

  static getStubConfig(home: Hass) {
    return { entity: Object.keys(home.states).find((id) => isDisplay(home, id)) ?? "" };
  }

  static getConfigForm() {
    const selector = { entity: { filter: { integration: "lcd2mqtt", domain: "notify" } } };
    const title = { name: "title", selector: { text: {} } };
    return { schema: [{ name: "entity", required: true, selector }, title] };
  }

  setConfig(config: { entity?: unknown; title?: string }): void {
    if (typeof config.entity !== "string") throw new Error(t("card.choose") || "entity");
    this.config = { ...config, entity: config.entity };
    if (hass()) this.hass = hass();
  }

  set hass(home: Hass) {
    setHass(home);
    const { entity } = this.config;
    const found = isDisplay(home, entity) ? home.states[entity] : undefined;
    this.name = found && (found.attributes.friendly_name ?? entity);
    this.online = found !== undefined && found.state !== "unavailable";
    if (home.language === this.language) return;
    loadWords(home.connection, home.language, WORDS).then(
      () => {
        this.language = home.language;
      },
      () => {}, // It tries again with the next `hass`.
    );
  }

  getCardSize(): number {
    return 4;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6 };
  }

  private press(key: string): void {
    this.used = true;
    const target = { entity_id: this.config.entity };
    // Home Assistant shows a failure itself.
    hass()
      .callService("lcd2mqtt", "press", { key }, target)
      .catch(() => {});
  }

  private keyDown(event: KeyboardEvent): void {
    const key = KEYBOARD_KEYS[event.key];
    if (!key) return;
    event.preventDefault();
    this.press(key);
  }

  private pointerDown(event: PointerEvent): void {
    if (!this.frame.touch || event.button !== 0) return;
    this.touchStart = event;
    this.picture?.setPointerCapture(event.pointerId);
  }

  private pointerUp(end: PointerEvent): void {
    const [start, box] = [this.touchStart, this.picture?.bounds];
    this.touchStart = undefined;
    if (!start || !box) return;
    const share = (value: number) => Math.min(1, Math.max(0, value));
    const [x, y] = [(start.x - box.left) / box.width, (start.y - box.top) / box.height];
    if (x !== share(x) || y !== share(y)) return;
    const swipe = Math.hypot(end.x - start.x, end.y - start.y) > SWIPE_PIXELS && {
      to_x: share((end.x - box.left) / box.width),
      to_y: share((end.y - box.top) / box.height),
    };
    this.used = true;
    const touch = { type: "lcd2mqtt/touch", entity_id: this.config.entity, x, y, ...swipe };
    hass()
      .connection.sendMessagePromise(touch)
      .catch((error) => toast(explain(error)));
  }

  private get message(): string {
    if (this.name === undefined) return t("card.choose");
    return this.online ? "" : t("card.offline", { display: this.name });
  }

  override render() {
    if (!this.language) return nothing;
    const title = String(this.config.title ?? this.name ?? "");
    const { keys, touch, confirms } = this.online ? this.frame : ({} as Frame);
    return html`<div class="card">
      ${title ? html`<h2>${title}</h2>` : nothing}
      <lcd2mqtt-picture
        class=${touch ? "touch" : ""}
        .request=${{ type: "lcd2mqtt/watch", entity_id: this.config.entity }}
        .label=${this.name ?? ""}
        .message=${this.message}
        @frame=${(event: CustomEvent<Frame>) => {
          this.frame = event.detail;
        }}
        @pointerdown=${this.pointerDown}
        @pointerup=${this.pointerUp}
      ></lcd2mqtt-picture>
      ${keys ? this.renderKeys() : nothing}
      ${confirms && this.used ? html`<p class="secondary">${t("card.cannot_confirm")}</p>` : nothing}
    </div>`;
  }

  private renderKeys() {
    return html`<div class="keys" @keydown=${this.keyDown}>
      ${Object.entries(KEYS).map(([key, path]) => {
        const name = word(`selector.key.options.${key}`);
        return html`<button title=${name} aria-label=${name} @click=${() => this.press(key)}>
          ${icon(path)}
        </button>`;
      })}
    </div>`;
  }

  static override styles = [
    styles,
    css`
      .card { display: grid; grid-template-columns: 100%; gap: 12px; padding: 12px; }
      h2 { margin: 0 4px; font-size: 16px; font-weight: 500; line-height: 22px; }
      p { text-align: center; }
      lcd2mqtt-picture { --picture-height: 360px; }
      .touch { cursor: pointer; touch-action: pan-y; user-select: none; }
      .keys { display: flex; justify-content: center; gap: 6px; direction: ltr; }
      button {
        display: grid; flex: 0 1 64px; place-items: center; min-width: 0; height: 44px;
        border-radius: 10px; background: var(--secondary-background-color);
        touch-action: manipulation;
      }
      button:active { color: var(--text-primary-color); background: var(--primary-color); }
      svg { width: 24px; height: 24px; }
    `,
  ];
}

declare global {
  interface Window {
    customCards?: object[];
    hassConnection?: Promise<{ conn: Connection }>;
  }
}

// The list of cards needs its words before there is any card.
window.hassConnection
  ?.then(({ conn }) => loadWords(conn, document.documentElement.lang || "en", WORDS))
  .catch(() => {});
window.customCards ??= [];
window.customCards.push({
  type: "lcd2mqtt-card",
  preview: true,
  get name() {
    return t("card.name") || "lcd2mqtt";
  },
  get description() {
    return t("card.description");
  },
});
