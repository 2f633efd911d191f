import { mdiClose, mdiTune } from "@mdi/js";
import { css, html, LitElement, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { attempt, type Entity, type Mistake } from "../api";
import { type Field, form } from "../forms";
import { dragHandle } from "../reorder";
import { hass } from "../shared/hass";
import { icon, iconButton, styles } from "../shared/ui";
import { t } from "../shared/words";

const ENTITY = { name: "entity", required: true, selector: { entity: {} } };

const optionsOf = (entity: Entity) => (typeof entity === "string" ? { entity } : entity);

export function entityName(entity: Entity): string {
  const { entity: id, name } = optionsOf(entity);
  return String(name ?? hass().states[id]?.attributes.friendly_name ?? id);
}

/** One entity of a part. It opens to show that entity's own options. */
@customElement("lcd2mqtt-entity-row")
export class EntityRow extends LitElement {
  @property({ attribute: false }) entity: Entity = "";
  @property({ attribute: false }) mistakes: Mistake[] = [];
  @property({ attribute: false }) changed!: (entity: Entity) => void;
  @property({ attribute: false }) move!: (to: number) => void;
  @property({ attribute: false }) delete!: () => void;
  @state() private open = false;
  @state() private fields: Field[] = [];
  /** The entity whose attributes the form offers. */
  private fieldsFor?: string;

  override async updated(): Promise<void> {
    const { entity } = optionsOf(this.entity);
    if (!this.open || entity === this.fieldsFor) return;
    this.fieldsFor = entity;
    this.fields = (await attempt<Field[]>("entity_form", { entity_id: entity })) ?? [];
  }

  override render() {
    const { mistakes, open } = this;
    const [options, name] = [optionsOf(this.entity), entityName(this.entity)];
    const found = hass().states[options.entity];
    const problem = mistakes.length ? t("editor.has_mistake") : !found && t("entity.missing");
    const toggle = () => {
      this.open = !open;
    };
    const changed = (next: typeof options) => {
      const kept = { ...next, entity: next.entity ?? options.entity };
      this.changed(Object.keys(kept).length > 1 ? kept : kept.entity);
    };
    const [fields, words] = [[ENTITY, ...this.fields], "config_panel.entity"];
    const shared = { values: options, words, mistakes, changed };
    const forms = () => fields.map((field) => form({ ...shared, fields: [field] }));
    return html`
      <div class="row">
        ${dragHandle(name, this.move)}
        <button class="row grow" aria-expanded=${open} title=${t("entity.options")} @click=${toggle}>
          <span class="grow">
            <span class="cut">${name}</span>
            <span class="cut secondary ${problem ? "wrong" : ""}">
              ${problem || (found && hass().formatEntityState(found))}
            </span>
          </span>
          <span class="icon ${typeof this.entity === "string" ? "" : "set"}">${icon(mdiTune)}</span>
        </button>
        ${iconButton(mdiClose, t("common.remove", { name }), this.delete)}
      </div>
      ${open ? html`<div class="options">${forms()}</div>` : nothing}
    `;
  }

  static override styles = [
    styles,
    css`
      :host { border: 1px solid var(--divider-color); border-radius: 8px; background: var(--card-background-color); }
      .row { gap: 0; min-height: 52px; }
      .wrong { color: var(--error-color); }
      .set { color: var(--primary-color); }
      .options {
        display: grid; grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)); gap: 12px;
        padding: 4px 12px 12px;
      }
      ha-form:first-child, ha-form:last-child { grid-column: 1 / -1; }
    `,
  ];
}
