/**
 * The build puts the shipped rulebook through the gate and the guard, and notes a digest of each file that passed. A new
 * process need not examine the very same content again, which would take as long as all else that a command does.
 */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Files } from '../schemas/files.js';
import { PACKAGE_FOLDER } from '../shipped.js';

export const PROOF_FILE = join(PACKAGE_FOLDER, 'dist', 'src', 'proven.json');

type Proof = Readonly<Record<string, string>>;

/** JSON writes 1e999 as null, and leaves out or converts what only a program can give. None of that may pass for the same. */
function isPlain(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object') return typeof value === 'string' || typeof value === 'boolean';
  if (value === null) return true;
  if (Array.isArray(value)) return Array.from(value).every(isPlain);
  return Object.getPrototypeOf(value) === Object.prototype && Object.values(value).every(isPlain);
}

const digestOf = (content: unknown): string => createHash('sha256').update(JSON.stringify(content)).digest('hex');

export function proofOf(files: Files): Proof {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, digestOf(content)]));
}

function readProof(): Proof {
  try {
    return { ...(JSON.parse(readFileSync(PROOF_FILE, 'utf8')) as Proof) };
  } catch {
    // Without it, everything is examined.
    return {};
  }
}

let proof: Proof | undefined;

/** True if the file has exactly the content that passed. It must have passed `checkSize`. */
export function isProven(files: Files, path: string): boolean {
  proof ??= readProof();
  return Object.hasOwn(proof, path) && isPlain(files[path]) && proof[path] === digestOf(files[path]);
}

/** True for the shipped rulebook, with no file more or less. */
export function areProven(files: Files): boolean {
  proof ??= readProof();
  const paths = Object.keys(files);
  return paths.length > 0 && paths.length === Object.keys(proof).length && paths.every((path) => isProven(files, path));
}
