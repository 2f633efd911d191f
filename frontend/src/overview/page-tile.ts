import {
  mdiContentCopy,
  mdiContentDuplicate,
  mdiDeleteOutline,
  mdiExport,
  mdiEyeOutline,
  mdiPause,
  mdiPencilOutline,
  mdiPlay,
} from "@mdi/js";
import { css, html, LitElement, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { at, attempt, type Display, type ListedPage, message, pagePath } from "../api";
import { dragHandle } from "../reorder";
import { hass, navigate, toast } from "../shared/hass";
import "../shared/picture";
import { styles } from "../shared/ui";
import { t, word } from "../shared/words";
import "./action-menu";
import type { Action } from "./action-menu";
import { CopyDialog, copyPage } from "./copy-dialog";
import { ExportDialog } from "./export-dialog";

/** One page of one display: its picture, whether it shows, and what can be done with it. */
@customElement("lcd2mqtt-page-tile")
export class PageTile extends LitElement {
  @property({ attribute: false }) display!: Display;
  @property({ attribute: false }) page!: ListedPage;
  @property({ attribute: false }) others!: (own: Display) => Display[];
  @property({ attribute: false }) move!: (to: number) => void;
  @property({ type: Boolean, reflect: true }) showing = false;

  private async delete(): Promise<void> {
    const { display, page } = this;
    const place = { ...at(display), page_id: page.id };
    if ((await attempt("delete", place)) === undefined) return;
    const names = { page: page.title, display: display.name };
    toast(t(page.shared ? "page.removed" : "page.deleted", names), {
      text: t("page.undo"),
      action: () => attempt("restore", place),
    });
  }

  private actions = (): Action[] => {
    const { display, page } = this;
    const { id, paused } = page;
    const show = {
      icon: mdiEyeOutline,
      label: t("page.show_now"),
      disabled: !display.online || !["showing", "held", "failed", undefined].includes(page.status),
      run: () => attempt("show", { ...at(display), name: page.name }),
    };
    if (!id) return [show];
    const [source, targets] = [{ entry_id: display.entry_id, page_id: id }, this.others(display)];
    return [
      { icon: mdiPencilOutline, label: t("page.edit"), run: () => navigate(pagePath(display, id)) },
      show,
      {
        icon: paused ? mdiPlay : mdiPause,
        label: t(paused ? "page.resume" : "page.pause"),
        run: () => attempt("pause", { ...source, paused: !paused }),
      },
      {
        icon: mdiContentDuplicate,
        label: t("page.duplicate"),
        run: () => copyPage(source, display),
      },
      {
        icon: mdiContentCopy,
        label: t("page.copy"),
        disabled: !targets.length,
        run: () => new CopyDialog().open(this, { source, targets }),
      },
      {
        icon: mdiExport,
        label: t("page.export"),
        run: () => new ExportDialog().open(this, { source, name: page.title }),
      },
      {
        icon: mdiDeleteOutline,
        label: t(page.shared ? "page.remove" : "page.delete"),
        dangerous: true,
        run: () => this.delete(),
      },
    ];
  };

  private get status(): string {
    const { id, owner, status, reason } = this.page;
    if (this.showing && status !== "failed") return t("page.showing");
    // The reason names the condition, but it is only in English.
    if (status === "condition" && reason && hass().language.startsWith("en")) return reason;
    if (id) return word(`entity.switch.page.state_attributes.status.state.${status}`);
    return t(owner === "configuration file" ? "page.in_file" : "page.foreign");
  }

  override render() {
    const { page } = this;
    const hidden = page.id !== undefined && page.status !== "showing";
    return html`
      ${page.id ? this.renderPicture(page.id, hidden) : this.renderPlaceholder()}
      <div class="row">
        ${page.id ? dragHandle(page.title, this.move) : html`<span></span>`}
        <div class="grow">
          <h3 class="cut" title=${page.title}>${page.title}</h3>
          <p class="secondary ${page.status ?? ""}" title=${page.reason ?? nothing}>${this.status}</p>
        </div>
        <lcd2mqtt-action-menu
          .label=${t("page.actions", { page: page.title })}
          .actions=${this.actions}
        ></lcd2mqtt-action-menu>
      </div>
    `;
  }

  private renderPicture(id: string, hidden: boolean) {
    const { display, page } = this;
    return html`<a
      class="picture ${hidden && page.status !== "failed" ? "hidden" : ""}"
      href=${pagePath(display, id)}
      aria-label=${t("page.edit_named", { page: page.title })}
    >
      <lcd2mqtt-picture
        .request=${message("preview", { ...at(display), page_id: id })}
        .version=${[page.revision, display.run]}
        .label=${page.title}
        .message=${display.reachable ? "" : t("page.no_picture")}
      ></lcd2mqtt-picture>
    </a>`;
  }

  private renderPlaceholder() {
    const { owner } = this.page;
    const named = owner && owner !== "configuration file";
    return html`<p class="picture secondary foreign">
      ${named ? t("page.sent_by", { owner }) : t("page.edited_elsewhere")}
    </p>`;
  }

  static override styles = [
    styles,
    css`
      :host {
        display: flex; flex-direction: column; min-width: 0; border-radius: 12px;
        background: var(--card-background-color); border: 1px solid var(--divider-color);
      }
      :host([showing]) { border-color: var(--primary-color); box-shadow: 0 0 0 1px var(--primary-color); }
      :host([showing]) .row p { font-weight: 500; color: var(--primary-color); }
      .picture {
        display: grid; grid-template-columns: 100%; align-items: center; min-height: 68px;
        padding: 8px; border-radius: 11px 11px 0 0; background: var(--primary-background-color);
        --picture-height: 150px;
      }
      .hidden lcd2mqtt-picture { opacity: 0.65; filter: grayscale(1); }
      .foreign {
        flex: 1; text-align: center;
        background: repeating-linear-gradient(135deg, var(--primary-background-color) 0 8px, transparent 8px 16px);
      }
      .row { gap: 0; padding: 6px 0; }
      .row > span { width: 12px; }
      h3 { font-size: 14px; line-height: 20px; }
      .row p { font-size: 12px; line-height: 16px; }
      .failed, .name_taken { color: var(--error-color); }
    `,
  ];
}
