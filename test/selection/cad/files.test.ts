import { parse } from 'csv-parse/sync';
import { expect } from 'chai';
import sax from 'sax';
import { checkDrive, drawLayout, drawSprocket, loadRulebook, selectCoupling } from '../../../src/index.js';
import { chainIn, COMPRESSOR, edited, errorsOf, RELEASED_FOLDER } from '../../support/rulebooks.js';
import { useService } from '../../support/service.js';
import { apart, edgesOf, pointsOn, readDxf } from './plane.js';

const DXF = 'image/vnd.dxf';
const TRIANGLE = {
  chain: 'CHE40',
  sprockets: [
    { x: 0, y: 0, teeth: 24, bore: 30 },
    { x: 508, y: 0, teeth: 24 },
    { x: 508, y: 381, teeth: 24, slide: true },
  ],
};

const rowsOf = (text) => parse(text, { bom: true, columns: true });

function tagsIn(svg) {
  const [parser, tags] = [sax.parser(true), []];
  parser.onopentag = (tag) => tags.push(tag);
  parser.write(svg).close();
  return tags;
}

describe('drawings and parts lists', () => {
  const service = useService();
  const text = async (request, type) =>
    (await request.accept(type).buffer().responseType('blob').expect(200)).body.toString();
  const post = (route, body) => service.http.post(route).send(body);

  it('give a sprocket as one closed outline, a bore and a pitch circle, in mm about the origin', async () => {
    const request = post('/v1/sprockets/drawing', { chain: '#80', teeth: 28, bore: '2 in' });
    const dxf = readDxf(
      await text(
        request.expect('Content-Type', /^image\/vnd.dxf/).expect('Content-Disposition', /CHE80-28T-ansi.dxf/),
        '*/*',
      ),
    );
    const [[outline], [bore], [pitch]] = ['OUTLINE', 'BORE', 'PITCH'].map(dxf.on);
    expect([dxf.header.$INSUNITS, dxf.entities.length, outline.type, outline.shape]).to.deep.equal([
      4,
      3,
      'LWPOLYLINE',
      true,
    ]);
    expect([bore.radius, bore.center.x, bore.center.y]).to.deep.equal([25.4, 0, 0]);
    expect(pitch.radius).to.be.closeTo((8.9314 * 25.4) / 2, 1e-3);
    const seats = edgesOf(outline.vertices).filter(
      ({ radius }) => Math.abs(radius - (1.005 * 15.88 + 0.0762) / 2) < 1e-6,
    );
    expect(seats).to.have.length(28);
    for (const { center } of seats) expect(apart(center, pitch.center)).to.be.closeTo(pitch.radius, 1e-6);
  });

  it('seat a roller in every gap of every chain, as read back', async () => {
    for (const [index, { id, pitchMm, rollerMm }] of (await loadRulebook()).catalog.chains.entries()) {
      const teeth = 9 + ((index * 13) % 112);
      const { name, text: file } = await drawSprocket({ chain: id, teeth });
      expect(name).to.contain(/^\d+B$/.test(id) ? 'iso-606' : 'ansi');
      expect(file).not.to.match(/NaN|undefined|\de[-+]\d/);
      const seats = edgesOf(readDxf(file).on('OUTLINE')[0].vertices).filter(({ turn }) => turn < -1);
      const strays = seats.filter(
        ({ center, radius }, gap) =>
          Math.abs(apart(center, seats.at(gap - 1).center) - pitchMm) > 1e-6 ||
          2 * radius < rollerMm ||
          radius > 0.53 * rollerMm,
      );
      expect([seats.length, strays], id).to.deep.equal([teeth, []]);
    }
  });

  it('give a sprocket as SVG at full size', async () => {
    const [svg, ...tags] = tagsIn(
      await text(post('/v1/sprockets/drawing', { chain: '08B', teeth: 20, bore: 25 }), 'image/svg+xml'),
    );
    expect(svg.attributes.width).to.equal(`${svg.attributes.viewBox.split(' ')[2]}mm`);
    expect(tags.flatMap(({ attributes }) => attributes.id ?? attributes.r ?? [])).to.deep.equal([
      'OUTLINE',
      'BORE',
      '12.5',
      'PITCH',
      '40.5921',
    ]);
    const { d } = tags.find(({ name }) => name === 'path').attributes;
    expect(d).to.match(/^M(\S+ [^A]+)A.* \1Z$/);
    // A seat is hollow, and so turns against the outline, which runs counterclockwise on the screen.
    expect(d.match(/A4\.368 4\.368 0 0 1 /g)).to.have.length(20);
  });

  it('refuse a bore that does not fit, and say what would', async () => {
    // (12.7 (cot 20° − 1) − 0.76) / 1.6 = 13.396 mm, and a greatest value is rounded down.
    const { body } = await post('/v1/sprockets/drawing', { chain: 'CHE40', teeth: 9, bore: 14 })
      .accept(DXF)
      .expect(422);
    expect(body.errors).to.have.length(1);
    expect(body.errors[0].field).to.equal('bore');
    expect(body.errors[0].message).to.contain('can be bored to 13.3 mm at most');
    expect(await errorsOf(drawSprocket({ chain: 'CHE45', teeth: 1e6, bore: -1 }))).to.have.all.keys(
      'chain',
      'teeth',
      'bore',
    );
    expect(await errorsOf(drawSprocket({ chain: 'CHE40', teeth: 19 }, 'pdf'))).to.have.all.keys('format');
  });

  it('cut no teeth for a chain with no roller diameter, and ANSI teeth where the catalog names no form', async () => {
    const [sprocket, rulebook] = [
      { chain: 'CHE40', teeth: 19 },
      await edited((files) => delete chainIn(files, 'CHE40').rollerMm),
    ];
    expect((await errorsOf(drawSprocket(sprocket, 'dxf', { rulebook }))).chain).to.contain('no roller diameter');
    const released = await drawSprocket(sprocket, 'svg', { rulebook: await loadRulebook(RELEASED_FOLDER) });
    expect(released).to.deep.equal(await drawSprocket(sprocket, 'svg'));
  });

  it("give a path with every sprocket in its place, the chain's center line and the take-up", async () => {
    const file = await text(post('/v1/drives/path', TRIANGLE), DXF);
    const dxf = readDxf(file);
    expect(dxf.on('PITCH').map(({ center }) => [center.x, center.y])).to.deep.equal(
      TRIANGLE.sprockets.map(({ x, y }) => [x, y]),
    );
    expect(['OUTLINE', 'BORE', 'CHAIN', 'TAKE-UP'].map((layer) => dxf.on(layer).length)).to.deep.equal([3, 1, 1, 3]);
    const edges = edgesOf(dxf.on('CHAIN')[0].vertices);
    // The triangle's perimeter, and once around a pitch circle of 97.298 mm.
    expect(edges.reduce((sum, { length }) => sum + length, 0)).to.be.closeTo(1524 + Math.PI * 97.2985, 1e-3);
    edges.forEach(({ starts }, index) => expect(Math.cos(starts - edges.at(index - 1).ends)).to.be.closeTo(1, 1e-9));
    expect(Math.min(...pointsOn(edges, 200).map(({ x }) => x))).to.be.closeTo(-48.649, 1e-2);
    expect(
      dxf
        .on('NOTES')
        .map((note) => note.text)
        .join('\n'),
    ).to.match(/144 links.*wrap 90°.*path is accepted.*not whether the chain carries/s);
    expect(
      tagsIn(await text(post('/v1/drives/path', TRIANGLE), 'image/svg+xml')).filter(({ name }) => name === 'g'),
    ).to.have.length(6);
  });

  it('write DXF text as UTF-8 in a TrueType style, with its control sequences escaped', async () => {
    const rulebook = await edited((files) => {
      files['rules/path/length.json'].checks.find(({ id }) => id === 'path-offset-link').message =
        '鏈條 โซ่ 10^3 at 5%%d, 5 % in C:\\U+0041';
    });
    const { text: file } = await drawLayout({ ...TRIANGLE, links: 145 }, 'dxf', { rulebook });
    expect(file).to.contain('\n鏈條 โซ่ 10^ 3 at 5%%%%%%d, 5 % in C:\\U+005CU+0041\n');
    expect(file).to.match(/\nAcDbTextStyleTableRecord\n2\nStandard\n(.*\n)*?3\narial\.ttf\n/);
  });

  it('give no file of a path that no chain can take', async () => {
    const sprockets = TRIANGLE.sprockets.with(2, { x: 250, y: -200, teeth: 24, side: 'outside' });
    for (const type of [DXF, 'text/csv']) {
      const { body } = await post('/v1/drives/path', { ...TRIANGLE, sprockets })
        .accept(type)
        .expect(422);
      expect(body.errors[0].message).to.contain('does not touch the chain');
    }
  });

  it('list the parts, in either system of units', async () => {
    const [chain, ...others] = rowsOf(await text(post('/v1/drives/path', TRIANGLE), 'text/csv'));
    expect(chain).to.include({
      Part: 'Chain',
      Chain: 'CHE40',
      Links: '144',
      'Length (m)': '1.8288',
      'Mass (kg)': '1.1339',
    });
    expect(others.map(({ Part }) => Part)).to.deep.equal(['Connecting link', 'Sprocket 1', 'Sprocket 2', 'Sprocket 3']);
    expect(others[1]).to.include({ Teeth: '24', 'Bore (mm)': '30', 'Tooth form': 'ANSI B29.1' });
    const inInches = rowsOf(await text(post('/v1/drives/path?units=inch', { ...TRIANGLE, links: 145 }), 'text/csv'));
    expect([inInches[2].Part, inInches.at(-2)['x (in)'], inInches.at(-2)['y (in)']]).to.deep.equal([
      'Offset link',
      '20',
      '0',
    ]);
  });

  it('lay out a stored decision, as files and as a path to add an idler to', async () => {
    const { id, recommended } = (await post('/v1/drives/select', COMPRESSOR).expect(200)).body;
    const layout = () => service.http.get(`/v1/decisions/${id}/layout`);
    const dxf = readDxf(await text(layout(), DXF));
    expect(dxf.on('PITCH').map(({ center }) => center.x)).to.deep.equal([0, recommended.facts.centerDistanceMm]);
    expect(rowsOf(await text(layout(), 'text/csv'))[0]).to.include({
      Links: `${recommended.facts.links}`,
      Remark: 'This drive is accepted.',
      Decision: id,
    });
    expect(dxf.on('NOTES').at(-1).text).to.equal(`Decision ${id}`);
    const { body: request } = await layout().expect(200);
    request.sprockets.splice(1, 0, { x: 250, y: -220, teeth: 19, slide: true });
    expect(readDxf(await text(post('/v1/drives/path', request), DXF)).on('OUTLINE')).to.have.length(3);
  });

  it("bear a rejected drive's verdict, and are refused where there is no drive", async () => {
    const overloaded = await checkDrive({ ...COMPRESSOR, chain: 'CHE40', smallTeeth: 17, largeTeeth: 34 });
    expect((await drawLayout(overloaded, 'svg')).text).to.match(/This drive is REJECTED.*The chain is rated/s);
    const { id } = (await post('/v1/drives/select', { ...COMPRESSOR, ratio: 20 }).expect(200)).body;
    expect((await service.http.get(`/v1/decisions/${id}/layout`).expect(404)).body.detail).to.contain('no chain drive');
    expect(await errorsOf(drawLayout(await selectCoupling({ power: 11, speed: 1450 })))).to.deep.equal({});
  });
});
