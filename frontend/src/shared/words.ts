// The integration's translations. Home Assistant fills in English for what a language lacks.

import type english from "../../../custom_components/lcd2mqtt/translations/en.json";
import type { Connection, Failure } from "./hass";

type Groups = (typeof english)["config_panel"];
/** A key under `config_panel`, such as `card.name`. One that is missing there does not compile. */
export type Key = { [G in keyof Groups]: `${G}.${keyof Groups[G] & string}` }[keyof Groups];
type Values = Record<string, string | number>;

const words: Record<string, string> = {};
const loads = new Map<string, Promise<Record<string, string>>>();

export async function loadWords(
  connection: Connection,
  language: string,
  categories: string[],
): Promise<void> {
  const load = (category: string) => {
    const key = `${language} ${category}`;
    const message = { type: "frontend/get_translations", integration: "lcd2mqtt" };
    const loading =
      loads.get(key) ??
      connection
        .sendMessagePromise<{ resources: Record<string, string> }>({
          ...message,
          language,
          category,
        })
        .then((answer) => answer.resources);
    loads.set(key, loading);
    loading.catch(() => loads.delete(key));
    return loading;
  };
  Object.assign(words, ...(await Promise.all(categories.map(load))));
}

/** Returns any text of the translations by its whole path, or "" if there is none. */
export function word(path: string, values: Values = {}): string {
  const text = words[`component.lcd2mqtt.${path}`] ?? "";
  return text.replace(/{(\w+)}/g, (whole, name) => String(values[name] ?? whole));
}

export const t = (key: Key, values?: Values): string => word(`config_panel.${key}`, values);

/** Says why a command failed. */
export function explain(error: unknown): string {
  const { message, translation_key, translation_placeholders } = (error ?? {}) as Failure;
  const translated = word(`exceptions.${translation_key}.message`, translation_placeholders);
  return translated || message || t("common.not_connected");
}
