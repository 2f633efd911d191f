import { mdiCardTextOutline } from "@mdi/js";
import { css, html } from "lit";
import { customElement } from "lit/decorators.js";
import { attempt, type Display } from "../api";
import { Dialog } from "../dialog";
import { toast } from "../shared/hass";
import { icon } from "../shared/ui";
import { t } from "../shared/words";

export async function copyPage(source: object, target: Display): Promise<void> {
  const to = { to_entry_id: target.entry_id, to_display_id: target.display_id };
  const copy = await attempt<{ name: string }>("copy", { ...source, ...to });
  if (copy) toast(t("transfer.added", { page: copy.name, display: target.name }));
}

/** Asks which display gets a copy of a page. */
@customElement("lcd2mqtt-copy-dialog")
export class CopyDialog extends Dialog {
  source!: object;
  targets: Display[] = [];

  protected heading = () => t("page.copy");

  protected content() {
    const choose = (target: Display) => {
      this.close();
      copyPage(this.source, target);
    };
    return html`<div>
      ${this.targets.map(
        (target) => html`<button class="row hover target" @click=${() => choose(target)}>
          ${icon(mdiCardTextOutline)}
          <span class="grow cut">${target.name}</span>
          <span class="secondary">${[target.size, target.bridge].filter(Boolean).join(" · ")}</span>
        </button>`,
      )}
    </div>`;
  }

  static override styles = [
    ...Dialog.styles,
    css`
      :host { --dialog-width: 420px; }
      .target { gap: 14px; width: 100%; height: 48px; padding: 0 12px; border-radius: 8px; }
    `,
  ];
}
