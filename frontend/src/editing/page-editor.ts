import { mdiArrowLeft } from "@mdi/js";
import { css, html, LitElement, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { attempt, type Display, type Forms, type Mistake, OVERVIEW, type Page } from "../api";
import { form, under } from "../forms";
import { navigate, toast } from "../shared/hass";
import { icon, notice, screenStyles, styles } from "../shared/ui";
import { t } from "../shared/words";
import { Draft } from "./draft";
import "./part-list";
import "./preview";
import "./showing-form";
import { templateField } from "./template-field";

const PAGE_WORDS = "config_subentries.page.step.page";
const NAME = { name: "name", required: true, selector: { text: {} } };

/** Edits one page, with its preview in sight. */
@customElement("lcd2mqtt-page-editor")
export class PageEditor extends LitElement {
  @property() entryId = "";
  @property() pageId?: string;
  /** The display that a new page starts on. */
  @property() firstDisplayId = "";
  /** The displays of the page's bridge. */
  @property({ attribute: false }) displays: Display[] = [];
  @state() private forms?: Forms;
  @state() private saving = false;
  @state() private refused = false;
  private draft!: Draft;
  /** The template stays in sight while the user clears it. */
  private hasTemplate = false;

  override async connectedCallback(): Promise<void> {
    const place = { entry_id: this.entryId, page_id: this.pageId };
    this.draft ??= new Draft(this, place, { displays: [this.firstDisplayId] });
    super.connectedCallback();
    this.forms = await attempt("forms");
  }

  private async save(options?: { overwrite: boolean }): Promise<void> {
    this.saving = true;
    const saved = await this.draft.save(options);
    [this.saving, this.refused] = [false, !saved];
    if (saved) {
      toast(t("editor.saved", { page: this.draft.page?.name ?? "" }));
      navigate(OVERVIEW, { replace: true });
    } else {
      this.renderRoot.querySelector(".scroller")?.scrollTo(0, 0);
    }
  }

  /** The mistakes to show. A new page is not blamed for being empty until it is saved. */
  private get mistakes(): Mistake[] {
    return this.draft.mistakes.filter((mistake) => this.refused || mistake.key !== "empty");
  }

  override render() {
    const { page, error } = this.draft;
    const back = t("editor.back");
    return html`
      <div class="bar">
        <a class="icon" href=${OVERVIEW} title=${back} aria-label=${back}>${icon(mdiArrowLeft)}</a>
        <h1 class="grow cut">${page?.name || t(this.pageId ? "page.edit" : "editor.new_page")}</h1>
        <button class="button filled" ?disabled=${!page || this.saving} @click=${() => this.save()}>
          ${t("common.save")}
        </button>
      </div>
      <div class="scroller">
        ${error ? notice("error", error) : nothing}
        ${page && this.forms ? this.renderPage(page, this.forms) : nothing}
      </div>
    `;
  }

  private renderPage(page: Page, forms: Forms) {
    const { mistakes, draft } = this;
    const chosen = this.displays.filter((display) => page.displays?.includes(display.display_id));
    const shared = { values: page, mistakes, changed: draft.change };
    this.hasTemplate ||= Boolean(page.template);
    return html`<main>
      <lcd2mqtt-preview .page=${draft.settled} .displays=${chosen}></lcd2mqtt-preview>
      <div class="stack">
        ${this.renderRefusal()}
        <section class="card">
          ${form({ ...shared, fields: [NAME], words: PAGE_WORDS })}
        </section>
        <h2>${t("editor.what")}</h2>
        ${this.hasTemplate ? this.renderTemplate(page, forms) : nothing}
        ${
          page.template
            ? nothing
            : html`<lcd2mqtt-part-list
                .parts=${page.parts ?? []}
                .forms=${forms}
                .display=${chosen.find((display) => display.reachable)}
                .mistakes=${under(mistakes, "parts")}
                .changed=${this.partsChanged}
                .startOpen=${!this.hasTemplate}
              ></lcd2mqtt-part-list>`
        }
        <h2>${t("editor.when")}</h2>
        <lcd2mqtt-showing-form
          .page=${page}
          .forms=${forms}
          .displays=${this.displays}
          .mistakes=${mistakes}
          .changed=${draft.change}
        ></lcd2mqtt-showing-form>
      </div>
    </main>`;
  }

  private partsChanged = (parts: Page["parts"], suggestedName?: string | null): void => {
    const { page = {} } = this.draft;
    this.draft.change({ ...page, parts, name: page.name ?? this.unusedName(suggestedName) });
  };

  private unusedName(stem?: string | null): string | undefined {
    if (!stem) return undefined;
    const taken = this.displays
      .filter((display) => this.draft.page?.displays?.includes(display.display_id))
      .flatMap((display) => display.pages.map((page) => page.title));
    let name = stem;
    for (let number = 2; taken.includes(name); number++) name = `${stem} ${number}`;
    return name;
  }

  private renderRefusal() {
    const { conflict, mistakes } = this.draft;
    if (conflict) {
      const changed = conflict === "changed";
      const load = html`<button class="button" @click=${() => this.draft.load()}>
        ${t("editor.load_theirs")}
      </button>`;
      return notice(
        "warning",
        html`<p>${t(changed ? "editor.changed_elsewhere" : "editor.deleted_elsewhere")}</p>
          <button class="button" @click=${() => this.save({ overwrite: true })}>
            ${t("editor.save_mine")}
          </button>
          ${changed ? load : nothing}`,
      );
    }
    if (!this.refused || !mistakes.length) return nothing;
    const blank = under(mistakes, "template").some((mistake) => mistake.key === "empty");
    const general = mistakes.filter((mistake) => !mistake.path.length);
    return notice(
      "error",
      html`${t(blank ? "editor.no_parts" : "editor.not_saved")}
        ${general.map((mistake) => mistake.message).join(" ")}`,
    );
  }

  private renderTemplate(values: Page, forms: Forms) {
    const fields = [{ name: "template", selector: forms.template }];
    const { mistakes, draft } = this;
    return html`<section class="card stack">
      ${templateField({ fields, values, words: PAGE_WORDS, mistakes, changed: draft.change })}
    </section>`;
  }

  static override styles = [
    styles,
    screenStyles,
    css`
      main {
        display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 420px); gap: 24px;
        align-items: start; max-width: 1180px; margin: auto; padding: 0 16px 48px;
      }
      main > div { padding-top: 16px; }
      lcd2mqtt-preview { position: sticky; top: 16px; z-index: 3; order: 1; }
      .scroller { scroll-padding-top: 30dvh; } /* A focused field must not be under the preview. */
      section { padding: 16px; }
      h2 { margin: 8px 4px -4px; font-size: 16px; font-weight: 500; }
      .bar a:dir(rtl) { scale: -1 1; }
      @container (width < 820px) {
        main { display: block; padding: 0 0 48px; }
        main > div { padding: 12px 8px; }
        lcd2mqtt-preview { top: 0; }
      }
    `,
  ];
}
