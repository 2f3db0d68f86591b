import { answer } from '$lib/server/endpoint';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = ({ request }) => answer(request);
export const OPTIONS = POST;
