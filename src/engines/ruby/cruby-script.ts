/**
 * The program that a CRuby interpreter runs for us. It needs no library, not even json, so that it
 * starts fast and runs on a bare build. A request is one line of comma-separated fields, texts in
 * base64: action, options, pattern, template, then the subjects. A reply is
 * one line of JSON, with offsets in UTF-8 bytes and texts in base64.
 */
export const CRUBY_SCRIPT = String.raw`
$VERBOSE = nil
$stdout.sync = true

# An idle interpreter ends with its input. One that is stuck in a match has to notice that its parent is gone.
unless RUBY_PLATFORM.include?('wasi')
  parent = Process.ppid
  Thread.new do
    sleep 0.5 while Process.ppid == parent
    exit!
  end
end

def decode(field)
  field.unpack1('m').force_encoding('UTF-8')
end

def encode(text)
  '"' + [text].pack('m0') + '"'
end

def offsets(match)
  return 'null' unless match
  pairs = Array.new(match.size) do |group|
    if match.respond_to?(:byteoffset) then match.byteoffset(group)
    else match.offset(group).map { |at| at && match.string[0, at].bytesize }
    end
  end
  '[' + pairs.flatten.map { |at| at || -1 }.join(',') + ']'
end

def compile(source, options)
  regexp = Regexp.new(source, options)
  # An ASCII pattern is compiled again, and may be refused only then, when it first meets UTF-8.
  regexp.match?("\u00e9") unless regexp.fixed_encoding?
  regexp
end

def answer(action, regexp, template, subject)
  case action
  when 'first' then offsets(regexp.match(subject))
  when 'replace' then encode(subject.gsub(regexp, template))
  else
    all = []
    subject.scan(regexp) { all << offsets($~) }
    '[' + all.join(',') + ']'
  end
end

def serve(line)
  action, options, *texts = line.chomp.split(',', -1)
  return '{"version":"' + RUBY_VERSION + '"}' if action == 'version'
  source, template, *subjects = texts.map { |field| decode(field) }
  begin
    regexp = compile(source, options.to_i)
  rescue RegexpError, ArgumentError => error
    return '{"refused":' + encode(error.message) + '}'
  end
  '{"answers":[' + subjects.map { |subject| answer(action, regexp, template, subject) }.join(',') + ']}'
rescue StandardError, NoMemoryError, SystemStackError => error
  '{"failed":' + encode(error.message) + '}'
end

while (line = $stdin.gets)
  $stdout.write(serve(line) + "\n")
end
`;
