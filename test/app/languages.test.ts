import { expect } from 'chai';
import { seededCalls } from '../../bench/requests.js';
import * as library from '../../src/index.js';
import { englishIn, metricUnitsIn, unquoted, withoutCodes } from '../support/messages.js';
import { runCommand } from '../support/processes.js';
import { COMPRESSOR, errorsOf, TIGHT_SPACE } from '../support/rulebooks.js';
import { AS_MAINTAINER, scratchFolder, useService } from '../support/service.js';

const LANGUAGES = ['zh-Hant', 'zh-Hans', 'th'];
const THAI = /\p{Script=Thai}/u;
const RANGED = { ...COMPRESSOR, minDriverSpeed: 300, maxDriverSpeed: 2900, cases: [{ power: 6 }] };

/** Everything in an answer that has a `message`. */
const messagesIn = (value) =>
  typeof value !== 'object' || value === null
    ? []
    : [...(typeof value.message === 'string' ? [value] : []), ...Object.values(value).flatMap(messagesIn)];

const dataOf = (answer) => messagesIn(answer).map(({ code, values }) => ({ code, values }));

describe('seeded requests of every kind', () => {
  const answerTo = async ({ name, args }, options) => {
    try {
      const input = name === 'calculate' ? [await library.selectDrive(...args)] : args;
      return JSON.parse(JSON.stringify(await library[name](...input, options)));
    } catch (error) {
      if (!(error instanceof library.Refusal)) throw error;
      return { ...error.wording, errors: error.errors };
    }
  };

  for (const [index, lang] of LANGUAGES.entries()) {
    it(`are answered in ${lang} and inch units, with the codes and values of the English`, async () => {
      const chains = (await library.loadRulebook()).catalog.chains.map(({ id }) => id);
      for (const call of seededCalls(120, chains).slice(40 * index, 40 * index + 40)) {
        const [english, translated] = [await answerTo(call, {}), await answerTo(call, { lang, units: 'inch' })];
        const uncoded = messagesIn(english).filter(({ code, values }) => !code || code === 'english' || !values);
        expect(uncoded, call.name).to.deep.equal([]);
        expect(englishIn(translated), call.name).to.deep.equal([]);
        expect(metricUnitsIn(metricUnitsIn(translated).map(unquoted)), call.name).to.deep.equal([]);
        if (call.name !== 'calculate') expect(dataOf(translated), call.name).to.deep.equal(dataOf(english));
      }
    });
  }
});

