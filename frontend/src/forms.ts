// Shows the integration's forms with Home Assistant's `ha-form`.

import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Mistake } from "./api";
import { hass } from "./shared/hass";
import { word } from "./shared/words";

export type Values = Record<string, unknown>;

export interface Field {
  name: string;
  selector: Record<string, unknown>;
  required?: boolean;
  default?: unknown;
  description?: { suggested_value?: unknown };
}

interface Router extends HTMLElement {
  routerOptions: { routes: Record<string, { load(): Promise<unknown> } | undefined> };
}

/**
 * The frontend loads `ha-form` only with a page of its own that has a form. So load the code of its
 * automation editor, which also has all that the field for conditions needs.
 */
export async function loadForms(panel: HTMLElement): Promise<void> {
  const words = hass().loadFragmentTranslation("config");
  if (!customElements.get("ha-form")) {
    await panel.closest<Router>("partial-panel-resolver")?.routerOptions.routes.config?.load();
    const settings = document.createElement("ha-panel-config") as Router;
    await settings.routerOptions.routes.automation?.load();
  }
  await Promise.all([words, customElements.whenDefined("ha-form")]);
}

/** Says what a mistake is, in the user's language if it has a translation. */
export const describe = ({ key, message }: Mistake): string =>
  word(`config_subentries.page.error.${key}`, { error: message, condition: "{{ … }}" }) || message;

/** Returns the mistakes at or below a path, with the rest of their paths. */
export const under = (mistakes: Mistake[], ...path: (string | number)[]): Mistake[] =>
  mistakes
    .filter((mistake) => path.every((step, index) => mistake.path[index] === step))
    .map((mistake) => ({ ...mistake, path: mistake.path.slice(path.length) }));

const isEmpty = (value: unknown) =>
  value == null || value === "" || (Array.isArray(value) && !value.length);

export interface Form<Data> {
  fields: Field[];
  values: Data;
  /** Where the translations have the fields' `data` and `data_description`. */
  words: string;
  mistakes?: Mistake[];
  /** Gets all values, also those of other forms. A field that is empty or at its default is gone. */
  changed: (values: Data) => void;
}

export function form<Data extends Values>(given: Form<Data>) {
  const { fields, values, words, mistakes = [], changed } = given;
  // hassfest allows only two levels under `config_panel`, so our own keys there are flat.
  const text = (kind: string, suffix: string) => (field: Field) =>
    word(`${words}.${kind}.${field.name}`) || word(`${words}.${field.name}${suffix}`);
  const shown = Object.fromEntries(
    fields.map(({ name, default: usual }) => [name, name in values ? values[name] : usual]),
  );
  const errors = Object.fromEntries(mistakes.map((each) => [each.path[0], describe(each)]));

  const valueChanged = (event: CustomEvent<{ value: Values }>) => {
    event.stopPropagation();
    const next: Values = { ...values };
    for (const { name, default: usual } of fields) {
      const value = event.detail.value[name];
      if (value === shown[name]) continue;
      // A field with a default stays while it is cleared, or its default would jump back in.
      if (value === usual || (isEmpty(value) && usual === undefined)) delete next[name];
      else next[name] = value;
    }
    changed(next as Data);
  };

  return html`<ha-form
    .hass=${hass()}
    .schema=${guard([JSON.stringify(fields)], () => fields)}
    .data=${shown}
    .error=${errors}
    .computeLabel=${text("data", "")}
    .computeHelper=${text("data_description", "_help")}
    .localizeValue=${localizeValue}
    @value-changed=${valueChanged}
  ></ha-form>`;
}

const localizeValue = (key: string) => word(`selector.${key}`);
