import { css, html, LitElement, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { fire, type Message } from "./hass";
import { Subscription } from "./subscription";
import { explain, t } from "./words";

const DWELL_MS = 150;
const REPLACED_MS = 500;
const PNG = "data:image/png;base64,";

/** An event of `lcd2mqtt/watch` or of `lcd2mqtt/editor/preview`. */
export interface Frame {
  picture?: string;
  no_picture?: "silent" | "ended";
  error?: string;
  empty?: boolean;
  notes?: string[];
  keys?: boolean;
  touch?: boolean;
  confirms?: boolean;
}

/**
 * A picture that a bridge draws. It asks for pictures only while it is in view, and fires `frame`
 * with each answer. `--picture-height` is its greatest height.
 */
@customElement("lcd2mqtt-picture")
export class Picture extends LitElement {
  /** The subscription that sends the pictures. */
  @property({ attribute: false }) request?: Message;
  /** When this changes, it asks again. */
  @property({ attribute: false }) version?: unknown;
  @property() label = "";
  /** If this is set, it is shown in place of a picture. */
  @property() message = "";
  @state() private frame: Frame = {};
  @state() private inView = false;

  private dwell?: number;
  private observer = new IntersectionObserver((changes) => {
    // A picture that is only scrolled past is not worth drawing.
    clearTimeout(this.dwell);
    this.dwell = setTimeout(() => {
      this.inView = changes.at(-1)?.isIntersecting ?? false;
    }, DWELL_MS);
  });

  private subscription: Subscription<Frame> = new Subscription<Frame>(this, {
    wanted: () => (this.inView && !this.message ? this.request : undefined),
    version: () => this.version,
    receive: (frame) => {
      if (frame.no_picture === "ended") this.subscription.subscribeAgain(REPLACED_MS);
      else if (frame.no_picture) this.show({ error: t("card.silent", { display: this.label }) });
      else this.show(frame);
    },
    fail: (error) => this.show({ error: explain(error) }),
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.observer.disconnect();
  }

  /** Where the picture itself is in the window. */
  get bounds(): DOMRect | undefined {
    return this.renderRoot.querySelector("img")?.getBoundingClientRect();
  }

  private show(frame: Frame): void {
    // The last picture keeps its room under an error, so that nothing jumps while the user types.
    this.frame = { picture: this.frame.picture, ...frame };
    fire(this, "frame", frame);
  }

  override render() {
    const { picture, error, empty } = this.frame;
    if (this.message) return html`<p role="status">${this.message}</p>`;
    if (error) {
      return html`
        ${picture ? html`<img class="gone" src=${PNG + picture} alt="" />` : nothing}
        <p role="status" class="error">${error}</p>
      `;
    }
    if (!picture) return html`<p class="waiting">${t("card.waiting")}</p>`;
    return html`
      <img src=${PNG + picture} alt=${this.label} draggable="false" />
      ${empty ? html`<p class="over">${t("page.empty")}</p>` : nothing}
    `;
  }

  static override styles = css`
    :host {
      position: relative; display: flex; align-items: center; justify-content: center;
      min-width: 0; min-height: 48px;
    }
    img { max-width: 100%; max-height: var(--picture-height, 320px); border-radius: 6px; }
    p {
      margin: 0; padding: 8px; box-sizing: border-box; max-height: var(--picture-height, 320px);
      overflow: hidden; overflow-wrap: anywhere; text-align: center; font-size: 13px;
      color: var(--secondary-text-color);
    }
    .error { color: var(--error-color); }
    .gone { visibility: hidden; }
    .gone + p {
      position: absolute; inset: 0; display: grid; place-items: center; border-radius: 6px;
      background: color-mix(in srgb, var(--error-color) 8%, transparent);
    }
    .over {
      position: absolute; padding: 2px 10px; border-radius: 12px; font-size: 12px;
      color: #fff; background: rgb(0 0 0 / 65%);
    }
    .waiting { animation: appear 0s 0.6s both; }
    @keyframes appear { from { opacity: 0; } }
  `;
}
