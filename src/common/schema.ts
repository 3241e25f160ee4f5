/** Builders for the JSON Schemas from which types, validation and the OpenAPI document are derived. */
import {
  Type,
  type ObjectOptions,
  type TNull,
  type TNumber,
  type TObject,
  type TProperties,
  type TSchema,
  type TString,
  type TUnion,
  type TUnsafe,
} from '@sinclair/typebox';

/** An object that refuses members it does not know, so that a misspelt one is never ignored. */
export function closed<P extends TProperties>(properties: P, options: ObjectOptions = {}): TObject<P> {
  return Type.Object(properties, { ...options, additionalProperties: false });
}

export function oneOf<const V extends string>(values: readonly V[], description?: string): TUnsafe<V> {
  return Type.Unsafe<V>({ type: 'string', enum: values, ...(description && { description }) });
}

export const text = (description: string, maxLength = 1000): TString => Type.String({ maxLength, description });
export const name = (description: string): TString => Type.String({ minLength: 1, maxLength: 100, description });
export const positive = (description: string): TNumber => Type.Number({ exclusiveMinimum: 0, description });

export const nullable = <T extends TSchema>(schema: T): TUnion<[T, TNull]> => Type.Union([schema, Type.Null()]);

export const anyObject = (description: string): TUnsafe<Record<string, unknown>> =>
  Type.Unsafe({ type: 'object', description });
