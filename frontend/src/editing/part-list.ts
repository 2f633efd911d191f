import { mdiPlus } from "@mdi/js";
import { css, html, LitElement, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { Display, Forms, Mistake, Part, Suggestion } from "../api";
import { under } from "../forms";
import { moved } from "../reorder";
import { icon, styles } from "../shared/ui";
import { t } from "../shared/words";
import { Gallery } from "./gallery";
import { ListKeys } from "./keys";
import "./part-card";

/** A page's parts. One of them is open at a time. */
@customElement("lcd2mqtt-part-list")
export class PartList extends LitElement {
  @property({ attribute: false }) parts: Part[] = [];
  @property({ attribute: false }) forms!: Forms;
  /** The display that draws the gallery. */
  @property({ attribute: false }) display?: Display;
  @property({ attribute: false }) mistakes: Mistake[] = [];
  @property({ attribute: false }) changed!: (parts: Part[], suggestedName?: string | null) => void;
  /** Whether to begin with the gallery if there is no part, or with the only part open. */
  @property({ type: Boolean }) startOpen = false;
  @state() private openKey?: number;
  private keys = new ListKeys();

  override willUpdate(): void {
    if (!this.hasUpdated && this.startOpen && this.parts.length === 1) {
      this.openKey = this.keys.at(undefined, 0);
    }
  }

  override firstUpdated(): void {
    if (this.startOpen && !this.parts.length) this.openGallery();
  }

  private openGallery(): void {
    const chosen = ({ part, name }: Suggestion) => {
      this.openKey = this.keys.at(part, this.parts.length);
      this.changed([...this.parts, part], name);
    };
    new Gallery().open(this, { display: this.display, forms: this.forms, chosen });
  }

  override render() {
    const full = this.parts.length >= this.forms.max_parts;
    return html`<div class="stack">
      ${repeat(this.parts, this.keys.at, (part, index) => this.renderPart(part, index))}
      ${
        full
          ? nothing
          : html`<button class="button tonal" @click=${this.openGallery}>
              ${icon(mdiPlus)}${t("editor.add_part")}
            </button>`
      }
    </div>`;
  }

  private renderPart(part: Part, index: number) {
    const { parts, keys } = this;
    const key = keys.at(part, index);
    return html`<lcd2mqtt-part-card
      data-movable
      .settings=${part}
      .forms=${this.forms}
      .mistakes=${under(this.mistakes, index)}
      .open=${key === this.openKey}
      .toggle=${() => {
        this.openKey = key === this.openKey ? undefined : key;
      }}
      .changed=${(next: Part) => this.changed(parts.with(index, next))}
      .move=${(to: number) => {
        keys.move(index, to);
        this.changed(moved(parts, index, to));
      }}
      .delete=${() => {
        keys.remove(index);
        this.changed(parts.toSpliced(index, 1));
      }}
    ></lcd2mqtt-part-card>`;
  }

  static override styles = [
    styles,
    css`
      .stack { gap: 8px; }
      .button { align-self: start; margin-top: 4px; }
    `,
  ];
}