describe('the lang parameter', () => {
  const service = useService();
  const select = (query, body = COMPRESSOR) => service.http.post(`/v1/drives/select${query}`).send(body);

  it('takes the regional names of a language', async () => {
    const names = {
      'zh-TW': 'zh-Hant',
      'zh-hk': 'zh-Hant',
      zh_CN: 'zh-Hans',
      zh: 'zh-Hans',
      'TH-th': 'th',
      'en-US': 'en',
    };
    for (const [asked, lang] of Object.entries(names))
      await select(`?trial=true&lang=${asked}`).expect(200).expect('Content-Language', lang);
  });

  it('follows Accept-Language only with auto', async () => {
    const accepting = (query, header) => select(`?trial=true${query}`).set('Accept-Language', header).expect(200);
    await accepting('', 'th').expect('Content-Language', 'en');
    await accepting('&lang=auto', 'fr, th;q=0.5, zh-TW;q=0.8')
      .expect('Content-Language', 'zh-Hant')
      .expect('Vary', /Accept-Language/);
    await accepting('&lang=auto', 'fr, th;q=0, *').expect('Content-Language', 'en');
  });

  it('refuses another language with the choices, and logs nothing', async () => {
    const { body } = await select('?lang=klingon%0D%0A', { ...COMPRESSOR, reference: 'unlogged' }).expect(422);
    expect(body.errors[0]).to.include({ field: 'lang', code: 'language.unknown' });
    expect(body.errors[0].choices).to.have.members(['en', ...LANGUAGES, 'auto']);
    await select('?lang=th&lang=en').expect(422);
    const found = await service.http.get('/v1/decisions?reference=unlogged').set(AS_MAINTAINER);
    expect(found.body.decisions).to.deep.equal([]);
  });

  it('questions a Thai word in Thai, with its choices', async () => {
    const { body } = await select('?lang=th', { ...COMPRESSOR, machine: 'ปั๊ม' })
      .expect(422)
      .expect('Content-Language', 'th');
    expect(body.detail).to.match(THAI);
    expect(body.errors[0].choices).to.have.members(['reciprocating pump', 'centrifugal pump']);
    expect(englishIn(body.errors)).to.deep.equal([]);
  });

  it('logs English, and reads the decision again in any language', async () => {
    const { body: asked } = await select('?lang=zh-Hant', RANGED).expect(200);
    const read = async (path) => (await service.http.get(`/v1/decisions/${asked.id}${path}`).expect(200)).body;
    const { id, createdAt, ...stored } = await read('');
    expect((await select('?trial=true', RANGED)).body).to.deep.include(stored);
    expect(await read('?lang=zh-Hant')).to.deep.equal(asked);
    for (const path of ['', '/explain', '/replay', '/map'])
      expect(englishIn(await read(`${path}?lang=th`)), path).to.deep.equal([]);
  });

  it('translates remedies, and keeps their changes', async () => {
    for (const duty of [
      { ...TIGHT_SPACE, maxEnvelope: 390 },
      { ...COMPRESSOR, chain: '25', strands: 1, smallTeeth: 11 },
      { ...COMPRESSOR, ratio: 30 },
    ]) {
      const [english, thai] = [await select('?trial=true', duty), await select('?trial=true&lang=th', duty)];
      const changes = ({ body }) => body.remedies.map(({ change, code }) => ({ change, code }));
      expect(changes(thai)).to.deep.equal(changes(english)).and.not.be.empty;
      expect(englishIn(thai.body)).to.deep.equal([]);
    }
  });

  it('translates the labels of the vocabulary, and not its names', async () => {
    const [english, chinese] = await Promise.all(
      ['en', 'zh-Hans'].map(
        async (lang) => (await service.http.get(`/v1/rulebook/vocabulary?lang=${lang}`)).body.drive,
      ),
    );
    const names = ({ inputs }) => inputs.map(({ field, values }) => ({ field, values }));
    expect(names(chinese)).to.deep.equal(names(english));
    expect(chinese.inputs.find(({ field }) => field === 'serviceFactor').label).to.include('工况系数');
    expect(chinese.names.heavy).to.match(/\p{Script=Han}/u);
  });

  it('is an option of the library, for a logged decision too', async () => {
    const { body } = await select('?lang=th&units=inch');
    expect(await library.readDecision(service.pitchline, body.id, { lang: 'th', units: 'inch' })).to.deep.equal(body);
    const { power } = await errorsOf(library.selectDrive({ ...COMPRESSOR, power: -1 }, { lang: 'th' }));
    expect(power).to.match(THAI);
  });
});

describe('the texts of a private service', () => {
  const service = useService({ private: true });

  it('include rule text only for a client with a token', async () => {
    const { body } = await service.http.get('/v1/messages?lang=th').expect(200);
    expect(body.messages['value.yes']).to.equal('ใช่');
    expect(body.phrases).to.deep.equal({});
    const signedIn = await service.http.get('/v1/messages?lang=th').set(AS_MAINTAINER);
    expect(signedIn.body.phrases['Service factor']).to.match(THAI);
  });
});

describe('the flag --lang', () => {
  const env = { PITCHLINE_DATA: scratchFolder() };

  it('prints a selection, an explanation and a refusal in the language', async () => {
    const selected = await runCommand(['select', JSON.stringify(RANGED), '--lang', 'zh-TW', '--units', 'inch'], {
      env,
    });
    const [id] = /[0-9a-f]{8}-[0-9a-f-]{27}/.exec(selected.stdout);
    const explained = await runCommand(['explain', id, '--chain', '35', '--lang', 'th'], { env });
    const refused = await runCommand(['select', '--power', '0'], { env: { ...env, PITCHLINE_LANG: 'th' } });
    expect(selected.stdout).to.match(/\p{Script=Han}/u);
    expect(metricUnitsIn(selected.stdout.split('\n'))).to.deep.equal([]);
    for (const text of [explained.stdout, refused.stderr]) expect(text).to.match(THAI);
    expect(englishIn([selected.stdout, explained.stdout, refused.stderr].join('\n').split('\n'))).to.deep.equal([]);

    const shown = async (...flags) => JSON.parse((await runCommand(['audit', 'show', id, ...flags], { env })).stdout);
    expect(englishIn(await shown())).to.not.be.empty;
    expect(englishIn(withoutCodes(await shown('--lang', 'th')))).to.deep.equal([]);
  });
});
