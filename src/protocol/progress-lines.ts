import { type ImportProgress, PROGRESS_TYPE } from './import-messages.js';

/** Reads a response that may report progress, and gives the JSON of its answer. Throws if that does not come whole. */
export async function answerAfterProgress(
  response: Response,
  onProgress: (progress: ImportProgress) => void,
): Promise<string> {
  if (!response.headers.get('content-type')?.startsWith(PROGRESS_TYPE)) return response.text();
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let line = ''; ;) {
    const { done, value } = await reader.read();
    if (done) throw new Error('The connection was closed before the answer.');
    const [first, ...others] = value.split('\n');
    line += first;
    for (const next of others) {
      if (!line.startsWith('{"progress":')) return line;
      onProgress((JSON.parse(line) as { progress: ImportProgress }).progress);
      line = next;
    }
  }
}
