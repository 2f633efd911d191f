// Buttons, notices and the styles that all elements share. All colours come from the theme.

import { mdiAlertCircleOutline, mdiAlertOutline, mdiInformationOutline } from "@mdi/js";
import { css, html, type TemplateResult } from "lit";

export const icon = (path: string) =>
  html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${path}></path></svg>`;

export const iconButton = (path: string, label: string, click: () => void) =>
  html`<button class="icon" title=${label} aria-label=${label} @click=${click}>
    ${icon(path)}
  </button>`;

const NOTICES = {
  info: mdiInformationOutline,
  warning: mdiAlertOutline,
  error: mdiAlertCircleOutline,
};

export const notice = (kind: keyof typeof NOTICES, content: string | TemplateResult) =>
  html`<div class="notice ${kind}" role=${kind === "error" ? "alert" : "status"}>
    ${icon(NOTICES[kind])}<div>${content}</div>
  </div>`;

export const styles = css`
  :host { display: block; color: var(--primary-text-color); }
  * { box-sizing: border-box; }
  svg { flex: none; width: 20px; height: 20px; fill: currentColor; }
  h1, h2, h3, p { margin: 0; font-size: inherit; font-weight: inherit; overflow-wrap: anywhere; }
  h2 { font-size: 20px; line-height: 28px; }
  h3 { font-size: 15px; font-weight: 500; }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 1px; }
  .secondary { font-size: 13px; color: var(--secondary-text-color); }
  .row { display: flex; align-items: center; gap: 8px; }
  .stack { display: flex; flex-direction: column; gap: 16px; }
  .grow { flex: 1; min-width: 0; }
  .cut { display: block; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .card {
    background: var(--ha-card-background, var(--card-background-color));
    border: var(--ha-card-border-width, 1px) solid var(--ha-card-border-color, var(--divider-color));
    border-radius: var(--ha-card-border-radius, 12px);
  }
  button, a {
    padding: 0; border: 0; font: inherit; text-align: start; text-decoration: none;
    color: inherit; background: none; cursor: pointer;
  }
  .button, .icon {
    display: inline-flex; flex: none; align-items: center; justify-content: center; gap: 6px;
    min-height: 40px; border-radius: 20px;
  }
  .button { max-width: 100%; padding: 0 14px; font-weight: 500; color: var(--primary-color); }
  .icon { width: 40px; color: var(--secondary-text-color); }
  .tonal { background: color-mix(in srgb, var(--primary-color) 12%, transparent); }
  .filled { padding: 0 20px; color: var(--text-primary-color); background: var(--primary-color); }
  :is(.button, .icon, .hover):hover:not(:disabled) {
    box-shadow: inset 0 0 0 200px color-mix(in srgb, currentColor 8%, transparent);
  }
  :disabled { opacity: 0.45; cursor: default; }
  .handle { width: 32px; cursor: grab; touch-action: none; }
  .notice {
    display: flex; gap: 10px; padding: 10px 12px; border-radius: 8px; overflow-wrap: anywhere;
    background: color-mix(in srgb, var(--tone) 13%, transparent);
  }
  .notice > svg { color: var(--tone); }
  .notice > div { min-width: 0; }
  .notice.info { --tone: var(--info-color); }
  .notice.warning { --tone: var(--warning-color); }
  .notice.error { --tone: var(--error-color); }
  summary { padding: 10px 0; font-weight: 500; color: var(--secondary-text-color); cursor: pointer; }
  dl, dd { margin: 0 0 8px; }
  code, textarea { font: 13px / 1.5 var(--ha-font-family-code, monospace); }
  textarea {
    width: 100%; height: 280px; padding: 12px; resize: vertical; color: inherit;
    background: var(--primary-background-color);
    border: 1px solid var(--divider-color); border-radius: 8px;
  }
`;

/** For an element that fills the panel: a bar at the top, and `.scroller` under it. */
export const screenStyles = css`
  :host {
    display: flex; flex-direction: column;
    height: calc(100dvh - var(--safe-area-inset-top, 0px) - var(--safe-area-inset-bottom, 0px));
  }
  .bar {
    display: flex; flex: none; align-items: center; gap: 8px; height: var(--header-height, 56px);
    padding: 0 12px; color: var(--app-header-text-color);
    background: var(--app-header-background-color); border-bottom: 1px solid var(--divider-color);
  }
  .bar h1 { margin: 0 8px; font-size: 20px; }
  .bar .icon { color: inherit; }
  .bar .icon svg { width: 24px; height: 24px; }
  .scroller {
    flex: 1; overflow: auto; container-type: inline-size;
    background: var(--primary-background-color); will-change: scroll-position;
  }
`;
