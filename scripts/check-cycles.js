// Fails if files in src/ import each other in a cycle. Unlike `knip --cycles`, it counts type imports too.
import console from 'node:console';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const files = readdirSync('src', { recursive: true })
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => join('src', path));

/** An import names the compiled file, so modules are matched without their extension. */
const moduleName = (path) => path.replace(/\.(js|tsx?)$/, '');

const importsOf = new Map(
  files.map((file) => [
    moduleName(file),
    ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => moduleName(join(dirname(file), fileName))),
  ]),
);

const finished = new Set();

function visit(name, importers) {
  if (importers.includes(name)) {
    console.error(`Import cycle: ${[...importers.slice(importers.indexOf(name)), name].join(' → ')}`);
    process.exitCode = 1;
  } else if (!finished.has(name)) {
    for (const imported of new Set(importsOf.get(name))) visit(imported, [...importers, name]);
    finished.add(name);
  }
}

for (const name of importsOf.keys()) visit(name, []);
