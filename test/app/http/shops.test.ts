import { usePostgres } from '../../support/postgres.js';
import { useShops } from './shops/fixture.js';
import { describeOrders } from './shops/orders.js';
import { describeRetries } from './shops/retries.js';
import { describeTokens } from './shops/tokens.js';

function describeShops(newStore) {
  const fixture = useShops(newStore);
  describeRetries(fixture);
  describeTokens(fixture);
  describeOrders(fixture);
}

describe('shops on a data folder', () => describeShops(() => ({})));

describe('shops on PostgreSQL', () => {
  const postgres = usePostgres();
  describe('with two instances', () => describeShops(async () => ({ databaseUrl: await postgres.freshSchema() })));
});
