import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';

/** Counts the lines and the bytes of a stream, and keeps none. */
export async function tally(stream) {
  let [lines, bytes] = [0, 0];
  for await (const chunk of stream) {
    bytes += chunk.length;
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  return { lines, bytes };
}

/**
 * Starts handler.mjs as `rowbind` or as `bare`. With `profile`, it leaves a CPU profile in that folder. `setup` may name
 * what to `borrow`, a session's `role`, and other `tables`.
 */
export async function startHandler(
  kind,
  engine,
  url,
  { profile, authenticate, live = {}, setup = {}, nodeOptions = [] },
) {
  const child = fork(new URL('handler.mjs', import.meta.url), [kind, engine], {
    serialization: 'advanced',
    env: {
      ...process.env,
      BENCH_URL: url,
      BENCH_AUTHENTICATE: authenticate ? 'yes' : '',
      BENCH_SETUP: JSON.stringify(setup),
      BENCH_LIVE: JSON.stringify(live),
    },
    execArgv: profile
      ? ['--cpu-prof', `--cpu-prof-dir=${profile}`, `--cpu-prof-name=${engine}-${kind}.cpuprofile`]
      : nodeOptions,
  });
  const ended = once(child, 'exit');
  const failed = ended.then(() => Promise.reject(new Error(`The ${kind} handler has ended.`)));
  const reply = async () => (await Promise.race([once(child, 'message'), failed]))[0];
  const { port } = await reply();
  const agent = new Agent({ keepAlive: true });
  const options = {
    host: '127.0.0.1',
    port,
    agent,
    method: 'POST',
    headers: { 'content-type': 'application/json' },
  };

  /** Takes a message or its JSON. Resolves with the chunks of the answer, unparsed, since the client shares the processor with the server. */
  const post = (message, signal) =>
    new Promise((resolve, reject) => {
      request({ ...options, signal }, (response) => {
        const chunks = [];
        response.on('data', (chunk) => chunks.push(chunk));
        response.on('end', () =>
          response.statusCode === 200 ? resolve(chunks) : reject(new Error(String(Buffer.concat(chunks)))),
        );
      })
        .on('error', reject)
        .end(typeof message === 'string' ? message : JSON.stringify(message));
    });

  async function download(message) {
    const [response] = await once(request(options).end(JSON.stringify(message)), 'response');
    if (response.statusCode !== 200) throw new Error(await text(response));
    return tally(response);
  }

  return {
    port,
    post,
    download,
    ask: async (message) => JSON.parse(Buffer.concat(await post(message))),
    async order(order, argument) {
      child.send({ order, argument });
      return (await reply()).value;
    },
    async stop() {
      agent.destroy();
      if (child.connected) child.disconnect();
      await ended;
    },
  };
}
