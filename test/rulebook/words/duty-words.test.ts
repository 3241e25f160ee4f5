import { expect } from 'chai';
import { readChainName } from '../../../src/common/quantities/read-chain-name.js';
import { readRequest } from '../../../src/selection/read-request.js';
import { shipped } from './readers.js';

const { rulebook, fields, read, valueOf, errorOf } = shipped;

/** Each form, with what it was read as, so that a failure lists them all. */
const misread = (forms: string, readAs, expected) =>
  forms
    .split(/\s*\|\s*/)
    .map((typed) => [typed, readAs(typed)])
    .filter(([, value]) => (expected instanceof RegExp ? !expected.test(value) : value !== expected));

function reads(field, expected, forms, kind = 'drive') {
  it(`reads the ${kind}'s ${field} as ${expected}`, () => {
    expect(misread(forms, (typed) => valueOf(field, typed, kind), expected)).to.deep.equal([]);
  });
}

function refuses(field, message, forms, kind = 'drive') {
  it(`refuses the ${kind}'s ${field} with ${message}`, () => {
    expect(misread(forms, (typed) => errorOf(field, typed, kind), message)).to.deep.equal([]);
  });
}

describe('words for a variable speed', () => {
  const VARIABLE = `inverter | VFD | V.S.D. | servo | AC servo motor | stepper motor | variable-speed drive | variable speed
    | Variable Frequency Drive | adjustable speed drive | motor with VFD | motor on inverter | VFD-driven motor
    | inverter duty motor | inverter-fed induction motor | gearmotor + frequency converter | variable speed DC motor
    | Frequenzumrichter | Drehstrommotor mit FU | Getriebemotor am Umrichter | Servomotor | drehzahlgeregelter Motor
    | インバータ | インバーター駆動モーター | サーボモータ | 可変速モータ | 变频电机 | 变频器 | 伺服电机 | 變頻馬達 | 調速馬達
    | อินเวอร์เตอร์ | มอเตอร์เซอร์โว | มอเตอร์ปรับความเร็วรอบ`;

  for (const kind of ['drive', 'coupling']) {
    reads('primeMover', 'motor', VARIABLE, kind);
    it(`notes them for a ${kind}`, () => {
      const isVariable = (typed) => read('primeMover', typed, kind).given.variableSpeed;
      expect(misread(VARIABLE, isVariable, true)).to.deep.equal([]);
      expect(misread('motor | AC motor | gearmotor | DOL motor | 电机', isVariable, undefined)).to.deep.equal([]);
    });
  }

  it('leaves an engine an engine', () => {
    expect(read('primeMover', 'variable speed diesel engine').given).to.deep.equal({
      primeMover: 'engine',
      variableSpeed: true,
    });
  });

  it('believes the words over a no', () => {
    expect(readRequest({ primeMover: 'servo', variableSpeed: false }, fields.drive).given.variableSpeed).to.equal(true);
  });

  refuses('primeMover', /not one of the choices/, 'motor without inverter | no VFD');
  refuses(
    'driverSpeed',
    /frequency.*minDriverSpeed and maxDriverSpeed/,
    '120 Hz | 20-120 Hz | 50Hz | 87 hertz | ５０Ｈｚ',
  );
  refuses('driverSpeed', /is a range.*minDriverSpeed/, '300-2900 | 300 to 2900 rpm | 0–1450 | 300...2900 | 300~2900');
  refuses('motorSpeed', /minDriverSpeed/, '120 Hz | 300-2900');
  refuses('maxDriverSpeed', /has a frequency/, '120 Hz');
  refuses('speed', /has a frequency.*Give that speed alone\.$/, '120 Hz', 'coupling');
});

describe('words for engines', () => {
  reads(
    'primeMover',
    'petrol-engine',
    `petrol engine 4 or more cylinders | Gasoline engine (4 or more cylinders) | petrol, four or more cylinders
    | petrol engine 4+ cylinders | petrol 4+ cyl | gasoline engine with at least four cylinders | petrol, min. 4 cyl
    | petrol engine, more than 3 cylinders | petrol engine ≥ 4 cylinders | petrol engine >= 4 cylinders
    | petrol engine 4 cylinders or more | gasoline 6 or more cylinders | petrol 4-6 cylinders | inline 6 cylinder petrol
    | Benzinmotor mit 4 oder mehr Zylindern | Ottomotor ab 4 Zylinder | 汽油机 4缸及以上 | 汽油引擎 至少四缸
    | ガソリンエンジン 6気筒以上 | เครื่องยนต์เบนซิน 4 สูบขึ้นไป`,
    'coupling',
  );
  reads(
    'primeMover',
    'small-petrol-engine',
    `petrol engine fewer than 4 cylinders | gasoline engine, less than four cylinders | petrol under 4 cylinders
    | petrol < 4 cylinders | petrol up to 4 cylinders | petrol 4 cylinders or less | petrol 1-4 cylinders
    | petrol, not more than 3 cylinders | petrol 2 or more cylinders | petrol >= 3 cylinders | petrol at least 4 hp
    | petrol engine more than 3 kW | 4 stroke petrol engine | Benzinmotor unter 4 Zylinder | 汽油机 4缸以下
    | ガソリンエンジン 4気筒未満 | เบนซิน น้อยกว่า 4 สูบ`,
    'coupling',
  );
  refuses('primeMover', /could mean diesel-engine/, '4 or more cylinders | engine, fewer than 4 cylinders', 'coupling');
  refuses('primeMover', /./, 'petrol, not 4 cylinders | petrol ≤ 4 cylinders | petrol max 4 cylinders', 'coupling');
  reads('primeMover', 'engine', 'petrol engine 4 or more cylinders | diesel without hydraulic drive');
  reads('primeMover', 'engine-fluid-drive', 'Hydraulic drive | fluid drive | IC engine with hydraulic drive');
  reads('primeMover', 'motor', 'hydraulic motor | hydrostatic drive | motor with hydraulic drive');

  it('says how it reads a hydraulic drive, whose factor is under that of a hydraulic motor', () => {
    expect(read('primeMover', 'Hydraulic drive').notes?.[0].message).to.include('For a hydraulic motor, write motor');
  });
});

