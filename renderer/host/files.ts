import { desktopApi } from '../../core/api/shell';
import { toast } from '../app/toast-list.svelte';
import { connect, isDesktop } from './connection.svelte';

const desktop = connect(desktopApi);

/** Saves to the user's disk: through a native dialog on the desktop, as a download in a browser. */
export async function saveFile(suggestedName: string, content: string | Uint8Array | Blob): Promise<void> {
  const name = suggestedName.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-');
  const blob = new Blob([content as BlobPart]);
  if (isDesktop) {
    const path = await desktop.saveFile({ name, bytes: new Uint8Array(await blob.arrayBuffer()) });
    if (path) toast(`Saved ${path}`);
    return;
  }
  const href = URL.createObjectURL(new Blob([blob], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Asks for files with the system's dialog. The list is empty if the user declined. */
export function chooseFiles(options: { accept?: string; multiple?: boolean } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, options);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}
