import { html, nothing } from "lit";
import { describe, type Form, form, under, type Values } from "../forms";
import { notice } from "../shared/ui";
import { t } from "../shared/words";

const TAGS = [
  ["<center> <right>", "align"],
  ["<fill>", "fill"],
  ["<label>Living room</label>", "label"],
  ["<scroll> <clip> <wrap>", "overflow"],
  ["<big>21.5</big>", "big"],
  ["<blink>…</blink> <invert>…</invert>", "emphasis"],
  ["<bar 42 max=100>", "bar"],
  ["<spark {{ lcd.history('sensor.x') }}>", "spark"],
  ["<clock %H:%M> <countdown 2027-01-01>", "clock"],
  ["<icon bell>", "icon"],
  ["<qr>https://example.org</qr>", "qr"],
  ["{{ lcd.name(e) }} {{ lcd.value(e) }}", "entity"],
  ["lcd.columns lcd.rows lcd.graphic", "size"],
] as const;

/**
 * A form with the one field `template`. A mistake is shown below it with its line, where it does
 * not move the text that is being typed.
 */
export function templateField<Data extends Values>({ mistakes = [], ...rest }: Form<Data>) {
  const [mistake] = under(mistakes, "template");
  const number = Number(/^line (\d+):/.exec(mistake?.message ?? "")?.[1]);
  const line = String(rest.values.template ?? "").split("\n")[number - 1];
  const quoted = line ? html`<p dir="ltr"><code>${number} │ ${line}</code></p>` : nothing;
  return html`
    ${form(rest)}
    ${mistake ? notice("error", html`${describe(mistake)}${quoted}`) : nothing}
    <details>
      <summary>${t("tags.title")}</summary>
      <dl>
        ${TAGS.map(
          ([tag, key]) => html`
            <dt><code>${tag}</code></dt>
            <dd class="secondary">${t(`tags.${key}`)}</dd>
          `,
        )}
      </dl>
    </details>
  `;
}
