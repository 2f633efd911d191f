import { mdiCardTextOutline, mdiCogOutline, mdiMenu } from "@mdi/js";
import { css, html, LitElement, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { type Display, INTEGRATION } from "../api";
import { fire } from "../shared/hass";
import { icon, iconButton, screenStyles, styles } from "../shared/ui";
import { t } from "../shared/words";
import "./display-card";

const ADD_BRIDGE = "/config/integrations/dashboard/add?domain=lcd2mqtt";

/** All displays of all bridges. With none, it says what to do next. */
@customElement("lcd2mqtt-overview")
export class Overview extends LitElement {
  @property({ attribute: false }) displays: Display[] = [];
  @property({ type: Number }) bridges = 0;
  @property({ type: Boolean }) menuButton = false;

  override render() {
    const toggleMenu = () => fire(this, "hass-toggle-menu");
    const bridges = t("overview.bridges");
    return html`
      <div class="bar">
        ${this.menuButton ? iconButton(mdiMenu, t("overview.sidebar"), toggleMenu) : nothing}
        <h1 class="grow">${t("overview.title")}</h1>
        <a class="icon" href=${INTEGRATION} title=${bridges} aria-label=${bridges}>
          ${icon(mdiCogOutline)}
        </a>
      </div>
      <div class="scroller">
        <main class="stack">
          ${repeat(
            this.displays,
            (display) => display.device_id,
            (display) => html`<lcd2mqtt-display-card
              .display=${display}
              .others=${this.others}
              .nameBridge=${this.bridges > 1}
            ></lcd2mqtt-display-card>`,
          )}
          ${this.displays.length ? nothing : this.renderFirstUse()}
        </main>
      </div>
    `;
  }

  private others = (own: Display) => this.displays.filter((d) => d.device_id !== own.device_id);

  private renderFirstUse() {
    const missing = this.bridges ? "display" : "bridge";
    return html`<section class="card stack first">
      ${icon(mdiCardTextOutline)}
      <h2>${t(`first_use.no_${missing}`)}</h2>
      <p>${t(`first_use.no_${missing}_help`)}</p>
      <a class="button filled" href=${this.bridges ? INTEGRATION : ADD_BRIDGE}>
        ${t(`first_use.add_${missing}`)}
      </a>
    </section>`;
  }

  static override styles = [
    styles,
    screenStyles,
    css`
      main { max-width: 1500px; margin: auto; padding: 16px; }
      @container (width < 600px) { main { gap: 12px; padding: 8px; } }
      .first { align-items: center; max-width: 480px; margin: 10vh auto; padding: 32px; text-align: center; }
      .first > svg { width: 64px; height: 64px; color: var(--primary-color); }
      .first p { color: var(--secondary-text-color); }
    `,
  ];
}
