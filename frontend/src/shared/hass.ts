// What the card and the panel use of Home Assistant's frontend.

export interface Message {
  type: string;
  [key: string]: unknown;
}

/** What a command that fails is rejected with. */
export interface Failure {
  message?: string;
  translation_key?: string;
  translation_placeholders?: Record<string, string>;
}

export interface Connection {
  connected: boolean;
  sendMessagePromise<Result>(message: Message): Promise<Result>;
  subscribeMessage<Event>(
    receive: (event: Event) => void,
    message: Message,
    options: { resubscribe: boolean },
  ): Promise<() => Promise<void>>;
  addEventListener(type: "ready" | "disconnected", listener: () => void): void;
  removeEventListener(type: "ready" | "disconnected", listener: () => void): void;
}

export interface EntityState {
  state: string;
  attributes: { friendly_name?: string };
}

export interface Hass {
  connection: Connection;
  language: string;
  dockedSidebar: string;
  states: Record<string, EntityState | undefined>;
  entities?: Record<string, { platform?: string } | undefined>;
  callApi<Result>(method: string, path: string, data?: object): Promise<Result>;
  callService(domain: string, action: string, data: object, target: object): Promise<unknown>;
  formatEntityState(state: EntityState): string;
  loadFragmentTranslation(fragment: string): Promise<unknown>;
}

let newest: Hass;

/** The card and the panel call this. Passing `hass` down would redraw all at each state change. */
export function setHass(given: Hass): void {
  newest = given;
}

export const hass = (): Hass => newest;

export function fire(from: EventTarget, type: string, detail?: unknown): void {
  from.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}

export function navigate(path: string, { replace = false } = {}): void {
  history[replace ? "replaceState" : "pushState"](null, "", path);
  fire(window, "location-changed", { replace });
}

/** Shows a message at the bottom of the window, perhaps with a button. */
export function toast(message: string, action?: { text: string; action: () => void }): void {
  const root = document.querySelector("home-assistant") ?? window;
  fire(root, "hass-notification", { message, action, duration: action ? 15_000 : 5000 });
}
