// Regexps in Ruby source: literals, what is built from constants, strings given to `match`, and Karafka's routes.
import * as ruby from '@ruby/prism/src/nodes.js';
import type { PatternText } from '../../pattern/settings.js';
import { parseRuby } from '../../platform/node/prism.js';
import { guess } from '../certainty.js';
import type { Found, Read, Reading } from '../reading.js';
import { looksLikePattern, notModelled, SKIPS, type Skip } from '../skips.js';
import { drawnRoutes } from './karafka.js';
import { hostOf, RubyFlows } from './ruby-flows.js';
import { RubyNames } from './ruby-names.js';
import { ancestors, nameOf, ownersOf, positionalArguments, positionOf } from './ruby-tree.js';
import { RubyValues } from './ruby-values.js';

const REGEXP_NAME = /^[A-Z]|(?:^|[@_])(?:re|rx)$|regex|pattern|matcher/;
/** A fault inside a regexp is left to `check`, which can point at it. */
const REGEXP_FAULT = /^regexp_(?!term|unknown_options)/;
const DEFINES = /^(?:Class|Module|ConstantWrite)Node$/;
const OWN_CLASS = guess('the file defines a `Regexp` of its own');
const ANY_RECEIVER = guess('`match` compiles a string only if its receiver is a string, which is not known');

export const scanRuby: Read = (text, settings, reading) => {
  reading.language = 'ruby';
  // Ruby reads CRLF as LF, also inside a literal.
  const { value, errors, comments } = parseRuby(text.replaceAll('\r\n', '\n'));
  const fault = errors.find(({ type }) => !REGEXP_FAULT.test(type));
  if (fault) reading.error(fault.location.startLine(), 'bad-syntax', `not valid Ruby: ${fault.message}`);
  const lines = text.split('\n');
  for (const { location } of comments) {
    const { line, column } = positionOf({ location });
    const trailing = lines[line - 1].slice(0, column - 1).trim() !== '';
    reading.comments.push({ line, endLine: line, text: location.slice().replace(/^#+/, ''), trailing });
  }

  const names = new RubyNames(value, reading);
  const [plain, built] = [false, true].map((builds) => new RubyValues(names, builds));
  const values = settings.read?.includes('built') ? built : plain;
  const namesKarafka = /karafka/i.test(reading.file) || /\bKarafka\b/.test(text);
  const routes = new Set<ruby.Node>();
  for (const { route, call, argument } of drawnRoutes(names.nodes, values, namesKarafka)) {
    reading.routes.push(route);
    const regexp = argument && values.resolve(argument);
    if (regexp && values.regexp(regexp)) routes.add(regexp).add(call);
    else if (argument) record(argument, SKIPS.dynamic, reading);
  }
  const tracer = reading.flows && new RubyFlows(names, reading.flows, routes);
  const ownClass = [...names.nodes].some((node) => DEFINES.test(node.constructor.name) && nameOf(node) === 'Regexp');
  for (const node of names.nodes) {
    tracer?.trace(node);
    const regexp = values.regexp(node);
    if (regexp) {
      const doubt = ownClass && node instanceof ruby.CallNode ? OWN_CLASS : undefined;
      record(node, regexp, reading, { ...labelOf(node), route: routes.has(node) || undefined, doubt });
      tracer?.start(node);
    }
    const [host, [argument] = []] = node instanceof ruby.CallNode ? [hostOf(node), positionalArguments(node)] : [];
    // A regexp that is handed over is found where it is made.
    if (host && argument && !built.regexp(built.resolve(argument))) {
      const pattern = built.string(argument);
      const hasOptions = (node as ruby.CallNode).arguments_?.arguments_.length !== 1;
      const text =
        pattern === undefined ? SKIPS.dynamic : hasOptions ? notModelled('its options') : { pattern, flags: '' };
      record(argument, text, reading, { ...labelOf(node), from: host, readers: [host], edition: 2 });
      tracer?.start(node, argument);
    }
    const given = stringGivenToMatch(node, built);
    if (values === built) {
      if (given) record(given.argument, given, reading, given.isSure ? { calls: ['search'] } : { doubt: ANY_RECEIVER });
    } else if (given || (regexp && 'code' in regexp && 'pattern' in (built.regexp(node) ?? {}))) {
      reading.more.add('built');
    }
  }
};

function record({ location }: ruby.Node, regexp: PatternText | Skip, reading: Reading, more?: Partial<Found>): void {
  const end = { endLine: location.endLine(), endColumn: location.endCodeUnitsColumn('utf-16') + 1 };
  reading.add({ ...positionOf({ location }), ...end }, regexp, location.slice(), { from: 'ruby', ...more });
}

/** The name that a regexp is assigned to. */
function labelOf(regexp: ruby.Node): Pick<Found, 'name' | 'owners'> {
  const keepsValue = (node: ruby.Node) =>
    node instanceof ruby.CallNode ? node.name === 'freeze' : /^(?:Parentheses|Statements)/.test(node.constructor.name);
  const holder = [...ancestors(regexp)].find((node) => !keepsValue(node));
  if (!holder?.constructor.name.endsWith('WriteNode') || holder instanceof ruby.LocalVariableWriteNode) return {};
  const name = nameOf(holder instanceof ruby.ConstantPathWriteNode ? holder.target : holder).replace(/^[@$]+/, '');
  return name ? { name, owners: ownersOf(regexp).map(nameOf).reverse() } : {};
}

/** `String#match` compiles its argument, whereas `Regexp#match` searches it, and the receiver's class is seldom known. */
function stringGivenToMatch(
  node: ruby.Node,
  values: RubyValues,
): (PatternText & { argument: ruby.Node; isSure: boolean }) | undefined {
  if (!(node instanceof ruby.CallNode) || !node.receiver || !/^match\??$/.test(node.name)) return undefined;
  const [argument] = positionalArguments(node);
  const pattern = argument && values.string(argument);
  if (pattern === undefined) return undefined;
  const mayBeRegexp = values.regexp(values.resolve(node.receiver)) || REGEXP_NAME.test(nameOf(node.receiver));
  const isSure = values.string(node.receiver) !== undefined;
  const isPattern = isSure || (!mayBeRegexp && looksLikePattern(pattern, 'ruby'));
  return isPattern ? { pattern, flags: '', argument, isSure } : undefined;
}
