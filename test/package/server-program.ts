/** A server that prints the rows of `item` in the database of `DATABASE_URL`, or why it cannot. */
export const SERVER_PROGRAM = `
  import { connect, createEndpoint } from 'rowbind/server';

  async function main() {
    const database = await connect(process.env.DATABASE_URL);
    const endpoint = createEndpoint({ database, sources: { item: { table: 'item', computed: { twice: 'id * 2' } } } });
    const body = JSON.stringify({ v: 1, op: 'rows', source: 'item', place: { at: 0 }, limit: 9 });
    const response = await endpoint(new Request('http://shop.test/', { method: 'POST', headers: { 'content-type': 'application/json' }, body }));
    console.log(JSON.stringify((await response.json()).rows));
    await database.close();
  }
  main().catch((error) => console.log(error.message));`;

export const ITEMS = 'create table item (id integer primary key); insert into item values (7)';
export const PRINTED = '[[7,14]]\n';
