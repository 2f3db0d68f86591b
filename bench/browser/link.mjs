// A slow link to a server on loopback, in a process of its own: link.mjs <origin> [compress]
import { once } from 'node:events';
import { createServer as createHttpServer, request as httpRequest } from 'node:http';
import { connect, createServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { brotliCompressSync, constants } from 'node:zlib';

const HOST = '127.0.0.1';
const ROUND_TRIP_MS = 150;
const BYTES_PER_MS = 10e6 / 8 / 1000;
const PACKET_BYTES = 1460;

/** One direction of the link. All connections share its bandwidth, first come, first served. */
class Direction {
  #queue = [];
  #busyUntil = 0;

  carry(from, to) {
    from.on('data', (chunk) => {
      for (let start = 0; start < chunk.length; start += PACKET_BYTES) {
        const packet = chunk.subarray(start, start + PACKET_BYTES);
        this.#send(packet.length, () => to.write(packet));
      }
    });
    from.on('close', () => this.#send(0, () => to.end()));
    // A closed tab resets its connections, and `close` follows.
    from.on('error', () => undefined);
  }

  #send(bytes, deliver) {
    this.#busyUntil = Math.max(this.#busyUntil, performance.now()) + bytes / BYTES_PER_MS;
    if (this.#queue.push({ due: this.#busyUntil + ROUND_TRIP_MS / 2, deliver }) === 1) this.#deliver();
  }

  #deliver() {
    while (this.#queue[0]?.due <= performance.now()) this.#queue.shift().deliver();
    if (this.#queue.length) setTimeout(() => this.#deliver(), this.#queue[0].due - performance.now());
  }
}

/** A proxy that takes plain responses and compresses them with the settings of `rowbind serve`. */
function compressingProxy(port) {
  const brotli = (body, quality) =>
    brotliCompressSync(body, { params: { [constants.BROTLI_PARAM_QUALITY]: quality } });
  const files = {};
  return createHttpServer((request, response) => {
    const { method, url: path } = request;
    const headers = { ...request.headers, 'accept-encoding': 'identity' };
    const forward = async () => {
      const outgoing = request.pipe(httpRequest({ host: HOST, port, method, path, headers }));
      const [answer] = await once(outgoing, 'response');
      let body = await buffer(answer);
      const sent = { ...answer.headers };
      if (body.length >= 1024) {
        body = /\.(js|css)$/.test(path) ? (files[path] ??= brotli(body, 9)) : brotli(body, 4);
        sent['content-encoding'] = 'br';
      }
      delete sent['transfer-encoding'];
      response.writeHead(answer.statusCode, { ...sent, 'content-length': body.length }).end(body);
    };
    forward().catch(() => response.destroy());
  });
}

async function listen(server) {
  await once(server.listen(0, HOST), 'listening');
  return server.address().port;
}

const [origin, compress] = process.argv.slice(2);
const serverPort = Number(new URL(origin).port);
const port = compress ? await listen(compressingProxy(serverPort)) : serverPort;
const [up, down] = [new Direction(), new Direction()];
const link = createServer({ noDelay: true }, (browser) => {
  const server = connect({ host: HOST, port, noDelay: true });
  up.carry(browser, server);
  down.carry(server, browser);
});
process.send(`http://${HOST}:${await listen(link)}`);
process.on('disconnect', () => process.exit());
