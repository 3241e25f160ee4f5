import { once } from 'node:events';
import { createServer, request as forward, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { TOKEN, useService } from '../support/service.js';
import { button, field, link, signIn, useBrowser } from './browser.js';

/** Opens a route on the API page, executes its example, and returns what the page shows of the answer. */
async function executeExample(page: Page, operationId: string): Promise<{ status: string; body: string }> {
  const operation = page.locator(`.opblock[id$="-${operationId}"]`);
  await operation.locator('.opblock-summary-control').click();
  await operation.getByText('Try it out').click();
  await button(operation, 'Execute').click();
  const answer = operation.locator('.live-responses-table tbody');
  return {
    status: await answer.locator('.response-col_status').innerText(),
    body: await answer.locator('pre').first().innerText(),
  };
}

async function expectCatalogDrive(page: Page): Promise<void> {
  const { status, body } = await executeExample(page, 'postDrivesSelect');
  expect(status).to.equal('200');
  expect(JSON.parse(body).recommended).to.include({ chain: 'CHE40', smallTeeth: 19 });
}

// `useBrowser` fails each test that breaches the content security policy or sends a request to another host.
describe('the API page', function () {
  this.timeout(180_000);
  const service = useService();
  const privateService = useService({ private: true });
  const open = useBrowser();
  let proxy: Server;

  before('put the private service under the path /chains', async () => {
    proxy = createServer((request, response) => {
      const { url = '', method, headers } = request;
      if (url === '/')
        return void response.setHeader('Content-Type', 'text/html').end('<link rel="icon" href="data:,">');
      if (!url.startsWith('/chains/')) return void response.writeHead(502).end();
      const target = privateService.url + url.slice('/chains'.length);
      request.pipe(
        forward(target, { method, headers }, (answer) =>
          answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
        ),
      );
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
  });
  after(() => void proxy.close());

  it("is linked from the web app, selects the catalog's drive by its example, and fits a phone", async () => {
    const page = await open(service, 'drives', 360);
    await link(page, 'API').click();
    await expectCatalogDrive(page);
    expect(await page.evaluate('document.documentElement.scrollWidth')).to.be.at.most(360);
  });

  it('opens at #/api, and sends the token that is entered under Authorize', async () => {
    const page = await open(service, 'api');
    await button(page, 'Authorize').click();
    await page.locator('.modal-ux input').fill(TOKEN);
    await page.locator('.modal-ux button[type=submit]').click();
    await page.locator('.modal-ux .close-modal').click();
    // This route also has the one required query parameter.
    expect(await executeExample(page, 'getRulebookDiff')).to.include({ status: '200' });
  });

  it('shares the sign-in of the web app', async () => {
    const page = await open(privateService, 'audit');
    await signIn(page);
    await button(page, 'Sign out').waitFor();
    await link(page, 'API').click();
    expect(await executeExample(page, 'getDrafts')).to.include({ status: '200' });
  });

  it('asks for a token where the service is private, and works under a path prefix', async () => {
    const page = await open({ url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}` });
    await page.goto('/chains/reference/');
    await field(page, 'Token').fill('wrong');
    await button(page, 'Sign in').click();
    await page.getByText('This token is not known').waitFor();
    await signIn(page);
    await expectCatalogDrive(page);
  });

  it('differs from the web app in its content security policy only by allowing data: images', async () => {
    const policyOf = async (path) => (await service.http.get(path).expect(200)).headers['content-security-policy'];
    const strict = await policyOf('/');
    expect(strict).to.not.include('data:');
    expect(await policyOf('/reference/')).to.equal(strict.replace("img-src 'self'", "img-src 'self' data:"));
  });
});
