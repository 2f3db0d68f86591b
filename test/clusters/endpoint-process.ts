// An endpoint with `writeIds`. It sends its port to its parent, and on the parent's word dies just after its next commit.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { connect, createEndpoint, toNodeListener } from '../../src/server/index.js';

const [location, ...replicas] = process.argv.slice(2);
let isDoomed = false;
const endpoint = createEndpoint({
  database: await connect(location!, { replicas, pool: { readers: 3, writers: 3 } }),
  sources: 'all-writable',
  writeIds: true,
  // So that a walk through the rows takes many pages.
  limits: { pageRows: 10 },
  onQuery: ({ sql }) => void (isDoomed && sql === 'commit' && process.kill(process.pid, 'SIGKILL')),
  onError: (error) => process.send!({ error: String(error) }),
});
await endpoint.ready;
const server = createServer({ keepAliveTimeout: 600_000 }, toNodeListener(endpoint));
server.listen(0, '127.0.0.1', () => process.send!({ port: (server.address() as AddressInfo).port }));
process.on('message', () => (isDoomed = true));
process.on('disconnect', () => process.exit());
