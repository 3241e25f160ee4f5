/** The storage interface. The embedded store and PostgreSQL both implement it. */
import type { Price, PriceList } from '../rulebook/catalog/price-list.js';

/** An immutable snapshot of rules and catalog, named by its content hash. */
export interface StoredRevision {
  readonly revision: string;
  readonly format: number;
  readonly files: Readonly<Record<string, unknown>>;
}

export interface HistoryEntry {
  /** Counts up from 1. */
  readonly number: number;
  readonly revision: string;
  /** The revision that was active before; absent in the first entry. */
  readonly previous?: string;
  readonly createdAt: string;
  readonly author: string;
  readonly comment: string;
  readonly via: 'folder' | 'publish' | 'rollback';
  /** The id of the stored draft that it published. */
  readonly draft?: string;
  /** Everyone who changed the draft. */
  readonly writers?: readonly string[];
  readonly draftName?: string;
  /** The second maintainer, who approved it. */
  readonly approver?: string;
  /** The capacity increases and other questions of the guard that were accepted, in the wording that was shown. */
  readonly accepted?: readonly string[];
  /** The user's own changes that an upgrade of the shipped rulebook preserved. */
  readonly kept?: readonly string[];
}

export interface Head {
  /** The latest entry, whose revision is the active one. */
  readonly entry: HistoryEntry;
  /** For each kind of rulebook folder, the revision that its files contained when they were last imported. */
  readonly folders: Readonly<Record<string, string>>;
}

/** Records which revision a rulebook folder contains. `key` is a key of `Head.folders`. */
interface FolderMark {
  readonly key: string;
  readonly document: StoredRevision;
}

export interface Publication extends Omit<HistoryEntry, 'number' | 'revision' | 'previous' | 'createdAt' | 'draft'> {
  readonly document: StoredRevision;
  /** The number of the entry that the publisher saw last, or 0 for none. */
  readonly after: number;
  /** Recorded together with the entry, or not at all. */
  readonly folder?: FolderMark;
  /** Marked as published together with the entry. Refused as `stale` unless it is unpublished and at this version. */
  readonly draft?: Pick<DraftEntry, 'id' | 'version'>;
}

/** A request for the `limit` newest items that are older than `before`. */
export interface Page {
  readonly before?: number;
  readonly limit: number;
}

export interface RevisionStore {
  /** Cheap enough to poll, and sees what other processes published. Undefined before the first publication. */
  head(): Promise<Head | undefined>;
  document(revision: string): Promise<StoredRevision | undefined>;
  history(page: Page): Promise<HistoryEntry[]>;
  /** Durable when it resolves. Throws a `stale` refusal unless `after` is still the latest entry. */
  publish(publication: Publication): Promise<HistoryEntry>;
  /** Stores the document and the mark, with no history entry. Needs an earlier publication. */
  markFolder(mark: FolderMark): Promise<void>;
  /** Stores a revision unless it is stored already. It adds no history entry and no mark. */
  keep(document: StoredRevision): Promise<void>;
}

/** A draft without its files. */
export interface DraftEntry<Details = object> {
  /** The id of a published draft must never be reused. */
  readonly id: string;
  /** Counts up from 1, with each `put`. */
  readonly version: number;
  /** The version of the shape of `details`. */
  readonly format: number;
  /** A small JSON value, such as the draft's name, author, base revision, approval and publication time. */
  readonly details: Details;
  /** The number of the history entry that published it. It can then be read and removed, but not changed. */
  readonly published?: number;
}

export interface StoredDraft<Details = object> extends DraftEntry<Details> {
  readonly files: Readonly<Record<string, unknown>>;
}

export interface DraftStore<Details = object> {
  /** Oldest first. Cheap enough to poll, and sees what other processes changed. */
  list(): Promise<DraftEntry<Details>[]>;
  get(id: string): Promise<StoredDraft<Details> | undefined>;
  /** Durable when it resolves. Throws a `stale` refusal unless `after` is the stored version, or 0 for a new draft. */
  put(draft: Omit<StoredDraft<Details>, 'version' | 'published'>, after: number): Promise<StoredDraft<Details>>;
  /** False if there is no such draft. With `version`, throws a `stale` refusal if it is at another. */
  remove(id: string, version?: number): Promise<boolean>;
}

