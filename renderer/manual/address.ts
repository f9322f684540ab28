import { linkTo } from '../app/route.svelte';
import type { Screen } from '../app/screens';

/** A heading's anchor, as GitHub makes it, so that the manual's links work in both places. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** `page` is a path from the project's root without its ending, such as `docs/tutorial`. */
export function manualLink(page: string, anchor?: string): string {
  return linkTo('manual', anchor ? `${page}#${anchor}` : page);
}

/** Each screen has a section of its own title in docs/workbench.md. */
export function helpLink({ title }: Pick<Screen, 'title'>): string {
  return manualLink('docs/workbench', anchorOf(title));
}
