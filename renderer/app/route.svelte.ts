function read(): { screen: string; item: string } {
  const [, screen = '', item = ''] = location.hash.split('/');
  try {
    return { screen, item: decodeURIComponent(item) };
  } catch {
    return { screen, item: '' };
  }
}

/** The address `#/SCREEN/ITEM`. What an item is, is up to its screen; none is the empty text. */
export const route = $state(read());
addEventListener('hashchange', () => Object.assign(route, read()));

export function linkTo(screen: string, item?: string): string {
  return item ? `#/${screen}/${encodeURIComponent(item)}` : `#/${screen}`;
}

export function go(screen: string, item?: string): void {
  location.hash = linkTo(screen, item);
  Object.assign(route, read());
}