/** One upload of a price list. */
export interface PriceEntry {
  /** Counts up from 1. */
  readonly number: number;
  readonly version: string;
  readonly createdAt: string;
  readonly currency: string;
  /** How many parts the list has. */
  readonly parts: number;
  readonly author: string;
  readonly comment: string;
  /** The questions that were accepted, in the wording that was shown. */
  readonly accepted?: readonly string[];
}

/** The last price of a part that has since lost it. `key` is its `partNumberKey`. */
export type FormerPrice = readonly [key: string, price: string, per: Price['per'], currency: string];

export interface PriceUpload extends Pick<PriceEntry, 'author' | 'comment' | 'accepted'> {
  readonly list: PriceList;
  /** The number of the entry that the uploader saw last, or 0 for none. */
  readonly after: number;
  /** They replace the stored ones. */
  readonly formerPrices: readonly FormerPrice[];
}

export interface PriceStore {
  /** The latest entry. Cheap enough to poll, and sees what other processes uploaded. */
  head(): Promise<PriceEntry | undefined>;
  list(version: string): Promise<PriceList | undefined>;
  history(page: Page): Promise<PriceEntry[]>;
  formerPrices(): Promise<FormerPrice[]>;
  /** Durable when it resolves. Throws a `stale` refusal unless `after` is still the latest entry. */
  upload(upload: PriceUpload): Promise<PriceEntry>;
}

export type Role = 'client' | 'auditor' | 'maintainer';

export interface StoredToken {
  readonly name: string;
  readonly role: Role;
  /** SHA-256 of the secret, in hex. */
  readonly hash: string;
  readonly createdAt: string;
  readonly revokedAt?: string;
  /** The first moment at which it no longer works. */
  readonly expiresAt?: string;
  /** It reads only the decisions that it made. */
  readonly ownDecisions?: true;
}

export interface TokenStore {
  /** Oldest first, including revoked tokens. Sees what other processes changed. */
  list(): Promise<StoredToken[]>;
  /** Throws a `conflict` refusal if a token of that name exists, revoked or not: the history records authors by name. */
  add(token: StoredToken): Promise<void>;
  /** False if no unrevoked token has that name. */
  revoke(name: string, revokedAt: string): Promise<boolean>;
}

export type DecisionKind = 'drive-selection' | 'drive-check' | 'coupling-selection';

export interface DecisionLabels {
  /** The name of the token that made it. */
  readonly caller?: string;
  /** For an order: the id of its quote. */
  readonly orderedFrom?: string;
}

/** What a search shows of a decision. */
export interface DecisionSummary extends DecisionLabels {
  readonly id: string;
  /** In the format of `Date.prototype.toISOString`. */
  readonly createdAt: string;
  readonly revision: string;
  readonly kind: DecisionKind;
  readonly reference: string | null;
  /** The chain or coupling that was recommended or checked; null where nothing fits. */
  readonly product: string | null;
  /** The answer in a few words. */
  readonly result: string;
  readonly accepted: boolean;
  /** Its stored text is damaged, and is shown as far as it can be read. */
  readonly damaged?: true;
}

export interface DecisionRecord extends DecisionSummary {
  /** For each rule that rejected something in the answer, the chains or couplings that it rejected. */
  readonly rejections: Readonly<Record<string, readonly string[]>>;
  /** JSON: the request's fields as they were read, before defaults. A replay starts from it. */
  readonly given: string;
  /** JSON: the answer, byte for byte. */
  readonly answer: string;
}

export interface DecisionFilter extends DecisionLabels {
  /** True for orders alone, and false for all other decisions. */
  readonly ordered?: boolean;
  /** Alone: this product was recommended or checked. With `rule`: that rule rejected it. Of a list, any. */
  readonly product?: string | readonly string[];
  readonly rule?: string;
  /** An exact, case-sensitive match, with or without the spaces around it. */
  readonly reference?: string;
  /** A case-insensitive substring of the reference. */
  readonly text?: string;
  /** A hash, or the start of one. */
  readonly revision?: string;
  readonly kind?: DecisionKind;
  /** Inclusive, in the format of `createdAt`. */
  readonly from?: string;
  /** Exclusive, in the format of `createdAt`. */
  readonly to?: string;
}

export interface DecisionPage {
  readonly decisions: DecisionSummary[];
  /** Pass it as `before` for the next page; absent on the last. */
  readonly next?: number;
}

