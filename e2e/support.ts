import { readFileSync } from 'node:fs';
import Papa from 'papaparse';

export const exactFile = (name: string) => readFileSync(`core/testing/exact/${name}`);

/** What an independent exact sum gives for each of those files. */
export const EXACT = JSON.parse(String(exactFile('expected.json')));

export function parseCsv(bytes: Buffer) {
  return Papa.parse(String(bytes), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}
