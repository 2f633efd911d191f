import { mdiDotsVertical } from "@mdi/js";
import { css, html, LitElement } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { icon, styles } from "../shared/ui";

const MARGIN = 8;

export interface Action {
  icon: string;
  label: string;
  run: () => unknown;
  disabled?: boolean;
  dangerous?: boolean;
}

/** A button with three dots, and the menu that it opens. */
@customElement("lcd2mqtt-action-menu")
export class ActionMenu extends LitElement {
  @property() label = "";
  @property({ attribute: false }) actions!: () => Action[];
  @state() private shown: Action[] = [];
  @query("[popover]") private menu!: HTMLElement;

  private get items(): HTMLElement[] {
    return [...this.menu.querySelectorAll<HTMLElement>("button:enabled")];
  }

  private async toggled(event: ToggleEvent): Promise<void> {
    this.shown = event.newState === "open" ? this.actions() : [];
    if (!this.shown.length) return;
    await this.updateComplete;
    const [button, { width, height }] = [this, this.menu].map((e) => e.getBoundingClientRect()) as [
      DOMRect,
      DOMRect,
    ];
    const below = button.bottom + height + MARGIN < innerHeight;
    this.menu.style.left = `${Math.max(MARGIN, button.right - width)}px`;
    this.menu.style.top = `${Math.max(MARGIN, below ? button.bottom : button.top - height)}px`;
    this.items[0]?.focus();
  }

  private keyDown(event: KeyboardEvent): void {
    if (event.key === "Tab") this.menu.hidePopover();
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const { items } = this;
    items.at((items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus();
  }

  private choose(action: Action): void {
    this.menu.hidePopover();
    action.run();
  }

  override render() {
    return html`
      <button class="icon" popovertarget="menu" aria-haspopup="menu" aria-label=${this.label}>
        ${icon(mdiDotsVertical)}
      </button>
      <div id="menu" class="card" popover role="menu" @toggle=${this.toggled} @keydown=${this.keyDown}>
        ${this.shown.map(
          (action) => html`<button
            role="menuitem"
            class="row hover ${action.dangerous ? "dangerous" : ""}"
            ?disabled=${action.disabled}
            @click=${() => this.choose(action)}
          >${icon(action.icon)}${action.label}</button>`,
        )}
      </div>
    `;
  }

  static override styles = [
    styles,
    css`
      :host { display: flex; }
      .icon { width: 32px; }
      [popover] { inset: auto; margin: 0; padding: 4px; color: inherit; box-shadow: 0 4px 16px rgb(0 0 0 / 25%); }
      [popover]:not(:has(button)) { visibility: hidden; }
      .row { gap: 14px; width: 100%; height: 42px; padding: 0 14px; border-radius: 8px; white-space: nowrap; }
      .row:not(.dangerous) svg { color: var(--secondary-text-color); }
      .dangerous { color: var(--error-color); }
    `,
  ];
}
