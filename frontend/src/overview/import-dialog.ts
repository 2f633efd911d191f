import { html } from "lit";
import { customElement, query } from "lit/decorators.js";
import { at, type Display, send } from "../api";
import { Dialog } from "../dialog";
import { toast } from "../shared/hass";
import { t } from "../shared/words";

const MAX_BYTES = 256 * 1024; // A much larger message would end the connection.
const MAX_NAMED = 5;
const EXAMPLE = "name: Clock\nparts:\n  - kind: clock";

/** Adds a page from YAML that is pasted, or read from a file. */
@customElement("lcd2mqtt-import-dialog")
export class ImportDialog extends Dialog {
  display!: Display;
  @query("textarea") private text!: HTMLTextAreaElement;
  @query("input") private chooser!: HTMLInputElement;

  private async readFile(): Promise<void> {
    const file = this.chooser.files?.[0];
    if (file && file.size > MAX_BYTES) throw new Error(t("transfer.too_large"));
    if (file) this.text.value = await file.text();
  }

  private async submit(): Promise<void> {
    const { display } = this;
    if (this.text.value.length > MAX_BYTES) throw new Error(t("transfer.too_large"));
    const fields = { ...at(display), yaml: this.text.value };
    const { name, missing } = await send<{ name: string; missing: string[] }>("import", fields);
    this.close();
    const names = { page: name, display: display.name };
    const entities = missing.slice(0, MAX_NAMED).join(", ");
    toast(t(entities ? "transfer.added_missing" : "transfer.added", { ...names, entities }));
  }

  protected heading = () => t("transfer.import_title");

  protected content() {
    return html`
      <p class="secondary">${t("transfer.import_help")}</p>
      <textarea autofocus aria-label="YAML" dir="ltr" spellcheck="false" placeholder=${EXAMPLE}></textarea>
      <input type="file" hidden @change=${() => this.run(() => this.readFile())} />
    `;
  }

  protected override actions() {
    return html`
      <button class="button" @click=${() => this.chooser.click()}>${t("transfer.open_file")}</button>
      <button class="button filled" @click=${() => this.run(() => this.submit())}>
        ${t("display.import")}
      </button>
    `;
  }
}
