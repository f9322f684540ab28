// Chromium's V8 is the nearest to Electron's that can be had without Electron.
import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { kernelFlags } from '../native-worker/kernels/v8-flags';
import { kernelModules } from '../scripts/build-kernels.js';

/** Without a flag V8 compiles a function only when it is called, and then first with Liftoff. */
const FLAG_SETS = { "the workers' flags": kernelFlags('14'), 'only Liftoff': ['--no-wasm-lazy-compilation'] };

for (const [name, flags] of Object.entries(FLAG_SETS)) {
  test(`every kernel module compiles in Chromium with ${name}`, async ({
    playwright,
    launchOptions,
  }, info) => {
    test.skip(info.project.name === 'electron', 'There the workers themselves compile them.');
    const args = [...(launchOptions.args ?? []), `--js-flags=${flags.join(' ')}`];
    const browser = await playwright.chromium.launch({ ...launchOptions, args });
    try {
      const page = await browser.newPage();
      expect(kernelModules()).not.toEqual([]);
      for (const { output } of kernelModules()) {
        const exported = await page.evaluate(
          async (text) => {
            const module = await WebAssembly.compile(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)));
            return WebAssembly.Module.exports(module).map(({ name }) => name);
          },
          readFileSync(output, 'base64'),
        );
        expect(exported, output).toContain('memory');
      }
    } finally {
      await browser.close();
    }
  });
}
