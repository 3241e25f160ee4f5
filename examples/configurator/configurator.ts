/**
 * The calls that a shop makes to Pitchline, on a typed client. Generate the types from your own service first:
 *
 *   npx openapi-typescript http://127.0.0.1:3000/openapi.json -o pitchline.d.ts
 */
import createClient, { type Client } from 'openapi-fetch';
import type { components, paths } from './pitchline.js';

type Schemas = components['schemas'];
/** Some routes can answer with a file too, which this client never asks for. */
type Json = 'application/json' | 'application/problem+json';
export type Pitchline = Client<paths, Json>;

/** One request of a customer. `key` stays the same where the page sends it again. */
export interface Visit {
  readonly pitchline: Pitchline;
  readonly lang: string;
  readonly key?: string;
}

export function connect(baseUrl: string, token: string): Pitchline {
  return createClient<paths, Json>({ baseUrl, headers: { Authorization: `Bearer ${token}` } });
}

/** Pitchline's refusal, already in the customer's language. */
export class Refused extends Error {
  constructor(readonly problem: Schemas['Problem']) {
    super(problem.detail);
  }
}

async function answerOf<T>(call: Promise<{ data?: T; error?: Schemas['Problem'] }>): Promise<T> {
  const { data, error } = await call;
  if (data !== undefined) return data;
  throw error?.status ? new Refused(error) : new Error('Pitchline gave no answer.');
}

/** The label and the unit of each field. A field that the catalog engineer adds is there too. */
export async function fields({ pitchline, lang }: Visit): Promise<Schemas['Vocabulary']['drive']['inputs']> {
  const { drive } = await answerOf(pitchline.GET('/v1/rulebook/vocabulary', { params: { query: { lang } } }));
  return [...drive.inputs, ...drive.parts];
}

/** Step 1: what is still missing, and which choices can still lead to a drive. Nothing is logged. */
export function options(visit: Visit, body: Schemas['DriveRequest']): Promise<Schemas['RemainingOptions']> {
  return answerOf(visit.pitchline.POST('/v1/drives/options', { params: { query: { lang: visit.lang } }, body }));
}

interface Offer {
  readonly drive: Schemas['Drive'];
  readonly reason?: string;
  readonly parts: Schemas['PartsList'];
}

interface Quote {
  readonly id: string;
  readonly offers: Offer[];
  /** What was assumed, or what would help where nothing fits. */
  readonly notes: string[];
}

/** Step 2: a logged selection, with the priced parts of the recommended drive and of each alternative. */
export async function quote({ pitchline, lang, key }: Visit, body: Schemas['DriveRequest']): Promise<Quote> {
  const selection = await answerOf(
    pitchline.POST('/v1/drives/select', {
      params: { query: { lang, answer: 'customer' }, header: { 'Idempotency-Key': key } },
      body,
    }),
  );
  const { recommended, alternatives, assumptions, remedies } = selection;
  const id = String(selection.id);
  const priced = async (drive: Schemas['Drive'], reason?: string): Promise<Offer> => {
    const { chain, strands, smallTeeth, largeTeeth } = drive;
    const params = { path: { id }, query: { lang, chain, strands, smallTeeth, largeTeeth } };
    return { drive, reason, parts: await answerOf(pitchline.GET('/v1/decisions/{id}/parts', { params })) };
  };
  const offers = recommended ? [priced(recommended), ...alternatives.map((other) => priced(other, other.reason))] : [];
  const notes = recommended ? assumptions.filter(({ matters }) => matters) : remedies;
  return { id, offers: await Promise.all(offers), notes: notes.map(({ message }) => message) };
}

/** Step 3: Pitchline judges the drive again by today's rules. Keep the order's id: a recall names it. */
export async function order(visit: Visit, id: string, body: Schemas['OrderRequest']): Promise<{ id: string | null }> {
  const { pitchline, lang, key } = visit;
  const params = { path: { id }, query: { lang }, header: { 'Idempotency-Key': key } };
  return { id: (await answerOf(pitchline.POST('/v1/decisions/{id}/orders', { params, body }))).id };
}

/** At any later time: why the quote did not recommend another chain. */
export async function whyNot({ pitchline, lang }: Visit, id: string, chain: string): Promise<string[]> {
  const params = { path: { id }, query: { lang, chain } };
  const { message, reasons } = await answerOf(pitchline.GET('/v1/decisions/{id}/why-not', { params }));
  return [message, ...reasons.map((reason) => reason.message)];
}
