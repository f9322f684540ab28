import { protocol, session } from 'electron';
import { loadAssets } from '../services/api/assets';

const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://workbench/`;

export function isOurPage(url: string): boolean {
  return url.split('#')[0] === PAGE_URL;
}

/** Must be called before the application is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** Serves the built renderer, which may do nothing that needs a permission but write to the clipboard. */
export function servePage(folder: string): void {
  const assets = loadAssets(folder);
  protocol.handle(SCHEME, ({ url }) => {
    const asset = url.startsWith(PAGE_URL) ? assets.get(new URL(url).pathname.slice(1)) : undefined;
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_page, permission, answer) =>
    answer(isAllowed(permission)),
  );
  session.defaultSession.setPermissionCheckHandler((_page, permission) => isAllowed(permission));
}
