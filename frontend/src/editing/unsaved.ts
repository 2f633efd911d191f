// Keeps a page's unsaved changes, and asks before the user leaves them.
//
// They are kept outside the editor's element, because Home Assistant removes that before we hear
// of the Back button, and also while the browser's tab is hidden for long.

import type { Page } from "../api";
import { navigate } from "../shared/hass";
import { t } from "../shared/words";

export interface Stored {
  page: Page;
  revision?: string;
}

interface Unsaved {
  address: string;
  stored: Stored;
  page: Page;
}

let unsaved: Unsaved | undefined;

export function setUnsaved(changes: Unsaved | undefined): void {
  unsaved = changes;
}

export const unsavedAt = (address: string) => (unsaved?.address === address ? unsaved : undefined);

function navigated(event: Event): void {
  if (!unsaved || location.pathname === unsaved.address) return;
  if (confirm(t("editor.leave"))) unsaved = undefined;
  else navigate(unsaved.address, { replace: event.type !== "popstate" });
}

addEventListener("location-changed", navigated);
addEventListener("popstate", navigated);
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
