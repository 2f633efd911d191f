// Every page of Home Assistant loads this file. Its frontend replaces `HTMLElement` and the
// registry of custom elements as it starts, so the card must not be defined before that.

customElements.whenDefined("home-assistant").then(() => import("./card"));
