import type { z } from 'zod';
import type { InputError } from '../errors';
import { decodeText } from './decode';
import { conform } from './json-schema';
import { lineOfPath, parseJson, type JsonPath } from './json-syntax';
import { faultIn } from './place';

/** A parsed JSON file that can still say on which line each of its values stands. */
export class JsonDocument {
  readonly value: unknown;

  constructor(
    private readonly text: string,
    readonly fileName: string,
  ) {
    this.value = parseJson(text, fileName);
  }

  fault(path: JsonPath, cause: string): InputError {
    return faultIn(this.fileName, lineOfPath(this.text, this.fileName, path), cause);
  }

  as<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    const outcome = conform(this.value, schema);
    if ('data' in outcome) return outcome.data;
    throw this.fault(outcome.path, outcome.cause);
  }
}

/**
 * Reads a JSON file however it was saved, or throws an InputError with the line, the path and the cause.
 * An unknown key gets a suggestion where the schema is a `z.strictObject`.
 */
export function parseJsonFile<Schema extends z.ZodType>(
  bytes: Uint8Array,
  schema: Schema,
  fileName: string,
): z.output<Schema> {
  return new JsonDocument(decodeText(bytes, fileName), fileName).as(schema);
}
