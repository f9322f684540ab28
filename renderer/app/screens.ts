import type { Component } from 'svelte';

/** The default export of a file renderer/FOLDER/screen.ts, which is all that the frame needs. */
export interface Screen {
  /** The first part of its route. */
  readonly id: string;
  readonly title: string;
  /** A path for Icon. */
  readonly icon: string;
  /** Its place in the rail: Start is 10, Instances 20, Collections 30, Race 40, and so on. */
  readonly order: number;
  readonly component: Component;
  /** How far its work has come, if it has any, for a bar in the rail. */
  readonly progress?: () => number | undefined;
}

export const SCREENS: readonly Screen[] = Object.values(
  import.meta.glob<Screen>('../*/screen.ts', { eager: true, import: 'default' }),
).sort((a, b) => a.order - b.order);
