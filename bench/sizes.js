export const FULL = {
  warmUp: 300,
  rivals: { duties: 40, trials: 2 },
  released: { starts: 9, alone: 600, clients: 50, together: 1500, rows: 10_000 },
  latency: { alone: 1000, clients: 50, together: 1000 },
  workers: { duties: 400, clients: 50 },
  memory: { selections: 20_000, samples: 10 },
  scaling: { duties: 100 },
  storage: { few: 1000, many: 100_000, answers: 300, starts: 3, operations: 300 },
  recall: { decisions: 100_000, answers: 300 },
  publishing: { few: 10, many: 500, repeats: 5 },
  batches: { few: 1000, many: 10_000, beside: 500 },
  suites: { matching: '.' },
};

export const QUICK = {
  warmUp: 40,
  rivals: { duties: 5, trials: 1 },
  released: { starts: 3, alone: 60, clients: 50, together: 300, rows: 200 },
  latency: { alone: 100, clients: 50, together: 150 },
  workers: { duties: 100, clients: 50 },
  memory: { selections: 300, samples: 10 },
  scaling: { duties: 10 },
  storage: { few: 100, many: 2000, answers: 30, starts: 1, operations: 50 },
  recall: { decisions: 2000, answers: 30 },
  publishing: { few: 3, many: 20, repeats: 1 },
  batches: { few: 30, many: 300, beside: 60 },
  suites: { matching: '^the examples' },
};
