import { BASE, HP, OVEN, SLOW, type Language } from './list.js';

export const traditionalChinese: Language = {
  savedAs: [
    [',', 'utf-8'],
    [',', 'big5'],
    ['\t', 'utf-16le'],
  ],
  lists: {
    'a plant list': {
      lines: [
        '二廠鏈條傳動一覽表',
        '設備編號|馬達功率(kW)|輸入轉速(rpm)|輸出轉速(rpm)|負載|溫度(℃)|備註',
        'M1|7.5|900|300|重衝擊|220|待更換',
        '合計|7.5|||||',
      ],
      means: [OVEN],
    },
    'units under two languages': {
      lines: [
        '編號|扭矩|輸入轉速|輸出轉速',
        'No.|Torque|Input speed|Output speed',
        '|kgf-m|轉/分|轉/分',
        'M1|50|100|50',
      ],
      means: [SLOW],
    },
    'a column of units': {
      lines: ['編號|功率|單位|輸入轉速|輸出轉速', 'M1|10|HP|900|300'],
      means: [{ ...BASE, power: 10 * HP }],
    },
    'a merged heading': { lines: ['編號|功率|轉速|', '||主動|從動', 'M1|7.5|900|300'], means: [BASE] },
    'English headings over Chinese words': {
      undetected: 'big5',
      lines: ['Power|Driver speed|Driven speed|Machine|Prime mover', '7.5|900|300|破碎機|柴油引擎'],
      means: [{ ...BASE, load: 'heavy', primeMover: 'engine' }],
    },
    'a unit in the title': {
      lines: ['單位:馬力', '編號|功率|輸入轉速|輸出轉速', 'M1|10|900|300'],
      asks: /column B.*馬力/,
    },
    'an unknown column of numbers': {
      lines: ['功率|輸入轉速|輸出轉速|爐內', '7.5|900|300|220'],
      asks: /column D, "爐內"/,
    },
  },
};

export const simplifiedChinese: Language = {
  savedAs: [
    [',', 'utf-8'],
    [',', 'gbk'],
  ],
  lists: {
    'a plant list with full-width brackets': {
      lines: [
        '序号|电机功率(千瓦)|输入转速(r/min)|传动比|中心距(毫米)|工况系数|环境温度(℃)|数量'
          .replaceAll('(', '（')
          .replaceAll(')', '）'),
        '1|7.5|900|3|600|1.5|40|2',
        '2|7.5|900|3|/|—|/|1',
      ],
      means: [
        { power: 7.5, ratio: 3, centerDistance: 600, serviceFactor: 1.5, temperature: 40 },
        { power: 7.5, ratio: 3 },
      ],
    },
    'two languages in each heading': {
      lines: ['位号\nTag|扭矩\nTorque (kgf·m)|输入转速\nInput speed|输出转速\nOutput speed', 'M1|50|100|50'],
      means: [SLOW],
    },
    'two tables': {
      lines: [
        '一车间',
        '编号|功率(kW)|输入转速|输出转速',
        'M1|7.5|900|300',
        '小计|7.5||',
        '',
        '二车间',
        '编号|扭矩(公斤·米)|输入转速|输出转速',
        'M2|50|100|50',
      ],
      means: [BASE, SLOW],
    },
    'loads under an unknown heading': { lines: ['功率|输入转速|输出转速|类别', '7.5|900|300|重载'], asks: /column D/ },
  },
};

export const japanese: Language = {
  savedAs: [
    [',', 'utf-8'],
    [',', 'shift_jis'],
    ['\t', 'utf-16le'],
  ],
  lists: {
    'a plant list': {
      lines: [
        'チェーン伝動一覧',
        '機番|モータ出力(kW)|入力回転数(rpm)|出力回転数(rpm)|使用係数|周囲温度(℃)|備考',
        'M1|7.5|900|300|1.5|220|要点検',
        '合計|7.5|||||',
      ],
      means: [{ ...BASE, serviceFactor: 1.5, temperature: 220 }],
    },
    'full-width figures and a row of units': {
      lines: ['機番|トルク|入力回転数|出力回転数|軸間距離', '|ｋｇｆ・ｍ|ｒｐｍ|ｒｐｍ|ｍｍ', 'M1|５０|１００|５０|－'],
      means: [SLOW],
    },
    'machines and prime movers': {
      lines: ['伝動動力|入力回転数|減速比|使用機械|原動機', '7.5|900|3|クラッシャー|ディーゼルエンジン'],
      means: [{ power: 7.5, ratio: 3, load: 'heavy', primeMover: 'engine' }],
    },
    'an unknown column in ℃': {
      lines: ['伝動動力|入力回転数|減速比|第三炉(℃)', '7.5|900|3|220'],
      asks: /column D, "第三炉/,
    },
  },
};

export const thai: Language = {
  savedAs: [
    [',', 'utf-8'],
    [',', 'windows-874'],
  ],
  lists: {
    'a plant list': {
      lines: [
        'รายการชุดขับโซ่',
        'ลำดับ|กำลัง (กิโลวัตต์)|ความเร็วรอบขาเข้า|ความเร็วรอบขาออก|อุณหภูมิ|หมายเหตุ',
        '1|7.5|900|300|220|รออะไหล่',
        'รวม|7.5||||',
      ],
      means: [{ ...BASE, temperature: 220 }],
    },
    'horsepower in a row of units, and Thai digits': {
      lines: ['ลำดับ|กำลังมอเตอร์|ความเร็วรอบ|อัตราทด', '|แรงม้า|รอบ/นาที|-', '๑|๑๐|๙๐๐|๓'],
      means: [{ power: 10 * HP, driverSpeed: 900, ratio: 3 }],
    },
    'horsepower in a Thai title over English headings': {
      lines: ['หน่วยเป็นแรงม้า', 'Power|Driver speed|Driven speed', '10|900|300'],
      asks: /column A.*แรงม้า/,
    },
    'an unknown column of numbers': {
      lines: ['Power|Driver speed|Driven speed|ในเตา', '7.5|900|300|220'],
      asks: /column D/,
    },
  },
};
