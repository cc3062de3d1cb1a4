import { BLANK_KAFKA, BLANK_PORT, type KafkaState, type PortState } from './state.js';

const port = (title: string, state: Partial<PortState>): [string, PortState] => [title, { ...BLANK_PORT, ...state }];
const kafka = (title: string, state: Partial<KafkaState>): [string, KafkaState] => [
  title,
  { ...BLANK_KAFKA, ...state },
];

/** The first is what the page opens with. */
export const PORT_EXAMPLES = [
  port('A Ruby pattern on other engines', {
    pattern: String.raw`(\w+)-(\d{4})`,
    to: ['js', 'rust', 'glibc'],
    subjects: ['build-2041', 'café-1990', 'ticket-dddd'],
  }),
  port('A validator that lets a second line through', {
    pattern: '^[a-z]+$',
    from: 'js',
    to: ['ruby', 'python', 're2'],
    subjects: ['alice', 'alice\n<script>'],
  }),
  port('Password rules, with no lookahead', {
    pattern: String.raw`^(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,}$`,
    from: 'js',
    to: ['go', 'rust'],
    subjects: ['Tr0ub4dor', 'password'],
  }),
  port('A lookbehind, for RE2', {
    pattern: String.raw`(?<=id=)\d+(?=;)`,
    from: 'js',
    to: ['re2', 'ruby'],
    subjects: ['user=7; id=4711; ttl=30'],
  }),
  port('Digits and words beyond ASCII', {
    pattern: String.raw`(\w+) (\d+)`,
    from: 'rust',
    to: ['js', 'ruby', 're2'],
    subjects: ['Straße 12', 'page ٤٢'],
  }),
  port('A search, in a Prometheus rule', {
    pattern: '([^.]+)$',
    from: 'js',
    to: ['prometheus'],
    subjects: ['my.app.Client'],
  }),
  port('One rule for a form and its schema', {
    pattern: String.raw`^[a-z0-9._%+-]+\@example\.com$`,
    from: 'js',
    to: ['html', 'json-schema', 'pydantic'],
    subjects: ['first.last@example.com'],
  }),
  port('First match or longest match', {
    pattern: '(int|integer)(.*)',
    to: ['posix', 'js'],
    subjects: ['integer_id'],
  }),
];

export const KAFKA_EXAMPLES = [
  kafka('A route that Debian misreads', {
    pattern: String.raw`(us\d\d)\.operational_events`,
    topics:
      'us01.operational_events\nus02.operational_events\nusdd.operational_events\neu01.operational_events\nbilling',
  }),
  kafka('All topics but some', {
    pattern: String.raw`orders\.(?!test).+`,
    topics: 'orders.created\norders.paid\norders.test\norders.tested\npayments.created',
  }),
  kafka('A glob that is read as a regex', {
    pattern: '^test-*',
    client: 'librdkafka',
    topics: 'test-1\ntest-orders\ntesting\nlatest',
  }),
];
