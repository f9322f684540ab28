import { z } from 'zod';
import { defineApi, takes } from './api';

export const MENUS = ['File', 'Edit', 'View', 'Run', 'Tools', 'Help'] as const;

const menuItemSchema = z.strictObject({
  id: z.string(),
  label: z.string(),
  menu: z.enum(MENUS),
  shortcut: z
    .string()
    .regex(/^[\x21-\x7e]+$/)
    .optional(),
  enabled: z.boolean(),
});

export type MenuItem = z.infer<typeof menuItemSchema>;

export const bytesSchema = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'Expected bytes');

export interface HostFacts {
  readonly version: string;
  readonly workspace: string;
  readonly cores: number;
}

export const hostApi = defineApi('host', { facts: takes(z.void()).returns<HostFacts>() });

/** What only the desktop shell answers. */
export const desktopApi = defineApi('desktop', {
  /** Asks where to save. Returns the path, or nothing if the user declined. */
  saveFile: takes(z.strictObject({ name: z.string(), bytes: bytesSchema })).returns<string | undefined>(),
  setMenu: takes(z.array(menuItemSchema)).returns(),
  /** The id of each menu item that the user picks. */
  menuPicks: takes(z.void()).feeds<string>(),
});
