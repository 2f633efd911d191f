import { css, html } from "lit";
import { customElement, state } from "lit/decorators.js";
import { at, type Display, type Forms, message, type Suggestion, send } from "../api";
import { Dialog } from "../dialog";
import "../shared/picture";
import { t } from "../shared/words";
import { kindName } from "./part-card";

/** Offers each kind of part, as a picture made from this home's own entities. */
@customElement("lcd2mqtt-gallery")
export class Gallery extends Dialog {
  display?: Display;
  forms!: Forms;
  chosen!: (suggestion: Suggestion) => void;
  @state() private suggestions: Suggestion[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    this.run(async () => {
      const found = await send<Suggestion[]>("gallery");
      this.suggestions = found
        .map((each) => this.withExample(each))
        .sort((one, other) => Number(!one.name) - Number(!other.name));
    });
  }

  /** Fills in what the user must write, so that a text or a code has something to show. */
  private withExample({ part, name }: Suggestion): Suggestion {
    const required = this.forms.kinds[part.kind]?.options.filter((field) => field.required) ?? [];
    const hello = t("editor.example");
    const example = (field: string) =>
      field === "template" ? `<center>${hello}\n<center>{{ now().date() }}` : hello;
    const examples = Object.fromEntries(required.map((field) => [field.name, example(field.name)]));
    return { part: { ...examples, ...part }, name };
  }

  protected heading = () => t("editor.add_part");

  protected content() {
    return html`<div class="grid">${this.suggestions.map((each) => this.renderChoice(each))}</div>`;
  }

  private renderChoice(suggestion: Suggestion) {
    const { display } = this;
    const { part, name } = suggestion;
    const choose = () => {
      this.close();
      this.chosen(suggestion);
    };
    const instead = name ? !display && t("page.no_picture") : t("editor.nothing_suits");
    return html`<button class="hover" aria-label=${kindName(part.kind)} @click=${choose}>
      <lcd2mqtt-picture
        .request=${display && message("preview", { ...at(display), page: { parts: [part] } })}
        .label=${kindName(part.kind)}
        .message=${instead || ""}
      ></lcd2mqtt-picture>
      <h3>${kindName(part.kind)}</h3>
    </button>`;
  }

  static override styles = [
    ...Dialog.styles,
    css`
      :host { --dialog-width: 1040px; }
      .grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(220px, 45%), 1fr)); gap: 12px; min-height: 200px; }
      .grid button { display: flex; flex-direction: column; overflow: hidden; border: 1px solid var(--divider-color); border-radius: 12px; }
      .grid button:hover { border-color: var(--primary-color); }
      lcd2mqtt-picture { flex: 1; width: 100%; min-height: 72px; padding: 8px; background: var(--primary-background-color); --picture-height: 160px; }
      h3 { padding: 8px 12px; font-size: 14px; }
      @media (width < 600px) { main { padding-inline: 12px; } }
    `,
  ];
}
