# frozen_string_literal: true

# Ruby's Regexp, behind the protocol of ../runtime/protocol.ts. It needs no library, so that it starts fast and runs
# on a bare build.
$VERBOSE = nil

OK, REJECTED, NO_MEMORY, TOO_MANY, FAILED, READY = *0..5
FIRST, WHOLE, ALL, REPLACE, SPLIT = *0..4
OPTION_BITS = { 'i' => 1, 'x' => 2, 'm' => 4, 'u' => 16, 'n' => 32, 'o' => 0 }.freeze

# An idle interpreter ends with its input. One that is stuck in a match has to notice that its parent is gone.
def end_with(parent)
  Thread.new do
    sleep 0.5 while Process.ppid == parent
    exit!
  end
end

def text(string)
  [string.bytesize, string].pack('l<a*x')
end

def reply(status, body)
  $stdout.write([body.bytesize + 4, status, body].pack('l<l<a*'))
end

def texts_in(message, at)
  texts = []
  while at < message.bytesize
    length = message.byteslice(at, 4).unpack1('l<')
    texts << message.byteslice(at + 4, length).force_encoding('UTF-8')
    at += length + 5
  end
  texts
end

def offsets(match)
  pairs = Array.new(match.size) do |group|
    next match.byteoffset(group) if match.respond_to?(:byteoffset)

    match.offset(group).map { |at| at && match.string[0, at].bytesize }
  end
  pairs.flatten.map { |at| at || -1 }
end

# A Regexp that has met text beyond ASCII is compiled anew for good, so each kind of subject gets its own.
def compile(source, flags)
  options = flags.chars.map(&OPTION_BITS).reduce(0, :|)
  regexps = { true => Regexp.new(source, options) }
  ->(subject) { regexps[subject.ascii_only?] ||= Regexp.new(source, options) }
end

def matches(regexp, subject, operation, byte)
  start = subject.byteslice(0, byte.to_i).size
  return [regexp.match(subject, start)].compact.map { |match| offsets(match) } unless operation == ALL

  all = []
  subject.scan(regexp) { all << offsets(Regexp.last_match) }
  all
end

def split(regexp, subject)
  pieces = subject.split(regexp, -1)
  [pieces.size].pack('l<') + pieces.map { |piece| text(piece) }.join
end

def search(regexp_for, subjects, operation, most, starts)
  return [OK, subjects.map { |subject| split(regexp_for[subject], subject) }.join] if operation == SPLIT

  found = subjects.zip(starts).map { |subject, byte| matches(regexp_for[subject], subject, operation, byte) }
  size = (found.find(&:any?)&.first&.size || 2) / 2
  return [TOO_MANY, text('')] if operation == ALL && found.sum(&:size) * size > most

  [OK, [size - 1, 0, found.map { |all| [all.size, all] }].flatten.pack('l<*')]
end

def answer(operation, most, texts)
  flags, settings, argument, source, *subjects = texts
  bytes = settings.split.include?('bytes=1')
  begin
    regexp_for = compile(source, bytes ? "#{flags}n" : flags)
  rescue RegexpError, ArgumentError => e
    return [REJECTED, text(e.message)]
  end
  return [OK, subjects.map { |subject| text(subject.gsub(regexp_for[subject], argument)) }.join] if operation == REPLACE

  search(regexp_for, bytes ? subjects.map(&:b) : subjects, operation, most, argument.split)
rescue StandardError, NoMemoryError, SystemStackError => e
  [FAILED, text(e.message)]
end

$stdin.binmode
$stdout.binmode.sync = true
unless RUBY_PLATFORM.include?('wasi')
  end_with(Process.ppid)
  trap('ABRT', 'SYSTEM_DEFAULT') # Ruby's crash report deadlocks on a heap that a pattern has corrupted.
end
reply(READY, text(RUBY_VERSION))
while (length = $stdin.read(4))
  message = $stdin.read(length.unpack1('l<'))
  reply(*answer(*message.unpack('l<2'), texts_in(message, 12)))
end
