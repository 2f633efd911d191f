import { html } from "lit";
import { customElement, state } from "lit/decorators.js";
import { send } from "../api";
import { Dialog } from "../dialog";
import { toast } from "../shared/hass";
import { t } from "../shared/words";

/** Shows a page as YAML, to copy or download. */
@customElement("lcd2mqtt-export-dialog")
export class ExportDialog extends Dialog {
  source!: object;
  name = "";
  @state() private yaml = "";

  override connectedCallback(): void {
    super.connectedCallback();
    this.run(async () => {
      this.yaml = (await send<{ yaml: string }>("export", this.source)).yaml;
    });
  }

  private async copy(): Promise<void> {
    this.renderRoot.querySelector("textarea")?.select();
    // Browsers offer `clipboard` only over HTTPS, which many homes do not use.
    if (navigator.clipboard) await navigator.clipboard.writeText(this.yaml);
    else document.execCommand("copy");
    this.close();
    toast(t("transfer.copied"));
  }

  protected heading = () => t("transfer.export_title", { page: this.name });

  protected content() {
    return html`
      <p class="secondary">${t("transfer.export_help")}</p>
      <textarea readonly aria-label="YAML" dir="ltr" .value=${this.yaml}></textarea>
    `;
  }

  protected override actions() {
    const file = `data:application/yaml,${encodeURIComponent(this.yaml)}`;
    return html`
      <a class="button" href=${file} download="${this.name}.yaml">${t("transfer.download")}</a>
      <button class="button filled" @click=${() => this.run(() => this.copy())}>
        ${t("transfer.copy_text")}
      </button>
    `;
  }
}
