import { DxfWriter, LWPolylineFlags, point3d, Units, type vec3_t } from '@tarikjabiri/dxf';
import type { Point } from '../../mechanics/path-plane.js';
import { boundsOf, dashesOf, LAYERS, layersIn, oneLine, type Figure, type Shape } from './figure.js';

/** Some readers take no exponent, which JavaScript writes for the crumbs that are left of a zero. */
const plain = (value: number): number => (Math.abs(value) < 1e-6 ? 0 : Number(value.toFixed(9)));
const at = ({ x, y }: Point): vec3_t => point3d(plain(x), plain(y));

/** In DXF text `^` begins a control character, `%%` a symbol, and `\U+` or `\M+` the code of a letter. */
function escaped(text: string): string {
  return text
    .replaceAll('^', '^ ')
    .replace(/%{2,}/g, (signs) => '%%%'.repeat(signs.length))
    .replace(/\\(?=[UM]\+)/gi, '\\U+005C');
}

function add(dxf: DxfWriter, shape: Shape): void {
  const options = { layerName: shape.layer };
  if ('outline' in shape) {
    const vertices = shape.outline.map((vertex) => ({ point: at(vertex), bulge: plain(Math.tan(vertex.sweep / 4)) }));
    dxf.addLWPolyline(vertices, { ...options, flags: LWPolylineFlags.Closed });
  } else if ('line' in shape) dxf.addLine(at(shape.line.from), at(shape.line.to), options);
  else if ('text' in shape) dxf.addText(at(shape.at), plain(shape.height), escaped(shape.text), options);
  else dxf.addCircle(at(shape.center), plain(shape.radius), options);
}

/** AutoCAD 2007 DXF, which is UTF-8, in millimetres. An outline is one closed polyline, whose arcs are true arcs. */
export function writeDxf(figure: Figure): string {
  const dxf = new DxfWriter();
  const { min, max } = boundsOf(figure.shapes);
  dxf.setUnits(Units.Millimeters);
  // The text is UTF-8 whatever this says. AutoCAD writes it too, and some readers misread a file that lacks it.
  dxf.setVariable('$DWGCODEPAGE', { 3: 'ANSI_1252' });
  dxf.setVariable('$MEASUREMENT', { 70: 1 });
  dxf.setVariable('$EXTMIN', { 10: plain(min.x), 20: plain(min.y), 30: 0 });
  dxf.setVariable('$EXTMAX', { 10: plain(max.x), 20: plain(max.y), 30: 0 });
  // AutoCAD's own stroke fonts lack most letters.
  for (const style of dxf.tables.styleTable.records) style.fontFileName = oneLine(figure.fontFile);
  const dashes = dashesOf(figure).map((length, index) => plain(index % 2 === 0 ? length : -length));
  dxf.addLType('CENTER', 'Center line', dashes);
  for (const name of layersIn(figure)) {
    dxf.addLayer(name, LAYERS[name].color, LAYERS[name].dashed ? 'CENTER' : 'Continuous');
  }
  for (const shape of figure.shapes) add(dxf, shape);
  return `${figure.comment ? `999\n${oneLine(figure.comment)}\n` : ''}${dxf.stringify()}\n`;
}
