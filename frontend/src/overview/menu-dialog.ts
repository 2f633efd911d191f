import { html } from "lit";
import { customElement, state } from "lit/decorators.js";
import type { Display } from "../api";
import { Dialog } from "../dialog";
import { type Field, form, type Values } from "../forms";
import { hass, toast } from "../shared/hass";
import { t, word } from "../shared/words";

const FLOWS = "config/config_entries/subentries/flow";
const WORDS = "config_subentries.menu";

interface Step {
  flow_id: string;
  type: "form" | "abort" | "create_entry";
  step_id: string;
  data_schema: Field[];
  errors: Record<string, string> | null;
  reason?: string;
}

/** Adds or edits a display's menu. It runs the same flow as the integration's page does. */
@customElement("lcd2mqtt-menu-dialog")
export class MenuDialog extends Dialog {
  display!: Display;
  @state() private step?: Step;
  @state() private values: Values = {};

  override connectedCallback(): void {
    super.connectedCallback();
    const { entry_id, display_id, menu_id } = this.display;
    this.run(async () => {
      await this.post(FLOWS, { handler: [entry_id, "menu"], subentry_id: menu_id ?? undefined });
      const stored = this.step?.data_schema.map((f) => [f.name, f.description?.suggested_value]);
      const suggested = Object.fromEntries(stored?.filter(([, value]) => value) ?? []);
      this.values = menu_id ? suggested : { displays: [display_id] };
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.step)
      hass()
        .callApi("DELETE", `${FLOWS}/${this.step.flow_id}`)
        .catch(() => {});
  }

  private async post(path: string, data: object): Promise<void> {
    const step = await hass().callApi<Step>("POST", path, data);
    this.step = step.type === "form" ? step : undefined;
    if (step.type === "create_entry" || step.reason === "reconfigure_successful") {
      this.close();
      toast(t("display.menu_saved"));
    } else if (step.reason) {
      this.error = word(`${WORDS}.abort.${step.reason}`);
    }
  }

  protected heading = () => t("display.menu_title", { display: this.display.name });

  protected content() {
    const { step } = this;
    if (!step) return html``;
    const words = `${WORDS}.step.${step.step_id}`;
    const mistakes = Object.entries(step.errors ?? {}).map(([name, key]) => {
      const message = word(`${WORDS}.error.${key}`);
      return { path: [name], key: null, message, description: message };
    });
    const changed = (values: Values) => {
      this.values = values;
    };
    return html`
      <p class="secondary">${word(`${words}.description`)}</p>
      ${form({ fields: step.data_schema, values: this.values, words, mistakes, changed })}
    `;
  }

  protected override actions() {
    const data = { displays: [], entities: [], ...this.values };
    const save = () => this.run(() => this.post(`${FLOWS}/${this.step?.flow_id}`, data));
    return (
      this.step && html`<button class="button filled" @click=${save}>${t("common.save")}</button>`
    );
  }
}
