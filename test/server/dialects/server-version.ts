import { chosenEngines, homeOf, whyMissing } from '../../support/databases/homes.js';
import { openSession } from '../../support/databases/session.js';

/** The major version of the server that the tests use, or 0 without one. It says which tests can be declared. */
export async function serverVersion(engine: 'postgres' | 'mysql'): Promise<number> {
  if (!chosenEngines().includes(engine) || whyMissing(engine)) return 0;
  const session = openSession(engine, await homeOf(engine));
  try {
    const [{ version }] = await session.query('select version() as version');
    return Number(/\d+/.exec(String(version))![0]);
  } finally {
    await session.close();
  }
}
