import type { Literal, Value } from '../../engine/operators.js';

/** Describes a fact. Validation, messages, the API and the editor all read this one declaration. */
export interface FactDeclaration {
  readonly label: string;
  readonly type: 'number' | 'integer' | 'boolean' | 'choice' | 'text';
  readonly unit?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  /** Every value that it can take, where those can be listed. */
  readonly values?: readonly Literal[];
  /** Completes the sentence "This cannot be checked: …". */
  readonly whenMissing?: string;
  /** The role under which the core writes it. A rulebook that names the role in `coreFacts` chooses the fact's name. */
  readonly role?: string;
}

/** What a fact says of a product, where the catalog decides which values there are. */
export type ProductKind = 'maker' | 'series' | 'chain' | 'size' | 'strands' | 'coupling';

export interface Fact extends FactDeclaration {
  readonly name: string;
  readonly origin: 'input' | 'core' | 'catalog' | 'limit' | 'lookup' | 'formula';
  /** Its `values` are those of the catalog's products. A rule may name others. */
  readonly product?: ProductKind;
  /** Left out of answers. */
  readonly internal?: boolean;
  /** An internal column, or an internal fact that follows from one. No message or calculation shows its value. */
  readonly confidential?: boolean;
}

export type KnownFacts = ReadonlyMap<string, Fact>;

/** The values of a group of declared facts. Every fact has a key, even where its value is missing. */
export type FactValues<Declarations> = { readonly [Name in keyof Declarations]: Value };

/** Declares a number that is never negative. */
export function amount(label: string, unit: string, more: Partial<FactDeclaration> = {}): FactDeclaration {
  return { label, type: 'number', unit, minimum: 0, ...more };
}

/** Declares a whole number of at least 1. */
export function count(label: string, unit: string): FactDeclaration {
  return { label, type: 'integer', unit, minimum: 1 };
}

export function isNumeric({ type }: { readonly type: string }): boolean {
  return type === 'number' || type === 'integer';
}

/** What the program provides to the rules of one topic folder, and what it requires of them. */
export interface Contract {
  /** The facts that the numeric core computes. */
  readonly facts: Readonly<Record<string, FactDeclaration>>;
  /** The inputs that the core reads, as `field: 'fact type unit'`. */
  readonly inputs: Readonly<Record<string, string>>;
  /** The inputs and parts that must be required or have a default. */
  readonly needed: readonly string[];
  /** The facts of optional inputs that the core computes from other inputs, so that every duty has them. */
  readonly completed?: readonly string[];
  /** The fields that name a candidate to check, in the form of `inputs`. */
  readonly parts: Readonly<Record<string, string>>;
  /** The inputs that the core reads only where a rulebook gives one the role, as `role: 'type unit'`. */
  readonly roles?: Readonly<Record<string, string>>;
  /** The facts that the core gives only where `coreFacts` asks for them, by role. */
  readonly onRequest?: Readonly<Record<string, FactDeclaration>>;
  /** Facts that clients read from answers, so that a lookup or formula must give them. */
  readonly promised: readonly string[];
  /** The members of `SINGLE_SECTIONS` that the folder must have. */
  readonly sections: readonly string[];
}
