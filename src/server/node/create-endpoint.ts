import { assembleEndpoint, type Endpoint } from '../assemble-endpoint.js';
import type { EndpointOptions } from '../endpoint-options.js';
import { openTempFile } from './temp-file.js';

/**
 * Makes the endpoint for a database. Throws for a mistake in the options.
 *
 * ```ts
 * const endpoint = createEndpoint({
 *   database: await connect('shop.db'),
 *   sources: { Product: { table: 'Product', write: true } },
 * });
 * ```
 */
export function createEndpoint<User = unknown>(options: EndpointOptions<User>): Endpoint {
  return assembleEndpoint(options, openTempFile);
}