describe('words for pumps, chippers and mixers', () => {
  reads(
    'machine',
    'reciprocating pump',
    `two-cylinder reciprocating pump | Reciprocating pump, 1 or 2 cylinders | 3-cylinder plunger pump | twin cylinder pump
    | single-cylinder piston pump | double-acting piston pump | duplex reciprocating pump | triplex reciprocating pump
    | reciprocating pumps, 3 or more cylinders | multi-cylinder pump | Zweizylinder-Kolbenpumpe`,
  );
  reads(
    'machine',
    'compressor',
    'single-cylinder compressor | two-stage air compressor | 4 cylinder piston compressor',
  );
  reads(
    'machine',
    'chipper',
    'Chipper | wood chippers | chipper shredder | Holzhacker | チッパー | 削片机 | เครื่องสับไม้',
  );
  reads('machine', 'dough mixer', 'Dough mixers | spiral dough mixer | Teigknetmaschine | 和面机 | เครื่องนวดแป้ง');
  refuses('machine', /dough mixer \(moderate load\)/, 'mixer | food mixer | Mischer | 混合机 | ミキサー | เครื่องผสม');
  refuses('machine', /give load instead/, 'two-cylinder centrifugal pump | chipper conveyor');
  refuses('machine', /lifting/, 'hoist | Main hoist motor | Hubwerk | 捲揚機', 'coupling');

  it('says that a pump of one or two cylinders may be a heavy load', () => {
    expect(read('machine', 'two-cylinder reciprocating pump').notes?.[0].message).to.include('heavy load');
    expect(read('machine', 'three-cylinder reciprocating pump').notes).to.deep.equal([]);
  });
});

describe('ratios as typed', () => {
  reads(
    'gearboxRatio',
    30,
    '30 | i=30 | I = 30 | 30:1 | 1:30 | 1/30 | 1 : 30 | 30/1 | 30 to 1 | i=1:30 | １：３０ | 1比30',
  );
  reads('gearboxRatio', 30, 'ratio 30:1 | 30x | i 30 | i: 30 | 30:1 reduction | ratio 1:30');
  reads('gearboxRatio', 28.5, 'i = 28,5 | 28.5:1 | 1:28,5 | 1/28.5');
  refuses('gearboxRatio', /reduction or a speed-up.*driverSpeed/, '0.033 | 2:3 | 0,5');
  refuses('gearboxRatio', /./, '1:30:00 | 10-30 | 30 rpm | 1,450 | 1:0 | -30');
  reads('shock.startingTorqueRatio', 7, '7:1 | 7 : 1 | 7 to 1 | 7.0:1 | ７：１ | 7 zu 1 | 7比1');
  reads('shock.brakingTorqueRatio', 2.5, '2.5:1 | 2,5:1');
  reads('shock.inertiaRatio', 10, '10:1');
  refuses('shock.startingTorqueRatio', /./, '1:7 | 7:2 | 7:01 | 7:1:1 | 2 to 3 | 70:1');
  refuses('smallTeeth', /./, '19:1');

  it('does not take 7:1 for a percentage under a heading in %', () => {
    const field = 'shock.startingTorqueRatio';
    expect(read(field, '7:1', 'drive', { [field]: '%' }).given[field]).to.equal(7);
  });
});

describe('a chain by its number', () => {
  it('is read in every way of saying "number"', () => {
    const forms = `Number 80 | number80 | No. 80 | Nr 80 | N° 80 | Nº 80 | № 80 | size 80 | ANSI number 80 | type 80
      | Number 80 roller chain | chain number 80 | chain no. 80 | Nummer 80 | Größe 80 | 型号80 | 80番 | เบอร์ 80`;
    const chainOf = (typed) => {
      const reading = readChainName(typed, rulebook.catalog.naming);
      return 'value' in reading ? reading.value.chain : reading.error.message;
    };
    expect(misread(forms, chainOf, 'CHE80')).to.deep.equal([]);
  });
});
