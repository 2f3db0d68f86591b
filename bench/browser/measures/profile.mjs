// Where the main thread's time goes while scrolling, by the browser's own trace. Tracing slows it, so compare shares.
import { isRowbind } from '../build-grids.mjs';
import { printByGrid } from '../report.mjs';

const FRAMES = 120;
const STAGES = {
  Script: ['FunctionCall', 'RunMicrotasks'],
  Style: ['UpdateLayoutTree'],
  Layout: ['Layout'],
  'Pre-paint': ['PrePaint'],
  Paint: ['Paint'],
  Layers: ['Layerize', 'Commit'],
  'Garbage collection': ['MinorGC', 'MajorGC'],
};

/** Microseconds of CPU in each kind of event, less the events inside it. */
function selfTimes(events) {
  const { pid, tid } = events.find(({ name }) => name === 'FireAnimationFrame');
  const stageOf = (name) => Object.keys(STAGES).find((stage) => STAGES[stage].includes(name));
  const times = {};
  const open = [];
  const own = events.filter(
    (event) => event.pid === pid && event.tid === tid && event.tdur && stageOf(event.name),
  );
  for (const { name, ts, dur, tdur } of own.sort((a, b) => a.ts - b.ts || b.dur - a.dur)) {
    while (open.at(-1)?.end <= ts) open.pop();
    const stage = stageOf(name);
    times[stage] = (times[stage] ?? 0) + tdur;
    if (open.length) times[open.at(-1).stage] -= tdur;
    open.push({ stage, end: ts + dur });
  }
  return times;
}

export async function profile(lab, { grids }) {
  // The others scale their scrollers, or draw in tasks of their own.
  const traced = grids.filter((grid) => isRowbind(grid) || grid === 'floor');
  for (const [table, rows] of [
    ['million', 3],
    ['million', 27],
    ['wide', 3],
    ['wide', 27],
  ]) {
    const times = {};
    for (const grid of table === 'wide' ? traced.filter((name) => name !== 'floor') : traced) {
      times[grid] = await lab.withPage(grid, table, async (page) => {
        await page.evaluate(() => grid.counted?.());
        await page.evaluate(() => probe.settle().then(() => probe.scroll(140, 60)));
        await page.tracing.start({ categories: ['-*', 'devtools.timeline', 'v8.execute'] });
        await page.evaluate((...args) => probe.scroll(...args), rows * 28, FRAMES);
        return selfTimes(JSON.parse(Buffer.from(await page.tracing.stop())).traceEvents);
      });
    }
    console.log(`\nCPU ms a frame on the ${table} table, at ${rows} rows a frame\n`);
    printByGrid(
      Object.keys(times),
      Object.keys(STAGES).map((stage) => [
        stage,
        (grid) => ((times[grid][stage] ?? 0) / FRAMES / 1000).toFixed(2),
      ]),
    );
  }
}
