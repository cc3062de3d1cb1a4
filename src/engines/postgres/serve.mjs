// PostgreSQL's regular expressions, from PGlite in memory, behind the protocol of ../runtime/protocol.ts.
// biome-ignore-all lint/correctness/noNodejsModules: a program of its own, which no page loads
// @ts-check
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import process from 'node:process';
import { Worker } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';

const [OK, REJECTED, , TOO_MANY, FAILED, READY] = [0, 1, 2, 3, 4, 5];
const [, WHOLE, ALL, REPLACE, SPLIT] = [0, 1, 2, 3, 4];
const INVALID_PATTERN = '2201B';
const PREFIX = /^(?:\*\*\*=|(?:\*\*\*:)?(?:\(\?([a-z]+)\))?)/;

/** For each subject in $3, what `call` gives. $1 is the pattern, and $2 its flags. @param {string} call */
const each = (call) =>
  `SELECT json_agg(${call} ORDER BY i) FROM json_to_recordset($3::text::json) AS given(i int, s text, start int)`;
const SEARCH = each(`ARRAY(
  SELECT regexp_instr(s, $1, start, n, edge, $2, part)
  FROM generate_series(1, least($4::int, regexp_count(s, $1, start, $2))) n,
    generate_series(0, $5::int) part, generate_series(0, 1) edge
  ORDER BY n, part, edge)`);

/** @param {number[]} values */
const words = (values) => Buffer.from(Int32Array.from(values).buffer);
/** @param {string} value */
const text = (value) => Buffer.concat([words([Buffer.byteLength(value)]), Buffer.from(`${value}\0`)]);
/** @param {number} status @param {Buffer} body */
const reply = (status, body) => process.stdout.write(Buffer.concat([words([body.length + 4, status]), body]));

/** Beside rxport, on NODE_PATH or among npm's global packages; never in the tree under check. */
function findPglite() {
  const roots = [import.meta.url, join(dirname(process.execPath), '../lib/node'), process.execPath];
  if (process.env.APPDATA) roots.push(join(process.env.APPDATA, 'npm/node'));
  for (const root of roots) {
    try {
      return createRequire(root).resolve('@electric-sql/pglite');
    } catch {
      // The next place may have it.
    }
  }
  return undefined;
}

/** @param {string} entry PGlite's main file @param {string} [cache] Where an empty database is kept. */
async function openDatabase(entry, cache) {
  const { PGlite } = createRequire(import.meta.url)(entry);
  if (!cache) return PGlite.create();
  const manifest = readFileSync(join(entry, '../../package.json'));
  const kept = join(cache, `pglite-${createHash('sha256').update(manifest).digest('hex').slice(0, 16)}.tgz`);
  try {
    return await PGlite.create({ loadDataDir: new Blob([gunzipSync(readFileSync(kept))]) });
  } catch {
    // It is not there yet, or is damaged.
  }
  const database = await PGlite.create();
  writeFileSync(`${kept}.${process.pid}`, Buffer.from(await (await database.dumpDataDir('gzip')).arrayBuffer()));
  renameSync(`${kept}.${process.pid}`, kept);
  return database;
}

/** @typedef {(sql: string, ...parameters: unknown[]) => Promise<any>} Ask The one value that a query gives. */

