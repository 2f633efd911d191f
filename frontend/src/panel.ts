import { css, html, LitElement, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { type Display, message } from "./api";
import "./editing/page-editor";
import { loadForms } from "./forms";
import "./overview/overview";
import { type Hass, setHass } from "./shared/hass";
import { Subscription } from "./shared/subscription";
import { notice, styles } from "./shared/ui";
import { explain, loadWords, t } from "./shared/words";

const WORDS = ["config_panel", "config_subentries", "entity", "exceptions", "selector"];

interface Changes {
  bridges: number;
  device_ids: string[];
  changed: Display[];
}

/** The panel Displays. It follows all displays, and shows the overview or one page's editor. */
@customElement("lcd2mqtt-panel")
export class Panel extends LitElement {
  @property({ type: Boolean }) narrow = false;
  @property({ attribute: false }) route = { path: "" };
  @state() private language?: string;
  @state() private sidebarHidden = false;
  @state() private displays?: Display[];
  @state() private bridges = 0;
  @state() private error = "";
  @state() private formsFailed = false;
  private subscription?: Subscription<Changes>;

  set hass(home: Hass) {
    setHass(home);
    this.sidebarHidden = home.dockedSidebar === "always_hidden";
    this.subscription ??= new Subscription<Changes>(this, {
      wanted: () => message("overview"),
      receive: (changes) => this.apply(changes),
      fail: (error) => {
        this.error = explain(error);
      },
    });
    if (home.language === this.language) return;
    loadWords(home.connection, home.language, WORDS).then(
      () => {
        this.language = home.language;
      },
      () => {}, // It tries again with the next `hass`.
    );
  }

  override firstUpdated(): void {
    loadForms(this).catch(() => {
      this.formsFailed = true;
    });
  }

  private apply({ bridges, device_ids, changed }: Changes): void {
    const known = new Map([...(this.displays ?? []), ...changed].map((d) => [d.device_id, d]));
    this.displays = device_ids
      .flatMap((id) => known.get(id) ?? [])
      .sort((one, other) => one.name.localeCompare(other.name));
    this.bridges = bridges;
    this.error = "";
  }

  override render() {
    if (!this.language) return nothing;
    return html`
      ${this.error ? notice("error", this.error) : nothing}
      ${this.formsFailed ? notice("error", t("common.forms_failed")) : nothing}
      ${this.displays && keyed(this.language + this.route.path, this.renderView(this.displays))}
    `;
  }

  private renderView(displays: Display[]) {
    const [, view, entryId, id] = this.route.path.split("/");
    if (!id || !(view === "page" || view === "new")) {
      return html`<lcd2mqtt-overview
        .displays=${displays}
        .bridges=${this.bridges}
        .menuButton=${this.narrow || this.sidebarHidden}
      ></lcd2mqtt-overview>`;
    }
    return html`<lcd2mqtt-page-editor
      .entryId=${entryId}
      .pageId=${view === "page" ? id : undefined}
      .firstDisplayId=${view === "new" ? id : undefined}
      .displays=${displays.filter((display) => display.entry_id === entryId)}
    ></lcd2mqtt-page-editor>`;
  }

  static override styles = [styles, css`:host { background: var(--primary-background-color); }`];
}
