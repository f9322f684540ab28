import type { Locator, Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';

export const exactFile = (name: string) => readFileSync(`core/testing/exact/${name}`);

/** What an independent exact sum gives for each of those files. */
export const EXACT = JSON.parse(String(exactFile('expected.json')));

export function parseCsv(bytes: Buffer) {
  return Papa.parse(String(bytes), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });

/** What the built command line prints. */
export const sgs = (...args: string[]) =>
  execFileSync(process.execPath, ['dist/sgs.js', ...args], { stdio: 'pipe' });

/** Leaves only these methods in the page's method picker. */
export async function chooseMethods(page: Page, methods: string[]) {
  const removers = page.getByRole('button', { name: /^Remove [A-Z]{2}/ });
  while (await removers.count()) await removers.first().click();
  for (const method of methods) await page.getByLabel('Add a method').selectOption(method);
}
