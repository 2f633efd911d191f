import { mdiClose } from "@mdi/js";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { query, state } from "lit/decorators.js";
import { iconButton, notice, styles } from "./shared/ui";
import { explain, t } from "./shared/words";

/** A modal dialog. It removes itself when it is closed. */
export abstract class Dialog extends LitElement {
  @state() protected error = "";
  @query("dialog") private dialog?: HTMLDialogElement;

  protected abstract heading(): string;
  protected abstract content(): TemplateResult;

  protected actions(): TemplateResult | undefined {
    return undefined;
  }

  open(parent: LitElement, properties: Partial<this>): void {
    parent.renderRoot.append(Object.assign(this, properties));
  }

  protected close = (): void => this.dialog?.close();

  /** Runs a task, and shows its error if it fails. */
  protected async run(task: () => Promise<void>): Promise<void> {
    try {
      this.error = "";
      await task();
    } catch (error) {
      this.error = explain(error);
    }
  }

  override firstUpdated(): void {
    this.dialog?.showModal();
  }

  override render() {
    const actions = this.actions();
    return html`<dialog aria-labelledby="heading" @close=${() => this.remove()}>
      <header class="row">
        <h2 id="heading" class="grow">${this.heading()}</h2>
        ${iconButton(mdiClose, t("common.close"), this.close)}
      </header>
      <main class="stack">
        ${this.content()} ${this.error ? notice("error", this.error) : nothing}
      </main>
      ${actions ? html`<footer class="row">${actions}</footer>` : nothing}
    </dialog>`;
  }

  static override styles = [
    styles,
    css`
      :host { display: contents; }
      dialog {
        width: var(--dialog-width, 560px); max-width: calc(100vw - 16px);
        max-height: calc(100dvh - 32px); padding: 0; border: 0; border-radius: 24px;
        color: inherit; background: var(--card-background-color);
      }
      dialog[open] { display: flex; flex-direction: column; }
      dialog::backdrop { background: rgb(0 0 0 / 45%); }
      header { padding: 16px 12px 8px; padding-inline-start: 24px; }
      main { padding: 8px 24px 24px; overflow: auto; }
      main > * { flex: none; }
      footer { flex-wrap: wrap; justify-content: flex-end; padding: 0 24px 20px; }
    `,
  ];
}
