import { mdiChevronDown, mdiChevronUp, mdiDeleteOutline } from "@mdi/js";
import { css, html, LitElement, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { repeat } from "lit/directives/repeat.js";
import type { Entity, Forms, KindForm, Mistake, Part } from "../api";
import { describe, form, under } from "../forms";
import { dragHandle, moved } from "../reorder";
import { icon, iconButton, notice, styles } from "../shared/ui";
import { t, word } from "../shared/words";
import "./entity-row";
import { entityName } from "./entity-row";
import { ListKeys } from "./keys";
import { templateField } from "./template-field";

const WORDS = "config_subentries.page.step.page.sections.part";

export const kindName = (kind: string) => word(`selector.start_from.options.${kind}`) || kind;

/** One part of a page, with the form of its kind. */
@customElement("lcd2mqtt-part-card")
export class PartCard extends LitElement {
  @property({ attribute: false }) settings!: Part;
  @property({ attribute: false }) forms!: Forms;
  @property({ attribute: false }) mistakes: Mistake[] = [];
  @property({ type: Boolean }) open = false;
  @property({ attribute: false }) toggle!: () => void;
  @property({ attribute: false }) changed!: (part: Part) => void;
  @property({ attribute: false }) move!: (to: number) => void;
  @property({ attribute: false }) delete!: () => void;
  private keys = new ListKeys();
  private usesGroups = false;

  private get summary(): string {
    const { entities = [], title, text, template } = this.settings;
    return String(title ?? text ?? template ?? entities.map(entityName).join(", "));
  }

  private setEntities(entities: Entity[]): void {
    const { entities: _before, ...rest } = this.settings;
    this.changed(entities.length ? { ...this.settings, entities } : rest);
  }

  override render() {
    const { settings, mistakes, open } = this;
    const [name, kind] = [kindName(settings.kind), this.forms.kinds[settings.kind]];
    const wrong = mistakes.length > 0 && !open;
    return html`<section class="card" aria-label=${name}>
      <header class="row">
        ${dragHandle(name, this.move)}
        <button class="row grow" aria-expanded=${open} @click=${this.toggle}>
          <span class="grow">
            <h3>${name}</h3>
            <span class="cut secondary ${wrong ? "wrong" : ""}">
              ${wrong ? t("editor.has_mistake") : this.summary}
            </span>
          </span>
          ${icon(open ? mdiChevronUp : mdiChevronDown)}
        </button>
        ${iconButton(mdiDeleteOutline, t("common.remove", { name }), this.delete)}
      </header>
      ${open && kind ? this.renderForm(kind) : nothing}
    </section>`;
  }

  private renderForm({ picker, options, groups }: KindForm) {
    const { settings, mistakes, changed } = this;
    const shared = { values: settings, words: WORDS, mistakes, changed };
    const template = options.find((field) => field.name === "template");
    this.usesGroups ||= groups.some((field) => field.name in settings);
    return html`<div class="stack body">
      ${picker ? this.renderEntities(picker) : nothing}
      ${template ? templateField({ ...shared, fields: [template] }) : nothing}
      ${form({ ...shared, fields: options.filter((field) => field !== template) })}
      ${
        groups.length
          ? html`<details ?open=${this.usesGroups}>
              <summary>${t("editor.groups")}</summary>
              ${form({ ...shared, fields: groups })}
            </details>`
          : nothing
      }
    </div>`;
  }

  private renderEntities(selector: Record<string, unknown>) {
    const { keys } = this;
    const { entities = [] } = this.settings;
    const mistakes = under(this.mistakes, "entities");
    const row = (entity: Entity, index: number) => html`<lcd2mqtt-entity-row
      data-movable
      .entity=${entity}
      .mistakes=${under(mistakes, index)}
      .changed=${(next: Entity) => this.setEntities(entities.with(index, next))}
      .move=${(to: number) => {
        keys.move(index, to);
        this.setEntities(moved(entities, index, to));
      }}
      .delete=${() => {
        keys.remove(index);
        this.setEntities(entities.toSpliced(index, 1));
      }}
    ></lcd2mqtt-entity-row>`;
    const picker = form<{ add_entity?: string }>({
      fields: [{ name: "add_entity", selector }],
      values: {},
      words: "config_panel.entity",
      changed: ({ add_entity }) => add_entity && this.setEntities([...entities, add_entity]),
    });
    return html`
      ${entities.length ? html`<div class="entities">${repeat(entities, keys.at, row)}</div>` : nothing}
      ${mistakes.filter((each) => !each.path.length).map((each) => notice("error", describe(each)))}
      ${keyed(entities.length, picker)}
    `;
  }

  static override styles = [
    styles,
    css`
      header { gap: 4px; padding: 0 8px; }
      header > .grow { min-height: 60px; }
      header > .grow > svg { color: var(--secondary-text-color); }
      .wrong { color: var(--error-color); }
      .body { padding: 16px; border-top: 1px solid var(--divider-color); }
      .entities { display: flex; flex-direction: column; gap: 4px; }
    `,
  ];
}
