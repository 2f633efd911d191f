import { mdiWeatherNight } from "@mdi/js";
import { html, nothing } from "lit";
import type { Display } from "../api";
import { fire, hass } from "../shared/hass";
import { icon } from "../shared/ui";
import { t, word } from "../shared/words";

/** The line that says when a display dims. Each value opens the entity that sets it. */
export function nightLine(host: HTMLElement, { night }: Display) {
  if (!night?.night) return nothing;
  const value = (platform: string, key: keyof typeof night, show: (state: string) => string) => {
    const entity = night[key];
    if (!entity || ["unknown", "unavailable"].includes(entity.state)) return nothing;
    return html`<button
      title=${word(`entity.${platform}.${key}.name`)}
      @click=${() => fire(host, "hass-more-info", { entityId: entity.entity_id })}
    >${show(entity.state)}</button>`;
  };
  const { language } = hass();
  const time = (state: string) =>
    new Date(`2000-01-01T${state}`).toLocaleTimeString(language, { timeStyle: "short" });
  const level = (state: string) =>
    Number(state)
      ? (Number(state) / 100).toLocaleString(language, { style: "percent" })
      : t("display.night_dark");
  const on = night.night.state === "on";
  return html`<div class="row line secondary">
    ${icon(mdiWeatherNight)}
    ${value("switch", "night", () => t(on ? "display.night_on" : "display.night_off"))}
    ${
      on
        ? html`${value("time", "night_from", time)} – ${value("time", "night_until", time)}
            ${night.night_brightness && "·"} ${value("number", "night_brightness", level)}`
        : nothing
    }
  </div>`;
}
