import type { ImportPreview } from '../../core/api/instances';
import { messageOf } from '../../core/errors';
import { choicesIn, NO_CHOICES } from '../../core/formats/choices';
import type { Format, ReadOptions } from '../../core/formats/format';
import { LIMITS, TOO_MANY_BYTES } from '../../core/formats/limits';
import { optionsNamedIn, type ReadOption } from '../../core/formats/option-words';
import { stemOf } from '../../core/formats/write';
import { startsWith } from '../../core/text/decode';
import { instances } from './instance-store.svelte';

/** Enough of a file to hold its header. */
const TOP_BYTES = 1 << 16;
/** The most problems of one file that are offered. OR-Library's largest file has 45. */
const MOST_PROBLEMS = 1000;

async function topOf(file: File): Promise<Uint8Array> {
  const top = new Uint8Array(await file.slice(0, TOP_BYTES).arrayBuffer());
  if (!startsWith(top, 0x1f, 0x8b)) return top;
  const reader = file.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const { value = top } = await reader.read();
  await reader.cancel();
  return value;
}

/** One file in the import dialog, with its own options, and what came of reading it with them. */
export class ImportItem {
  preview = $state.raw<ImportPreview>();
  error = $state('');
  isReading = $state(true);
  options = $state.raw<ReadOptions>({});
  choices = $state.raw(NO_CHOICES);
  /** The options that its messages have named. Their controls stay once they have settled the matter. */
  named = $state.raw<readonly ReadOption[]>([]);
  /** The format that it was first read as, if any. */
  found = $state<Format>();
  #reading = 0;

  constructor(readonly file: File) {}

  /** How many instances it will give: every problem of the file, unless one is chosen. */
  get count(): number {
    if (!this.preview) return 0;
    return this.preview.format === 'or-library' && !this.options.problem ? this.choices.problems : 1;
  }

  async open(): Promise<void> {
    const choices = await topOf(this.file).then(choicesIn, () => NO_CHOICES);
    this.choices = { ...choices, problems: Math.min(choices.problems, MOST_PROBLEMS) };
    await this.read(this.options);
    this.found = this.preview?.format;
  }

  async read(options: ReadOptions): Promise<void> {
    const reading = ++this.#reading;
    [this.options, this.isReading] = [options, true];
    const outcome = await this.#upload(this.file.name, options.problem ?? 1)
      .then((upload) => instances.preview(upload))
      .catch(messageOf);
    if (reading !== this.#reading) return;
    [this.preview, this.error] = typeof outcome === 'string' ? [undefined, outcome] : [outcome, ''];
    this.named = [...this.named, ...(this.preview?.notices ?? [this.error]).flatMap(optionsNamedIn)];
    this.isReading = false;
  }

  /** Returns the name of the first instance. */
  async import(): Promise<string> {
    const { count, file, options, choices } = this;
    const names: string[] = [];
    for (let k = 1; k <= count; k++) {
      const problem = options.problem ?? k;
      const name =
        this.preview?.format === 'or-library' && choices.problems > 1
          ? `${stemOf(file.name)}-${problem}.txt`
          : file.name;
      names.push(await instances.import(await this.#upload(name, problem)));
    }
    return names[0];
  }

  async #upload(
    fileName: string,
    problem: number,
  ): Promise<{ fileName: string; bytes: Uint8Array; options: ReadOptions }> {
    const { file, options } = this;
    if (file.size > LIMITS.bytes) throw new Error(`${file.name} is ${TOO_MANY_BYTES}`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    return { fileName, bytes, options: { ...options, problem } };
  }
}
