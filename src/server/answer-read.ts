import type { AnswerOf, AnyRequest, Op } from '../protocol/messages.js';
import type { Limits } from './limits.js';
import { audienceOf, type Audience } from './live/audience.js';
import { count } from './reading/count.js';
import { exportRows, type Export } from './reading/export-rows.js';
import { find } from './reading/find.js';
import type { Landmarks } from './reading/landmarks.js';
import { load } from './reading/load.js';
import { locate } from './reading/locate.js';
import { choices, labels } from './reading/lookup.js';
import { position } from './reading/position.js';
import { resolve } from './reading/resolve.js';
import { select } from './reading/selection.js';
import { summary } from './reading/summary.js';
import { wholePage } from './reading/whole-page.js';
import { accessTo, mayRead } from './sources/access.js';
import { describe } from './sources/describe.js';
import type { Registry } from './sources/registry.js';
import type { Runner } from './sql/runner.js';

export type Answer = AnswerOf<Op> | Export | Audience;

interface ReadEnvironment {
  readonly runner: Runner;
  readonly registry: Registry;
  readonly user: unknown;
  readonly limits: Limits;
  readonly landmarks: Landmarks;
}

/** Answers any request but a write, within what its user may read. */
export async function answerRead(
  request: Exclude<AnyRequest, { op: 'write' }>,
  { runner, registry, user, limits, landmarks }: ReadEnvironment,
): Promise<Answer> {
  if (request.op === 'sources') {
    const sources = registry.all();
    const allowed = await Promise.all(sources.map((source) => mayRead(source, user)));
    return { sources: sources.filter((_, at) => allowed[at]).map(({ name, kind }) => ({ name, kind })) };
  }
  if (request.op === 'listen') return audienceOf(registry, request.sources, user);
  const access = await accessTo(registry.get(request.source), user);
  if (request.op === 'describe') return { description: describe(access) };
  const selection = select(runner.dialect, access, request, limits);
  switch (request.op) {
    case 'rows':
      return wholePage(runner, selection, request, limits, landmarks);
    case 'count':
      return { count: await landmarks.counting(selection, () => count(runner, selection)) };
    case 'summary':
      return summary(runner, selection, request);
    case 'export':
      return exportRows(runner, selection, request, limits.blobBytes);
    case 'position':
      return { index: await position(runner, selection, request.anchor, landmarks) };
    case 'locate':
      return locate(runner, selection, request);
    case 'find':
      return find(runner, selection, request, async (source) =>
        select(runner.dialect, await accessTo(registry.get(source), user), { source }, limits),
      );
    case 'load':
      return load(runner, selection, request, limits.blobBytes);
    case 'labels':
      return labels(runner, selection, request);
    case 'choices':
      return choices(runner, selection, { ...request, limit: Math.min(request.limit, limits.pageRows) });
    case 'resolve':
      return resolve(runner, selection, request);
  }
}
