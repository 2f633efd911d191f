import { mdiPlay, mdiStop } from "@mdi/js";
import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { at, attempt, type Display, message, type Page, send } from "../api";
import "../shared/picture";
import type { Frame } from "../shared/picture";
import { icon, notice, styles } from "../shared/ui";
import { t } from "../shared/words";

/** The running preview of a draft on each of its displays, and the button that tries it there. */
@customElement("lcd2mqtt-preview")
export class Preview extends LitElement {
  @property({ attribute: false }) page: Page = {};
  @property({ attribute: false }) displays: Display[] = [];
  @state() private notes: Record<string, string[] | undefined> = {};
  @state() private trying: Display[] = [];
  private timer?: number;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A tab that is only hidden may be a phone in the pocket of somebody who walks to the display.
    if (!document.hidden) this.stopTrial();
  }

  override updated(changed: PropertyValues<this>): void {
    // A draft with a mistake leaves the last good one on the display.
    if (changed.has("page") && this.trying.length)
      this.startTrial(this.trying, send).catch(() => {});
  }

  /** What the bridge draws. Other settings are left out, so that they do not restart it. */
  private get content(): Page {
    const { parts, template, color } = this.page;
    return { parts, template, color };
  }

  private async startTrial(displays: Display[], run: typeof attempt): Promise<void> {
    const page = this.content;
    const results = await Promise.all(
      displays.map((display) => run<{ seconds: number }>("try", { ...at(display), page })),
    );
    this.trying = displays.filter((_, index) => results[index]);
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => {
        this.trying = [];
      },
      (results.find(Boolean)?.seconds ?? 0) * 1000,
    );
  }

  private stopTrial(): void {
    for (const display of this.trying) send("try", at(display)).catch(() => {});
    this.trying = [];
  }

  override render() {
    const { displays, content, trying } = this;
    const blank = !content.template && !content.parts?.length;
    const online = displays.filter((display) => display.online);
    const reachable = displays.filter((display) => display.reachable);
    const instead =
      (!displays.length && t("editor.no_display")) ||
      (!reachable.length && t("editor.bridge_offline")) ||
      (blank && t("editor.blank"));
    const notes = new Set(instead ? [] : displays.flatMap((d) => this.notes[d.device_id] ?? []));
    const toggle = () => (trying.length ? this.stopTrial() : this.startTrial(online, attempt));
    return html`<section class="card" aria-label=${t("editor.preview")}>
      <h3>${t("editor.preview")}</h3>
      <div class="pictures">
        ${
          instead
            ? html`<p class="secondary instead">${instead}</p>`
            : repeat(
                reachable,
                (display) => display.device_id,
                (display) => this.renderPicture(display),
              )
        }
      </div>
      ${notes.size ? notice("warning", [...notes].join(" ")) : nothing}
      <button
        class="button tonal"
        ?disabled=${!trying.length && (blank || !online.length)}
        @click=${toggle}
      >
        ${icon(trying.length ? mdiStop : mdiPlay)}
        ${t(trying.length ? "editor.stop_trying" : "editor.try")}
      </button>
    </section>`;
  }

  private renderPicture(display: Display) {
    return html`<figure>
      <lcd2mqtt-picture
        .request=${message("preview", { ...at(display), page: this.content, animate: true })}
        .version=${display.run}
        .label=${display.name}
        @frame=${(event: CustomEvent<Frame>) => {
          this.notes = { ...this.notes, [display.device_id]: event.detail.notes };
        }}
      ></lcd2mqtt-picture>
      <figcaption class="secondary cut">${display.name}</figcaption>
    </figure>`;
  }

  static override styles = [
    styles,
    css`
      section { display: flex; flex-direction: column; gap: 12px; max-height: calc(100dvh - 90px); padding: 16px; }
      .pictures { display: flex; flex-direction: column; gap: 12px; overflow: auto; --picture-height: 290px; }
      .instead { flex: 1; padding: 12px; text-align: center; }
      figure { margin: 0; }
      figcaption { margin-top: 4px; text-align: center; }
      @container (width < 820px) {
        section.card { gap: 6px; padding: 8px; border-width: 0 0 1px; border-radius: 0; }
        h3, figure:only-child figcaption { display: none; }
        .pictures { flex-direction: row; align-items: center; --picture-height: 19dvh; }
        figure { flex: 1 0 150px; min-width: 0; }
        .button { align-self: center; min-height: 32px; }
        .notice { max-height: 56px; overflow: auto; font-size: 12px; }
      }
    `,
  ];
}
