import type { ReactiveController, ReactiveControllerHost } from "lit";
import { hass, type Message } from "./hass";

const RETRY_MS = 5000;

interface Options<Event> {
  /** What to subscribe to now, if anything. */
  wanted: () => Message | undefined;
  /** When this changes, it subscribes again even if the message is the same. */
  version?: () => unknown;
  receive: (event: Event) => void;
  fail: (error: unknown) => void;
}

/** Keeps an element subscribed while the browser's tab is visible, also after a lost connection. */
export class Subscription<Event> implements ReactiveController {
  private attached = false;
  private key?: string;
  private running?: Promise<(() => Promise<void>) | undefined>;
  private retry?: number;

  constructor(
    host: ReactiveControllerHost,
    private options: Options<Event>,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.attached = true;
    document.addEventListener("visibilitychange", this.hostUpdated);
    hass().connection.addEventListener("ready", this.hostUpdated);
    hass().connection.addEventListener("disconnected", this.lost);
    queueMicrotask(this.hostUpdated);
  }

  hostDisconnected(): void {
    this.attached = false;
    document.removeEventListener("visibilitychange", this.hostUpdated);
    hass().connection.removeEventListener("ready", this.hostUpdated);
    hass().connection.removeEventListener("disconnected", this.lost);
    this.hostUpdated();
  }

  hostUpdated = (): void => {
    const active = this.attached && !document.hidden && hass().connection.connected;
    const message = active ? this.options.wanted() : undefined;
    const key = message && JSON.stringify([message, this.options.version?.()]);
    if (key === this.key) return;
    this.key = key;
    clearTimeout(this.retry);
    // The old one ends first, because a display can animate only one draft at a time.
    const before = this.running;
    const running: typeof before = Promise.resolve(before).then(async (unsubscribe) => {
      unsubscribe?.().catch(() => {});
      const current = () => this.running === running;
      return message && current() ? this.subscribe(message, current) : undefined;
    });
    this.running = running;
  };

  subscribeAgain(delay = RETRY_MS): void {
    this.retry = setTimeout(() => {
      this.key = "";
      this.hostUpdated();
    }, delay);
  }

  /** The next connection numbers its subscriptions anew, so the old one must not be ended. */
  private lost = (): void => {
    this.running = this.key = undefined;
  };

  private async subscribe(message: Message, current: () => boolean) {
    const receive = (event: Event) => current() && this.options.receive(event);
    try {
      const copy = { ...message }; // The connection writes an id into it.
      return await hass().connection.subscribeMessage(receive, copy, { resubscribe: false });
    } catch (error) {
      if (current()) {
        this.options.fail(error);
        this.subscribeAgain();
      }
      return undefined;
    }
  }
}
