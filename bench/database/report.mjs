// What the benchmarks of the server share: their arguments, and the lines that they print.
import { cpus, totalmem } from 'node:os';

export const ENGINES = { sqlite: 'SQLite', postgres: 'PostgreSQL', mysql: 'MariaDB' };

export function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** The names that an option lists, each of which must be `known`. */
export function chosen(options, option, known) {
  const names = options[option].split(',');
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined) refuse(`--${option} takes ${Object.keys(known).join(', ')}, not "${unknown}".`);
  return names;
}

export const machine = () =>
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`;

const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

export function line([name, figure, baseline, unit, target]) {
  if (!target) return `  ${name.padEnd(40)}${rounded(figure)} ${unit}`;
  const ratio = figure / baseline;
  const met = ratio <= (target.most ?? Infinity) && ratio >= (target.least ?? 0);
  const figures = `${rounded(figure)} / ${rounded(baseline)} ${unit}`;
  const bound = target.most ? `at most ${target.most}` : `at least ${target.least}`;
  return `  ${name.padEnd(40)}${figures.padEnd(22)}${ratio.toFixed(2)}×  (${bound}×: ${met ? 'met' : 'MISSED'})`;
}
