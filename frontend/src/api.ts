// The integration's commands for the editor, and the addresses of the panel.

import type { Field, Values } from "./forms";
import { hass, type Message, toast } from "./shared/hass";
import { explain } from "./shared/words";

/** A page in a display's rotation. Only our own pages have an `id`. */
export interface ListedPage {
  name: string;
  title: string;
  id?: string;
  owner?: string | null;
  revision?: string;
  paused?: boolean;
  /** Whether it is on other displays too. */
  shared?: boolean;
  status?: string;
  reason?: string;
}

type NightKey = "night" | "night_from" | "night_until" | "night_brightness";

export interface Display {
  entry_id: string;
  display_id: string;
  device_id: string;
  entity_id: string | null;
  name: string;
  bridge: string;
  menu_id: string | null;
  night: Partial<Record<NightKey, { entity_id: string; state: string }>> | null;
  pages: ListedPage[];
  /** Whether its bridge answers. The display itself may still be unplugged. */
  reachable: boolean;
  online: boolean;
  problem?: string | null;
  size?: string;
  held?: string | null;
  /** The page on the screen. It is null if the bridge does not say. */
  showing?: string | null;
  has_color?: boolean;
  has_menu?: boolean;
  run?: number;
}

export type Entity = string | ({ entity: string } & Values);
export type Part = { kind: string; entities?: Entity[] } & Values;
export type Page = {
  name?: string;
  displays?: string[];
  parts?: Part[];
  template?: string;
} & Values;

export interface Mistake {
  path: (string | number)[];
  key: string | null;
  message: string;
  description: string;
}

export interface KindForm {
  picker: Field["selector"] | null;
  options: Field[];
  groups: Field[];
}

export interface Forms {
  kinds: Record<string, KindForm>;
  showing: Field[];
  template: Field["selector"];
  max_parts: number;
}

export interface Suggestion {
  part: Part;
  /** A name for its page. It is null if this home has no suitable entity. */
  name: string | null;
}

export const message = (name: string, fields: object = {}): Message => ({
  type: `lcd2mqtt/editor/${name}`,
  ...fields,
});

export const send = <Result>(name: string, fields?: object): Promise<Result> =>
  hass().connection.sendMessagePromise(message(name, fields));

/** Sends a command. If it fails, this tells the user and returns undefined. */
export async function attempt<Result>(name: string, fields?: object): Promise<Result | undefined> {
  try {
    return await send<Result>(name, fields);
  } catch (error) {
    toast(explain(error));
    return undefined;
  }
}

/** The fields that name a display in a command. */
export const at = ({ entry_id, display_id }: Display) => ({ entry_id, display_id });

export const OVERVIEW = "/lcd2mqtt";
export const INTEGRATION = "/config/integrations/integration/lcd2mqtt";
export const pagePath = (display: Display, id: string) =>
  `${OVERVIEW}/page/${display.entry_id}/${id}`;
export const newPagePath = (display: Display) =>
  `${OVERVIEW}/new/${display.entry_id}/${display.display_id}`;
