import axe from 'axe-core';
import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { waitForIdle } from './browser.js';

const PHONE = { width: 360, height: 800 };

/** Fails on a serious accessibility fault, or on sideways scrolling at the width of a phone. */
export async function expectAccessible(page: Page, screen: string): Promise<void> {
  await waitForIdle(page);
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`),
    screen,
  ).to.deep.equal([]);

  const wide = page.viewportSize()!;
  await page.setViewportSize(PHONE);
  expect(await page.evaluate('document.documentElement.scrollWidth'), `${screen} on a phone`).to.be.at.most(
    PHONE.width,
  );
  await page.setViewportSize(wide);
}
