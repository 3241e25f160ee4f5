import { usePostgres } from '../support/postgres.js';
import { archiveContract } from './contract/archive.js';
import { copyContract } from './contract/copy.js';
import { decisionContract } from './contract/decisions.js';
import { documentContract } from './contract/documents.js';
import { draftContract } from './contract/drafts.js';
import { keyContract } from './contract/keys.js';
import { priceContract } from './contract/prices.js';
import { verifyContract } from './contract/verify.js';
import { useStores, type StoreFixtures } from './fixtures.js';

function storeContract(places: StoreFixtures): void {
  documentContract(places);
  draftContract(places);
  decisionContract(places);
  keyContract(places);
  verifyContract(places);
  archiveContract(places);
}

describe('the store contract, embedded', () => {
  const folders = useStores();
  storeContract(folders);
  describe('copying to a folder', () => copyContract(folders, folders));
  describe('price lists', () => priceContract(folders, folders));
});

describe('the store contract, on PostgreSQL', () => {
  const postgres = usePostgres();
  const databases = useStores(() => postgres.freshSchema());
  const folders = useStores();
  storeContract(databases);
  describe('copying from a folder', () => copyContract(folders, databases));
  describe('copying to a folder', () => copyContract(databases, folders));
  describe('price lists', () => priceContract(databases, folders));
  describe('price lists from a folder', () => priceContract(folders, databases));
});
