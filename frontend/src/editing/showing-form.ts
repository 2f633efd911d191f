import { mdiPlus } from "@mdi/js";
import { css, html, LitElement, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Display, Forms, Mistake, Page } from "../api";
import { type Field, form, under } from "../forms";
import { icon, notice, styles } from "../shared/ui";
import { t, word } from "../shared/words";

const WORDS = "config_subentries.page.step.page.sections.showing";
// Home Assistant's own button offers many types that a page cannot use, so the user starts here.
const STARTS = [
  { condition: "state", entity_id: "", state: "" },
  { condition: "numeric_state", entity_id: "" },
  { condition: "time", after: "07:00:00", before: "22:00:00" },
  { condition: "sun", after: "sunrise", before: "sunset" },
] as const;

/** All conditions share one field, so a mistake must say which of them it is in. */
function numbered(mistake: Mistake): Mistake {
  const [field, index, key] = mistake.path;
  if (field !== "conditions") return mistake;
  const needsEntity = t("conditions.needs_entity", { number: Number(index) + 1 });
  return { ...mistake, message: key === "entity_id" ? needsEntity : mistake.description };
}

/** Where and when a page shows. */
@customElement("lcd2mqtt-showing-form")
export class ShowingForm extends LitElement {
  @property({ attribute: false }) page: Page = {};
  @property({ attribute: false }) forms!: Forms;
  /** All displays of the page's bridge. */
  @property({ attribute: false }) displays: Display[] = [];
  @property({ attribute: false }) mistakes: Mistake[] = [];
  @property({ attribute: false }) changed!: (page: Page) => void;
  private usesTemplate = false;

  private form(...fields: Field[]) {
    const mistakes = this.mistakes.map(numbered);
    return form({ fields, values: this.page, words: WORDS, mistakes, changed: this.changed });
  }

  /** A chosen display that is missing now stays in the list, so that an edit does not drop it. */
  private get displayField(): Field {
    const names = new Map(this.page.displays?.map((id) => [id, id]));
    for (const display of this.displays) names.set(display.display_id, display.name);
    const options = [...names]
      .map(([value, label]) => ({ value, label }))
      .sort((one, other) => one.label.localeCompare(other.label));
    return { name: "displays", selector: { select: { options, multiple: true, mode: "list" } } };
  }

  override render() {
    const { page, forms } = this;
    const chosen = this.displays.filter((display) => page.displays?.includes(display.display_id));
    const colored = "color" in page || chosen.some((display) => display.has_color);
    const fields = forms.showing.filter((field) => colored || field.name !== "color");
    const always = !(page.while_on || page.conditions || page.condition);
    this.usesTemplate ||= Boolean(page.condition) || under(this.mistakes, "condition").length > 0;
    return html`<section class="card stack">
      ${this.form(this.displayField, ...fields)}
      ${page.take_over && always ? notice("warning", t("editor.always_takes_over")) : nothing}
      ${page.conditions ? this.renderConditions() : this.renderStarts()}
      <details ?open=${this.usesTemplate}>
        <summary>${t("editor.advanced")}</summary>
        ${this.form({ name: "condition", selector: forms.template })}
      </details>
    </section>`;
  }

  private renderConditions() {
    return html`
      ${this.form({ name: "conditions", selector: { condition: {} } })}
      <p class="secondary">${word(`${WORDS}.data_description.conditions`)}</p>
    `;
  }

  private renderStarts() {
    return html`<div class="row starts">
      <p>${t("conditions.add")}</p>
      ${STARTS.map(
        (start) => html`<button
          class="button tonal"
          @click=${() => this.changed({ ...this.page, conditions: [start] })}
        >${icon(mdiPlus)}${t(`conditions.${start.condition}`)}</button>`,
      )}
    </div>`;
  }

  static override styles = [
    styles,
    css`
      section { padding: 16px; }
      .starts { flex-wrap: wrap; }
      .starts p { width: 100%; }
      .button { min-height: 32px; }
    `,
  ];
}
