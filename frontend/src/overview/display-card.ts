import { mdiCogOutline, mdiFormatListBulleted, mdiImport, mdiPinOutline, mdiPlus } from "@mdi/js";
import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { at, attempt, type Display, type ListedPage, newPagePath } from "../api";
import { moved } from "../reorder";
import "../shared/picture";
import { icon, notice, styles } from "../shared/ui";
import { t } from "../shared/words";
import { ImportDialog } from "./import-dialog";
import { MenuDialog } from "./menu-dialog";
import { nightLine } from "./night";
import "./page-tile";

/** Returns the name of the page on the screen. With an older bridge, that is not always known. */
function showing({ online, showing: reported, held, pages }: Display): string | undefined {
  if (!online) return undefined;
  const rotating = pages.filter((page) => page.status === "showing" || !page.id);
  return reported ?? held ?? (rotating.length === 1 ? rotating[0]?.name : undefined);
}

/** One display: its live picture, and its pages in the order of their rotation. */
@customElement("lcd2mqtt-display-card")
export class DisplayCard extends LitElement {
  @property({ attribute: false }) display!: Display;
  @property({ attribute: false }) others!: (own: Display) => Display[];
  @property({ type: Boolean }) nameBridge = false;
  /** The display's pages. A move shows here at once, before it is stored. */
  @state() private pages: ListedPage[] = [];

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("display")) this.pages = this.display.pages;
  }

  private async move(from: number, to: number): Promise<void> {
    this.pages = moved(this.pages, from, to);
    const names = this.pages.map((page) => page.name);
    const failed = (await attempt("reorder", { ...at(this.display), names })) === undefined;
    if (failed) this.pages = this.display.pages;
  }

  override render() {
    const { display } = this;
    return html`<section class="card" aria-label=${display.name}>
      ${this.renderHeader()}
      <div class="body">
        <div class="stack live">${this.renderLive()}</div>
        <div class="pages">${this.renderPages()}</div>
      </div>
    </section>`;
  }

  private renderHeader() {
    const { display } = this;
    const facts = [
      t(display.online ? "display.online" : "display.offline"),
      display.size,
      this.nameBridge && display.bridge,
    ];
    const label = (path: string, text: string) => html`${icon(path)}<span>${text}</span>`;
    return html`<header class="row">
      <div class="grow">
        <h2 class="cut">${display.name}</h2>
        <p class="secondary">
          <i class=${display.online ? "online" : ""}></i>${facts.filter(Boolean).join(" · ")}
        </p>
      </div>
      <button class="button" @click=${() => new ImportDialog().open(this, { display })}>
        ${label(mdiImport, t("display.import"))}
      </button>
      ${
        display.has_menu || display.menu_id
          ? html`<button class="button" @click=${() => new MenuDialog().open(this, { display })}>
              ${label(mdiFormatListBulleted, t("display.menu"))}
            </button>`
          : nothing
      }
      <a class="button" href="/config/devices/device/${display.device_id}">
        ${label(mdiCogOutline, t("display.settings"))}
      </a>
      <a class="button tonal" href=${newPagePath(display)}>
        ${label(mdiPlus, t("display.add_page"))}
      </a>
    </header>`;
  }

  private renderLive() {
    const { display } = this;
    const offline = display.reachable ? t("display.unplugged") : t("display.bridge_offline");
    return html`
      <lcd2mqtt-picture
        class=${display.online ? "" : "offline"}
        .request=${{ type: "lcd2mqtt/watch", entity_id: display.entity_id }}
        .label=${display.name}
        .message=${display.online ? "" : offline}
      ></lcd2mqtt-picture>
      ${display.problem && !display.online ? notice("warning", display.problem) : nothing}
      ${
        display.held && display.online
          ? html`<div class="row line secondary">
              ${icon(mdiPinOutline)}
              <span>${t("display.held", { page: display.held })}</span>
              <button @click=${() => attempt("show", at(display))}>${t("display.rotate")}</button>
            </div>`
          : nothing
      }
      ${display.online ? nightLine(this, display) : nothing}
    `;
  }

  private renderPages() {
    const { display, pages } = this;
    const current = showing(display);
    return html`
      ${repeat(
        pages,
        (page) => page.id ?? page.name,
        (page, index) => html`<lcd2mqtt-page-tile
          data-movable
          .display=${display}
          .page=${page}
          .others=${this.others}
          .showing=${page.name === current}
          .move=${(to: number) => this.move(index, to)}
        ></lcd2mqtt-page-tile>`,
      )}
      ${
        pages.length
          ? nothing
          : html`<a class="add hover" href=${newPagePath(display)}>
              <span class="row">${icon(mdiPlus)}${t("display.add_page")}</span>
              <p class="secondary">${t("first_use.no_page_help")}</p>
            </a>`
      }
    `;
  }

  static override styles = [
    styles,
    css`
      :host { content-visibility: auto; contain-intrinsic-size: auto 300px; }
      section { padding: 16px; }
      header { gap: 2px; margin-bottom: 12px; }
      i {
        display: inline-block; width: 8px; height: 8px; margin-inline-end: 6px; border-radius: 50%;
        background: var(--error-color);
      }
      i.online { background: var(--success-color); }
      .body { display: grid; grid-template-columns: 320px 1fr; gap: 20px; align-items: start; }
      .live { gap: 8px; min-width: 0; }
      lcd2mqtt-picture { --picture-height: 260px; }
      .offline { min-height: 110px; border-radius: 8px; background: var(--primary-background-color); }
      .line { flex-wrap: wrap; justify-content: center; gap: 0 6px; }
      .line svg { width: 16px; height: 16px; }
      .line button { min-height: 28px; font-weight: 500; color: var(--primary-color); }
      .pages { display: grid; grid-template-columns: repeat(auto-fill, minmax(180px, 1fr)); gap: 12px; }
      .add {
        display: grid; place-content: center; justify-items: center; gap: 4px; min-height: 130px;
        grid-column: 1 / -1; padding: 12px; text-align: center; color: var(--primary-color);
        border: 1px dashed var(--divider-color); border-radius: 12px;
      }
      .add span { font-weight: 500; }
      @container (width < 820px) {
        section { padding: 12px; }
        .body { grid-template-columns: 100%; gap: 12px; }
        .pages { grid-template-columns: repeat(auto-fill, minmax(150px, 1fr)); gap: 8px; }
        .live { justify-self: center; width: min(100%, 400px); }
      }
      @container (width < 640px) {
        header .button { position: relative; width: 40px; padding: 0; }
        header .button span { position: absolute; clip-path: inset(50%); width: 1px; overflow: hidden; }
      }
    `,
  ];
}
