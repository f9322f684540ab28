import { decodeText } from '../text/decode';
import { headerOf, namedEnds, otherColumns } from './columns';
import { problemCount } from './readers/or-library';
import { TextFile } from './text-file';

/** What the top of a file offers to choose from, even if the file cannot be read until one is chosen. */
export interface FileChoices {
  /** The columns that could hold the weights. */
  readonly columns: readonly string[];
  readonly problems: number;
}

export const NO_CHOICES: FileChoices = { columns: [], problems: 1 };

function columnsIn(file: TextFile, text: string): string[] {
  // The attributes of an edge, in JSON or as networkx writes them.
  const records = text.match(/\{[^{}]*\}/g)?.slice(0, 200);
  if (records) {
    const keys = records.flatMap((record) => [
      ...record.matchAll(/["']([^"']+)["']\s*:\s*(?:np\.\w+\()?-?\d/g),
    ]);
    const names = [...new Set(keys.map(([, name]) => name))];
    return otherColumns(names, namedEnds(names) ?? []).map((c) => names[c]);
  }
  const header = headerOf(file);
  const names = header?.row.cells ?? file.head.at(-2)?.cells.map((_, c) => String(c + 1)) ?? [];
  return [...new Set(otherColumns(names, header?.ends ?? [0, 1]).map((c) => names[c]))];
}

export function choicesIn(top: Uint8Array): FileChoices {
  try {
    const text = decodeText(top, '', () => {});
    const file = new TextFile(text, '', {});
    return { columns: columnsIn(file, text).slice(0, 100), problems: problemCount(file) ?? 1 };
  } catch {
    // It is not text, which reading it will say if that matters.
    return NO_CHOICES;
  }
}
