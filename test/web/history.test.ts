import { addPlatedChain, checkIn, draft } from '../support/rulebooks.js';
import { useService } from '../support/service.js';
import { button, link, signIn, useBrowser } from './browser.js';

describe('web app: the history of the rulebook', () => {
  const service = useService();
  const open = useBrowser();

  it('shows what an entry added, and on request all of a long addition', async () => {
    const { revisions } = service.pitchline;
    const files = await draft((files) => {
      addPlatedChain(files);
      const check = { ...checkIn(files, 'many-teeth'), id: 'wordy', message: `${'Wordy. '.repeat(139)}The end.` };
      files['rules/drive/layout.json'].checks.push(check);
    });
    await revisions.publish(files, { author: 'ann', base: revisions.active.revision, acceptChanges: true });

    const page = await open(service, 'rules');
    await signIn(page);
    await link(page, 'History').click();
    const changes = page.getByRole('article', { name: 'Entry 2' }).locator('.diff');
    await changes.getByText('NP40: added with series "plated", like "CHE40"').waitFor();
    await button(changes, 'Show all of it').click();
    await changes.getByText('The end.').waitFor();
  });
});
