// A line of a results file is a record's JSON with two more keys at its end: `settings`, the digest of the
// settings that it was run under, and `check`, the checksum of all that comes before it.
import { checksumOf } from '../checksum';
import { counted } from '../text/place';
import { recordSchema, refuseNewer, type ResultRecord } from './records';

const LINE_FEED = 10;
const CHECK = /,"check":"([0-9a-f]{8})"\}$/;
const CHECK_LENGTH = ',"check":"01234567"}'.length;
const MOST_NAMED = 3;

const FAULTS = {
  unreadable: 'damaged beyond reading',
  changed: 'changed after writing (wrong checksum)',
  foreign: "from a run with other settings than this experiment's",
} as const;
type Fault = keyof typeof FAULTS;

export function lineOf(record: ResultRecord, settings: string): string {
  const body = `${JSON.stringify(record).slice(0, -1)},"settings":"${settings}"`;
  return `${body},"check":"${checksumOf(body)}"}\n`;
}

function parsed(line: string): Record<string, unknown> | undefined {
  try {
    const content: unknown = JSON.parse(line);
    return content && typeof content === 'object' ? (content as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a results file piece by piece. A last line without its line feed was torn, and never counts. */
export class JournalReader {
  private readonly decoder = new TextDecoder();
  private readonly skipped = new Map<Fault, { count: number; places: string[] }>();
  private unfinished = '';
  private lineNumber = 0;

  /** `digests` are those of the settings whose results hold in this experiment. */
  constructor(
    private readonly fileName: string,
    private readonly digests: ReadonlySet<unknown>,
  ) {}

  *read(bytes: Uint8Array): Generator<ResultRecord> {
    const text = this.decoder.decode(bytes, { stream: true });
    if (!bytes.includes(LINE_FEED)) {
      this.unfinished += text;
      return;
    }
    const lines = (this.unfinished + text).split('\n');
    this.unfinished = lines.pop() ?? '';
    for (const line of lines) {
      this.lineNumber++;
      const record = line.trim() && this.recordIn(line.trim());
      if (record) yield record;
    }
  }

  /** What has been left out so far, and why, in sentences. */
  damage(): string[] {
    return [...this.skipped].map(([fault, { count, places }]) => {
      const more = count > places.length ? `; and ${(count - places.length).toLocaleString('en')} more` : '';
      return (
        `Left out ${counted(count, 'record')} of ${this.fileName}, ${FAULTS[fault]}: ` +
        `${places.join('; ')}${more}. A run redoes what is missing.`
      );
    });
  }

  private recordIn(line: string): ResultRecord | undefined {
    const content = parsed(line);
    if (!content) return this.skip('unreadable');
    // Version 0.1.0 wrote neither key.
    const isChecked = 'check' in content || 'settings' in content;
    const isIntact = CHECK.exec(line.slice(-CHECK_LENGTH))?.[1] === checksumOf(line.slice(0, -CHECK_LENGTH));
    refuseNewer(content, this.fileName);
    if (isChecked && !isIntact) return this.skip('changed', content);
    if (isChecked && !this.digests.has(content.settings)) return this.skip('foreign', content);
    return recordSchema.safeParse(content).data ?? this.skip('unreadable', content);
  }

  private skip(fault: Fault, { method, instance }: Record<string, unknown> = {}): undefined {
    const lines = this.skipped.get(fault) ?? { count: 0, places: [] };
    this.skipped.set(fault, lines);
    if (++lines.count > MOST_NAMED) return;
    const subject = [method, instance].filter((name) => typeof name === 'string').join(' on ');
    lines.places.push(
      `line ${this.lineNumber}${subject && ` (${subject.replace(/\p{C}/gu, '?').slice(0, 170)})`}`,
    );
  }
}
