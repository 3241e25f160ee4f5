import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { PACKAGE_FOLDER } from '../../../src/rulebook/shipped.js';
import { COMPRESSOR, draft } from '../../support/rulebooks.js';
import { scratchFolder, TOKEN, useService } from '../../support/service.js';

const SOURCES = Object.fromEntries(
  ['examples/configurator/configurator.ts', 'examples/configurator/shop.ts', 'test/app/http/typed-calls.ts'].map(
    (path) => [basename(path), readFileSync(join(PACKAGE_FOLDER, path), 'utf8')],
  ),
);

/** Types that let anything through would compile the example too. */
const MISTAKES = `
import type { components } from './pitchline.js';
declare const decision: components['schemas']['Decision'];
declare const drive: components['schemas']['Drive'];
// @ts-expect-error
decision.recommended;
// @ts-expect-error
drive.facts.lynx;
// @ts-expect-error
const centers: string | undefined = drive.facts.centerDistanceMm;
// @ts-expect-error
const duty: components['schemas']['DriveRequest'] = { power: 1, load: 'hevy' };
const startUp: components['schemas']['LoadCase'] = { label: 'start-up', torque: '90 N·m', load: 'heavy' };
const inverter: components['schemas']['DriveRequest'] = {
  power: 1, motorSpeed: 1450, gearboxRatio: 'i=30', maxDriverSpeed: 96, allowedOverhungLoad: 3, cases: [startUp],
};
const crusher: components['schemas']['CouplingRequest'] = { power: 1, speed: 985, machine: 'crusher' };
const mainSpeed: number | undefined = drive.operatingPoints?.[0]?.facts.drivenSpeedRpm;
declare const understood: components['schemas']['DriveDuty'];
const casePower: number | undefined = understood.cases?.[0]?.power;
// @ts-expect-error
const misplaced: components['schemas']['DriveRequest'] = { power: 1, cases: [{ ratio: 2 }] };
`;

function castsIn(node) {
  const casts = [ts.isAsExpression, ts.isTypeAssertionExpression, ts.isNonNullExpression];
  const found = casts.some((is) => is(node)) || node.kind === ts.SyntaxKind.AnyKeyword ? [node.getText()] : [];
  return [...found, ...node.getChildren().flatMap(castsIn)];
}

describe('a generated client', () => {
  const service = useService();
  const folder = scratchFolder();
  const file = (name) => join(folder, name);
  let example, client;

  before(async () => {
    const { body } = await service.http.get('/openapi.json').expect(200);
    writeFileSync(file('pitchline.d.ts'), astToString(await openapiTS(body)));
    for (const [name, text] of Object.entries(SOURCES)) writeFileSync(file(name), text);
    writeFileSync(file('mistakes.ts'), MISTAKES);
    writeFileSync(file('package.json'), '{ "type": "module" }');
    symlinkSync(join(PACKAGE_FOLDER, 'node_modules'), file('node_modules'));
    const load = (name) => import(pathToFileURL(file(name)).href);
    example = { ...(await load('configurator.ts')), ...(await load('typed-calls.ts')) };
    client = example.connect(service.url, TOKEN);
  });

  it('compiles the example configurator with no cast, and catches mistakes', () => {
    const names = [...Object.keys(SOURCES), 'mistakes.ts', 'pitchline.d.ts'].map(file);
    const program = ts.createProgram(names, { strict: true, module: ts.ModuleKind.NodeNext, types: [], noEmit: true });
    const diagnostics = names
      .map((name) => program.getSourceFile(name))
      .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]);
    expect(diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).to.deep.equal([]);
    for (const [name, text] of Object.entries(SOURCES))
      expect(castsIn(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true))).to.deep.equal([]);
  });

  it("quotes the catalog's compressor drive, and finds it again", async () => {
    const { id, offers } = await example.quote({ pitchline: client, lang: 'en' }, COMPRESSOR);
    expect(offers[0].parts.name).to.equal('CHE40 on 19/38 teeth');
    expect(await example.lookUp(client, id)).to.include('CHE40 × 1, 19/38 teeth');
  });

  it('publishes a file after its questions are accepted', async () => {
    const path = 'catalog/machines.json';
    const content = (await draft())[path];
    content.machines.find(({ name }) => name === 'crusher').load = 'moderate';
    const questions = [];
    const revision = await example.publishFile(
      client,
      { path, content, comment: 'Lighter' },
      (all) => questions.push(...all) > 0,
    );
    expect(questions.join(' ')).to.include('crusher');
    expect((await service.http.get('/v1/rulebook')).body.revision).to.equal(revision);
  });
});
