// Regexps in Ruby source: literals, `Regexp.new` of a constant string, and Karafka's routes.
import type { Location } from '@ruby/prism/src/location.js';
import * as ruby from '@ruby/prism/src/nodes.js';
import type { PatternText } from '../../../pattern/settings.js';
import { parseRuby } from '../../../platform/node/prism.js';
import type { Position, Read, Reading } from '../reading.js';
import { ancestors, isRegexpClass, RubyValues, type Visit, walkRuby } from './ruby-values.js';
import { SKIPS, type Skip } from './skips.js';

const ROUTING_BLOCKS = ['draw', 'consumer_group', 'subscription_group'];
/** A fault inside a regexp is left to `check`, which can point at it. */
const REGEXP_FAULT = /^regexp_(?!term|unknown_options)/;

export const scanRuby: Read = (text, _, reading) => {
  // Ruby reads CRLF as LF, also inside a literal.
  const { value, errors, comments } = parseRuby(text.replaceAll('\r\n', '\n'));
  const fault = errors.find(({ type }) => !REGEXP_FAULT.test(type));
  if (fault) reading.error(fault.location.startLine(), 'bad-syntax', `not valid Ruby: ${fault.message}`);
  const lines = text.split('\n');
  for (const { location } of comments) {
    const { line, column = 1 } = positionOf(location);
    const trailing = lines[line - 1].slice(0, column - 1).trim() !== '';
    reading.comments.push({ line, endLine: line, text: location.slice().replace(/^#+/, ''), trailing });
  }

  const visits = [...walkRuby(value)];
  const values = new RubyValues(visits);
  const namesKarafka = /karafka/i.test(reading.file) || /\bKarafka\b/.test(text);
  const routes = new Set<ruby.Node>();
  for (const visit of visits) {
    const argument = routeArgument(visit, namesKarafka);
    const regexp = argument && values.resolve(argument, visit);
    if (!regexp) continue;
    if (regexpOf(regexp, visit, values)) routes.add(regexp);
    else record(argument, SKIPS.dynamic, false, reading);
  }
  for (const visit of visits) {
    const regexp = regexpOf(visit.node, visit, values);
    if (regexp) record(visit.node, regexp, routes.has(visit.node), reading);
  }
};

function record({ location }: ruby.Node, regexp: PatternText | Skip, isRoute: boolean, reading: Reading): void {
  const at = positionOf(location);
  if ('code' in regexp) {
    reading.skip(at, regexp.code, regexp.reason, location.slice());
  } else {
    const route = isRoute ? { route: true as const } : {};
    reading.patterns.push({ ...at, endLine: location.endLine(), ...regexp, from: 'ruby', ...route });
  }
}

function positionOf(location: Location): Position {
  return { line: location.startLine(), column: location.startCodeUnitsColumn('utf-16') + 1 };
}

/** `undefined` for a node that makes no regexp. */
function regexpOf(node: ruby.Node, visit: Visit, values: RubyValues): PatternText | Skip | undefined {
  if (node instanceof ruby.RegularExpressionNode || node instanceof ruby.MatchLastLineNode) {
    if (node.isEucJp() || node.isWindows31j()) return SKIPS.encoding;
    const letters = { m: node.isMultiLine(), i: node.isIgnoreCase(), x: node.isExtended(), n: node.isAscii8bit() };
    const flags = Object.entries(letters).reduce((all, [letter, isSet]) => (isSet ? all + letter : all), '');
    return node.unescaped.validEncoding ? { pattern: node.unescaped.value, flags } : SKIPS.encoding;
  }
  if (node instanceof ruby.InterpolatedRegularExpressionNode || node instanceof ruby.InterpolatedMatchLastLineNode) {
    return SKIPS.interpolated;
  }
  if (!(node instanceof ruby.CallNode) || !isRegexpClass(node.receiver)) return undefined;
  if (node.name === 'union') return SKIPS.dynamic;
  if (node.name !== 'new' && node.name !== 'compile') return undefined;
  const [source, options] = positionalArguments(node);
  const pattern = source && values.string(source, visit);
  const flags = values.flags(options, visit);
  if (pattern === undefined || flags === undefined) {
    return source instanceof ruby.InterpolatedStringNode ? SKIPS.interpolated : SKIPS.dynamic;
  }
  return { pattern, flags };
}

function positionalArguments(call: ruby.CallNode): ruby.Node[] {
  return (call.arguments_?.arguments_ ?? []).filter((argument) => !(argument instanceof ruby.KeywordHashNode));
}

/** The regexp of `pattern(regexp)` or `pattern(name, regexp)`, if there is a sign that the call is Karafka's. */
function routeArgument(visit: Visit, namesKarafka: boolean): ruby.Node | undefined {
  const { node } = visit;
  if (!(node instanceof ruby.CallNode) || node.name !== 'pattern') return undefined;
  if (node.receiver && !(node.receiver instanceof ruby.SelfNode)) return undefined;
  const isRoute =
    namesKarafka ||
    [...ancestors(visit)].some((above) => isCallOf(above, ROUTING_BLOCKS)) ||
    (node.block !== null && [...walkRuby(node.block)].some((below) => isCallOf(below.node, ['consumer'])));
  return isRoute ? positionalArguments(node).at(-1) : undefined;
}

function isCallOf(node: ruby.Node, names: readonly string[]): boolean {
  return node instanceof ruby.CallNode && names.includes(node.name);
}
