import { mock } from 'node:test';
import { chainIn, draft } from '../../../support/rulebooks.js';
import { scratchFolder, startTestService } from '../../../support/service.js';

export const HOUR_MS = 60 * 60 * 1000;
export const PUMP = { power: 11, speed: 1450, hoursPerDay: 10 };
/** Slow enough to be sized by tension, so that a lower allowable tension is all that a derating takes. */
export const CONVEYOR = { power: 0.75, driverSpeed: 30, ratio: 2, load: 'smooth', reference: 'Quote 7' };
export const LIST = 'power,driverSpeed,ratio\n1,900,2\n2,900,3\n';

export const partsOf = ({ chain, strands, smallTeeth, largeTeeth }) => ({ chain, strands, smallTeeth, largeTeeth });

/** Two instances on one store, and two shops that keep to their own decisions. `shops` is filled in a `before` hook. */
export function useShops(newStore) {
  const shops = { settings: undefined, service: undefined, second: undefined, acorn: undefined, birch: undefined };
  const as = (headers, instance = shops.service) => ({
    get: (path) => instance.http.get(`/v1/${path}`).set(headers),
    post: (path, body, key?) =>
      instance.http
        .post(`/v1/${path}`)
        .set({ ...headers, ...(key !== undefined && { 'Idempotency-Key': key }) })
        .send(body),
  });
  const tokenOf = async (name, options?) => ({
    Authorization: `Bearer ${await shops.service.pitchline.tokens.create(name, 'client', options)}`,
  });
  const logged = async () => (await shops.service.pitchline.decisions.verify()).decisions;
  const quote = async (duty, path = 'drives/select') => (await as(shops.acorn).post(path, duty).expect(200)).body;

  async function publish(edit) {
    const { revisions } = shops.service.pitchline;
    const publication = {
      author: 'test',
      comment: 'A correction',
      acceptChanges: true,
      base: revisions.active.revision,
    };
    await revisions.publish(await draft(edit), publication);
  }

  /** Lowers the allowable tension of a drive's chain, until the drive uses this share of it. */
  const derate = ({ chain, facts }, percent) =>
    publish((files) => {
      const used = facts.designTensionKn / facts.allowableTensionKn;
      chainIn(files, chain).allowableTensionKn *= used / (percent / 100);
    });

  before(async () => {
    shops.settings = { dataFolder: scratchFolder(), ...(await newStore()) };
    shops.service = await startTestService(shops.settings);
    shops.second = await startTestService(shops.settings);
    shops.acorn = await tokenOf('acorn-shop', { ownDecisions: true });
    shops.birch = await tokenOf('birch-shop', { ownDecisions: true });
  });
  afterEach(() => mock.timers.reset());
  after(() => Promise.all([shops.service.close(), shops.second.close()]));
  return { shops, as, tokenOf, logged, quote, publish, derate };
}
