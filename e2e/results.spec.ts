import type { Page } from '@playwright/test';
import { expect, test, type Workbench } from './fixture';
import { button, chooseMethods, parseCsv } from './support';

async function configure(workbench: Workbench, kind: string, fields: Record<string, string>) {
  const page = await workbench.open('New run');
  await button(page, 'Reset').click();
  await page.getByLabel('Kind').selectOption({ label: kind });
  await chooseMethods(page, ['pt-tw0', 'pt-tw1']);
  for (const [label, value] of Object.entries({ Sizes: '2 3 4', Disorders: '6', ...fields }))
    await page.getByLabel(new RegExp(`^${label}`)).fill(value);
}

async function finish(page: Page, label = 'Start run') {
  await button(page, label).click();
  await expect(page.getByText('Done', { exact: true })).toBeVisible({ timeout: 60_000 });
  // The charts follow the status by up to a second.
  await expect(page.getByRole('region', { name: 'Verdict' })).toHaveText(/^(?!.*Unfinished)/s);
}

test('every chart of every kind has numbers behind it', async ({ workbench, page }) => {
  const kinds = {
    Equilibration: { Restarts: '5' },
    'Binder ratio': { Steps: '50', 'Most steps': '100' },
    Sampling: { Steps: '2000' },
    'Best state': { Budget: '0.02' },
  };
  for (const [kind, fields] of Object.entries(kinds)) {
    await configure(workbench, kind, { Name: kind, ...fields });
    await finish(page);
    for (const chart of await page.getByRole('region', { name: 'Charts' }).getByRole('button').all()) {
      await chart.click();
      const rows = parseCsv(await workbench.saved(() => button(page, 'CSV').click()));
      expect(rows.length, `${kind}: ${await chart.innerText()}`).toBeGreaterThan(1);
      expect(rows.flatMap(Object.values)).not.toContain('NaN');
      await workbench.photograph(`${kind} ${await chart.innerText()}`.replace(/\W+/g, '-'));
    }
    await page.getByRole('region', { name: 'Tables' }).getByRole('button').first().click();
    await expect(page.getByRole('table')).toContainText('PT-TW1');
    await workbench.photograph(`${kind} table`.replace(/\W+/g, '-'));
  }
});

test('a run with a measured ladder is extended, cloned, and laid over its clone', async ({
  workbench,
  page,
}) => {
  await configure(workbench, 'Time to solution', {
    Name: 'first',
    Sizes: '3',
    Hits: '5',
    Betas: '0,4; 1; 20',
  });
  await button(page, 'Measure and tune…').click();
  await expect(page.getByRole('dialog')).toContainText('The betas: 0.4 1 20');
  await workbench.photograph('ladder');
  await button(page, 'Use this ladder').click();
  await button(page, 'Estimate with a pilot').click();
  await expect(page.getByRole('table', { name: 'Time of a trial' })).toBeVisible();
  await finish(page);

  await workbench.open('Runs');
  await button(page, 'Extend').click();
  await page.getByLabel('Sizes').fill('3 4');
  await finish(page, 'Extend run');
  await expect(page.getByText('24 of 24 trials')).toBeVisible();

  await workbench.open('Runs');
  await button(page, 'Clone').click();
  await page.getByLabel('Name', { exact: true }).fill('second');
  await finish(page);
  await page.getByRole('checkbox', { name: 'first' }).check();
  await expect(page.getByRole('button', { name: /PT-TW1.*first/ })).toBeVisible();
  await workbench.photograph('laid-over');
});
