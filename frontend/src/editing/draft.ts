import type { ReactiveController, ReactiveControllerHost } from "lit";
import { attempt, type Mistake, type Page, send } from "../api";
import { explain } from "../shared/words";
import { type Stored, setUnsaved, unsavedAt } from "./unsaved";

const SETTLE_MS = 150;

interface Verdict {
  mistakes: Mistake[];
  conflict?: "changed" | "deleted";
}

/** The page that is being edited: its settings, its mistakes, and saving it. */
export class Draft implements ReactiveController {
  page?: Page;
  /** The page as it was when the user last paused in typing. The preview shows this. */
  settled?: Page;
  mistakes: Mistake[] = [];
  conflict: Verdict["conflict"];
  /** Why the page cannot be opened. */
  error = "";
  private stored: Stored = { page: {} };
  private address = location.pathname;
  private timer?: number;

  constructor(
    private host: ReactiveControllerHost,
    private place: { entry_id: string; page_id?: string },
    private blank: Page,
  ) {
    host.addController(this);
    const kept = unsavedAt(this.address);
    if (kept) this.start(kept.stored, kept.page);
    else this.load();
  }

  hostDisconnected(): void {
    clearTimeout(this.timer);
  }

  /** Takes the stored page, in place of any changes. */
  async load(): Promise<void> {
    try {
      this.start(this.place.page_id ? await send<Stored>("get", this.place) : { page: this.blank });
    } catch (error) {
      this.error = explain(error);
      this.host.requestUpdate();
    }
  }

  change = (page: Page): void => {
    this.page = page;
    const { address, stored } = this;
    const same = JSON.stringify(page) === JSON.stringify(stored.page);
    setUnsaved(same ? undefined : { address, stored, page });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(page), SETTLE_MS);
    this.host.requestUpdate();
  };

  /** Returns whether it was saved. With `overwrite`, somebody else's changes are lost. */
  async save({ overwrite = false } = {}): Promise<boolean> {
    const { page } = this;
    const revision = overwrite ? undefined : this.stored.revision;
    const verdict = await attempt<Verdict>("save", { ...this.place, page, revision });
    if (!verdict) return false;
    this.conflict = verdict.conflict;
    if (!verdict.conflict) this.mistakes = verdict.mistakes;
    this.host.requestUpdate();
    if (verdict.conflict || verdict.mistakes.length) return false;
    setUnsaved(undefined);
    return true;
  }

  private start(stored: Stored, page = stored.page): void {
    this.stored = stored;
    this.conflict = undefined;
    this.change(page);
    this.settled = page;
  }

  private async check(page: Page): Promise<void> {
    this.settled = page;
    this.host.requestUpdate();
    // If this fails, saving will say why.
    const verdict = await send<Verdict>("check", { ...this.place, page }).catch(() => undefined);
    if (verdict && page === this.page) this.mistakes = verdict.mistakes;
    this.host.requestUpdate();
  }
}
