import { PROTOCOL_VERSION } from '../../src/protocol/messages.js';
import { DEFAULT_LIMITS } from '../../src/server/limits.js';
import { requestDecoder } from '../../src/server/requests/request-decoder.js';

const measure = requestDecoder(DEFAULT_LIMITS);
const decode = (body: Uint8Array) => measure(body).decode();

export function checkRequest(request: object): void {
  decode(new TextEncoder().encode(JSON.stringify(request)));
}

/** Plain text is output, grammar or a diagram. But a line that begins `> {` is a request, less its version. */
export function checkText(text: string): void {
  for (const [, json] of text.matchAll(/^> (\{.*(?:\n +.*)*)/gm)) {
    checkRequest({ v: PROTOCOL_VERSION, ...JSON.parse(json) });
  }
}
