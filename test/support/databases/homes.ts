import { scratchFolder } from '../scratch-folder.js';
import { ENGINE_NAMES, type EngineName } from './column-types.js';
import { RECIPES } from './server-recipes.js';
import { startServer } from './server.js';

/** The variables through which `npm test` hands its servers, and a folder for SQLite, to every test process. */
export const HOME_VARIABLES: Record<EngineName, string> = {
  sqlite: 'ROWBIND_TEST_SQLITE',
  postgres: 'ROWBIND_TEST_POSTGRES',
  mysql: 'ROWBIND_TEST_MYSQL',
};

/** The engines to test: all, or those listed in `ROWBIND_ENGINES`. */
export function chosenEngines(): EngineName[] {
  const listed = process.env.ROWBIND_ENGINES?.match(/[^\s,]+/g) ?? [...ENGINE_NAMES];
  const unknown = listed.find((name) => !ENGINE_NAMES.includes(name as EngineName));
  if (unknown) throw new Error(`ROWBIND_ENGINES lists "${unknown}", but takes ${ENGINE_NAMES.join(', ')}.`);
  return listed as EngineName[];
}

/** Why an engine's tests cannot run here; `undefined` when they can. */
export function whyMissing(engine: EngineName): string | undefined {
  if (engine === 'sqlite' || RECIPES[engine] || process.env[HOME_VARIABLES[engine]]) return undefined;
  return `${engine === 'postgres' ? 'PostgreSQL' : 'MariaDB'} is not installed`;
}

const homes: Partial<Record<EngineName, Promise<string>>> = {};

async function findHome(engine: EngineName): Promise<string> {
  const given = process.env[HOME_VARIABLES[engine]];
  if (given) return given;
  return engine === 'sqlite' ? scratchFolder(engine).path : (await startServer(engine)).url;
}

/** Where this process makes an engine's databases: on the server that it was handed, else on one of its own. */
export function homeOf(engine: EngineName): Promise<string> {
  return (homes[engine] ??= findHome(engine));
}
