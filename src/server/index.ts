export { DataError, type ErrorCode } from '../protocol/data-error.js';
export type { Filter } from '../protocol/filter.js';
export type { Operation } from '../protocol/messages.js';
export type { Value } from '../protocol/value.js';
export { connect, type Borrowed, type ConnectOptions } from './node/connect.js';
export { createEndpoint } from './node/create-endpoint.js';
export type { Endpoint } from './assemble-endpoint.js';
export type { Database } from './connections/database.js';
export type { EndpointOptions } from './endpoint-options.js';
export { toNodeListener } from './node/to-node-listener.js';
export type { Limits } from './limits.js';
export type { Health } from './endpoint/health.js';
export type { RequestEvent } from './endpoint/hooks.js';
export type {
  ActionContext,
  ActionOptions,
  AfterWriteContext,
  FieldOptions,
  SourceOptions,
  Sources,
  WriteContext,
} from './source-options.js';
export type { QueryEvent } from './connections/runner.js';
export type { PoolOptions } from './connections/server.js';