export interface ScannedDecision extends Omit<DecisionRecord, 'rejections'> {
  /** Its position in the log, from 1. */
  readonly position: number;
}

export interface ScanPage extends Pick<DecisionPage, 'next'> {
  readonly records: ScannedDecision[];
  /** The matching decisions that could not be read. */
  readonly damaged: { readonly id: string; readonly position: number }[];
}

/** A range of the log that was moved to a file. */
export interface ArchiveEntry {
  /** The name that the file was given, without its folder. */
  readonly file: string;
  /** Its decisions were made before this moment. */
  readonly before: string;
  readonly createdAt: string;
  /** Its positions, both included. */
  readonly first: number;
  readonly last: number;
  /** The hash of its last decision, from which the hash chain continues. */
  readonly head: string;
  /** How many faults it had when it was made. */
  readonly faults: number;
}

export interface AuditReport {
  readonly decisions: number;
  /** The hash of the last decision. A copy that is saved elsewhere can later expose a completely rewritten log. */
  readonly head: string;
  /** One sentence for each break in the chain, naming the decision or position. Empty if the log is intact. */
  readonly faults: string[];
  /** Where an anchor was given, whether the hash chain contains it. If not, the last fault says so. */
  readonly anchored?: boolean;
  /** The archives that hold the decisions before these, oldest first. They were not read. */
  readonly archives?: ArchiveEntry[];
  /** The given archive files that are not needed, because the chain holds all their decisions without them. */
  readonly redundant?: string[];
}

export const KEY_LIFETIME_HOURS = 24;

/** The first use of an idempotency key. */
export interface KeyClaim {
  /** A hash of the request. */
  readonly fingerprint: string;
  /** Random. The ids of the request's decisions follow from it. */
  readonly seed: string;
  readonly createdAt: string;
  readonly revision: string;
  readonly priceList?: string;
}

export interface KeyStore {
  /** Stores the claim and returns it, unless an earlier one has not expired: then it returns that. Durable and atomic. */
  claimKey(key: string, claim: KeyClaim): Promise<KeyClaim>;
  /** Frees the key of a claim that `claimKey` has stored. */
  releaseKey(key: string, claim: KeyClaim): Promise<void>;
}

export interface DecisionStore extends KeyStore {
  /**
   * Durable when it resolves. Throws an `unavailable` refusal when it cannot be stored. No decision is stored without
   * its revision: if the store lacks it, as after a failover, it stores `revision` first, or refuses if none is given.
   * The same holds for `prices`, the list that it was made with.
   */
  append(record: DecisionRecord, revision?: StoredRevision, prices?: PriceList): Promise<void>;
  /** Throws an `unavailable` refusal that names the decision if it is damaged. */
  get(id: string): Promise<DecisionRecord | undefined>;
  search(filter: DecisionFilter, page: Page): Promise<DecisionPage>;
  /** Like `search`, but with each request and answer. A page takes about 30 KB of memory for each decision. */
  scan(filter: DecisionFilter, page: Page): Promise<ScanPage>;
  /** The positions that the log holds, both included. `last` is below `first` when it is empty. */
  span(): Promise<{ first: number; last: number }>;
  /** The files that hold the decisions before those, oldest first. */
  archives(): Promise<ArchiveEntry[]>;
  /** In how many of the matching decisions each rule rejected something, highest count first. */
  countRules(filter: DecisionFilter): Promise<{ rule: string; decisions: number }[]>;
  /** How many of the decisions past position `after` have each product, or each revision. Damaged pages are skipped. */
  countBy(column: 'product' | 'revision', after?: number): Promise<Map<string, number>>;
  /** A revision that decisions were made with. An archive holds its own. */
  revision(revision: string): Promise<StoredRevision | undefined>;
  /**
   * Walks the hash chain in bounded memory, and requires each decision's revision and price list. With `anchor`, an
   * earlier `head`, it also requires the chain to contain that hash.
   */
  verify(anchor?: string): Promise<AuditReport>;
}

export interface Store {
  readonly revisions: RevisionStore;
  readonly drafts: DraftStore;
  readonly prices: PriceStore;
  readonly tokens: TokenStore;
  readonly decisions: DecisionStore;
  /** Resolves only if a decision could be stored now. */
  probe(): Promise<void>;
  /** Waits for pending writes. */
  close(): Promise<void>;
}
