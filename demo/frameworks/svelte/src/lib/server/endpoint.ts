import { env } from '$env/dynamic/private';
import { connect, createEndpoint, type Endpoint } from 'rowbind/server';

async function open(): Promise<Endpoint> {
  return createEndpoint({
    database: await connect(env.DATABASE_URL!),
    sources: {
      customers: { table: 'customers', write: true },
      orders: { table: 'orders', write: true },
      products: { table: 'products' },
      employees: { table: 'employees' },
    },
  });
}

let opening: Promise<Endpoint> | undefined;

/** Connects at the first request, since the build imports every route too, and again after a failure. */
export async function answer(request: Request): Promise<Response> {
  const endpoint = await (opening ??= open()).catch((error: unknown) => {
    opening = undefined;
    throw error;
  });
  return endpoint(request);
}
