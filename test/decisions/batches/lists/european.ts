import { BASE, OVEN, PS, type Language } from './list.js';

export const german: Language = {
  savedAs: [
    [';', 'utf-8'],
    [';', 'windows-1252'],
    [';', 'cp850'],
    [';', 'macintosh'],
    ['\t', 'utf-16le'],
  ],
  decimalMark: ',',
  lists: {
    'a plant list': {
      lines: [
        'Antriebsliste Werk 2',
        'Pos.|Motorleistung [kW]|Antriebsdrehzahl [1/min]|Abtriebsdrehzahl [1/min]|Belastung|Umgebungstemperatur [°C]|Bemerkung',
        '1|7,5|900|300|starke Stöße|220|Ölwechsel fällig',
        '2|7,5|900|300|k.A.|-|',
        'Summe|15|||||',
      ],
      means: [OVEN, BASE],
    },
    'thousands, which a decimal comma resolves': {
      undetected: 'cp850',
      lines: ['Pos.|Drehmoment|Drehzahl|Übersetzung|Achsabstand', '1|1.200|100|2,5|900,5 mm'],
      means: [{ torque: 1200, driverSpeed: 100, ratio: 2.5 }],
    },
    'PS in a row of units': {
      undetected: 'cp850',
      lines: ['Pos.|Leistung|Drehzahl|Übersetzung', '|PS|U/min|', '1|10|900|3'],
      means: [{ power: 10 * PS, ratio: 3 }],
    },
    'PS in a title': {
      lines: ['Alle Leistungen in PS', 'Pos.|Leistung|n1|n2', '1|10|900|300'],
      means: [{ ...BASE, power: 10 * PS }],
    },
    'thousands that nothing resolves': {
      lines: ['Pos.|Drehmoment|n1|n2', '1|1.200|100|50', '2|850|100|50'],
      asks: /column B.*1\.2 or 1200/,
    },
    'an unknown factor': { lines: ['Leistung|n1|n2|Zuschlag', '7,5|900|300|1,7'], asks: /column D/ },
  },
};

/** Finnish, Polish and Indonesian, for which no words are shipped. */
export const unknown: Language = {
  savedAs: [
    [';', 'utf-8'],
    [';', 'windows-1250'],
    ['\t', 'utf-16le'],
  ],
  decimalMark: ',',
  lists: {
    'a whole list': {
      lines: ['Tunnus|Teho|Pyörimisnopeus|Välitys|Rasitus', 'M1|7,5|900|3|raskas'],
      asks: /column B[^]*column C[^]*column D[^]*column E/,
    },
    'a list whose units and symbols are known': {
      lines: ['Napęd|kW|n1|n2|Otoczenie', 'M1|7,5|900|300|220'],
      asks: /column E/,
    },
    'one column among English ones': {
      lines: ['Power|Driver speed|Driven speed|Suhu', '7,5|900|300|220'],
      asks: /column D, "Suhu"/,
    },
    'a second header row, with units under it': {
      lines: [
        'Reference|Power|Driver speed|Driven speed',
        'Tunnus|Moottorin teho|Käyttävä nopeus|Käytetty nopeus',
        '|PS|rpm|rpm',
        'M1|10|900|300',
      ],
      means: [{ ...BASE, power: 10 * PS }],
    },
    'a second header row with a unit of its own': {
      lines: [
        'Reference|Power|Driver speed|Driven speed',
        'Tunnus|Teho (hv)|Käyttävä nopeus|Käytetty nopeus',
        'M1|10|900|300',
      ],
      asks: /column B.*hv/,
    },
    'a row of its own units': {
      lines: ['Reference|Power|Driver speed|Driven speed', '|hv|k/min|k/min', 'M1|10|900|300'],
      asks: /column B.*hv/,
    },
    'a column of its own units': {
      lines: ['Power|Unit|Driver speed|Driven speed', '10|hv|900|300'],
      asks: /column B.*hv/,
    },
    'a second table under an English one': {
      lines: [
        'Reference|Power|Driver speed|Driven speed',
        'M1|7,5|900|300',
        'Tunnus|Momentti|Nopeus|Välitys',
        'M2|50|100|2',
      ],
      asks: /table 2.*column B/,
    },
    'a table above an English one': {
      lines: [
        'Tunnus|Momentti|Nopeus|Välitys',
        'M2|50|100|2',
        '',
        'Reference|Power|Driver speed|Driven speed',
        'M1|7,5|900|300',
      ],
      asks: /table 1.*column B/,
    },
  },
};
