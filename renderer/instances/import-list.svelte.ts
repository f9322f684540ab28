import type { ImportPreview } from '../../core/api/instances';
import { messageOf } from '../../core/errors';
import type { ReadOptions } from '../../core/formats/format';
import { LIMITS, TOO_MANY_BYTES } from '../../core/formats/limits';
import { instances } from './instance-store.svelte';

/** One file in the import dialog, and what came of reading it with the present options. */
export class ImportItem {
  preview = $state.raw<ImportPreview>();
  error = $state('');
  /** Overrides the dialog's. */
  convention = $state<ReadOptions['convention']>();
  #reading = 0;

  constructor(readonly file: File) {}

  forget(): void {
    this.#reading++;
    [this.preview, this.error] = [undefined, ''];
  }

  async read(options: ReadOptions): Promise<void> {
    const reading = ++this.#reading;
    try {
      const preview = await instances.preview(await this.#upload(options));
      if (reading === this.#reading) [this.preview, this.error] = [preview, ''];
    } catch (error) {
      if (reading === this.#reading) [this.preview, this.error] = [undefined, messageOf(error)];
    }
  }

  async import(options: ReadOptions): Promise<string> {
    return instances.import(await this.#upload(options));
  }

  async #upload(
    options: ReadOptions,
  ): Promise<{ fileName: string; bytes: Uint8Array; options: ReadOptions }> {
    const { file } = this;
    if (file.size > LIMITS.bytes) throw new Error(`${file.name} is ${TOO_MANY_BYTES}`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    return {
      fileName: file.name,
      bytes,
      options: { ...options, convention: this.convention ?? options.convention },
    };
  }
}