/** @param {Ask} ask @param {Buffer} message @returns {Promise<[status: number, body: Buffer]>} */
async function answer(ask, message) {
  const [operation, most] = [message.readInt32LE(0), message.readInt32LE(4)];
  /** @type {string[]} */
  const texts = [];
  for (let at = 12; at < message.length; at += message.readInt32LE(at) + 5)
    texts.push(message.toString('utf8', at + 4, at + 4 + message.readInt32LE(at)));
  const [letters, , argument, pattern, ...subjects] = texts;
  const flags = letters.replace('g', '');
  try {
    await ask("SELECT regexp_count('', $1, 1, $2)", pattern, flags);
  } catch (/** @type {any} */ error) {
    if (error.code === INVALID_PATTERN) return [REJECTED, text(error.message)];
    throw error;
  }
  if (subjects.length === 0) return [OK, words(operation < REPLACE ? [0, 0] : [])];
  const offsets = operation < REPLACE ? argument.split(' ') : [];
  /** @param {string} s @param {number} i */
  const startIn = (s, i) => [...Buffer.from(s).toString('utf8', 0, Number(offsets[i] ?? 0))].length + 1;
  const given = JSON.stringify(subjects.map((s, i) => ({ i, s, start: startIn(s, i) })));
  if (operation === REPLACE) {
    const replaced = await ask(
      each('regexp_replace(s, $1, $4::text, $2::text)'),
      pattern,
      `${flags}g`,
      given,
      argument,
    );
    return [OK, Buffer.concat(replaced.map(text))];
  }
  if (operation === SPLIT) {
    /** @type {string[][]} */
    const lists = await ask(each('regexp_split_to_array(s, $1, $2)'), pattern, flags, given);
    return [OK, Buffer.concat(lists.flatMap((pieces) => [words([pieces.length]), ...pieces.map(text)]))];
  }

  const [prefix, options = ''] = PREFIX.exec(pattern) ?? [''];
  if (/[be]/.test(options)) return [FAILED, text('rxport runs no pattern under the option b or e')];
  const isText = prefix === '***=' || options.includes('q');
  // No function counts the groups, so they are read off a branch that always matches. `(?#)` ends an open comment.
  const probe = "SELECT cardinality(regexp_match('', $1, $2)) - 1";
  const groups = isText || !pattern.includes('(') ? 0 : await ask(probe, `${pattern}\n|(?#)|()`, flags);
  const lineEnd = /x[^t]*$/.test(flags + options) ? '\n' : '';
  const whole = `${prefix}\\A(?:${pattern.slice(prefix.length)}${lineEnd}(?#))\\Z`;
  const size = 2 * (groups + 1);
  const searched = operation === WHOLE && !isText ? whole : pattern;
  /** @type {number[][]} Places count characters from 1, and are 0 for a group that took no part. */
  const found = await ask(SEARCH, searched, flags, given, operation === ALL ? most : 1, groups);
  if (found.flat().length > 2 * most) return [TOO_MANY, text('')];
  const spans = found.flatMap((places, index) => {
    const bytes = [-1, 0];
    for (const character of subjects[index]) bytes.push(bytes[bytes.length - 1] + Buffer.byteLength(character));
    const isPart = operation === WHOLE && (places[0] !== 1 || places[1] !== bytes.length - 1);
    return isPart ? [0] : [places.length / size, ...places.map((place) => bytes[place])];
  });
  return [OK, words([groups, 0].concat(spans))];
}

const entry = findPglite();
if (entry) {
  // A search holds this thread, so another ends one that outlives the parent.
  const watch = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, 'SIGKILL'), 500)`;
  new Worker(watch, { eval: true }).unref();
  const database = await openDatabase(entry, process.argv[3]);
  /** @type {Ask} */
  const ask = async (sql, ...parameters) => (await database.query(sql, parameters, { rowMode: 'array' })).rows[0][0];
  reply(READY, text(await ask('SHOW server_version')));
  let input = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    input = Buffer.concat([input, chunk]);
    while (input.length >= 4 && input.length >= 4 + input.readInt32LE(0)) {
      const message = input.subarray(4, 4 + input.readInt32LE(0));
      input = input.subarray(4 + message.length);
      try {
        reply(...(await answer(ask, message)));
      } catch (/** @type {any} */ error) {
        // After any other error, such as an overflow of its stack, the database is not to be trusted.
        if (error.code !== INVALID_PATTERN) throw error;
        reply(FAILED, text(error.message));
      }
    }
  }
  process.exit(0);
} else reply(FAILED, text('there is no PGlite beside rxport, on NODE_PATH or among the global packages'));
